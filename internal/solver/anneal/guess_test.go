package anneal

import (
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func TestTabuStepsKeepTheSystemTrue(t *testing.T) {
	steps := 0
	for _, job := range solvertest.Varied(t) {
		r := started(job)
		for range 12 {
			if !r.startGuess() {
				continue
			}
			g := &r.guess
			for ; g.step < g.end; steps++ {
				r.tabuStep()
			}
			f := g.filling(g.ones)
			if !r.Fits(f) {
				t.Fatalf("%s: the candidate left the orbit matrix", job.Name)
			}
			whole, want := newLandscape(job.Params, r.Layout, noTies(r.Layout), f, nil), 0
			for _, o := range g.orbitals {
				if r.Prime > 2 || o.cell%2 == 0 {
					value := int(whole.residualRow(o.cell / r.Width)[o.cell%r.Width])
					want += value * value
				}
			}
			if g.height != want || g.energy() != want || (want == 0) != (whole.energy == 0) {
				t.Fatalf("%s: energy %d by steps and %d by residuals, want %d", job.Name, g.height, g.energy(), want)
			}
		}
	}
	if steps < 500 {
		t.Errorf("only %d steps were checked", steps)
	}
}

// Annealing alone takes far longer on this matrix.
func TestGuessesSolveADenseMatrix(t *testing.T) {
	job := fixture.Job{
		Name: "dense", Params: digraph.Params{V: 57, K: 22, T: 14, Lambda: 9, Mu: 8},
		Matrix: orbit.Matrix{Lengths: []int{19, 19, 19}, Rows: [][]int{{6, 8, 8}, {8, 6, 8}, {8, 8, 6}}},
	}
	collect(t, job, 1, 50*work.Millisecond, 1)
}
