package anneal

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func advance(t *testing.T, m solver.Solver, state []byte, seed uint64) []byte {
	t.Helper()
	next, err := m.Run(&work.Slice{Seed: seed, Budget: 5 * work.Millisecond, Emit: func(work.Solution) bool { return false }}, state)
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func TestRunDependsOnStateAndSeedAlone(t *testing.T) {
	for _, job := range solvertest.Varied(t) {
		used := New(job.Params, job.Matrix)
		state := advance(t, used, nil, 1)
		next := advance(t, used, state, 2)
		if !bytes.Equal(next, advance(t, New(job.Params, job.Matrix), state, 2)) {
			t.Errorf("%s: one seed gives two states", job.Name)
		}
		kept, rest, err := used.Split(next)
		if err != nil || !bytes.Equal(kept, next) || rest == nil {
			t.Fatalf("%s: Split changes what it keeps, or gives nothing: %v", job.Name, err)
		}
		advance(t, used, rest, 3)
	}
}

func TestWalksOnFromAKnownGraph(t *testing.T) {
	job := fixture.Load(t, "orbit_55-20-8-6-8_z3_f4")
	g := collect(t, job, 1, work.Millisecond, 1)[0]
	m := New(job.Params, job.Matrix).(*method)
	r, err := m.load(From(g))
	if err != nil || !slices.Equal(r.solution, m.Extract(g)) {
		t.Fatalf("the state does not hold the graph: %v", err)
	}
	neighbours := 0
	r.start(&work.Slice{Budget: work.Second, Emit: solvertest.Checked(t, job, func(*digraph.Graph) bool { neighbours++; return true })})
	for i := range r.tactics {
		if r.tactics[i].kind == kindWalk {
			r.takeTurn(&r.tactics[i])
		}
	}
	if neighbours < 10 {
		t.Errorf("walks alone found %d solutions", neighbours)
	}
}

func TestRefusesBadStates(t *testing.T) {
	job := fixture.Load(t, "orbit_36-10-5-2-3_z3_f0a")
	r := started(job)
	r.Draw(r.latest, &r.random)
	r.Expand(r.latest, r.graph)
	good := collect(t, job, 1, work.Millisecond, 1)[0]
	for name, c := range map[string]struct {
		state []byte
		want  error
	}{
		"no DSRG":         {From(r.graph), errStart},
		"another order":   {From(digraph.New(35)), errStart},
		"relabelled":      {From(good.Relabel(r.rng.Perm(36))), errStart},
		"cut short":       {From(good)[:50], work.ErrDamaged},
		"later version":   {append([]byte{stateVersion + 1}, r.save()[1:]...), work.ErrNewer},
		"earlier version": {append([]byte{1}, r.save()[1:]...), work.ErrOutdated},
		"other tactics":   {started(fixture.Load(t, "orbit_55-20-8-6-8_z3_f4")).save(), work.ErrDamaged},
		"empty, not nil":  {[]byte{}, work.ErrDamaged},
	} {
		if _, err := r.Run(&work.Slice{}, c.state); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func FuzzState(f *testing.F) {
	job := fixture.Load(f, "orbit_52-12-3-2-3_z13_f0")
	solvertest.FuzzStates(f, job, New(job.Params, job.Matrix), From(collect(f, job, 1, work.Millisecond, 1)[0]))
}
