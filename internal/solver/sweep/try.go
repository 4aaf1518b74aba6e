package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/perm/structure"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// opened is a group of the catalog that an arm is visiting.
type opened struct {
	*catalog.Group
	*turn
	number, order, index int
	name                 string // set at the first solution
}

func (t *turn) open(number, order, index int) *opened {
	group, effort := catalog.Open(order, index)
	t.slice.Spend(effort)
	return &opened{Group: group, turn: t, number: number, order: order, index: index}
}

// runner runs one try, which passes so many rounds unranked.
type runner func(byes int) trial.Outcome

// prepare does what the tries of an action have in common. It returns nil if the action can have no graph.
func (h *opened) prepare(a action) runner {
	arm := h.arms[h.number]
	if arm.kind == switching {
		return h.prepareSwitching(a)
	}
	if arm.kind == reversal {
		return h.prepareReversal(a)
	}
	guide, allowed := trial.ByTraces(h.slice, arm.params, h.Group, a.spaces, func() []perm.Perm { return h.Representatives(a.spaces) })
	if !allowed {
		return nil
	}
	try := trial.Try{Guide: guide}
	if arm.relaxes(a) {
		try.MaxRounds = tuning.relaxedRounds
	}
	gens := h.Generators(a.spaces)
	return h.prepareGroup(arm, gens, try, func() string { return h.groupName(gens) })
}

// try gives an action its rounds, and remembers it if it gives a new graph.
func (h *opened) try(a action, run runner, byes int) {
	if outcome := h.run(h.number, run, byes); outcome.Fresh {
		h.remember(elite{h.number, h.order, h.index, a.half, a.spaces, max(byes, outcome.Passed)})
	}
}

// groupName names the group, given one of its actions.
func (h *opened) groupName(gens []perm.Perm) string {
	if h.name == "" {
		name, known := structure.Name(context.Background(), len(gens[0]), gens, big.NewInt(int64(h.order)))
		if h.name = name; !known {
			h.name = fmt.Sprintf("group of order %d", h.order)
		}
		h.slice.Spend(work.Work(h.order) * 5 * work.Microsecond)
	}
	return h.name
}

// run lets a try of an arm go past the end of the slice, since it could not be taken up again.
func (t *turn) run(number int, run runner, byes int) trial.Outcome {
	budget := t.slice.Budget
	t.slice.Budget = max(budget, t.slice.Spent()+min(4*budget, tuning.overrun))
	outcome := run(byes)
	if t.slice.Budget = budget; outcome.Fresh {
		t.records[number].fresh++
	}
	return outcome
}

// prepareGroup completes a try, or returns nil if the group can have no graph.
func (t *turn) prepareGroup(a arm, gens []perm.Perm, try trial.Try, name func() string) runner {
	try.Emit = func(g *digraph.Graph) bool { return t.emit(a, g, &work.Group{Name: name(), Generators: gens}) }
	try.Tower, try.Level = tower.Flat(a.params.V, gens), 1
	feasible := try.Tower.Feasible(a.params)
	if t.slice.Spend(try.Tower.TakeWork()); !feasible {
		return nil
	}
	return func(byes int) trial.Outcome {
		try, fitness := try, t.slice.BestFitness
		try.Byes, try.MaxRounds = byes, cmp.Or(try.MaxRounds, min(byes+1+tuning.earnedRounds, trial.Rounds))
		t.trial.Params = a.params
		outcome := t.trial.Run(try)
		if a.params != t.params {
			t.slice.BestFitness = fitness // The walk's is for other parameters.
		}
		return outcome
	}
}

func (t *turn) emit(a arm, g *digraph.Graph, group *work.Group) (fresh bool) {
	if a.blowUp.copies > 0 {
		t.slice.Spend(work.Work(5 * t.params.V * t.params.V))
		g, group = a.blowUp.graph(g), a.blowUp.group(group)
	}
	return t.slice.Found(work.Solution{Graph: g, Group: group})
}
