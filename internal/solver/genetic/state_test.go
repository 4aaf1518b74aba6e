package genetic

import (
	"bytes"
	"encoding/hex"
	"errors"
	"testing"

	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func advance(t *testing.T, m solver.Solver, state []byte, seed uint64) []byte {
	t.Helper()
	next, err := m.Run(&work.Slice{Seed: seed, Budget: 2 * work.Millisecond}, state)
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func TestRunDependsOnStateAndSeedAlone(t *testing.T) {
	job := fixture.Load(t, hardExample)
	used, unused := New(job.Params, job.Matrix, DefaultSettings()), New(job.Params, job.Matrix, DefaultSettings())
	state := advance(t, used, nil, 1)
	next := advance(t, used, state, 2)
	if !bytes.Equal(next, advance(t, unused, state, 2)) || bytes.Equal(next, advance(t, used, state, 3)) {
		t.Error("the seed does not decide the next state")
	}
	if r, err := used.(*method).load(next); err != nil || !bytes.Equal(r.save(), next) {
		t.Errorf("a state changes on the round trip: %v", err)
	}
	other := fixture.Load(t, "orbit_55-20-8-6-8_z5_f0")
	if _, _, err := New(other.Params, other.Matrix, DefaultSettings()).Split(state); !errors.Is(err, work.ErrDamaged) {
		t.Errorf("the state of another problem gives %v", err)
	}
}

func TestSplitDividesTheResets(t *testing.T) {
	job, s := fixture.Load(t, hardExample), DefaultSettings()
	s.MaxCompleteResets = 3
	m := New(job.Params, job.Matrix, s).(*method)
	kept, rest, err := m.Split(advance(t, m, nil, 1))
	a, errA := m.load(kept)
	b, errB := m.load(rest)
	if err := errors.Join(err, errA, errB); err != nil {
		t.Fatal(err)
	}
	if a.resetsLeft != 2 || len(a.members) != s.Population || b.resetsLeft != 1 || len(b.members) != 0 {
		t.Errorf("kept %+v with %d members, gave %+v with %d", a.counters, len(a.members), b.counters, len(b.members))
	}
	if kept, none, err := m.Split(rest); !bytes.Equal(kept, rest) || none != nil || err != nil {
		t.Errorf("the last reset was split: %v", err)
	}
}

func TestReadsVersion1(t *testing.T) {
	job, s := fixture.Load(t, "orbit_52-12-3-2-3_z13_f0"), DefaultSettings()
	s.Population = 4
	state, err := hex.DecodeString("" +
		"0164091d530300045380b1a4b08980688384a0b2a0882cc288c2888ba08202818690a5808c515480b1a4b0898068838488ac" +
		"a0882cc288c28881a58202818690a5808c515a80b1a4b08980688384a0b2a0882c80b8c28881a58202818690a5808c515780" +
		"b1a4b0898068838490a5a0882cc288c2888ba08202818690a5808c51")
	if err != nil {
		t.Fatal(err)
	}
	if r, err := New(job.Params, job.Matrix, s).(*method).load(state); err != nil || !bytes.Equal(r.save(), state) {
		t.Errorf("a stored state is no longer read as it was written: %v", err)
	}
}

func FuzzState(f *testing.F) {
	job, s := fixture.Load(f, "orbit_36-10-5-2-3_z3_f0a"), DefaultSettings()
	s.Population = 4
	solvertest.FuzzStates(f, job, New(job.Params, job.Matrix, s))
}
