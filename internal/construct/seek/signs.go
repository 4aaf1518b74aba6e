package seek

import (
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
)

// signs looks for a vector of signs on which each of some linear forms is 0. It returns nil if it finds none.
func (s *Searcher) signs(forms [][]int) []int {
	const attempts = 2
	f := s.sumOfSquares(forms)
	// For the two sides x and y, f(x) + f(y) is half of f(x + y) + f(x − y).
	for _, entry := range f.gram {
		f.floor += entry
	}
	f.floor /= 2
	for range attempts {
		if side := s.descend(f, []int{f.n / 2, f.n - f.n/2}, 0, partitionSteps(f.n)); side != nil {
			for x := range side {
				side[x] = 2*side[x] - 1
			}
			return side
		}
	}
	return nil
}

// SignSwitch looks for a sign vector that is a left and a right eigenvector of K = A − J/2 for a
// root, and switches by it. If K satisfies a quadratic equation, the result is a DSRG of valency
// v/2 + root. It returns nil if it finds none.
func (s *Searcher) SignSwitch(g *digraph.Graph, root int) *digraph.Graph {
	side := s.signs(append(eigenRows(g, root, 1, 2), eigenRows(g.Transpose(), root, 1, 2)...))
	if side == nil {
		return nil
	}
	return construct.Switch(g, side)
}

// AsCoupler looks for the vectors that make a DSRG of a line of density 1/2 a coupler, or returns nil.
func (s *Searcher) AsCoupler(line construct.Line, g *digraph.Graph) *construct.Coupler {
	n, converse := g.Order(), g.Transpose()
	c, ones := &construct.Coupler{Graph: g}, slices.Repeat([]int{2}, n)
	if c.Left[1] = s.signs(eigenRows(converse, line.Other, 1, 2)); c.Left[1] == nil {
		return nil
	}
	if c.Left[0] = s.signs(append(eigenRows(converse, line.Own, 1, 2), ones)); c.Left[0] == nil {
		return nil
	}
	// The right vectors are (u + w)/2 and (u − w)/2, for a vector (u, w) of signs.
	var forms [][]int
	for i, rows := range [2][][]int{append(eigenRows(g, line.Other, 1, 2), c.Left[1]), append(eigenRows(g, line.Own, 1, 2), c.Left[0], ones)} {
		for _, row := range rows {
			form := slices.Clone(row)
			for _, entry := range row {
				form = append(form, entry*(1-2*i))
			}
			forms = append(forms, form)
		}
	}
	both := s.signs(forms)
	if both == nil {
		return nil
	}
	for x := range n {
		c.Right[0], c.Right[1] = append(c.Right[0], (both[x]+both[n+x])/2), append(c.Right[1], (both[x]-both[n+x])/2)
	}
	return c
}

// AsHalfCoupler looks for a left and a right eigenvector of signs for one root, Own on side 0 and
// Other on side 1, that are orthogonal and sum to 0. The coupler's other two vectors are 0, so it
// joins only one coupler of the other side. It returns nil if it finds none.
func (s *Searcher) AsHalfCoupler(line construct.Line, g *digraph.Graph, side int) *construct.Coupler {
	root, ones := [2]int{line.Own, line.Other}[side], slices.Repeat([]int{2}, g.Order())
	left := s.signs(append(eigenRows(g.Transpose(), root, 1, 2), ones))
	if left == nil {
		return nil
	}
	right := s.signs(append(eigenRows(g, root, 1, 2), ones, left))
	if right == nil {
		return nil
	}
	c, zero := &construct.Coupler{Graph: g}, make([]int, g.Order())
	c.Left[side], c.Left[1-side], c.Right[1-side], c.Right[side] = left, zero, right, zero
	return c
}
