package construct

import (
	"slices"

	"dsrgd/internal/digraph"
)

// Sibling gives, for a set with v = 4k − 2λ − 2μ, the set with the same roots that switching
// can lead to. The first has k = v/2 + own, and the sibling has the other root there.
func Sibling(p digraph.Params) (sibling digraph.Params, own int, ok bool) {
	r, s, ok := Roots(p)
	if !ok || p.Mu == 0 || p.V != 4*p.K-2*p.Lambda-2*p.Mu {
		return sibling, 0, false
	}
	own = p.K - p.V/2
	sibling, ok = WithRoots(p.V, p.V/2+r+s-own, r, s)
	return sibling, own, ok
}

// Switch exchanges arcs and non-arcs between two sides (Seidel). That conjugates A − J/2 by a
// diagonal matrix of signs, and so keeps its equation.
func Switch(g *digraph.Graph, side []int) *digraph.Graph {
	return GraphOf(g.Order(), func(x, y int) bool { return g.Has(x, y) == (side[x] == side[y]) })
}

// SwitchFour conjugates A by the matrix that is J/2 − I on four vertices, and I elsewhere (Godsil
// and McKay). That keeps the DSRG equation. It returns nil unless the result is a graph.
func SwitchFour(g *digraph.Graph, four [4]int) *digraph.Graph {
	count := func(in func(z int) bool) (n int) {
		for _, z := range four {
			if in(z) {
				n++
			}
		}
		return n
	}
	from := func(x int) int { return count(func(z int) bool { return g.Has(x, z) }) }
	into := func(y int) int { return count(func(z int) bool { return g.Has(z, y) }) }
	within := from(four[0]) + from(four[1]) + from(four[2]) + from(four[3])
	switched := g.Clone()
	// set takes four times the new entry.
	set := func(x, y, fourfold int) bool {
		if switched.Clear(x, y); fourfold == 4 {
			switched.Set(x, y)
		}
		return fourfold == 0 || fourfold == 4 && x != y
	}
	old := func(x, y int) int {
		if g.Has(x, y) {
			return 4
		}
		return 0
	}
	for z := range g.Order() {
		for _, c := range four {
			if slices.Contains(four[:], z) {
				if !set(z, c, within-2*from(z)-2*into(c)+old(z, c)) {
					return nil
				}
			} else if !set(z, c, 2*from(z)-old(z, c)) || !set(c, z, 2*into(z)-old(c, z)) {
				return nil
			}
		}
	}
	return switched
}
