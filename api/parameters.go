package api

// Feasibility says whether parameters pass the known arithmetic conditions. Passing does not mean that a graph exists.
type Feasibility struct {
	Params           Params      `json:"params"`
	Feasible         bool        `json:"feasible"`
	FailedConditions []Condition `json:"failed_conditions"`
	// Empty where the parameters give no spectrum.
	Eigenvalues []Eigenvalue `json:"eigenvalues"`
	// The parameters of J − I − A.
	Complement Params `json:"complement"`
	Knowledge
}

// Condition is a necessary condition that fails.
type Condition struct {
	Name    string `json:"name"`
	Message string `json:"message"`
}

// Eigenvalue is an eigenvalue of the adjacency matrix.
type Eigenvalue struct {
	// The real part.
	Value float64 `json:"value" format:"double"`
	// The imaginary part, which only tournaments have.
	Imaginary    float64 `json:"imaginary,omitempty" format:"double"`
	Multiplicity int     `json:"multiplicity"`
}

// ParameterList reads a ParameterTable for its parameters alone.
type ParameterList struct {
	Parameters []Params `json:"parameters"`
	// Null unless a limit cut the list short.
	NextCursor *string `json:"next_cursor" extensions:"x-nullable"`
}
