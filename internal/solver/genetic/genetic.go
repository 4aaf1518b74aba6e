package genetic

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// method is the algorithm bound to one orbit matrix.
type method struct {
	*scorer
	params   digraph.Params
	settings Settings
	// size is the size of a full population. If whole is set, that is every
	// candidate there is, and the search ends once it has seen them all.
	size  int
	whole bool
}

// New returns the genetic algorithm for a valid, searchable orbit matrix and
// settings that pass Check. Its search ends when the complete resets are spent.
func New(p digraph.Params, m orbit.Matrix, s Settings) solver.Solver {
	g := &method{scorer: newScorer(p, orbit.NewLayout(m)), params: p, settings: s, size: s.Population}
	if ways, tiny := m.AtMost(s.Population); tiny {
		g.size, g.whole = ways, true
	}
	return g
}

// Proves nothing: spent resets say nothing of the graphs that were missed.
func (*method) Proves() solver.Proof { return solver.Nothing }

// run is the search during one slice.
type run struct {
	*method
	counters
	population
	slice *work.Slice
	rng   work.Random
	// work is the effort of the current step.
	work work.Work

	// spare is the individual under construction.
	spare     *individual
	savedGene []uint64
	// crossable lists the free genes, and mutable the free bits of each gene. Both
	// are reordered by choose.
	crossable []int
	mutable   [][]int
}

func (g *method) Run(slice *work.Slice, state []byte) ([]byte, error) {
	r, err := g.load(state)
	if err != nil {
		return nil, err
	}
	r.start(slice)
	// Charged last, so that a large population cannot use up a slice by loading.
	defer slice.Spend(work.Work(len(r.members) * (200 + 2*r.Orbits*r.Width)))
	for {
		r.work = 0
		r.step()
		more := slice.Spend(r.work)
		if r.resetsLeft == 0 {
			return nil, nil
		}
		if !more {
			return r.save(), nil
		}
	}
}

func (r *run) start(slice *work.Slice) {
	r.slice, r.rng = slice, work.NewRandom(slice.Seed)
	r.spare, r.savedGene = r.newIndividual(), make([]uint64, r.Words)
	for i, free := range r.Free {
		r.mutable = append(r.mutable, slices.Clone(free))
		if len(free) > 0 {
			r.crossable = append(r.crossable, i)
		}
	}
}

// step draws one individual or holds one tournament.
func (r *run) step() {
	if len(r.members) < r.size {
		r.recruit()
		return
	}
	if r.next == 0 {
		r.shuffle(&r.rng)
	}
	if winner := r.tournament(r.next); winner != nil {
		r.succeed(winner)
		return
	}
	if r.next += 4; r.next == r.size {
		r.endGeneration()
	}
}

// recruit adds a random individual to the population, unless it is there already.
func (r *run) recruit() {
	x := r.spare
	r.Draw(x.genes, &r.rng)
	x.hash = hashGenes(x.genes)
	r.work += tryWork + work.Work(r.Orbits*(4*r.Orbits+r.Width))
	if r.contains(x) {
		return
	}
	r.work += r.score(x)
	r.admit(len(r.members), x)
	switch {
	case r.whole:
		if x.shortfall == 0 {
			r.emit(x)
		}
		if len(r.members) == r.size {
			r.resetsLeft = 0
		}
	case x.shortfall == 0:
		r.succeed(x)
	case len(r.members) == r.size:
		r.record = r.leastShortfall()
	}
}

// admit puts the spare individual, just scored, in a place of the population.
func (r *run) admit(place int, x *individual) {
	r.slice.Evaluations++
	r.slice.BestFitness = max(r.slice.BestFitness, r.params.MaxFitness()-int64(r.Prime*x.shortfall))
	if r.spare = r.replace(place, x); r.spare == nil {
		r.spare = r.newIndividual()
	}
}

func (r *run) emit(x *individual) (fresh bool) {
	g := r.NewGraph()
	r.Expand(x.genes, g)
	return r.slice.Found(work.Solution{Graph: g})
}

func (r *run) succeed(x *individual) {
	fresh := r.emit(x)
	r.completeReset()
	if fresh {
		r.resetsLeft = r.settings.MaxCompleteResets
	}
}

func (r *run) endGeneration() {
	r.next = 0
	r.generations++
	r.repeats++
	if least := r.leastShortfall(); least < r.record {
		r.record, r.repeats = least, 1
	}
	if r.repeats < r.settings.StagnationGenerations && r.generations < r.settings.MaxGenerations {
		return
	}
	if r.partialResets++; r.partialResets == r.settings.MaxPartialResets {
		r.completeReset()
		return
	}
	r.restart(r.size * r.settings.SurvivorPercent / 100)
}

func (r *run) completeReset() {
	r.resetsLeft--
	r.partialResets = 0
	r.restart(0)
}

func (r *run) restart(survivors int) {
	r.keepBest(survivors)
	r.work += work.Work(100 * r.size)
	r.next, r.generations, r.repeats = 0, 0, 1
}
