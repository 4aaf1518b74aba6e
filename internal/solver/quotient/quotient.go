// Package quotient is the heuristic search under a given group.
//
// It runs a tabu search on the orbit matrices of a normal subgroup, which have few unknowns,
// and lifts each solution exactly. The trivial subgroup is one choice, and then the search
// is among the graphs themselves, as a rule a relaxed one. It also tries larger groups, which it draws by cyclic
// extensions, since a graph with some symmetry often has more.
package quotient

import (
	"math/bits"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/tabu"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

type method struct {
	params digraph.Params
	group  []perm.Perm
	rows   [][]int // nil if any orbit matrix will do
}

// Under returns the search for graphs that a group preserves. It never ends.
func Under(p digraph.Params, group []perm.Perm) solver.Solver { return method{params: p, group: group} }

// New returns the search for graphs with a valid orbit matrix of a Group. It never ends.
func New(p digraph.Params, m orbit.Matrix) solver.Solver { return method{p, m.Group, m.Rows} }

func (method) Proves() solver.Proof { return solver.Nothing }

// turn is the search during one slice.
type turn struct {
	method
	*memory
	trial.Trial
	towers [variants]*tower.Tower
	root   *node
}

func (m method) Run(slice *work.Slice, state []byte) ([]byte, error) {
	learnt, err := decode(state)
	if err != nil {
		return nil, err
	}
	t := &turn{method: m, memory: learnt}
	t.Trial = trial.Trial{Params: m.params, Slice: slice, Random: new(work.NewRandom(slice.Seed)), Thresholds: &learnt.thresholds}
	for more := true; more; more = slice.Spend(work.Microsecond) {
		next := t.choose()
		before := slice.Spent()
		var outcome trial.Outcome
		if next == larger {
			outcome = t.tryLarger()
		} else {
			outcome = t.tryOwn(next)
		}
		t.record(next, outcome, slice.Spent()-before)
	}
	return learnt.encode(), nil
}

// tower returns a variant of the group's tower.
func (t *turn) tower(variant int) *tower.Tower {
	if t.towers[variant] == nil {
		t.towers[variant] = tower.New(t.params.V, t.group, variant)
		t.Slice.Spend(t.towers[variant].TakeWork())
	}
	return t.towers[variant]
}

func (t *turn) emit(g *digraph.Graph) bool {
	t.Slice.BestFitness = t.params.MaxFitness()
	return t.Slice.Found(work.Solution{Graph: g})
}

// known gives the orbit matrix, if there is one, as the values of the level that has the group's orbits.
func (t *turn) known(level *tower.Level) tabu.Known {
	if t.rows == nil {
		return tabu.Known{}
	}
	return tabu.Known{Level: level, Values: level.Values(t.rows)}
}

// tryOwn searches on one level of one of the group's towers.
func (t *turn) tryOwn(a arm) trial.Outcome {
	own, record := t.tower(a.variant()), &t.arms[a]
	level := own.Height() - 1 - a.lifts()
	if record.prior == untried {
		record.prior = t.prior(a, own, level)
	}
	if record.prior == useless || level < 0 {
		return trial.Outcome{}
	}
	// The rounds follow the ruler sequence, so that each length of walk gets a like share.
	record.tries++
	rounds := min(tuning.leastRounds+bits.TrailingZeros(uint(record.tries))/2, trial.Rounds)
	try := trial.Try{Tower: own, Level: level, Known: t.known(own.Level(0)), Emit: t.emit, Byes: rounds, MaxRounds: rounds}
	if a.lifts() == 0 && t.rows == nil && trial.Relaxes(own.Orbitals()) && t.Random.IntN(100) < tuning.guidedShare {
		t.trace(t.own())
		try.Guide = t.own().guide
	}
	return t.Trial.Run(try)
}

// prior weighs an arm by its number of unknowns.
func (t *turn) prior(a arm, own *tower.Tower, level int) int {
	if level < 0 || a.lifts() == 0 && a.variant() > 0 {
		return useless
	}
	for earlier := range a.variant() {
		if t.tower(earlier).Fingerprint() == own.Fingerprint() {
			return useless
		}
	}
	if level == 0 && t.rows != nil {
		return fullWeight
	}
	if own.Cells(level)*own.Cells(level) > tabu.MaxUnknowns*t.params.V {
		return useless
	}
	weight, many, unknowns := fullWeight, tuning.manyUnknowns, len(own.Level(level).Unknowns)
	if relaxed := a.lifts() == 0 && trial.Relaxes(unknowns); !relaxed && !tabu.Fits(t.params, own.Level(level)) {
		return useless
	}
	if a.lifts() == 0 {
		weight, many = weight*tuning.directWeight, tuning.manyRelaxed
	}
	for power := 0; power < 5 && unknowns > many; power++ {
		weight = weight * many / unknowns
	}
	return max(weight, leastWeight)
}

// Split lets both chains keep what has been learnt. Their seeds send them different ways.
func (method) Split(state []byte) (kept, rest []byte, err error) {
	_, err = decode(state)
	return state, slices.Clone(state), err
}
