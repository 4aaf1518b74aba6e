package trial

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/relax"
	"dsrgd/internal/traces"
	"dsrgd/internal/work"
)

// Guide adds hints to the problem of a relaxed search.
type Guide func(*relax.Problem)

// ByTraces returns the guide that hints at the traces which characters allow, or nil if they are many.
// It reports false if they allow none. The function gives the permutation of one element of each conjugacy class.
func ByTraces(slice *work.Slice, p digraph.Params, g *catalog.Group, action []int, elements func() []perm.Perm) (_ Guide, allowed bool) {
	all, known, spent := traces.All(p, g, action, tuning.mostTraces)
	if slice.Spend(spent); len(all) == 0 {
		return nil, !known
	}
	return func(problem *relax.Problem) {
		for _, g := range elements() {
			problem.Hints = append(problem.Hints, problem.NewSum(0, len(g), func(x int) (int, int) { return x, g[x] }))
		}
		slice.Spend(work.Work(len(problem.Hints) * (200 + 10*len(action) + 10*problem.Vertices)))
		problem.Guess = func(random *work.Random) []int { return all[random.IntN(1+random.IntN(len(all)))] }
	}, true
}

// ByTracesOf is ByTraces for any permutation group. One that is too large to tabulate, or has many conjugacy classes, gets no guide.
func ByTracesOf(slice *work.Slice, p digraph.Params, gens []perm.Perm) (_ Guide, allowed bool) {
	given, spent := catalog.NewGiven(p.V, gens)
	if slice.Spend(spent); given == nil || given.Classes() > tuning.mostClasses {
		return nil, true
	}
	return ByTraces(slice, p, given.Group, given.Action, given.Elements)
}
