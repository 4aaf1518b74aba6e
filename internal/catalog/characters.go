package catalog

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Rational is the sum of the Galois conjugates of an irreducible character, doubled if that is
// symplectic. The character of every representation over the rationals is a sum of these.
type Rational struct {
	// Values has the value on each conjugacy class, first that of the identity.
	Values []int
	// Norm is its inner product with itself.
	Norm int
}

// Rationals returns the rational characters, with the trivial one first, and the work that this
// call took. It returns nil in the unlikely case that rounding spoils them. Do not change them.
func (g *Group) Rationals() ([]Rational, work.Work) {
	if g.rationals != nil {
		return g.rationals, 0
	}
	families, count := g.rationalClasses()
	commutators, squares := g.commutatorsAndSquares()
	for _, values := range g.idempotents(families, count) {
		// The values are the degree χ(1) times the sum of the conjugates of χ. The mean of χ over
		// the commutators is 1/χ(1), and over the squares it is the Frobenius–Schur indicator.
		conjugates := dot(values, commutators) / (g.order * g.order)
		degree := max(1, int(math.Round(math.Sqrt(float64(values[0]/max(conjugates, 1))))))
		index := 1
		if dot(values, squares) < 0 {
			index = 2
		}
		for i := range values {
			values[i] = values[i] * index / degree
		}
		g.rationals = append(g.rationals, Rational{values, conjugates * index * index})
	}
	slices.SortFunc(g.rationals, func(a, b Rational) int {
		if a.Values[0] != b.Values[0] {
			return a.Values[0] - b.Values[0]
		}
		return slices.Compare(b.Values, a.Values)
	})
	if slices.ContainsFunc(g.rationals, func(r Rational) bool { return r.Norm < 1 || g.inner(r.Values, r.Values) != r.Norm*g.order }) {
		g.rationals = nil
	}
	return g.rationals, work.Work(5000 + 12*g.order*len(g.conjugacy) + count*count*(150+4*count))
}

func dot(a, b []int) (sum int) {
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// inner is the order times the inner product of two class functions.
func (g *Group) inner(a, b []int) (sum int) {
	for i, class := range g.conjugacy {
		sum += len(class) * a[i] * b[i]
	}
	return sum
}

// rationalClasses numbers the conjugacy classes so that those whose elements generate conjugate
// subgroups have the same number.
func (g *Group) rationalClasses() (families []int, count int) {
	families = slices.Repeat([]int{-1}, len(g.conjugacy))
	var powers []element
	for i, class := range g.conjugacy {
		if families[i] >= 0 {
			continue
		}
		powers = g.powers(powers[:0], class[0])
		for exponent, power := range powers {
			if perm.GCD(exponent, len(powers)) == 1 {
				families[g.classOf[power]] = count
			}
		}
		count++
	}
	return families, count
}

// commutatorsAndSquares counts, for each class, the pairs whose commutator is in it, and the elements whose square is.
func (g *Group) commutatorsAndSquares() (commutators, squares []int) {
	commutators, squares = make([]int, len(g.conjugacy)), make([]int, len(g.conjugacy))
	for _, class := range g.conjugacy {
		x := class[0]
		squares[g.classOf[g.times(x, x)]] += len(class)
		for _, y := range class {
			commutators[g.classOf[g.times(g.inverse[x], y)]] += g.order
		}
	}
	return commutators, squares
}

// idempotents gives the order times each central primitive idempotent of the rational group
// algebra, by class. They are the eigenvectors of multiplication by a generic sum of rational
// classes (Burnside), which is symmetric on the basis of class sums of length 1.
func (g *Group) idempotents(families []int, count int) (idempotents [][]int) {
	sizes, leaders, weights := make([]float64, count), make([]element, count), make([]float64, count)
	for i, class := range g.conjugacy {
		sizes[families[i]], leaders[families[i]] = sizes[families[i]]+float64(len(class)), class[0]
		weights[families[i]] = float64(mix(uint64(i), 1)>>11) / (1 << 53)
	}
	product := make([]float64, count*count)
	for to, z := range leaders {
		for x, y := range g.row(z) {
			from := families[g.classOf[y]]
			product[to*count+from] += weights[families[g.classOf[x]]] * math.Sqrt(sizes[to]/sizes[from])
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(count, product), true) {
		return nil
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	for n := range count {
		values := make([]int, len(families))
		for i, family := range families {
			values[i] = int(math.Round(float64(g.order) * vectors.At(0, n) * vectors.At(family, n) / math.Sqrt(sizes[family])))
		}
		idempotents = append(idempotents, values)
	}
	return idempotents
}
