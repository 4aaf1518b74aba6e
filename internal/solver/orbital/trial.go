package orbital

import (
	"math"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

const (
	// leastTenure is the fewest steps for which a flip cannot be undone.
	leastTenure = 2
	// restartSteps is the length of a walk, unless there are many orbitals.
	restartSteps = 2000
)

// scorer keeps the residuals of a candidate, and finds good flips.
type scorer interface {
	reset(c *candidate) work.Work
	assign(chosen []bool) work.Work
	flip(orbital int)
	choose(random *work.Random, tabu *tabuList) (orbital int)
	work() (flip, choice work.Work)
}

// tabuList bars an orbital from flipping back until a later step, unless that
// would bring the cost below the record since the last restart.
type tabuList struct {
	until       []int32
	now, record int32
}

// Trial searches under one group after another, and reuses its memory. The zero
// value is ready for Load.
type Trial struct {
	params    digraph.Params
	slice     *work.Slice
	random    work.Random
	orbitals  orbitals
	candidate candidate
	table     table
	sampler   sampler
	scorer    scorer // nil until the first step
	tabu      tabuList
	order     []int
	least     int // the least cost since Load
	measured  int // the least cost at which the fitness was measured
	tree      tree
}

// Load turns to a new group, and charges this and all later work to the slice.
// It returns false if it has proved that the group preserves no such DSRG.
func (t *Trial) Load(slice *work.Slice, p digraph.Params, gens []perm.Perm, seed uint64) bool {
	t.params, t.slice, t.scorer = p, slice, nil
	t.least, t.measured = math.MaxInt, math.MaxInt
	t.random = work.NewRandom(seed)
	slice.Spend(t.orbitals.reset(p.V, gens))
	possible, effort := t.orbitals.possible(p)
	slice.Spend(effort)
	return possible
}

// Orbitals is the number of unknowns.
func (t *Trial) Orbitals() int { return t.orbitals.count }

// LeastCost is the least sum of squared errors that Walk has met since Load.
func (t *Trial) LeastCost() int { return t.least }

// Graph returns the graph at which Walk stopped.
func (t *Trial) Graph() *digraph.Graph {
	t.slice.Spend(work.Work(200 + 2*t.candidate.arcs))
	return t.orbitals.union(t.candidate.has)
}

// Walk goes on with the tabu search until it reaches a DSRG, has taken the given
// number of steps, or the slice ends. It takes at least one step, and needs at
// least one orbital.
func (t *Trial) Walk(steps int) (taken int, solved bool) {
	if t.scorer == nil {
		t.prepare()
		t.Restart()
	}
	c, tabu := &t.candidate, &t.tabu
	flip, choice := t.scorer.work()
	tenures := min(c.count, 128)/16 + 8
	for more := true; more && !solved; more = t.slice.Spend(flip+choice) && taken < steps {
		if int(tabu.now) >= max(restartSteps, c.count*c.count/8) {
			t.Restart()
		}
		// A random start may be a solution itself.
		if tabu.now > 0 || c.cost > 0 {
			orbital := t.scorer.choose(&t.random, tabu)
			t.scorer.flip(orbital)
			tabu.until[orbital] = tabu.now + int32(1+leastTenure+t.random.IntN(tenures))
		}
		tabu.now++
		taken++
		t.note()
		solved = c.cost == 0
	}
	t.slice.Evaluations += int64(taken)
	return taken, solved
}

// note updates the records with the present candidate.
func (t *Trial) note() {
	c := &t.candidate
	t.tabu.record = int32(min(int(t.tabu.record), c.cost))
	t.least = min(t.least, c.cost)
	// With another number of arcs, the fitness could pass that of a DSRG.
	if c.cost < t.measured && c.arcs == t.params.V*t.params.K {
		t.measured = c.cost
		t.slice.BestFitness = max(t.slice.BestFitness, c.fitness())
		t.slice.Spend(work.Work(2 * c.count))
	}
}

// prepare sets up the walk at the graph with no arcs.
func (t *Trial) prepare() {
	t.candidate.reset(t.params, &t.orbitals)
	t.scorer = &t.table
	if t.orbitals.count > maxTableOrbitals {
		t.scorer = &t.sampler
	}
	t.slice.Spend(t.scorer.reset(&t.candidate))
}

// Restart moves a walk that has begun to a random graph with out-degrees near k.
func (t *Trial) Restart() {
	o := &t.orbitals
	t.order = zeroed(t.order, o.count)
	for i := range t.order {
		j := t.random.IntN(i + 1)
		t.order[i], t.order[j] = t.order[j], i
	}
	chosen, degrees := make([]bool, o.count), make([]int, len(o.lengths))
	for _, orbital := range t.order {
		source, _ := o.block(orbital)
		if out, _ := o.valencies(orbital); degrees[source]+out <= t.params.K {
			degrees[source] += out
			chosen[orbital] = true
		}
	}
	t.moveTo(chosen)
}

// moveTo makes the candidate the union of the chosen orbitals, with no flip barred.
func (t *Trial) moveTo(chosen []bool) {
	c := &t.candidate
	t.slice.Spend(work.Work(20*c.count) + t.scorer.assign(chosen))
	t.tabu = tabuList{until: zeroed(t.tabu.until, len(c.sign)), record: math.MaxInt32}
	// The padding scores the present cost, which is never below the record.
	for padding := c.count; padding < len(c.sign); padding++ {
		t.tabu.until[padding] = math.MaxInt32
	}
	t.note()
}

// Exhaust passes every DSRG under the group to found, unless that takes more than
// the given number of nodes or found returns false. It reports whether it got
// through.
func (t *Trial) Exhaust(nodes int, found func(*digraph.Graph) bool) bool {
	t.tree.reset(t.slice, t.params, &t.orbitals)
	for more := t.tree.replay(nil); more; more = t.tree.advance() {
		if nodes--; nodes < 0 || t.tree.solved() && !found(t.tree.graph()) {
			return false
		}
	}
	return true
}
