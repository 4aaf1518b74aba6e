package generate

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

func sorted(matrices []orbit.Matrix) []string {
	texts := make([]string, len(matrices))
	for n, m := range matrices {
		texts[n] = fmt.Sprint(m)
	}
	slices.Sort(texts)
	return texts
}

func TestSlicesAndSplitsChangeNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, g := range []*Generator{
		New(params(12, 5, 3, 2, 2), 1, 12),
		New(params(10, 5, 3, 2, 3), 1, 10),
		New(params(15, 7, 0, 3, 4), 1, 15),
		New(params(14, 6, 3, 2, 3), 2, 6),
		New(params(14, 6, 3, 2, 3), 3, 2),
		New(params(15, 5, 2, 1, 2), 2, 11),
		New(params(22, 9, 6, 3, 4), 3, 1),
		New(params(52, 15, 6, 5, 4), 13, 0),
	} {
		var got []orbit.Matrix
		splits := 0
		for states := [][]byte{nil}; len(states) > 0; {
			slice := &work.Slice{Budget: work.Work(random.IntN(60)) * work.Microsecond}
			stopped := false
			state, err := g.List(slice, states[0], func(m orbit.Matrix) {
				if stopped {
					t.Errorf("%v emitted after Stop", *g)
				}
				got = append(got, m)
				if stopped = random.IntN(2) == 0; stopped {
					slice.Stop()
				}
			})
			states = states[1:]
			parts := [][]byte{state}
			for n := 0; err == nil && state != nil && n < len(parts) && random.IntN(2) == 0; n++ {
				var rest []byte
				if parts[n], rest, err = g.Split(parts[n]); rest != nil {
					parts = append(parts, rest)
					splits++
				}
			}
			if err != nil {
				t.Fatalf("%v: %v", *g, err)
			}
			if state != nil {
				states = append(states, parts...)
			}
		}
		want := all(t, g)
		if !slices.Equal(sorted(got), sorted(want)) || len(want) == 0 || splits == 0 {
			t.Errorf("%v: %d matrices after %d splits, and %d in one go", *g, len(got), splits, len(want))
		}
	}
}

// stored returns a search and a state from its middle.
func stored(tb testing.TB) (*Generator, []byte) {
	g := New(params(22, 9, 6, 3, 4), 3, 1)
	state, err := g.List(&work.Slice{Budget: work.Millisecond}, nil, func(orbit.Matrix) {})
	if state == nil {
		tb.Fatal("the search ended", err)
	}
	return g, state
}

func TestRefusesBadStates(t *testing.T) {
	g, state := stored(t)
	check := func(state []byte, want error) {
		_, runErr := g.List(&work.Slice{}, state, nil)
		_, _, splitErr := g.Split(state)
		if !errors.Is(runErr, want) || !errors.Is(splitErr, want) {
			t.Errorf("state %x: %v and %v, want %v", state, runErr, splitErr, want)
		}
	}
	check(append(slices.Clone(state), 0), work.ErrDamaged)
	check(append([]byte{stateVersion + 1}, state[1:]...), work.ErrNewer)
	for n := range state {
		check(state[:n], work.ErrDamaged)
	}
}

func TestStateOfAnotherTreeIsOutdated(t *testing.T) {
	g, state := stored(t)
	outdated := func(name string, g *Generator, state []byte) {
		if _, err := g.List(&work.Slice{}, state, nil); !errors.Is(err, work.ErrOutdated) {
			t.Errorf("%s: %v", name, err)
		}
	}
	outdated("another problem", New(g.params, 3, 4), state)
	outdated("a path that the search does not have", g, g.encode([]choice{{line: 5, position: 4}}))

	before := tuning
	t.Cleanup(func() { tuning = before })
	tuning.fixedPerLong = 0
	outdated("another order of orbits", New(g.params, 3, 1), state)
}

func FuzzState(f *testing.F) {
	g, state := stored(f)
	f.Add(state)
	f.Fuzz(func(t *testing.T, state []byte) {
		next, err := g.List(&work.Slice{Budget: 100 * work.Microsecond}, state, func(m orbit.Matrix) {
			if !withinTargets(g.params, m, len(m.Rows)) {
				t.Errorf("%v is no orbit matrix", m)
			}
		})
		if _, _, splitErr := g.Split(state); splitErr != nil && err == nil {
			t.Errorf("Run accepts what Split refuses: %v", splitErr)
		}
		if _, _, err := g.Split(next); err != nil {
			t.Errorf("Run returned a bad state: %v", err)
		}
	})
}
