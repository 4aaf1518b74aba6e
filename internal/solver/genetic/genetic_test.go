package genetic

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

// search runs slices, each with a new solver, until the search ends or done says so.
func search(t *testing.T, job fixture.Job, s Settings, budget work.Work, receive func(*digraph.Graph) bool, done func() bool) (ended bool) {
	t.Helper()
	var state []byte
	for seed, spent := uint64(1), work.Work(0); !done(); seed++ {
		slice := &work.Slice{Seed: seed, Budget: budget, Emit: solvertest.Checked(t, job, receive)}
		var err error
		if state, err = New(job.Params, job.Matrix, s).Run(slice, state); err != nil {
			t.Fatal(err)
		}
		if state == nil {
			return true
		}
		if spent += slice.Spent(); spent > 30*work.Second {
			t.Fatalf("%s: no end in sight", job.Name)
		}
	}
	return false
}

func never() bool { return false }

func TestFindsClassesWithDefaultSettings(t *testing.T) {
	wanted := map[string]int{"orbit_36-10-5-2-3_z3_f0a": 10, "orbit_52-12-3-2-3_z2_f12": 1, "orbit_52-15-6-5-4_z3_f7": 1}
	if testenv.Long() {
		wanted["orbit_36-10-5-2-3_z3_f0a"], wanted["orbit_55-20-8-6-8_z2_f3"] = 100, 1
	}
	var labeller canon.Labeller
	for name, count := range wanted {
		classes := map[string]bool{}
		ended := search(t, fixture.Load(t, name), DefaultSettings(), 10*work.Millisecond, func(g *digraph.Graph) bool {
			form, err := labeller.Label(t.Context(), g, nil)
			if err != nil {
				t.Fatal(err)
			}
			fresh := !classes[form.ID()]
			classes[form.ID()] = true
			return fresh
		}, func() bool { return len(classes) >= count })
		if ended {
			t.Errorf("%s: ended with %d classes of %d", name, len(classes), count)
		}
	}
}

func TestSmallSpaceIsSeenWhole(t *testing.T) {
	check := func(job fixture.Job, want int) {
		var got []string
		search(t, job, DefaultSettings(), 1, func(g *digraph.Graph) bool {
			got = append(got, fmt.Sprint(g.Bits()))
			return true
		}, never)
		slices.Sort(got)
		if len(got) != want || len(slices.Compact(got)) != want {
			t.Errorf("%s: %d solutions, want %d distinct", job.Name, len(got), want)
		}
	}
	for _, job := range solvertest.Forced() {
		check(job, 1)
	}
	check(solvertest.Paley(7), 2)
	check(solvertest.Matching(8), 4)
}

func TestNewGraphsRenewTheResets(t *testing.T) {
	s := DefaultSettings()
	s.MaxCompleteResets = 5
	solutions := 0
	search(t, solvertest.Paley(11), s, 20*work.Microsecond, func(*digraph.Graph) bool {
		solutions++
		return solutions == 4
	}, never)
	if solutions != 4+5 {
		t.Errorf("%d solutions, want 5 after the new one", solutions)
	}
}

func TestResets(t *testing.T) {
	job := fixture.Load(t, hardExample)
	s := DefaultSettings()
	s.Population, s.SurvivorPercent, s.MaxPartialResets, s.MaxCompleteResets = 20, 25, 3, 2
	s.MaxGenerations, s.StagnationGenerations = 15, 5
	r := started(job, s)
	var survivors []int
	var bests []int // of each generation since the last reset
	byAge, byStagnation := 0, 0
	for r.resetsLeft > 0 {
		for len(r.members) < r.size {
			r.step()
		}
		if len(bests) == 0 {
			bests = append(bests, r.leastShortfall())
		}
		for range r.size / 4 {
			r.step()
		}
		// A reset leaves the dropped members beyond the end of the list.
		all := population{members: r.members[:r.size]}
		bests = append(bests, all.leastShortfall())
		last := len(bests) - 1
		old, stagnant := last == s.MaxGenerations, last >= 4 && bests[last-4] == bests[last]
		if reset := len(r.members) < r.size; reset != (old || stagnant) {
			t.Fatalf("reset is %v after generations with shortfalls %v", reset, bests)
		} else if !reset {
			continue
		}
		if len(r.members) > 0 && r.members[0].shortfall != bests[last] {
			t.Fatal("the best individual did not survive")
		}
		if survivors, bests = append(survivors, len(r.members)), nil; old {
			byAge++
		} else {
			byStagnation++
		}
	}
	if want := []int{5, 5, 0, 5, 5, 0}; !slices.Equal(survivors, want) || byAge == 0 || byStagnation == 0 {
		t.Errorf("survivors %v, want %v; %d resets by age and %d by stagnation", survivors, want, byAge, byStagnation)
	}
}

func TestLargestSettingsAreInterruptible(t *testing.T) {
	job := solvertest.Matching(256)
	s := Settings{maxPopulation, maxCount, 1, 1, maxPositions, maxPositions, maxCount, maxCount, maxCount, 100}
	polls := 0
	slice := &work.Slice{Budget: math.MaxInt64, Interrupted: func() bool { polls++; return polls > 2 }}
	state, err := New(job.Params, job.Matrix, s).Run(slice, nil)
	if state == nil || err != nil || slice.Spent() > 5*work.Millisecond {
		t.Errorf("returned %d bytes and %v after work %d", len(state), err, slice.Spent())
	}
}
