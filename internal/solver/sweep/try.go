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
	"dsrgd/internal/relax"
	"dsrgd/internal/tower"
	"dsrgd/internal/traces"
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

// try gives an action its rounds, and remembers it if it gives a new graph. It reports false if the action can have none.
func (h *opened) try(a action, byes int) (possible bool) {
	var outcome trial.Outcome
	if arm := h.arms[h.number]; arm.kind == switching {
		outcome, possible = h.trySwitching(a, byes)
	} else {
		try, allowed := h.guided(a)
		if !allowed {
			return false
		}
		if try.Byes = byes; arm.relaxes(a) {
			try.MaxRounds = tuning.relaxedRounds
		}
		gens := h.Generators(a.spaces)
		outcome, possible = h.tryGroup(h.number, gens, try, func() string { return h.groupName(gens) })
	}
	if outcome.Fresh {
		h.records[h.number].fresh++
		h.remember(elite{h.number, h.order, h.index, a.spaces, max(byes, outcome.Passed)})
	}
	return possible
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

// guided returns a try whose relaxed search is told the traces that characters allow, if they are few.
// It reports false if they allow none.
func (h *opened) guided(a action) (try trial.Try, allowed bool) {
	all, known, spent := traces.All(h.arms[h.number].params, h.Group, a.spaces, tuning.mostTraces)
	if h.slice.Spend(spent); known {
		try.Guide = func(p *relax.Problem) {
			for _, g := range h.Representatives(a.spaces) {
				p.Hints = append(p.Hints, p.NewSum(0, len(g), func(x int) (int, int) { return x, g[x] }))
			}
			h.slice.Spend(work.Work(len(p.Hints) * (200 + 10*len(a.spaces) + 10*p.Vertices)))
			p.Guess = func(random *work.Random) []int { return all[random.IntN(1+random.IntN(len(all)))] }
		}
	}
	return try, !known || len(all) > 0
}

// overrun lets a try run past the end of the slice, since it could not be taken up again. It returns the function that ends this.
func (t *turn) overrun() (end func()) {
	budget := t.slice.Budget
	t.slice.Budget = max(budget, t.slice.Spent()+min(4*budget, tuning.overrun))
	return func() { t.slice.Budget = budget }
}

// tryGroup completes a try and runs it, unless the group can have no graph.
func (t *turn) tryGroup(number int, gens []perm.Perm, try trial.Try, name func() string) (_ trial.Outcome, possible bool) {
	a := t.arms[number]
	defer t.overrun()()
	try.MaxRounds = cmp.Or(try.MaxRounds, min(try.Byes+1+tuning.earnedRounds, trial.Rounds))
	try.Emit = func(g *digraph.Graph) bool { return t.emit(a, g, &work.Group{Name: name(), Generators: gens}) }
	try.Tower, try.Level = tower.Flat(a.params.V, gens), 1
	feasible := try.Tower.Feasible(a.params)
	if t.slice.Spend(try.Tower.TakeWork()); !feasible {
		return trial.Outcome{}, false
	}
	fitness := t.slice.BestFitness
	t.trial.Params = a.params
	outcome := t.trial.Run(try)
	if a.params != t.params {
		t.slice.BestFitness = fitness // The walk's is for other parameters.
	}
	return outcome, true
}

func (t *turn) emit(a arm, g *digraph.Graph, group *work.Group) (fresh bool) {
	if a.blowUp.copies > 0 {
		t.slice.Spend(work.Work(5 * t.params.V * t.params.V))
		g, group = a.blowUp.graph(g), a.blowUp.group(group)
	}
	return t.slice.Found(work.Solution{Graph: g, Group: group})
}
