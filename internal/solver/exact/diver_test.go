package exact

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func TestDiverFindsManyClassesInLargeExamples(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for _, job := range fixture.Jobs(t, "orbit_5*") {
		c := instance{job.Params, job.Matrix}
		for _, c := range []instance{c, c.complemented().shuffled(random)} {
			got := newCensus(t, c)
			next, err := NewDiver(c.params, c.matrix).Run(&work.Slice{Seed: 1, Budget: work.Millisecond, Emit: got.emit}, nil)
			if next == nil || err != nil || len(got.classes) < 20 {
				t.Errorf("%s as %v: Run = %v, %v with %d classes", job.Name, c.params, next, err, len(got.classes))
			}
		}
	}
}

func TestDiverEmitsOnlySolutionsAndNeverEnds(t *testing.T) {
	found := 0
	for seed, c := range smallInstances() {
		got := newCensus(t, c)
		slice := &work.Slice{Seed: uint64(seed), Budget: 40 * work.Microsecond, Emit: got.emit}
		if next, err := NewDiver(c.params, c.matrix).Run(slice, nil); next == nil || err != nil {
			t.Fatalf("%v: Run = %v, %v", c, next, err)
		}
		found += len(got.classes)
	}
	if found == 0 {
		t.Error("the diver found nothing")
	}
}

// The construction with twins shares no deduction with the search, so it checks it.
func TestSearchFindsAllThatTheTwinConstructionDoes(t *testing.T) {
	cases := smallInstances()
	if testenv.Long() {
		cases = append(slices.Clip(cases), example(t, "orbit_52-12-3-2-3_z2_f12"), example(t, "orbit_52-12-3-2-3_z13_f0"))
	}
	random, built := rand.New(rand.NewPCG(4, 4)), map[int]int{}
	for _, c := range cases {
		builders := twinBuilders(newProblem(c.params, c.matrix))
		if _, log10 := c.matrix.Space(); len(builders) == 0 || log10 > 14 && !testenv.Long() {
			continue
		}
		all := newCensus(t, c).exhaust(random, 100*work.Millisecond, newEngine)
		g := digraph.New(c.params.V)
		for _, b := range builders {
			for range 5 + len(all.classes) {
				if !b.build(random, g) {
					continue
				}
				if built[c.matrix.Prime()]++; all.emit(work.Solution{Graph: g}) {
					t.Fatalf("%v: the search missed a class", c)
				}
			}
		}
	}
	if built[2] < 20 || built[3] < 20 || built[5] == 0 {
		t.Errorf("the construction made too few graphs, by prime: %v", built)
	}
}

func TestDiverRejectsAnotherState(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z2_f0")
	if _, err := NewDiver(c.params, c.matrix).Run(&work.Slice{}, []byte{diverVersion, 0}); !errors.Is(err, work.ErrDamaged) {
		t.Errorf("error %v", err)
	}
}

func BenchmarkDiverFirstGraph(b *testing.B) {
	for _, job := range fixture.Jobs(b, "orbit_*") {
		b.Run(job.Name, func(b *testing.B) {
			for seed := uint64(0); b.Loop(); seed++ {
				slice, found := &work.Slice{Seed: seed, Budget: 10 * work.Second}, false
				slice.Emit = func(work.Solution) bool {
					found = true
					slice.Stop()
					return true
				}
				if _, err := NewDiver(job.Params, job.Matrix).Run(slice, nil); err != nil || !found {
					b.Fatal("no graph", err)
				}
			}
		})
	}
}

// BenchmarkTactics turns each tactic off in turn.
func BenchmarkTactics(b *testing.B) {
	before := tuning
	defer func() { tuning = before }()
	for name, change := range map[string]func(){
		"all":            func() {},
		"without twins":  func() { tuning.withoutTwins = true },
		"without dives":  func() { tuning.withoutDives = true },
		"without groups": func() { tuning.withoutGroups = true },
	} {
		tuning = before
		change()
		b.Run(name, func(b *testing.B) {
			solvertest.Worth(b, func(job fixture.Job) solver.Solver { return NewDiver(job.Params, job.Matrix) })
		})
	}
}
