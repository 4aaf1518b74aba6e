package embed

import (
	"math/rand/v2"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/solver/sweep"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

// The subgroups are those of the graphs that the sweep finds first, under other labels.
func TestFindsGraphsUnderSubgroupsOfLargeGroups(t *testing.T) {
	random, composite := rand.New(rand.NewPCG(1, 1)), 0
	for _, p := range []digraph.Params{{V: 18, K: 4, T: 3, Mu: 1}, {V: 20, K: 4, T: 1, Mu: 1}} {
		known := solvertest.NewCensus(t, p, nil)
		known.Seek(sweep.New(p), 1, 1, work.Second)
		for _, g := range known.Classes {
			g = g.Relabel(random.Perm(p.V))
			var labeller canon.Labeller
			aut, _ := labeller.Label(t.Context(), g, nil)
			derived, err := derive.With(t.Context(), &labeller, g, aut, derive.Options{Orders: []int{4, 6}})
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range derived.Matrices {
				job, found := fixture.Job{Params: p, Matrix: d.Matrix}, false
				slice := &work.Slice{Seed: 2, Budget: work.Second}
				slice.Emit = solvertest.Checked(t, job, func(*digraph.Graph) bool {
					found = true
					slice.Stop()
					return true
				})
				alone := solvertest.NewCensus(t, p, d.Matrix.Generators())
				alone.Seek(Under(p, d.Matrix.Generators()), 3, 1, work.Second)
				if _, err := New(p, d.Matrix).Run(slice, nil); err != nil || !found || len(alone.Classes) == 0 {
					t.Errorf("%v with %v: found %v with the matrix and %d without, %v", p, d.Matrix, found, len(alone.Classes), err)
				}
				composite += len(d.Matrix.Group)
			}
		}
	}
	if composite == 0 {
		t.Error("no subgroup had a composite order")
	}
}
