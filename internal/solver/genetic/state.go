package genetic

import "dsrgd/internal/work"

// stateVersion 1 is the counters in the order declared, the number of
// individuals, and the shortfall and genes of each.
const stateVersion = 1

// counters say where the algorithm stands in its loops.
type counters struct {
	resetsLeft    int // complete resets
	partialResets int // since the last complete reset
	generations   int // since the last reset
	record        int // least shortfall since the last reset
	repeats       int // generations that have had the record as their best
	next          int // first place of the next tournament
}

func (g *method) newRun(resets int) *run {
	return &run{
		method:     g,
		counters:   counters{resetsLeft: resets, repeats: 1},
		population: newPopulation(g.size),
	}
}

func (r *run) save() []byte {
	state := work.AppendInts([]byte{stateVersion},
		r.resetsLeft, r.partialResets, r.generations, r.record, r.repeats, r.next, len(r.members))
	for _, x := range r.members {
		state = work.AppendWords(work.AppendInts(state, x.shortfall), x.genes)
	}
	return state
}

func (g *method) load(state []byte) (*run, error) {
	r := g.newRun(g.settings.MaxCompleteResets)
	if state == nil {
		return r, nil
	}
	in := work.NewReader(state, stateVersion)
	maxShortfall := int(g.params.MaxFitness())
	r.resetsLeft = in.Int(1, g.settings.MaxCompleteResets)
	r.partialResets = in.Int(0, g.settings.MaxPartialResets-1)
	r.generations = in.Int(0, g.settings.MaxGenerations-1)
	r.record = in.Int(0, maxShortfall)
	r.repeats = in.Int(1, g.settings.StagnationGenerations)
	r.next = in.Int(0, g.settings.Population-4)
	members := in.Int(0, g.size)
	in.Require(r.next%4 == 0 && (!g.whole || members < g.size))
	for i := range members {
		x := g.newIndividual()
		x.shortfall = in.Int(0, maxShortfall)
		g.Read(in, x.genes)
		x.hash = hashGenes(x.genes)
		r.replace(i, x)
	}
	return r, in.Close()
}

// Split keeps the population, and gives half the remaining complete resets to a new one.
func (g *method) Split(state []byte) (kept, rest []byte, err error) {
	r, err := g.load(state)
	if err != nil {
		return nil, nil, err
	}
	if g.whole || r.resetsLeft < 2 {
		return state, nil, nil
	}
	other := g.newRun(r.resetsLeft / 2)
	r.resetsLeft -= other.resetsLeft
	return r.save(), other.save(), nil
}
