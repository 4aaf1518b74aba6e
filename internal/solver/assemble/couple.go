package assemble

import (
	"fmt"
	"strings"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
)

// couple writes v as a sum of orders at which graphs of a line are at hand, and joins such graphs
// if it finds the vectors of a coupler in each.
func (t *turn) couple(line construct.Line) {
	search := LayerSearch{Line: line, Stock: t.stock, Seeder: t.seeder}
	var orders []int
	for _, n := range LayerOrders(line, t.params.V) {
		// Some orders are left out at random, so that each try has another sum.
		if p, regular := search.params(n); regular && n%4 == 0 && t.random.IntN(4) > 0 {
			if _, ok := search.atHand(p); ok || n <= largestBorder/2 {
				orders = append(orders, n)
			}
		}
	}
	t.slice.Spend(effort / 100)
	terms := sumOf(orders, t.params.V)
	couplers := make([]*construct.Coupler, len(terms))
	for i, n := range terms {
		if i > 0 && n == terms[i-1] {
			couplers[i] = couplers[i-1]
		} else if couplers[i] = t.coupler(search, n); couplers[i] == nil {
			couplers = t.halfCouplers(search, terms)
			break
		}
	}
	if len(couplers) > 1 {
		goal, _ := search.params(t.params.V)
		orders := strings.ReplaceAll(strings.Trim(fmt.Sprint(terms), "[]"), " ", " + ")
		origin := fmt.Sprintf("a gluing of DSRGs with the same eigenvalues and %s vertices, along eigenvectors for both", orders)
		t.deliver(goal)(construct.Ready(construct.Couple(couplers), origin), true)
	}
}

// halfCouplers looks for vectors for opposite roots in graphs of two different orders, or returns nil.
func (t *turn) halfCouplers(search LayerSearch, orders []int) (couplers []*construct.Coupler) {
	if len(orders) != 2 || orders[0] == orders[1] {
		return nil
	}
	first := t.random.IntN(2)
	for i, n := range orders {
		p, _ := search.params(n)
		g := search.anyGraph(t.slice, t.searcher, &t.random, p)
		if g == nil {
			return nil
		}
		if couplers = append(couplers, t.searcher.AsHalfCoupler(search.Line, g, first^i)); couplers[i] == nil {
			return nil
		}
	}
	return couplers
}

// coupler examines the stock's graph of order n and its converse, and then another graph and its converse.
func (t *turn) coupler(search LayerSearch, n int) *construct.Coupler {
	p, _ := search.params(n)
	examine := func(g *digraph.Graph) *construct.Coupler {
		if g == nil {
			return nil
		}
		if c := t.searcher.AsCoupler(search.Line, g); c != nil {
			return c
		}
		return t.searcher.AsCoupler(search.Line, g.Transpose())
	}
	if part, ok := search.atHand(p); ok {
		if c := examine(part.Build()); c != nil {
			return c
		}
	}
	return examine(search.anyGraph(t.slice, t.searcher, &t.random, p))
}

// sumOf writes a total as a sum of terms, which are given in ascending order and may repeat. Its largest is as small as can be. It is nil if there is none.
func sumOf(terms []int, total int) (sum []int) {
	last := make([]int, total+1)
	for _, term := range terms {
		for at := term; at <= total; at++ {
			if last[at] == 0 && (at == term || last[at-term] != 0) {
				last[at] = term
			}
		}
	}
	for ; last[total] != 0; total -= last[total] {
		sum = append(sum, last[total])
	}
	return sum
}
