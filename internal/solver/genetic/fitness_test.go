package genetic

import (
	"math/bits"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// started returns a search at its beginning, whose solutions are all called new.
func started(job fixture.Job, s Settings) *run {
	r := New(job.Params, job.Matrix, s).(*method).newRun(s.MaxCompleteResets)
	r.start(&work.Slice{Seed: 1, Emit: func(work.Solution) bool { return true }})
	return r
}

func TestIncrementalFitnessIsThePapers(t *testing.T) {
	s := DefaultSettings()
	s.Population, s.CrossoverGenes, s.MutationBits = 8, 2, 2
	for _, job := range solvertest.Varied(t) {
		r := started(job, s)
		g := r.NewGraph()
		for step := range 200 {
			if r.step(); step%20 != 0 {
				continue
			}
			for _, x := range r.members {
				r.Expand(x.genes, g)
				got, want := job.Params.MaxFitness()-int64(r.Prime*x.shortfall), verify.Fitness(g, job.Params)
				if got != want || !job.Matrix.Admits(g) {
					t.Fatalf("%s, step %d: fitness %d, want %d", job.Name, step, got, want)
				}
			}
		}
	}
}

// wholeFitness computes all of A² with popcounts, for at most 64 vertices.
func wholeFitness(p digraph.Params, rows, columns []uint64) (fitness int) {
	for x, row := range rows {
		arcs := row
		for _, column := range columns {
			wanted := p.Mu + (p.Lambda-p.Mu)&-int(arcs&1)
			fitness += wanted - positive(wanted-bits.OnesCount64(row&column))
			arcs >>= 1
		}
		cycles := bits.OnesCount64(row & columns[x])
		fitness += min(cycles, p.T) - min(cycles, p.Mu)
	}
	return fitness
}

// BenchmarkChild times one child of the running algorithm, resets included. The
// baseline is only the product A² of a child whose rows and columns are at hand,
// so it understates what the plain algorithm would take.
func BenchmarkChild(b *testing.B) {
	for _, job := range fixture.Jobs(b, "orbit_*_z[23]_*") {
		b.Run(job.Name+"/incremental", func(b *testing.B) {
			r := started(job, DefaultSettings())
			for r.slice.Evaluations < int64(b.N) {
				r.step()
			}
			b.ReportMetric(float64(r.slice.Evaluations)/b.Elapsed().Seconds(), "children/s")
			b.ReportMetric(float64(r.work)/float64(b.N), "work/op")
		})
		b.Run(job.Name+"/baseline", func(b *testing.B) {
			r := started(job, DefaultSettings())
			g := r.NewGraph()
			r.Draw(r.spare.genes, &r.rng)
			r.Expand(r.spare.genes, g)
			columns, want := g.Transpose().Bits(), int(verify.Fitness(g, job.Params))
			for b.Loop() {
				if got := wholeFitness(job.Params, g.Bits(), columns); got != want {
					b.Fatalf("fitness %d, want %d", got, want)
				}
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "children/s")
		})
	}
}
