package api

// Kind says whether an orbit matrix holds the row sums or the column sums of the blocks.
type Kind string

// The kinds of orbit matrix.
const (
	KindRow    Kind = "row"
	KindColumn Kind = "column"
)

// OrbitMatrix is the quotient of an adjacency matrix by the orbits of a group.
type OrbitMatrix struct {
	OrbitLengths List `json:"orbit_lengths"`
	Matrix       Rows `json:"matrix"`
	Kind         Kind `json:"kind,omitempty" default:"row"`
	// The order of the group, if that is prime. Set in responses where no group is given, and optional in requests.
	Prime int `json:"prime,omitempty"`
	// The automorphism of the given graph that this matrix was derived from. Ignored in requests.
	Automorphism []int `json:"automorphism,omitempty"`
	// The group of a matrix derived for a composite order. In a request it stands for the request's group.
	Group *Group `json:"group,omitempty"`
}

// ValidateRequest asks whether a matrix is an orbit matrix for the parameters.
type ValidateRequest struct {
	Params      *Params     `json:"params"`
	OrbitMatrix OrbitMatrix `json:"orbit_matrix"`
	// If given, searchable says whether a job accepts the two together.
	Group *Group `json:"group,omitempty"`
}

// Validation says whether a matrix is an orbit matrix, and whether a job can index it.
type Validation struct {
	Valid bool `json:"valid"`
	// The first 100.
	Violations     []Violation `json:"violations"`
	ViolationCount int         `json:"violation_count"`
	// The row form. Converting from the column form can give fractions.
	RowMatrix [][]float64 `json:"row_matrix"`
	// The column form, c_ij = r_ij·n_i/n_j.
	ColumnMatrix [][]float64 `json:"column_matrix"`
	// Whether a job accepts the matrix.
	Searchable bool `json:"searchable"`
	// Where searchable with no group: the length of the long orbits, or 1 if there are none.
	Prime *int `json:"prime,omitempty"`
	// Where searchable with no group: the number of blocks that can be filled in more than one way.
	FreeBits *int `json:"free_bits,omitempty"`
	// Where searchable with no group: the decimal logarithm of the number of ways to fill all blocks.
	Log10SearchSpace *float64 `json:"log10_search_space,omitempty" format:"double"`
	// True if a job accepts the matrix only with its group, because the orbit lengths are not 1 and one prime.
	NeedsGroup bool `json:"needs_group,omitempty"`
	// Where not searchable: why.
	Reason string `json:"reason,omitempty"`
}

// DeriveRequest asks for the orbit matrices of a DSRG under its subgroups.
type DeriveRequest struct {
	Graph Graph `json:"graph"`
	// By default, all that divide the order of the automorphism group.
	Primes []int `json:"primes,omitempty"`
	// Also the subgroups of these composite orders, up to conjugacy. Their matrices come with their group.
	Orders []int `json:"orders,omitempty"`
}

// Derivation holds the orbit matrices of a DSRG.
type Derivation struct {
	Params Params `json:"params"`
	// For primes, one for each class up to reordering of orbits. Then one for each class of subgroups of a composite order. Each is usable as a job's orbit_matrix.
	OrbitMatrices []OrbitMatrix `json:"orbit_matrices"`
	// True if the group was too large to prove that no matrix is missing.
	Partial bool `json:"partial"`
}
