package sweep

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/relax"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// prepareReversal gives the search among the graphs that half of a group preserves, and the other half takes to their converses.
func (h *opened) prepareReversal(a action) runner {
	gens, reversing := h.Generators(a.spaces), h.Reversing(a.half)
	kept := tower.Flat(h.params.V, catalog.Keeping(gens, reversing))
	feasible := kept.Feasible(h.params)
	if h.slice.Spend(kept.TakeWork()); !feasible {
		return nil
	}
	orbitals := relax.NewOrbitals(h.params.V, gens, reversing)
	if h.slice.Spend(relax.OrbitalsWork(h.params.V)); orbitals.Unknowns > relax.MaxUnknowns {
		return nil
	}
	problem := relax.Regular(h.params, orbitals)
	emit := func(g *digraph.Graph) (fresh bool) {
		origin := "Found among the graphs that half of a group preserves, while the other half reverses every arc: " + h.groupName(gens)
		return h.slice.Found(work.Solution{Graph: g, Origin: origin})
	}
	return func(byes int) trial.Outcome {
		return h.trial.Relax(problem, trial.Try{Byes: byes, MaxRounds: tuning.relaxedRounds, Emit: emit})
	}
}
