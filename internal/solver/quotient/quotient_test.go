package quotient

import (
	"bytes"
	"maps"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

func TestSolvesTheExamplesAndGoesOn(t *testing.T) {
	for _, job := range fixture.Jobs(t, "group_*") {
		c := solvertest.NewCensus(t, job.Params, job.Generators)
		if c.Seek(Under(job.Params, job.Generators), 1, 1, 500*work.Millisecond); len(c.Classes) == 0 {
			t.Fatalf("%s: no graph", job.Name)
		}
		top := tower.Flat(job.Params.V, job.Generators).Level(0)
		for _, g := range c.Classes {
			job.Matrix = orbit.Matrix{Lengths: top.Size, Rows: top.Rows(top.Matrix(g)), Group: job.Generators}
		}
		found := 0
		slice := &work.Slice{Seed: 1, Budget: 500 * work.Millisecond}
		slice.Emit = solvertest.Checked(t, job, func(*digraph.Graph) bool {
			if found++; found == 3 {
				slice.Stop()
			}
			return true
		})
		if next, err := New(job.Params, job.Matrix).Run(slice, nil); next == nil || err != nil || found < 3 {
			t.Errorf("%s: %d graphs with the matrix, %v", job.Name, found, err)
		}
	}
}

func TestUnderTheTrivialGroup(t *testing.T) {
	for _, p := range []digraph.Params{
		{V: 10, K: 4, T: 2, Lambda: 1, Mu: 2},
		{V: 10, K: 6, T: 6, Lambda: 3, Mu: 4},
		{V: 11, K: 5, Lambda: 2, Mu: 3},
		{V: 34, K: 1, T: 1}, // too many orbitals for a table
		{V: 36, K: 10, T: 5, Lambda: 2, Mu: 3},
		{V: 40, K: 39, T: 39, Lambda: 38},
		{V: 256},
	} {
		c := solvertest.NewCensus(t, p, nil)
		if c.Seek(Under(p, []perm.Perm{perm.Identity(p.V)}), 1, 1, 2*work.Second); len(c.Classes) == 0 {
			t.Errorf("%v: no graph", p)
		}
	}
}

func TestFruitlessSearchReportsFitnessAndDependsOnItsSeedAlone(t *testing.T) {
	// There is no such circulant, but a walk cannot know.
	p, shift := digraph.Params{V: 36, K: 11, T: 7, Lambda: 6, Mu: 2}, orbit.Matrix{Lengths: []int{36}}.Shift()
	run := func(state []byte, seed uint64) ([]byte, *work.Slice) {
		slice := &work.Slice{Seed: seed, Budget: 10 * work.Millisecond, Emit: solvertest.NewCensus(t, p, nil).Emit}
		next, err := Under(p, []perm.Perm{shift}).Run(slice, state)
		if next == nil || err != nil {
			t.Fatalf("got %v, %v", next, err)
		}
		return next, slice
	}
	state, slice := run(nil, 1)
	if slice.BestFitness <= p.MaxFitness()/2 || slice.BestFitness >= p.MaxFitness() || slice.Evaluations == 0 {
		t.Errorf("best fitness %d of %d after %d steps", slice.BestFitness, p.MaxFitness(), slice.Evaluations)
	}
	once, _ := run(state, 2)
	if again, _ := run(state, 2); !bytes.Equal(once, again) || bytes.Equal(once, state) {
		t.Error("two runs from one state should both move it to the same place")
	}
}

func FuzzState(f *testing.F) {
	job := fixture.Load(f, "orbit_36-10-5-2-3_z3_f0c")
	job.Matrix.Group = job.Matrix.Generators()
	solvertest.FuzzStates(f, job, New(job.Params, job.Matrix))
}

func TestAnExtensionThatReversesGivesGraphsIsomorphicToTheirConverses(t *testing.T) {
	before := tuning
	t.Cleanup(func() { tuning = before })
	tuning.reversalShare = 1 << 24
	p := digraph.Params{V: 20, K: 9, T: 5, Lambda: 4, Mu: 4}
	group := []perm.Perm{orbit.Matrix{Lengths: []int{5, 5, 5, 5}}.Shift()}
	c := solvertest.NewCensus(t, p, group)
	s := &turn{method: method{params: p, group: group}}
	s.Trial = trial.Trial{Params: p, Slice: &work.Slice{Budget: 200 * work.Millisecond, Emit: c.Emit}, Random: new(work.NewRandom(1)), Thresholds: new(trial.Thresholds)}
	for s.Slice.Spend(0) {
		s.tryLarger()
	}
	found := len(c.Classes)
	for _, g := range slices.Collect(maps.Values(c.Classes)) {
		c.Emit(work.Solution{Graph: g.Transpose()})
	}
	if found == 0 || len(c.Classes) != found {
		t.Errorf("%d graphs, and %d with their converses", found, len(c.Classes))
	}
}
