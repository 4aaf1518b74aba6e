package orbital

import (
	"bytes"
	"maps"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func TestTabuSolvesTheExamplesAndGoesOn(t *testing.T) {
	for _, job := range fixture.Jobs(t, "group_*") {
		newFindings(t, job.Params, job.Generators).seek(NewTabu, 3, 250*work.Millisecond)
	}
}

func TestTabuUnderTheTrivialGroup(t *testing.T) {
	for _, p := range []digraph.Params{
		{V: 10, K: 4, T: 2, Lambda: 1, Mu: 2},
		{V: 10, K: 6, T: 6, Lambda: 3, Mu: 4},
		{V: 11, K: 5, Lambda: 2, Mu: 3},
		{V: 34, K: 1, T: 1}, // too many orbitals for a table
		{V: 40, K: 39, T: 39, Lambda: 38},
		{V: 256},
	} {
		newFindings(t, p, nil).seek(NewTabu, 1, work.Second/2)
	}
}

func TestTabuEndsOnlyWithAProof(t *testing.T) {
	// A fixed vertex has a degree that 5 divides.
	p := digraph.Params{V: 36, K: 11, T: 7, Lambda: 6, Mu: 2}
	if next, err := NewTabu(p, []perm.Perm{cycles(36, 7, 5)}).Run(&work.Slice{Budget: 1}, nil); next != nil || err != nil {
		t.Errorf("impossible degrees: got %v, %v", next, err)
	}

	paley := newFindings(t, digraph.Params{V: 13, K: 6, T: 6, Lambda: 2, Mu: 3}, []perm.Perm{cycles(13, 1, 13)})
	if paley.exhaust(NewTabu, 1); len(paley.times) != 2 {
		t.Errorf("%d circulant Paley graphs, want 2", len(paley.times))
	}

	// There is no such circulant, but a walk cannot know.
	none := newFindings(t, p, []perm.Perm{cycles(36, 1, 36)})
	slice := none.slice(1, work.Millisecond)
	if next, err := NewTabu(p, none.gens).Run(slice, nil); next == nil || err != nil {
		t.Errorf("a fruitless walk: got %v, %v", next, err)
	}
	if slice.BestFitness <= p.MaxFitness()/2 || slice.BestFitness >= p.MaxFitness() || slice.Evaluations == 0 {
		t.Errorf("best fitness %d of %d after %d steps", slice.BestFitness, p.MaxFitness(), slice.Evaluations)
	}
}

func TestTabuDependsOnlyOnStateAndSlice(t *testing.T) {
	job := fixture.Load(t, "group_42-12-9-4-3_order21")
	used := NewTabu(job.Params, job.Generators)
	state, _ := used.Run(newFindings(t, job.Params, nil).slice(1, work.Millisecond), nil)
	kept, rest, err := used.Split(state)
	if err != nil {
		t.Fatal(err)
	}
	for _, state := range [][]byte{kept, rest} {
		a, b := newFindings(t, job.Params, nil), newFindings(t, job.Params, nil)
		nextA, _ := used.Run(a.slice(2, 5*work.Millisecond), state)
		nextB, _ := NewTabu(job.Params, job.Generators).Run(b.slice(2, 5*work.Millisecond), state)
		if !bytes.Equal(nextA, nextB) || !maps.Equal(a.times, b.times) || len(a.times) == 0 {
			t.Errorf("two runs found %d and %d graphs, and saved %v and %v", len(a.times), len(b.times), nextA, nextB)
		}
	}
}

// BenchmarkFirstGraph times each example from nothing to its first solution.
func BenchmarkFirstGraph(b *testing.B) {
	for _, job := range fixture.Jobs(b, "group_*") {
		b.Run(job.Name, func(b *testing.B) {
			for seed := uint64(1); b.Loop(); seed++ {
				slice := &work.Slice{Seed: seed, Budget: 60 * work.Second}
				slice.Emit = func(work.Solution) bool { slice.Stop(); return true }
				if _, err := NewTabu(job.Params, job.Generators).Run(slice, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
