package api

// Limits on a request. Anything beyond them is refused before work starts.
const (
	MaxBodyBytes        = 64 << 20
	MaxVerticesVerify   = 4096 // to verify or convert a graph, or validate an orbit matrix
	MaxVerticesClassify = 1024 // to analyze, classify or derive, and to list parameters
	MaxVerticesSearch   = 256
	MaxGraphs           = 1_000_000 // in one job
	MaxSeconds          = 7 * 24 * 60 * 60
	MaxStartGraphs      = 10_000 // in from_graphs
	MaxGenerators       = 1000
	MaxClauses          = 20_000_000 // in a formula
	MaxSeed             = 1<<53 - 1
	MaxWaitSeconds      = 60
	MaxPageSize         = 1000
	MaxImmediateSeconds = 30
)

// Defaults of a request.
const (
	DefaultMaxGraphs  = 1000
	DefaultMaxSeconds = 60
)
