package anneal

import (
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

// collect runs slices, each with a new solver, until it has so many isomorphism
// classes. It fails if that takes more than two seconds of work.
func collect(tb testing.TB, job fixture.Job, seed uint64, budget work.Work, classes int) []*digraph.Graph {
	tb.Helper()
	var labeller canon.Labeller
	var graphs []*digraph.Graph
	var state []byte
	seen, known := map[string]bool{}, []perm.Perm{job.Matrix.Shift()}
	for spent := work.Work(0); len(graphs) < classes; seed++ {
		slice := &work.Slice{Seed: seed, Budget: budget}
		slice.Emit = solvertest.Checked(tb, job, func(g *digraph.Graph) bool {
			form, err := labeller.Label(tb.Context(), g, known)
			if err != nil {
				tb.Fatal(err)
			}
			slice.Spend(work.Work(form.Work))
			id := form.ID()
			if seen[id] {
				return false
			}
			if seen[id], graphs = true, append(graphs, g); len(graphs) == classes {
				slice.Stop()
			}
			return true
		})
		var err error
		if state, err = New(job.Params, job.Matrix).Run(slice, state); err != nil || state == nil {
			tb.Fatalf("%s: the search ended: %v", job.Name, err)
		}
		if spent += slice.Spent(); spent > 2*work.Second {
			tb.Fatalf("%s: only %d classes of %d", job.Name, len(graphs), classes)
		}
	}
	return graphs
}

func TestSolvesEveryShapeOfProblem(t *testing.T) {
	for _, job := range append(fixture.Jobs(t, "orbit_*"), solvertest.Varied(t)...) {
		if job.Name != "paley 131" { // That needs a larger group.
			collect(t, job, 1, 5*work.Millisecond, 1)
		}
	}
}

func TestProgressesInTheSmallestSlices(t *testing.T) {
	collect(t, fixture.Load(t, "orbit_36-10-5-2-3_z3_f0c"), 1, 1, 2)
}

func TestFindsManyClasses(t *testing.T) {
	for name, classes := range map[string]int{
		"orbit_36-10-5-2-3_z3_f0a": 100, "orbit_36-10-5-2-3_z3_f0c": 7,
		"orbit_52-15-6-5-4_z3_f1": 500, "orbit_55-24-12-11-10_z3_f4": 500,
	} {
		collect(t, fixture.Load(t, name), 1, 50*work.Millisecond, classes)
	}
}

func TestEndsWithNoFreeBlock(t *testing.T) {
	for _, job := range solvertest.Forced() {
		graphs := 0
		slice := &work.Slice{Emit: solvertest.Checked(t, job, func(*digraph.Graph) bool { graphs++; return true })}
		next, err := New(job.Params, job.Matrix).Run(slice, nil)
		if next != nil || err != nil || graphs != 1 || slice.BestFitness != job.Params.MaxFitness() {
			t.Errorf("%s: state %x, error %v, %d graphs, fitness %d", job.Name, next, err, graphs, slice.BestFitness)
		}
	}
}

func TestEmitsNoRotationTwice(t *testing.T) {
	job, graphs := solvertest.Matching(16), 0
	slice := &work.Slice{Budget: 20 * work.Millisecond, Emit: func(work.Solution) bool { graphs++; return true }}
	if next, err := New(job.Params, job.Matrix).Run(slice, nil); next == nil || err != nil || graphs != 1 {
		t.Errorf("%d graphs from 16 rotations of one solution; error %v", graphs, err)
	}
}

// BenchmarkFirstGraph times a search from nothing to its first graph, with that graph's canonical form.
func BenchmarkFirstGraph(b *testing.B) {
	for _, job := range fixture.Jobs(b, "orbit_*") {
		b.Run(job.Name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed += 1 << 32 {
				collect(b, job, seed, 100*work.Millisecond, 1)
			}
		})
	}
}

// BenchmarkClasses times the first 2,000 isomorphism classes, verified and in canonical form.
func BenchmarkClasses(b *testing.B) {
	const classes = 2000
	for _, job := range fixture.Jobs(b, "orbit_5*_z[23]_*") {
		b.Run(job.Name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed += 1 << 32 {
				collect(b, job, seed, 100*work.Millisecond, classes)
			}
			b.ReportMetric(float64(b.N*classes)/b.Elapsed().Seconds(), "classes/s")
		})
	}
}

// BenchmarkTactics turns each tactic off in turn.
func BenchmarkTactics(b *testing.B) {
	before := tuning
	defer func() { tuning = before }()
	for name, change := range map[string]func(){
		"all":           func() {},
		"without ties":  func() { tuning.withoutTies = true },
		"without walks": func() { tuning.withoutWalks = true },
	} {
		tuning = before
		change()
		b.Run(name, func(b *testing.B) {
			solvertest.Worth(b, func(job fixture.Job) solver.Solver { return New(job.Params, job.Matrix) })
		})
	}
}
