package seek

import (
	"math/bits"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// SignSwitch looks for a sign vector that is a left and a right eigenvector of A − J/2 for a
// root, in a DSRG with v = 4k − 2λ − 2μ, and switches by it. The result has valency v/2 + root.
// It returns nil if it finds none.
func (s *Searcher) SignSwitch(g *digraph.Graph, p digraph.Params, root int) *digraph.Graph {
	const attempts = 4
	n := g.Order()
	// With p/q = (k − root)/v the form also ignores the part of a vector that is constant.
	common := construct.GCD(p.K-root, n)
	f := s.eigenform(g, root, (p.K-root)/common, n/common)
	for i, entry := range s.eigenform(construct.Converse(g), root, (p.K-root)/common, n/common).gram {
		f.gram[i] += entry
	}
	for range attempts {
		size := n / 2
		if p.K == n/2+root {
			size = 2 + 2*s.random.IntN(max(1, n/4))
		}
		if side := s.partition(f, []int{size, n - size}, partitionSteps(n)); side != nil {
			return construct.Switch(g, side)
		}
	}
	return nil
}

// QuadSwitch looks for a set of four vertices, through two random ones, at which
// construct.SwitchFour applies. It returns nil if there is none.
func (s *Searcher) QuadSwitch(g, converse *digraph.Graph) *digraph.Graph {
	n := g.Order()
	a, b, start := s.random.IntN(n), s.random.IntN(n), s.random.IntN(n)
	s.slice.Spend(work.Work(100 + 3*n*n))
	// Outside the four, each row and column has an even number of ones on them.
	even := func(h *digraph.Graph, c, d int) bool {
		odd := 0
		for i, word := range h.Row(a) {
			if odd += bits.OnesCount64(word ^ h.Row(b)[i] ^ h.Row(c)[i] ^ h.Row(d)[i]); odd > 4 {
				return false
			}
		}
		return true
	}
	for i := range n {
		for j := range i {
			c, d := (start+i)%n, (start+j)%n
			if a == b || c == a || c == b || d == a || d == b || !even(g, c, d) || !even(converse, c, d) {
				continue
			}
			s.slice.Spend(work.Work(200 + 30*n))
			if switched := construct.SwitchFour(g, [4]int{a, b, c, d}); switched != nil && !switched.Equal(g) {
				return switched
			}
		}
	}
	return nil
}
