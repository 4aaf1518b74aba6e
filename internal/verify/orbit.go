package verify

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"dsrgd/internal/digraph"
)

// Kind says which sums of the blocks an orbit matrix holds.
type Kind string

// Entry (i, j) counts the arcs from orbit i to orbit j: for each vertex of orbit
// i in a row orbit matrix, for each vertex of orbit j in a column orbit matrix.
const (
	Row    Kind = "row"
	Column Kind = "column"
)

const (
	// MaxOrbits bounds the size of an orbit matrix, whose check takes cubic time.
	MaxOrbits = 1024
	// MaxParameter bounds the parameters of an orbit matrix, which keeps every
	// sum of products within 64 bits.
	MaxParameter = 1 << 24
)

// ErrTooLarge marks an orbit matrix past MaxOrbits or MaxParameter.
var ErrTooLarge = errors.New("too large to check")

// OrbitReport is the outcome of checking an orbit matrix.
type OrbitReport struct {
	Report
	// RowMatrix and ColumnMatrix are related by c_ij = r_ij·n_i/n_j, so the one
	// that was not given may hold fractions.
	RowMatrix, ColumnMatrix [][]float64
	// Rows is the row orbit matrix. It is set only if valid and integral in both kinds.
	Rows [][]int
	// Searchable means valid, integral in both kinds, and with orbit lengths 1
	// and at most one prime. Otherwise Reason says what is missing.
	Searchable bool
	Reason     string
}

// OrbitMatrix checks every condition in the definition of a row or column orbit
// matrix; the empty kind means Row. It returns an error if the question makes no
// sense: the matrix is not square, or the lengths do not partition v.
func OrbitMatrix(p digraph.Params, lengths []int, matrix [][]int, kind Kind) (OrbitReport, error) {
	if err := checkShape(p, lengths, matrix, kind); err != nil {
		return OrbitReport{}, err
	}
	c := orbitCheck{params: p, lengths: lengths, lines: matrix, terms: rowTerms}
	if kind == Column {
		c.lines, c.terms = transposed(matrix), columnTerms
	}
	c.run()

	given, converse := make([][]float64, len(matrix)), make([][]float64, len(matrix))
	for i, line := range c.lines {
		given[i], converse[i] = make([]float64, len(line)), make([]float64, len(line))
		for j, entry := range line {
			given[i][j] = float64(entry)
			converse[i][j] = float64(entry) * float64(lengths[i]) / float64(lengths[j])
		}
	}
	r := OrbitReport{Report: c.report, RowMatrix: given, ColumnMatrix: converse, Reason: c.obstacle()}
	integral := r.Reason == ""
	if integral {
		r.Reason = c.lengthObstacle()
	}
	if kind == Column {
		r.RowMatrix, r.ColumnMatrix = transposed(converse), transposed(given)
	}
	if r.Searchable = r.Reason == ""; integral {
		for _, row := range r.RowMatrix {
			whole := make([]int, len(row))
			for j, entry := range row {
				whole[j] = int(entry)
			}
			r.Rows = append(r.Rows, whole)
		}
	}
	return r, nil
}

func checkShape(p digraph.Params, lengths []int, matrix [][]int, kind Kind) error {
	switch {
	case kind != "" && kind != Row && kind != Column:
		return fmt.Errorf(`orbit_matrix.kind is %.40q, but must be "row" or "column"`, kind)
	case max(p.V, p.K, p.T, p.Lambda, p.Mu) > MaxParameter || min(p.V, p.K, p.T, p.Lambda, p.Mu) < -MaxParameter:
		return fmt.Errorf("params %v are %w: each may be at most %d in size", p, ErrTooLarge, MaxParameter)
	case len(lengths) == 0:
		return fmt.Errorf("orbit_matrix.orbit_lengths is empty; give the length of each orbit, summing to v = %d", p.V)
	case len(lengths) > MaxOrbits:
		return fmt.Errorf("orbit_matrix is %w: it has %d orbits, and the limit is %d", ErrTooLarge, len(lengths), MaxOrbits)
	case len(matrix) != len(lengths):
		return fmt.Errorf("orbit_matrix.matrix has %d rows, but orbit_lengths lists %d orbits; give one row and one column for each orbit", len(matrix), len(lengths))
	}
	var sum int64
	for i, n := range lengths {
		if n < 1 || n > p.V {
			return fmt.Errorf("orbit_matrix.orbit_lengths[%d] is %d, but a length must lie between 1 and v = %d", i, n, p.V)
		}
		if len(matrix[i]) != len(lengths) {
			return fmt.Errorf("orbit_matrix.matrix[%d] has %d entries, but the matrix must be square: give %d, one for each orbit", i, len(matrix[i]), len(lengths))
		}
		sum += int64(n)
	}
	if sum != int64(p.V) {
		return fmt.Errorf("orbit_matrix.orbit_lengths sum to %d, but must sum to v = %d; list every orbit, and each fixed point as a 1", sum, p.V)
	}
	return nil
}

// obstacle says why the matrix cannot be indexed under any group, or nothing.
func (c *orbitCheck) obstacle() string {
	if !c.report.Valid() {
		return "it is not an orbit matrix for these parameters: " + c.report.Violations[0].Message
	}
	for i, line := range c.lines {
		for j, entry := range line {
			if converse := int64(entry) * int64(c.lengths[i]); converse%int64(c.lengths[j]) != 0 {
				return fmt.Sprintf("%s is %d, which makes that entry of the %s orbit matrix %d/%d; a group action gives integers in both, so no graph has this orbit matrix",
					c.terms.entry(i, j), entry, c.terms.other, converse, c.lengths[j])
			}
		}
	}
	return ""
}

// lengthObstacle says why the lengths are not those of a group of prime order, or nothing.
func (c *orbitCheck) lengthObstacle() string {
	longest := slices.Max(c.lengths)
	const remedy = "only orbits of length 1 and of one prime length say what the group is, so give the group with the matrix, as \"group\", in which row i belongs to the orbit with the i-th smallest least vertex"
	if longest > 1 && !big.NewInt(int64(longest)).ProbablyPrime(0) { // exact below 2^64
		return fmt.Sprintf("orbit_matrix.orbit_lengths[%d] is %d, which is not prime; %s", slices.Index(c.lengths, longest), longest, remedy)
	}
	for i, n := range c.lengths {
		if n != 1 && n != longest {
			return fmt.Sprintf("orbit_matrix.orbit_lengths[%d] is %d, but another orbit has length %d; %s", i, n, longest, remedy)
		}
	}
	return ""
}

func transposed[T int | float64](square [][]T) [][]T {
	t := make([][]T, len(square))
	for j := range t {
		t[j] = make([]T, len(square))
		for i, row := range square {
			t[j][i] = row[j]
		}
	}
	return t
}
