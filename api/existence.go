package api

// Status says whether a graph with given parameters exists.
type Status string

// The statuses.
const (
	StatusExists     Status = "exists"
	StatusImpossible Status = "impossible"
	StatusUnknown    Status = "unknown"
)

// Evidence is the kind of ground on which dsrgd settles a parameter set.
type Evidence string

// The kinds of evidence.
const (
	EvidenceConstruction Evidence = "construction"
	EvidenceStored       Evidence = "stored"
	EvidenceTheorem      Evidence = "theorem"
	EvidenceSearch       Evidence = "search"
)

// Existence is what dsrgd itself can show about a parameter set.
type Existence struct {
	Status Status `json:"status"`
	// A construction, a stored graph that a search of dsrgd found, a theorem or a complete search. Null if the status is unknown.
	Evidence *Evidence `json:"evidence" extensions:"x-nullable"`
	// How the graph is made, or the theorem that forbids it.
	Reason string `json:"reason"`
	// The job that finds a stored graph again, or that repeats a complete search.
	Request *JobRequest `json:"request,omitempty"`
}

// Literature is what others report about a parameter set. dsrgd has not checked it.
type Literature struct {
	// unknown stands for an open set.
	Status Status `json:"status"`
	Source string `json:"source"`
	// The month in which the source was read.
	AsOf string `json:"as_of" example:"2026-11"`
}

// Knowledge is all that is known of a parameter set's existence.
type Knowledge struct {
	Existence Existence `json:"existence"`
	// Null beyond Brouwer and Hobart's table.
	Literature *Literature `json:"literature" extensions:"x-nullable"`
}

// ParameterRow is a feasible parameter set with what is known of it. It can be sent as a request's params.
type ParameterRow struct {
	V      int `json:"v" example:"6"`
	K      int `json:"k" example:"2"`
	T      int `json:"t" example:"1"`
	Lambda int `json:"lambda" example:"0"`
	Mu     int `json:"mu" example:"1"`
	Knowledge
}

// Params gives the row's parameters.
func (r ParameterRow) Params() Params {
	return Params{V: r.V, K: r.K, T: r.T, Lambda: r.Lambda, Mu: r.Mu}
}

// ParameterTable holds feasible parameter sets with 0 < t < k < v/2, in ascending order.
type ParameterTable struct {
	Parameters []ParameterRow `json:"parameters"`
	// Null unless a limit cut the list short.
	NextCursor *string `json:"next_cursor" extensions:"x-nullable"`
}

// KnownGraph is a verified graph that shows a parameter set to exist.
type KnownGraph struct {
	FoundGraph
	Params Params `json:"params"`
	// How the graph was made.
	Origin    string    `json:"origin"`
	Existence Existence `json:"existence"`
}
