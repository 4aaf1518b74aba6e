package traces

import (
	"cmp"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// nodesEach is the number of nodes that the search may take for each list of traces that is wanted.
const nodesEach = 30

// All lists the traces that characters allow, first those nearest to the traces of a random graph.
// It is not known, and nil, if there are too many or the roots are not integers. If it is known and empty,
// no graph has the action.
func All(p digraph.Params, g *catalog.Group, action []int, most int) (all [][]int, known bool, spent work.Work) {
	known, spent = each(p, g, action, nodesEach*most, func(traces []int) bool {
		all = append(all, slices.Clone(traces))
		return len(all) <= most
	})
	if !known || len(all) > most {
		return nil, false, spent
	}
	fixed := g.Fixed(action)
	distance := func(traces []int) (sum int) {
		for class, trace := range traces {
			excess := trace*(p.V-1) - p.K*(p.V-fixed[class])
			sum += g.ClassSize(class) * excess * excess
		}
		return sum
	}
	slices.SortStableFunc(all, func(a, b []int) int { return cmp.Compare(distance(a), distance(b)) })
	return all, true, spent + work.Work(20*len(all)*len(fixed))
}
