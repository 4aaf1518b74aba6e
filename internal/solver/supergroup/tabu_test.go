package supergroup

import (
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func TestTabuStepsKeepTheSystemTrue(t *testing.T) {
	steps := 0
	for _, job := range solvertest.Varied(t) {
		r := method{job.Params, job.Matrix}.newRun(&work.Slice{Seed: 1}, nil)
		for range 12 {
			if !r.startRun() {
				continue
			}
			g := &r.tabu
			for ; g.step < g.end; steps++ {
				r.tabuStep()
			}
			f := g.filling(g.ones)
			if !r.Fits(f) {
				t.Fatalf("%s: the candidate left the orbit matrix", job.Name)
			}
			graph, starts, want := r.NewGraph(), job.Matrix.Starts(), 0
			r.Expand(f, graph)
			for _, o := range g.orbitals {
				if r.Prime > 2 || o.cell%2 == 0 {
					value := plainError(job.Params, graph, starts[r.Long[o.cell/r.Width]], starts[r.Long[o.cell%r.Width/r.Prime]]+o.cell%r.Prime)
					want += value * value
				}
			}
			if g.cost != want || g.energy() != want || (want == 0) != verify.Graph(graph, job.Params).Valid() {
				t.Fatalf("%s: energy %d by steps and %d by residuals, want %d", job.Name, g.cost, g.energy(), want)
			}
		}
	}
	if steps < 500 {
		t.Errorf("only %d steps were checked", steps)
	}
}

// plainError is entry (x, y) of A² − tI − λA − μ(J − I − A).
func plainError(p digraph.Params, g *digraph.Graph, x, y int) int {
	paths := 0
	for via := range g.Out(x) {
		if g.Has(via, y) {
			paths++
		}
	}
	switch {
	case x == y:
		return paths - p.T
	case g.Has(x, y):
		return paths - p.Lambda
	}
	return paths - p.Mu
}
