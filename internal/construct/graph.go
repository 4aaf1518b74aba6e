// Package construct makes DSRGs from formulas and from other graphs.
package construct

import "dsrgd/internal/digraph"

// graphOf returns the graph on n vertices with the given arcs.
func graphOf(n int, arc func(x, y int) bool) *digraph.Graph {
	g := digraph.New(n)
	for x := range n {
		for y := range n {
			if arc(x, y) {
				g.Set(x, y)
			}
		}
	}
	return g
}

// Complement returns the graph J − I − A.
func Complement(g *digraph.Graph) *digraph.Graph {
	return graphOf(g.Order(), func(x, y int) bool { return x != y && !g.Has(x, y) })
}
