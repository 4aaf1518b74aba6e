package orbital

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// cycles is a permutation with the given number of cycles of one length, and then
// fixed points.
func cycles(degree, count, length int) perm.Perm {
	p := perm.Identity(degree)
	for x := range count * length {
		p[x] = x - x%length + (x+1)%length
	}
	return p
}

// randomGroup gives one or two powers of random permutations, which often generate
// a small group with orbits of several lengths, scattered over the points.
func randomGroup(random *rand.Rand, degree int) []perm.Perm {
	var gens []perm.Perm
	for range 1 + random.IntN(2) {
		base := perm.Perm(random.Perm(degree))
		gen := base
		for range random.IntN(6) {
			gen = gen.Then(base)
		}
		gens = append(gens, gen)
	}
	return gens
}

// findings collects solutions, and fails the test on a false one.
type findings struct {
	tb     testing.TB
	params digraph.Params
	gens   []perm.Perm
	times  map[string]int
}

func newFindings(tb testing.TB, p digraph.Params, gens []perm.Perm) *findings {
	return &findings{tb: tb, params: p, gens: gens, times: map[string]int{}}
}

func key(g *digraph.Graph) string { return fmt.Sprint(g.Bits()) }

func (f *findings) slice(seed uint64, budget work.Work) *work.Slice {
	return &work.Slice{Seed: seed, Budget: budget, Emit: func(s work.Solution) bool {
		if report := verify.Graph(s.Graph, f.params); !report.Valid() {
			f.tb.Fatalf("%v: %s", f.params, report.Violations[0].Message)
		}
		for _, gen := range f.gens {
			if !s.Graph.Relabel(gen).Equal(s.Graph) {
				f.tb.Fatalf("%v: %v does not preserve a solution", f.params, gen)
			}
		}
		f.times[key(s.Graph)]++
		return f.times[key(s.Graph)] == 1
	}}
}

// seek runs a new solver for each slice until there are enough graphs.
func (f *findings) seek(method func(digraph.Params, []perm.Perm) solver.Solver, graphs int, budget work.Work) {
	f.tb.Helper()
	var state []byte
	for seed := uint64(1); len(f.times) < graphs; seed++ {
		slice := f.slice(seed, 4*work.Millisecond)
		var err error
		if state, err = method(f.params, f.gens).Run(slice, state); err != nil {
			f.tb.Fatal(err)
		}
		if budget -= slice.Spent(); (budget < 0 || state == nil) && len(f.times) < graphs {
			f.tb.Fatalf("%v: found %d graphs, want %d", f.params, len(f.times), graphs)
		}
	}
}
