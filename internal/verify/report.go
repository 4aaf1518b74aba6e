package verify

// MaxViolations is the number of violations that a Report lists.
const MaxViolations = 100

// The rules that a Violation can name. They are part of the HTTP contract.
const (
	RuleOrder     = "order"      // the graph has v vertices
	RuleLoop      = "loop"       // no arc x → x
	RuleOutDegree = "out_degree" // k arcs leave each vertex
	RuleInDegree  = "in_degree"  // k arcs enter each vertex
	RuleT         = "t"          // t paths of length 2 from x to x
	RuleLambda    = "lambda"     // λ paths of length 2 along an arc
	RuleMu        = "mu"         // μ paths of length 2 between other pairs

	RuleEntryRange        = "entry_range"         // an entry lies between 0 and its orbit's length
	RuleDiagonalRange     = "diagonal_range"      // a diagonal entry lies below its orbit's length
	RuleRowSum            = "row_sum"             // rows of a row orbit matrix sum to k
	RuleColumnSum         = "column_sum"          // columns of a column orbit matrix sum to k
	RuleWeightedRowSum    = "weighted_row_sum"    // Σ_j c_ij·n_j/n_i = k
	RuleWeightedColumnSum = "weighted_column_sum" // Σ_i r_ij·n_i/n_j = k
	RuleEquation          = "equation"            // the quadratic equation of an orbit matrix
)

// Violation is one place where a definition does not hold.
type Violation struct {
	Rule        string
	Row, Column int // −1 where it does not apply
	// Expected is the required value or, for a range, the bound that was passed.
	Expected, Actual float64
	Message          string
}

// Report is the outcome of a check.
type Report struct {
	Violations []Violation // the first MaxViolations
	Count      int         // all of them
	brief      bool        // only the first is listed
}

// Valid reports whether nothing was violated.
func (r Report) Valid() bool { return r.Count == 0 }

// add counts a violation, and spends time on its description only if it is listed.
func (r *Report) add(describe func() Violation) {
	if r.Count++; r.Count == 1 || !r.brief && r.Count <= MaxViolations {
		r.Violations = append(r.Violations, describe())
	}
}
