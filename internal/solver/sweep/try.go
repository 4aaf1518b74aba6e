package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/perm/structure"
	"dsrgd/internal/relax"
	"dsrgd/internal/solver/exact"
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
	arm := h.arms[h.number]
	if arm.prime > 1 {
		return try, true
	}
	all, known, spent := traces.All(arm.params, h.Group, a.spaces, tuning.mostTraces)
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
	if a.kind == liftedFreely {
		try.Tower, try.Finish = cover(gens, a.prime), t.finisher(a)
	} else {
		try.Tower = tower.Flat(a.params.V, gens)
	}
	feasible := try.Tower.Feasible(a.params)
	if t.slice.Spend(try.Tower.TakeWork()); !feasible {
		return trial.Outcome{}, false
	}
	if try.Level = 1; a.kind == liftedInGroup {
		try.Tower = tower.New(a.params.V, gens, 0)
		if try.Level = try.Tower.Height() - 2; try.Level < 0 {
			return trial.Outcome{}, false
		}
	}
	fitness := t.slice.BestFitness
	t.trial.Params = a.params
	outcome := t.trial.Run(try)
	if a.params != t.params {
		t.slice.BestFitness = fitness // The walk's is for other parameters.
	}
	t.records[number].promising += outcome.Unrefuted
	return outcome, true
}

func (t *turn) emit(a arm, g *digraph.Graph, group *work.Group) (fresh bool) {
	if a.blowUp.copies > 0 {
		t.slice.Spend(work.Work(5 * t.params.V * t.params.V))
		g, group = a.blowUp.graph(g), a.blowUp.group(group)
	}
	return t.slice.Found(work.Solution{Graph: g, Group: group})
}

// cover returns the tower of a group times Z_p, whose level 1 is the points of the group.
func cover(gens []perm.Perm, prime int) *tower.Tower {
	degree := len(gens[0]) * prime
	lifted := make([]perm.Perm, len(gens))
	for n, gen := range gens {
		lifted[n] = make(perm.Perm, degree)
		for x := range degree {
			lifted[n][x] = gen[x/prime]*prime + x%prime
		}
	}
	return tower.Flat(degree, []perm.Perm{uniform(degree, prime).Shift()}).Extended(lifted)
}

func uniform(degree, prime int) orbit.Matrix {
	return orbit.Matrix{Lengths: slices.Repeat([]int{prime}, degree/prime)}
}

// finisher returns the function that lifts the orbit matrices of an arm with no further group.
func (t *turn) finisher(a arm) func([][]int, work.Work) (unrefuted, fresh bool) {
	return func(rows [][]int, patience work.Work) (unrefuted, fresh bool) {
		m, stale := uniform(a.params.V, a.prime), 0
		m.Rows = rows
		t.slice.Nest(0, patience*tuning.freePatience, func(inner *work.Slice) {
			inner.Emit = func(s work.Solution) bool {
				isNew := t.emit(a, s.Graph, &work.Group{Name: fmt.Sprint("C", a.prime), Generators: m.Generators()})
				if fresh = fresh || isNew; isNew {
					inner.Budget += patience
				} else if stale++; stale > tuning.staleLifts {
					inner.Stop()
				}
				return isNew
			}
			_, _ = exact.New(a.params, m).Run(inner, nil) // Only a state can be refused.
			unrefuted = inner.Evaluations > 0
		})
		return unrefuted, fresh
	}
}
