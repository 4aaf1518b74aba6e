package orbital

import (
	"math"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// tinyOrbitals is the most orbitals for which backtracking ends at once, so that a
// walk would only find the same few graphs for ever.
const tinyOrbitals = 16

// tabuVersion 3 is the steps since the last restart and a bit for each orbital. With
// nothing after the version, the walk restarts.
const tabuVersion = 3

type tabuSearch struct {
	params digraph.Params
	gens   []perm.Perm
	trial  Trial
}

// NewTabu returns a tabu search for the DSRGs that the group preserves. It goes on
// after each solution, and ends only with a proof that there are no more: when
// the degrees or the orbit matrix equation cannot be met, or when there are so
// few orbitals that it has tried every union.
func NewTabu(p digraph.Params, gens []perm.Perm) solver.Solver {
	if Count(p.V, gens) <= tinyOrbitals {
		return NewExact(p, gens)
	}
	return &tabuSearch{params: p, gens: gens}
}

func (s *tabuSearch) Run(slice *work.Slice, state []byte) ([]byte, error) {
	t := &s.trial
	possible := t.Load(slice, s.params, s.gens, slice.Seed)
	if !possible {
		return nil, nil
	}
	if state != nil {
		if err := s.resume(state); err != nil {
			return nil, err
		}
	}
	for more := true; more; more = slice.Spend(0) {
		if _, solved := t.Walk(math.MaxInt); solved && !slice.Found(work.Solution{Graph: t.Graph()}) {
			t.Restart()
		}
	}
	return s.save(), nil
}

func (s *tabuSearch) save() []byte {
	t := &s.trial
	bits := make([]uint64, (t.Orbitals()+63)/64)
	for orbital := range t.Orbitals() {
		if t.candidate.has(orbital) {
			bits[orbital/64] |= 1 << (orbital % 64)
		}
	}
	return work.AppendWords(work.AppendInts([]byte{tabuVersion}, int(t.tabu.now)), bits)
}

func (s *tabuSearch) resume(state []byte) error {
	t, in := &s.trial, work.NewReader(state, tabuVersion)
	if !in.More() {
		return in.Close()
	}
	steps, bits := in.Int(0, math.MaxInt32), make([]uint64, (t.Orbitals()+63)/64)
	in.Words(bits)
	if err := in.Close(); err != nil {
		return err
	}
	chosen := make([]bool, t.Orbitals())
	for orbital := range chosen {
		chosen[orbital] = bits[orbital/64]>>(orbital%64)&1 != 0
	}
	t.prepare()
	t.moveTo(chosen)
	t.tabu.now = int32(steps)
	return nil
}

// Split starts a second walk from a random graph.
func (s *tabuSearch) Split(state []byte) (kept, rest []byte, err error) {
	if in := work.NewReader(state, tabuVersion); !in.More() {
		err = in.Close()
	}
	return state, []byte{tabuVersion}, err
}

// Proves holds because the search ends only when the group can preserve no graph.
func (*tabuSearch) Proves() solver.Proof { return solver.Completeness }
