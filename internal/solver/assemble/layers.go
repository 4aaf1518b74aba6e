package assemble

import (
	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// largestBorder is the largest order at which a search for an irregular layer has a chance.
const largestBorder = 64

// layerOrders lists the orders that a layer can have in a gluing of order v. The trace of K²
// counts mutual arcs, of which a vertex has no more than it has in-neighbours.
func layerOrders(line construct.Line, v int) (orders []int) {
	for n := line.Q; n < v; n += line.Q {
		mutual := line.P*(line.Valency(n)-line.Other) - line.Q*line.Own*line.Other
		if _, ok := line.Multiplicity(n); ok && 0 <= mutual && mutual <= line.Q*line.Valency(n) && line.Valency(n) < n {
			orders = append(orders, n)
		}
	}
	for len(orders) > 0 && orders[0]+orders[len(orders)-1] > v {
		orders = orders[:len(orders)-1]
	}
	return orders
}

// Layers makes one short search for layers of a line that could be part of a gluing of order
// v. It draws an order, and then searches for an irregular layer, or for the partitions of a
// DSRG that the stock has or that the seeder finds.
func Layers(slice *work.Slice, seed uint64, stock construct.Stock, seeder Seeder, line construct.Line, v int, found func(*construct.Layer)) {
	random := work.NewRandom(seed)
	n, total := 0, 0
	for i, order := range layerOrders(line, v) {
		weight := 1 + 1000/(i+4)/(i+4)
		if v%order == 0 {
			weight *= 2
		}
		if total += weight; random.IntN(total) < weight {
			n = order
		}
	}
	if n == 0 {
		return
	}
	p, whole := construct.WithRoots(n, line.Valency(n), line.Own, line.Other)
	regular := whole && verify.Parameters(p).Feasible()
	// The partitions of a graph are sought after the effort that found it is spent.
	slice.Nest(random.Uint64(), 8*effort, func(slice *work.Slice) {
		searcher := seek.New(slice)
		examine := func(g *digraph.Graph) {
			for _, side := range []*digraph.Graph{g, construct.Converse(g)} {
				if layer := searcher.AsLayer(line, side); layer != nil {
					found(layer)
				}
			}
		}
		switch way := random.IntN(4); {
		case n <= largestBorder && (!regular || way < 2):
			if layer := searcher.Layer(line, n, effort); layer != nil {
				found(layer)
			}
		case regular:
			if g := drawGraph(slice, searcher, &random, stock, seeder, p); g != nil {
				examine(g)
			}
		}
	})
}

// drawGraph takes a graph from the stock or the seeder, perhaps by switching from its sibling.
func drawGraph(slice *work.Slice, searcher *seek.Searcher, random *work.Random, stock construct.Stock, seeder Seeder, p digraph.Params) *digraph.Graph {
	source := p
	sibling, own, switchable := construct.Sibling(p)
	if switchable && random.IntN(2) == 0 && verify.Parameters(sibling).Feasible() {
		source = sibling
	}
	var g *digraph.Graph
	if part, ok := stock.Part(source); ok && random.IntN(3) == 0 {
		g = part.Build()
	} else {
		slice.Nest(random.Uint64(), 3*effort, func(inner *work.Slice) {
			inner.Emit = func(s work.Solution) bool {
				g = s.Graph.Clone()
				inner.Stop()
				return true
			}
			_, _ = seeder(source).Run(inner, nil) // only a state can be refused
			inner.BestFitness = 0
		})
	}
	if g != nil && source != p {
		return searcher.SignSwitch(g, source, own)
	}
	return g
}
