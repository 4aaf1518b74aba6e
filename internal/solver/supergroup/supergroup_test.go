package supergroup

import (
	"math/big"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

func TestDrawnGroupsHaveTheirOrderAndKeepTheMatrix(t *testing.T) {
	rotated := 0
	for _, job := range append(fixture.Jobs(t, "orbit_*_f0*"), fixture.Load(t, "orbit_52-12-3-2-3_z3_f7"), solvertest.Paley(31), solvertest.Matching(16)) {
		r, largest := method{job.Params, job.Matrix}.newRun(&work.Slice{Seed: 1}, nil), 0
		for range 20 {
			generators, elements := r.drawGroup()
			r.drawOffsets(generators, elements)
			extra := r.permutations(generators)
			for _, g := range generators {
				rotated += slices.Max(g.offset)
			}
			level := tower.New(job.Params.V, job.Matrix.Generators(), 0).Extended(extra).Level(1)
			if !slices.EqualFunc(level.Rows(level.Values(job.Matrix.Rows)), job.Matrix.Rows, slices.Equal) {
				t.Fatalf("%s: %v does not keep the matrix", job.Name, extra)
			}
			// Symmetries that move only fixed points can add to the order.
			order := perm.NewGroup(job.Params.V, append(extra, job.Matrix.Shift())).Order()
			if r.Width == job.Params.V && order.Cmp(big.NewInt(int64(r.Prime*len(elements)))) != 0 {
				t.Fatalf("%s: %d symmetries and their offsets give a group of order %v", job.Name, len(elements), order)
			}
			largest = max(largest, len(elements))
		}
		if largest < 2 {
			t.Errorf("%s: no larger group was drawn", job.Name)
		}
	}
	if rotated == 0 {
		t.Error("no group had offsets")
	}
}

func TestEmitsOnlySolutions(t *testing.T) {
	for _, job := range append(solvertest.Varied(t), solvertest.Forced()...) {
		slice := &work.Slice{Seed: 1, Budget: 5 * work.Millisecond, Emit: solvertest.Checked(t, job, func(*digraph.Graph) bool { return false })}
		if next, err := New(job.Params, job.Matrix).Run(slice, nil); (next == nil) != (job.Matrix.Prime() == 1) || err != nil {
			t.Errorf("%s: got %v, %v", job.Name, next, err)
		}
	}
}

// Annealing takes far longer on these matrices.
func TestSolvesDenseMatrices(t *testing.T) {
	for _, job := range []fixture.Job{solvertest.Paley(131), {
		Params: digraph.Params{V: 57, K: 22, T: 14, Lambda: 9, Mu: 8},
		Matrix: orbit.Matrix{Lengths: []int{19, 19, 19}, Rows: [][]int{{6, 8, 8}, {8, 6, 8}, {8, 8, 6}}},
	}} {
		c := solvertest.NewCensus(t, job.Params, job.Matrix.Generators())
		if c.Seek(New(job.Params, job.Matrix), 1, 1, work.Second); len(c.Classes) == 0 {
			t.Errorf("%v: no graph", job.Params)
		}
	}
}

func FuzzState(f *testing.F) {
	job := fixture.Load(f, "orbit_36-10-5-2-3_z3_f0c")
	solvertest.FuzzStates(f, job, New(job.Params, job.Matrix))
}

// BenchmarkTactics turns each tactic off in turn.
func BenchmarkTactics(b *testing.B) {
	before := tuning
	defer func() { tuning = before }()
	for name, change := range map[string]func(){
		"all":           func() {},
		"without lifts": func() { tuning.liftShare = 0 },
		"without tabu":  func() { tuning.liftShare = 1000 },
	} {
		tuning = before
		change()
		b.Run(name, func(b *testing.B) {
			solvertest.Worth(b, func(job fixture.Job) solver.Solver { return New(job.Params, job.Matrix) })
		})
	}
}
