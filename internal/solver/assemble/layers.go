package assemble

import (
	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// LayerOrders lists the orders that a layer can have in a gluing of order v. The trace of K²
// counts mutual arcs, of which a vertex has no more than it has in-neighbours.
func LayerOrders(line construct.Line, v int) (orders []int) {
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

// Fits reports whether a search could find a layer of order n, and others could make up the rest of a gluing of order v.
func Fits(line construct.Line, n, v int) bool {
	orders, sums := LayerOrders(line, v), make([]bool, v+1)
	sums[0] = true
	for _, order := range orders {
		for sum := order; sum <= v; sum++ {
			sums[sum] = sums[sum] || sums[sum-order]
		}
	}
	return n <= largestBorder && n < v && sums[v-n]
}

// LayerSearch searches for the layers of one line.
type LayerSearch struct {
	Line   construct.Line
	Stock  construct.Stock
	Seeder Seeder
	// Found receives each layer.
	Found func(*construct.Layer)
}

// params gives those of a regular layer of order n, if they are feasible.
func (l LayerSearch) params(n int) (digraph.Params, bool) {
	p, whole := construct.WithRoots(n, l.Line.Valency(n), l.Line.Own, l.Line.Other)
	return p, whole && verify.Parameters(p).Feasible()
}

// atHand gives a graph that is not itself glued, since gluing its layers reaches as far.
func (l LayerSearch) atHand(p digraph.Params) (construct.Recipe, bool) {
	return construct.Stock{Graphs: l.Stock.Graphs}.Part(p)
}

// examine looks for the partitions that make a graph, or its converse, a layer.
func (l LayerSearch) examine(searcher *seek.Searcher, g *digraph.Graph) {
	if g == nil {
		return
	}
	for _, side := range []*digraph.Graph{g, g.Transpose()} {
		if layer := searcher.AsLayer(l.Line, side); layer != nil {
			l.Found(layer)
		}
	}
}

// FromStock examines the graph of order n that the stock has, and reports whether it has one.
func (l LayerSearch) FromStock(slice *work.Slice, n int) bool {
	p, regular := l.params(n)
	if !regular {
		return false
	}
	part, ok := l.atHand(p)
	if ok {
		l.examine(seek.New(slice), part.Build())
	}
	return ok
}

// Try makes one short search for a layer that could be part of a gluing of order v. It
// draws an order, and then searches for an irregular layer, or for the partitions of a
// DSRG from the stock or the seeder.
func (l LayerSearch) Try(slice *work.Slice, seed uint64, v int) {
	random := work.NewRandom(seed)
	n := l.drawOrder(&random, v)
	p, regular := l.params(max(n, 1))
	slice.Spend(100 * work.Microsecond)
	// The partitions of a graph are sought after the effort that found it is spent.
	slice.Nest(random.Uint64(), 8*effort, func(slice *work.Slice) {
		searcher := seek.New(slice)
		switch {
		case n == 0 || regular && random.IntN(4) == 0 && l.FromStock(slice, n):
		case n <= largestBorder && (!regular || random.IntN(2) == 0):
			searcher.Layers(l.Line, n, effort, func(layer *construct.Layer) bool {
				l.Found(layer)
				return false
			})
		case regular:
			l.examine(searcher, l.anyGraph(slice, searcher, &random, p))
		}
	})
}

// anyGraph searches briefly for a graph, or switches one of its sibling. It falls
// back on the stock's, and may return nil.
func (l LayerSearch) anyGraph(slice *work.Slice, searcher *seek.Searcher, random *work.Random, p digraph.Params) *digraph.Graph {
	sibling, own, switchable := construct.Sibling(p)
	switch way := random.IntN(4); {
	case way == 0:
	case way == 1 && switchable && verify.Parameters(sibling).Feasible():
		if g := l.seed(slice, random, sibling); g != nil {
			return searcher.SignSwitch(g, own)
		}
	default:
		return l.seed(slice, random, p)
	}
	if part, ok := l.atHand(p); ok {
		return part.Build()
	}
	return nil
}

// drawOrder prefers small orders, those that divide v, and those at which the stock has a graph.
func (l LayerSearch) drawOrder(random *work.Random, v int) (n int) {
	total := 0
	for i, order := range LayerOrders(l.Line, v) {
		weight := 1 + 4000/(i+6)/(i+6)
		if v%order == 0 {
			weight *= 2
		}
		if p, regular := l.params(order); regular {
			if _, ok := l.atHand(p); ok {
				weight *= 2
			}
		} else if order > largestBorder {
			continue
		}
		if total += weight; random.IntN(total) < weight {
			n = order
		}
	}
	return n
}

// seed gives the first graph that the seeder finds in a short time, or else the stock's, or nil.
func (l LayerSearch) seed(slice *work.Slice, random *work.Random, p digraph.Params) (g *digraph.Graph) {
	slice.Nest(random.Uint64(), 3*effort, func(inner *work.Slice) {
		inner.Emit = func(s work.Solution) bool {
			g = s.Graph.Clone()
			inner.Stop()
			return true
		}
		_, _ = l.Seeder(p).Run(inner, nil) // only a state can be refused
		inner.BestFitness = 0
	})
	if part, ok := l.atHand(p); g == nil && ok {
		return part.Build()
	}
	return g
}
