package anneal

import (
	"errors"
	"math"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// stateVersion 2 is one of the origins below with its data. Unless that is a
// graph, each tactic's record and descent follow, as save writes them.
const stateVersion = 2

// What a state knows of a solution.
const (
	originNone = iota
	originFilling
	originGraph
)

var errStart = errors.New("the graph from which the local search should start is not a DSRG with this orbit matrix")

// From returns a state that starts the search at a known solution, which must be
// labelled so that the orbit matrix admits it.
func From(g *digraph.Graph) []byte {
	return work.AppendWords(work.AppendInts([]byte{stateVersion}, originGraph, g.Order()), g.Bits())
}

func (r *run) save() []byte {
	state := []byte{stateVersion, originNone}
	if r.solution != nil {
		state = work.AppendWords([]byte{stateVersion, originFilling}, r.solution)
	}
	f := r.NewFilling()
	for _, t := range r.tactics {
		state = work.AppendInts(state, t.found, t.micros, t.pace)
		d := t.descent
		if d == nil {
			state = work.AppendInts(state, 0)
			continue
		}
		d.filling(f)
		state = work.AppendInts(state, d.temperature, d.inverseUphillRate, d.tried)
		state = work.AppendWords(work.AppendInts(state, d.leader...), f)
	}
	return state
}

func (m *method) load(state []byte) (*run, error) {
	r := &run{method: m, tactics: newTactics(m.params, m.Layout)}
	if state == nil {
		return r, nil
	}
	in := work.NewReader(state, stateVersion)
	switch in.Int(originNone, originGraph) {
	case originGraph:
		return r, r.loadGraph(in)
	case originFilling:
		r.solution = m.NewFilling()
		m.Read(in, r.solution)
	}
	for i := range r.tactics {
		t := &r.tactics[i]
		t.found, t.micros, t.pace = in.Int(0, memoryFound), in.Int(0, memoryMicros), in.Int(1, maxPace)
		if temperature := in.Int(0, maxTemperature); temperature > 0 {
			t.descent = m.loadDescent(in, t.possible, temperature)
		}
	}
	return r, in.Close()
}

func (r *run) loadGraph(in *work.Reader) error {
	g := r.NewGraph()
	if in.Int(0, math.MaxInt) != g.Order() {
		return errStart
	}
	in.Words(g.Bits())
	if err := in.Close(); err != nil {
		return err
	}
	r.solution = r.Extract(g)
	expanded := r.NewGraph()
	r.Expand(r.solution, expanded)
	if !r.Fits(r.solution) || !expanded.Equal(g) || newLandscape(r.params, r.Layout, noTies(r.Layout), r.solution, nil).energy != 0 {
		return errStart
	}
	return nil
}

// loadDescent returns nil if it has made the reader fail.
func (m *method) loadDescent(in *work.Reader, possible ties, temperature int) *descent {
	d := &descent{temperature: temperature, inverseUphillRate: in.Int(firstInverseUphillRate, lastInverseUphillRate-1), tried: in.Int(0, math.MaxInt/2)}
	chosen := ties{view: possible.view, leader: make([]int, m.Orbits)}
	valid := true
	for j := range chosen.leader {
		leader := in.Int(0, j)
		chosen.leader[j] = leader
		valid = valid && chosen.leader[leader] == leader && possible.leader[leader] == possible.leader[j]
	}
	f := m.NewFilling()
	in.Words(f)
	if valid && m.Fits(f) {
		d.landscape = newLandscape(m.params, m.Layout, chosen, f, nil)
		tied := m.NewFilling()
		if d.filling(tied); slices.Equal(tied, f) && d.moves() > 0 {
			return d
		}
	}
	in.Require(false)
	return nil
}

// Split gives both workers the solution and the records, and one of them the
// descents under way.
func (m *method) Split(state []byte) (kept, rest []byte, err error) {
	r, err := m.load(state)
	if err != nil {
		return nil, nil, err
	}
	kept = r.save()
	for i := range r.tactics {
		r.tactics[i].descent = nil
	}
	return kept, r.save(), nil
}
