package anneal

import (
	"math"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// started returns a search at its beginning, with no limit on its work.
func started(job fixture.Job) *run {
	m := New(job.Params, job.Matrix).(*method)
	r := &run{method: m, tactics: newTactics(job.Params, m.Layout)}
	r.start(&work.Slice{Seed: 1, Budget: math.MaxInt64, Emit: func(work.Solution) bool { return true }})
	return r
}

// plainEnergy sums the squared errors of the equation over the first vertices of
// the long orbits and the columns of the orbits that lead their classes.
func plainEnergy(job fixture.Job, g *digraph.Graph, t ties) int {
	if t.transposed {
		g = g.Transpose()
	}
	var long []int
	for i, start := range job.Matrix.Starts()[:len(job.Matrix.Lengths)] {
		if job.Matrix.Lengths[i] > 1 {
			long = append(long, start)
		}
	}
	energy, prime := 0, job.Matrix.Prime()
	for _, x := range long {
		errors := slices.Repeat([]int{-job.Params.Mu}, g.Order())
		errors[x] = -job.Params.T
		for z := range g.Out(x) {
			errors[z] += job.Params.Mu - job.Params.Lambda
			for y := range g.Out(z) {
				errors[y]++
			}
		}
		for j, start := range long {
			for y := start; y < start+prime && t.leader[j] == j; y++ {
				energy += errors[y] * errors[y]
			}
		}
	}
	return energy
}

func checkLandscape(t *testing.T, job fixture.Job, r *run, s *landscape) {
	t.Helper()
	s.filling(r.latest)
	r.Expand(r.latest, r.graph)
	if !r.Fits(r.latest) {
		t.Fatalf("%s, %v: the candidate left the orbit matrix", job.Name, s.ties)
	}
	if want := plainEnergy(job, r.graph, s.ties); s.energy != want {
		t.Fatalf("%s, %v: energy %d, want %d", job.Name, s.ties, s.energy, want)
	}
	if got, want := job.Params.MaxFitness()-s.shortfall(), verify.Fitness(r.graph, job.Params); got != want {
		t.Fatalf("%s, %v: fitness %d, want %d", job.Name, s.ties, got, want)
	}
}

func TestMovesKeepTheEnergyTrue(t *testing.T) {
	for _, job := range solvertest.Varied(t) {
		r := started(job)
		for _, tactic := range r.tactics {
			if tactic.kind == kindWalk {
				continue
			}
			for range 3 {
				tactic.descent = nil
				if r.startDescent(&tactic); tactic.descent == nil {
					continue
				}
				d := tactic.descent
				checkLandscape(t, job, r, d.landscape)
				for _, temperature := range []int{maxTemperature, d.temperature} {
					d.metropolis(100, temperature, &r.random)
					checkLandscape(t, job, r, d.landscape)
				}
			}
		}
	}
}

// BenchmarkMove times one try of a move, in descents with no ties.
func BenchmarkMove(b *testing.B) {
	for _, job := range fixture.Jobs(b, "orbit_55-24*") {
		b.Run(job.Name, func(b *testing.B) {
			r := started(job)
			plain := &tactic{possible: noTies(r.Layout), pace: 16}
			for r.slice.Evaluations < int64(b.N) {
				r.takeTurn(plain)
			}
			b.ReportMetric(float64(r.slice.Spent())/float64(r.slice.Evaluations), "work/op")
		})
	}
}
