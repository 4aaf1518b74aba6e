package relax

import (
	"math/big"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// Sum is a linear equation: the entries of some cells add up to a total. The group must switch nothing.
type Sum struct {
	// counts has for each unknown the number of its cells, and cells their sum.
	counts []int
	cells  int
	Total  int
}

// NewSum returns the equation that so many of the cells which a function gives for 0, …, n − 1 hold an arc.
// It leaves out cells on the diagonal.
func (o *Orbitals) NewSum(total, n int, cell func(i int) (x, y int)) Sum {
	s := Sum{counts: make([]int, o.Unknowns), Total: total}
	for i := range n {
		if x, y := cell(i); x != y {
			s.counts[o.at(x, y)/2]++
			s.cells++
		}
	}
	return s
}

// Problem asks for a loopless digraph on which K = A − (P/Q)J satisfies K² − Trace·K + Norm·I = (Rest/Q)J.
// Trace and Norm are the sum and the product of the roots. If the group switches, P/Q must be 1/2 and Rest 0.
type Problem struct {
	*Orbitals
	P, Q, Trace, Norm, Rest int
	// Sums must hold too.
	Sums []Sum
	// Hints are sums that guide the search, and need not hold. Guess gives their totals for each
	// start of a search, in place of their own.
	Hints []Sum
	Guess func(*work.Random) []int
}

// Require adds a sum, unless the group has made it equal to an earlier one.
func (p *Problem) Require(s Sum) {
	if !slices.ContainsFunc(p.Sums, func(old Sum) bool { return old.Total == s.Total && slices.Equal(old.counts, s.counts) }) {
		p.Sums = append(p.Sums, s)
	}
}

// SumsPossible reports whether each sum, taken alone, can be met.
func (p *Problem) SumsPossible() bool {
	return !slices.ContainsFunc(p.Sums, func(s Sum) bool {
		totals, more := big.NewInt(1), new(big.Int)
		for _, count := range s.counts {
			if count > 0 {
				totals.Or(totals, more.Lsh(totals, uint(count)))
			}
		}
		return s.Total < 0 || totals.Bit(s.Total) == 0
	})
}

// Regular is the problem of a DSRG.
func Regular(p digraph.Params, o *Orbitals) Problem {
	problem := Problem{Orbitals: o, P: p.K, Q: p.V, Trace: p.Lambda - p.Mu, Norm: p.Mu - p.T, Rest: p.Mu - p.T}
	for _, x := range o.Leaders() {
		problem.Sums = append(problem.Sums,
			o.NewSum(p.K, p.V, func(y int) (int, int) { return x, y }),
			o.NewSum(p.K, p.V, func(y int) (int, int) { return y, x }))
	}
	return problem
}

// Switching is the problem of the switching class of a DSRG with v = 4k − 2λ − 2μ. Its graphs need not be regular.
func Switching(p digraph.Params, o *Orbitals) Problem {
	return Problem{Orbitals: o, P: 1, Q: 2, Trace: p.Lambda - p.Mu, Norm: p.Mu - p.T}
}

// solvedBy checks values of the unknowns exactly, and gives their graph or nil.
func (p *Problem) solvedBy(values []int) *digraph.Graph {
	for _, s := range p.Sums {
		total := 0
		for u, count := range s.counts {
			total += count * values[u]
		}
		if total != s.Total {
			return nil
		}
	}
	// entry is Q times that of K.
	entry := func(x, y int) int {
		if x == y {
			return -p.P
		}
		return (values[p.at(x, y)/2]^p.at(x, y)&1)*p.Q - p.P
	}
	for e, first := range p.firsts {
		x, y := first[0], first[1]
		err := -p.Q * (p.Trace*entry(x, y) + p.Rest)
		if e >= p.Unknowns {
			err += p.Q * p.Q * p.Norm
		}
		for z := range p.Vertices {
			err += entry(x, z) * entry(z, y)
		}
		if err != 0 {
			return nil
		}
	}
	g := digraph.New(p.Vertices)
	for x := range p.Vertices {
		for y := range p.Vertices {
			if entry(x, y) > 0 {
				g.Set(x, y)
			}
		}
	}
	return g
}
