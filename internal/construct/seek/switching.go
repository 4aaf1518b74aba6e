package seek

import (
	"math/bits"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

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
