package trial

import (
	"math"

	"dsrgd/internal/digraph"
	"dsrgd/internal/relax"
)

// Relaxes reports whether a try among graphs with so many orbitals is a relaxed search, and not a walk.
func Relaxes(unknowns int) bool {
	return tuning.relaxFrom <= unknowns && unknowns <= relax.MaxUnknowns
}

// problem is that of the graphs on the last level, with the known matrix if there is one.
func (a *attempt) problem() relax.Problem {
	v := a.Params.V
	orbitals := relax.NewOrbitals(v, a.Tower.Generators, nil)
	a.Slice.Spend(relax.OrbitalsWork(v))
	problem := relax.Regular(a.Params, orbitals)
	if known := a.Known.Level; known != nil {
		problem.Sums = nil
		for block, total := range a.Known.Values {
			from, to := known.Points(known.Unknowns[block].From), known.Points(known.Unknowns[block].To)
			problem.Sums = append(problem.Sums, orbitals.NewSum(total, len(to), func(i int) (int, int) { return from[0], to[i] }))
		}
	}
	if a.Guide != nil {
		a.Guide(&problem)
	}
	return problem
}

// Relax gives the rounds of a try to a relaxed search for any problem. It does not read the try's tower.
func (t *Trial) Relax(problem relax.Problem, try Try) Outcome {
	return t.relaxIn(relaxed, problem, try)
}

// RelaxSwitching is Relax for a switching class. With no degrees to meet its costs are lower, so it is ranked apart.
func (t *Trial) RelaxSwitching(p digraph.Params, orbitals *relax.Orbitals, try Try) Outcome {
	return t.relaxIn(switching, relax.Switching(p, orbitals), try)
}

func (t *Trial) relaxIn(league league, problem relax.Problem, try Try) Outcome {
	a := &attempt{Trial: t, Try: try}
	t.search.Load(t.Slice, problem, t.Random.Uint64())
	return a.race(&t.Thresholds[league][0], tuning.relaxedOdds, problem.Unknowns, a.relax)
}

// relax goes on after a graph while that gives new ones. Its score lets all sizes compete together.
func (a *attempt) relax(round, unknowns int) (score int, goesOn bool) {
	steps := tuning.firstRelaxedSteps << (2 * round)
	_, g := a.search.Run(a.Slice, steps)
	if g == nil {
		size := float64(unknowns)
		score = int(float64(a.search.MeanCost()<<8) / math.Sqrt(size*math.Sqrt(size)))
		return 1 + score, round+1 == Rounds || unknowns >= tuning.fewestRelaxed[round+1]
	}
	for chances := 1; g != nil; _, g = a.search.Run(a.Slice, 4*steps) {
		if chances--; a.Emit(g) {
			a.Fresh, chances = true, tuning.chances
		}
		if chances == 0 || !a.Slice.Spend(0) {
			break
		}
	}
	return 0, false
}
