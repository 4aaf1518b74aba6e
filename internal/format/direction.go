package format

import (
	"math/bits"

	"dsrgd/internal/digraph"
)

// This file decides whether a pair of vertices in a list is an arc or an edge.

// settle gives finished graphs the direction that the format asks for.
func (r *reader) settle(graphs []*digraph.Graph) {
	if r.format == NameUndirected {
		for _, g := range graphs {
			symmetrise(g)
		}
	}
}

// directionIsGiven says whether the name of the format leaves no doubt.
func (r *reader) directionIsGiven() bool {
	return r.format == NameEdgeList || r.format == NameAdjList || r.format == NameUndirected
}

// orientListed finishes a graph from a layout that holds digraphs and, with each edge
// listed once from its lower end, undirected graphs. A list in which no arc descends
// is read as edges if they make a regular graph that is not complete: as arcs they
// would be acyclic, and a complete graph may be a transitive tournament.
func (r *reader) orientListed(g *digraph.Graph, offset int) error {
	ascending, descending := false, false
	for x := 0; x < g.Order() && !descending; x++ {
		for y := range g.Out(x) {
			ascending, descending = ascending || y > x, descending || y < x
		}
	}
	if r.directed = r.directed || descending; r.directed || !ascending || r.directionIsGiven() {
		return nil
	}
	symmetrise(g)
	if k, ok := regular(g); !ok || k >= g.Order()-1 {
		return r.errorAt(offset, "every pair here leads to a higher vertex, so these may be edges, each listed once, or the arcs of an acyclic digraph; give the format undirected or edgelist")
	}
	return nil
}

// orientEdges finishes a graph from a format of edges. People put digraphs in those
// too, which shows where only some pairs come both ways, or the pairs form a tournament.
func (r *reader) orientEdges(g *digraph.Graph, offset int) error {
	if r.directionIsGiven() {
		return nil
	}
	n, mutual, single := g.Order(), 0, 0
	for x := range n {
		for y := range g.Out(x) {
			if !g.Has(y, x) {
				single++
			} else if x != y {
				mutual++
			}
		}
	}
	if mutual > 0 && single > 0 || n > 3 && single == n*(n-1)/2 && !acyclic(g) {
		return r.errorAt(offset, "this format holds undirected graphs, but the pairs look like the arcs of a digraph; give the format edgelist to read them as arcs, or undirected to read them as edges")
	}
	symmetrise(g)
	return nil
}

func symmetrise(g *digraph.Graph) {
	for x := range g.Order() {
		for y := range g.Out(x) {
			g.Set(y, x)
		}
	}
}

func count(set []uint64) (n int) {
	for _, word := range set {
		n += bits.OnesCount64(word)
	}
	return n
}

// regular reports whether every in- and out-degree is the same k.
func regular(g *digraph.Graph) (k int, ok bool) {
	k = count(g.Row(0))
	reversed := g.Transpose()
	for x := range g.Order() {
		if count(g.Row(x)) != k || count(reversed.Row(x)) != k {
			return k, false
		}
	}
	return k, true
}

func loops(g *digraph.Graph) (n int) {
	for x := range g.Order() {
		if g.Has(x, x) {
			n++
		}
	}
	return n
}

// acyclic reports whether g has arcs but no directed cycle.
func acyclic(g *digraph.Graph) bool {
	entering := make([]int, g.Order())
	for x := range g.Order() {
		for y := range g.Out(x) {
			entering[y]++
		}
	}
	var sources []int
	for x, n := range entering {
		if n == 0 {
			sources = append(sources, x)
		}
	}
	hasArcs := len(sources) < g.Order()
	for i := 0; i < len(sources); i++ {
		for y := range g.Out(sources[i]) {
			if entering[y]--; entering[y] == 0 {
				sources = append(sources, y)
			}
		}
	}
	return hasArcs && len(sources) == g.Order()
}
