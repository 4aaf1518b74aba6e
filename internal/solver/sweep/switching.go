package sweep

import (
	"fmt"

	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/relax"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// prepareSwitching gives the search for a switching class that an action on signed vertices preserves, and then for a regular graph in it.
func (h *opened) prepareSwitching(a action) runner {
	gens := h.SignedGenerators(a.spaces)
	if gens == nil {
		return nil
	}
	orbitals := relax.SignedOrbitals(h.params.V, gens)
	if h.slice.Spend(relax.OrbitalsWork(h.params.V)); orbitals == nil || orbitals.Unknowns > relax.MaxUnknowns {
		return nil
	}
	emit := func(g *digraph.Graph) (fresh bool) {
		var regular *digraph.Graph
		h.slice.Nest(h.trial.Random.Uint64(), tuning.signsWork, func(inner *work.Slice) {
			for searcher := seek.New(inner); regular == nil && inner.Spend(0); {
				regular = searcher.SignSwitch(g, h.params.K-h.params.V/2)
			}
		})
		if regular == nil {
			return false
		}
		origin := fmt.Sprintf("A regular graph in a switching class that has the group of signed permutations %s", h.groupName(gens))
		return h.slice.Found(work.Solution{Graph: regular, Origin: origin})
	}
	return func(byes int) trial.Outcome {
		return h.trial.RelaxSwitching(h.params, orbitals, trial.Try{Byes: byes, MaxRounds: tuning.relaxedRounds, Emit: emit})
	}
}
