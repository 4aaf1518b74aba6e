package sweep

import (
	"fmt"

	"dsrgd/internal/catalog"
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

// spaces gives the ways to choose a group's coset spaces of each length. Those of a switching arm
// are all the ones on which one central involution fixes no point.
func (a arm) spaces(g *catalog.Group) (ways []func(length int) []int) {
	if a.kind != switching {
		return append(ways, g.Spaces)
	}
	for _, class := range g.CentralInvolutions() {
		moved := g.SpacesMovedBy(class)
		ways = append(ways, func(length int) []int { return moved[length] })
	}
	return ways
}

// character counts the orbitals of a signed action on the vertices, and not on their signs.
func (a arm) character(g *catalog.Group, spaces []int) catalog.Character {
	c := g.Character(spaces)
	c.Orbitals /= a.signs()
	return c
}
