package assemble

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/sweep"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// drive runs slices until a method has given some classes or has ended. It returns their origins and its last state.
func drive(t *testing.T, p digraph.Params, method solver.Solver, classes int) (origins []string, state []byte) {
	t.Helper()
	var labeller canon.Labeller
	seen := map[string]bool{}
	for seed := uint64(1); len(seen) < classes && (seed == 1 || state != nil); seed++ {
		slice := &work.Slice{Seed: seed, Budget: 20 * work.Millisecond}
		slice.Emit = func(s work.Solution) bool {
			if report := verify.Graph(s.Graph, p); !report.Valid() {
				t.Fatalf("%v, as %s: %s", p, s.Origin, report.Violations[0].Message)
			}
			aut, err := labeller.Label(t.Context(), s.Graph, nil)
			if err != nil {
				t.Fatal(err)
			}
			if slice.Spend(work.Work(aut.Work)); seen[aut.ID()] {
				return false
			}
			if seen[aut.ID()], origins = true, append(origins, s.Origin); len(seen) == classes {
				slice.Stop()
			}
			return true
		}
		var err error
		if state, err = method.Run(slice, state); err != nil {
			t.Fatal(err)
		}
	}
	return origins, state
}

func TestMechanismsFindTheirOwnInputs(t *testing.T) {
	for _, c := range []struct {
		p      digraph.Params
		origin string
	}{
		{digraph.Params{V: 66, K: 11, T: 2, Lambda: 1, Mu: 2}, "A low-rank product"},
		{digraph.Params{V: 94, K: 45, T: 24, Lambda: 21, Mu: 22}, "a border of"},
		{digraph.Params{V: 76, K: 18, T: 6, Lambda: 5, Mu: 4}, "The complement of a DSRG(76,57,45,42,45), which is a product"},
		{digraph.Params{V: 190, K: 114, T: 72, Lambda: 66, Mu: 72}, "Duval's blow-up, with 2 twins"},
	} {
		// The stock is empty, so nothing comes from the built-in layers.
		origins, _ := drive(t, c.p, New(c.p, construct.Stock{}, sweep.New), 1)
		if len(origins) != 1 || !strings.Contains(origins[0], c.origin) {
			t.Errorf("%v: got %q", c.p, origins)
		}
	}
}

func TestEndsAtOnceWhereNoMechanismApplies(t *testing.T) {
	p := digraph.Params{V: 27, K: 7, T: 4, Lambda: 1, Mu: 2}
	slice := &work.Slice{Budget: work.Second}
	if state, err := New(p, construct.Stock{}, sweep.New).Run(slice, nil); state != nil || err != nil || slice.Spent() > work.Millisecond {
		t.Errorf("got state %v and error %v after %d work", state, err, slice.Spent())
	}
}

func TestDamagedStatesAreRefusedOrContinued(t *testing.T) {
	p := digraph.Params{V: 36, K: 21, T: 14, Lambda: 11, Mu: 14} // has no graph, so that the searches go on
	a := New(p, construct.Stock{}, sweep.New)
	run := func(state []byte, budget work.Work) ([]byte, error) {
		return a.Run(&work.Slice{Seed: 1, Budget: budget, Emit: func(work.Solution) bool { return false }}, state)
	}
	state, _ := run(nil, 180*work.Millisecond)
	m, err := a.(*assembler).decode(state)
	if err != nil || !slices.Equal(m.encode(), state) || len(state) < 20 {
		t.Fatalf("%v does not read back: %v", state, err)
	}
	random, refused := work.NewRandom(1), 0
	for range 300 {
		damaged := slices.Clone(state)
		damaged[1], damaged[1+random.IntN(len(state)-1)] = byte(random.IntN(4)), byte(random.IntN(9))
		if _, err := run(damaged, 50*work.Microsecond); errors.Is(err, work.ErrDamaged) {
			refused++
		} else if err != nil {
			t.Fatal(err)
		}
	}
	if refused == 0 {
		t.Error("no damage was noticed")
	}
}

func TestSwitchingReachesTheOtherGraphOfASwitchingClass(t *testing.T) {
	// The rook's graph and Shrikhande's are all that there are.
	p := digraph.Params{V: 16, K: 6, T: 6, Lambda: 2, Mu: 2}
	rook, _ := construct.Stock{}.Plan(p)
	if origins, state := drive(t, p, NewSwitcher(p, []*digraph.Graph{rook.Build()}), 3); len(origins) != 2 || state != nil {
		t.Errorf("got %q", origins)
	}
}
