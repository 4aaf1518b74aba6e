package sweep

import (
	"reflect"
	"testing"

	"dsrgd/internal/work"
)

func learnt() *memory {
	m := &memory{visits: 300, leads: []lead{{order: 24, index: 3, spaces: []int{0, 2}, merit: 3, visits: 1}}}
	m.bars[5][1], m.byOrder[24], m.byOrbits[1] = 900, tally{walks: 7}, tally{walks: 200, ahead: 31}
	return m
}

func TestStateRoundTrips(t *testing.T) {
	for _, m := range []*memory{{}, learnt()} {
		if got, err := decode(m.encode()); err != nil || !reflect.DeepEqual(got, m) {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

func TestBadStatesAreRefused(t *testing.T) {
	good := learnt().encode()
	for _, state := range [][]byte{{}, {stateVersion}, append([]byte{99}, good[1:]...), good[:len(good)-1], append(good, 0)} {
		if _, err := New(params(6, 2, 1, 0, 1)).Run(&work.Slice{Budget: 1}, state); err == nil {
			t.Errorf("ran from %v", state)
		}
	}
}

// FuzzRun holds that a state is either refused or runs.
func FuzzRun(f *testing.F) {
	f.Add(learnt().encode())
	f.Fuzz(func(t *testing.T, state []byte) {
		slice := &work.Slice{Budget: work.Millisecond, Emit: func(work.Solution) bool { return false }}
		if next, err := New(params(10, 4, 2, 1, 2)).Run(slice, state); err == nil {
			if _, err := decode(next); err != nil {
				t.Errorf("%v led to the bad state %v", state, next)
			}
		}
	})
}
