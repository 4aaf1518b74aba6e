package anneal

import (
	"math/rand/v2"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// method is the search bound to one orbit matrix.
type method struct {
	*orbit.Layout
	params digraph.Params
}

// New returns the local search for a valid, searchable orbit matrix. It ends only
// if the matrix has no free block.
func New(p digraph.Params, m orbit.Matrix) solver.Solver {
	return &method{Layout: orbit.NewLayout(m), params: p}
}

// Proves holds because the search ends only after checking the one candidate.
func (*method) Proves() solver.Proof { return solver.Completeness }

// run is the search during one slice.
type run struct {
	*method
	tactics []tactic
	// solution is where walks start, and nil until one is known.
	solution orbit.Filling

	slice  *work.Slice
	random work.Random
	rng    *rand.Rand // draws from random
	// A turn is the time that a tactic has before the next is chosen.
	turnWork, turnEnd work.Work

	normalForm *orbit.NormalForm
	// emitted holds the hashes of the normal forms of recent solutions, each in the place that it selects.
	emitted [1 << 12]uint64
	latest  orbit.Filling // the last solution passed to emit
	graph   *digraph.Graph
}

func (m *method) Run(slice *work.Slice, state []byte) ([]byte, error) {
	r, err := m.load(state)
	if err != nil {
		return nil, err
	}
	r.start(slice)
	if !slices.ContainsFunc(m.Free, func(free []int) bool { return len(free) > 0 }) {
		r.checkOnlyCandidate()
		return nil, nil
	}
	// Charged last, so that loading cannot use up a slice.
	defer slice.Spend(r.loadWork())
	for more := true; more; more = slice.Spend(0) {
		r.takeTurn(r.choose())
	}
	return r.save(), nil
}

func (r *run) start(slice *work.Slice) {
	r.slice, r.random = slice, work.NewRandom(slice.Seed)
	r.rng = rand.New(&r.random)
	r.normalForm, r.latest, r.graph = orbit.NewNormalForm(r.Layout), r.NewFilling(), r.NewGraph()
	r.turnWork = 400*work.Microsecond + work.Work(2*r.Orbits*r.Width*r.Width)
}

func (r *run) loadWork() work.Work {
	effort := 10*work.Microsecond + work.Work(20*r.Orbits*r.Width)
	for _, t := range r.tactics {
		if t.descent != nil {
			effort += t.descent.buildWork() + 3*t.descent.passWork()
		}
	}
	return effort
}

func (r *run) checkOnlyCandidate() {
	s := newLandscape(r.params, r.Layout, noTies(r.Layout), nil, r.rng)
	r.slice.Evaluations++
	r.slice.Spend(s.buildWork())
	if r.observe(s); s.energy == 0 {
		r.emit(&r.tactics[0], s)
	}
}

func (r *run) takeTurn(t *tactic) {
	start := r.slice.Spent()
	r.turnEnd = start + r.turnWork
	if t.kind == kindWalk {
		r.walk(t)
	} else {
		r.descend(t)
	}
	t.micros += 1 + int((r.slice.Spent()-start)/work.Microsecond)
	r.forget()
}

// spend records work and reports whether the turn goes on.
func (r *run) spend(effort work.Work) bool {
	return r.slice.Spend(effort) && r.slice.Spent() < r.turnEnd
}

// emit hands over the solution at which s stands, unless it did so lately, and
// reports whether it was new.
func (r *run) emit(t *tactic, s *landscape) (fresh bool) {
	r.slice.BestFitness = r.params.MaxFitness()
	s.filling(r.latest)
	r.spend(s.passWork() + r.normalForm.Work())
	hash := r.normalForm.Hash(r.latest) | 1<<63
	place := &r.emitted[hash%uint64(len(r.emitted))]
	if *place == hash {
		return false
	}
	*place = hash
	r.Expand(r.latest, r.graph)
	r.spend(work.Work(2 * r.params.V * r.params.K))
	if fresh = r.slice.Found(work.Solution{Graph: r.graph}); fresh {
		t.found++
	}
	return fresh
}

// adopt makes the last solution passed to emit the start of the next walk.
func (r *run) adopt() { r.solution = append(r.solution[:0], r.latest...) }
