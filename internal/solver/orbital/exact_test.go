package orbital

import (
	"errors"
	"maps"
	"math/rand/v2"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// smallParams lists all that satisfy the counting equation, feasible or not.
func smallParams(v int) []digraph.Params {
	var all []digraph.Params
	for k := range v {
		for t := range k + 1 {
			for lambda := range max(k, 1) {
				for mu := range k + 1 {
					if k*(k+mu-lambda) == t+(v-1)*mu {
						all = append(all, digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu})
					}
				}
			}
		}
	}
	return all
}

// regularUnions tries every union of orbitals, and sorts those that have constant
// out-degree by that degree.
func regularUnions(o *orbitals) map[int][]*digraph.Graph {
	unions := map[int][]*digraph.Graph{}
	degrees := make([]int, o.degree)
	for subset := range 1 << o.count {
		chosen := func(orbital int) bool { return subset>>orbital&1 != 0 }
		clear(degrees)
		for orbital := range o.count {
			if chosen(orbital) {
				for _, arc := range o.members(orbital) {
					degrees[arc.from]++
				}
			}
		}
		regular := true
		for _, degree := range degrees {
			regular = regular && degree == degrees[0]
		}
		if regular {
			unions[degrees[0]] = append(unions[degrees[0]], o.union(chosen))
		}
	}
	return unions
}

// exhaust runs a search to its end, and splits it after each slice.
func (f *findings) exhaust(method func(digraph.Params, []perm.Perm) solver.Solver, budget work.Work) {
	for states := [][]byte{nil}; len(states) > 0; states = states[1:] {
		next, err := method(f.params, f.gens).Run(f.slice(1, budget), states[0])
		if err != nil {
			f.tb.Fatal(err)
		}
		if next == nil {
			continue
		}
		kept, rest, err := method(f.params, f.gens).Split(next)
		if err != nil {
			f.tb.Fatal(err)
		}
		if states = append(states, kept); rest != nil {
			states = append(states, rest)
		}
	}
}

func TestExactMatchesBruteForce(t *testing.T) {
	groups := 80
	if testenv.Long() {
		groups = 5000
	}
	random := rand.New(rand.NewPCG(2, 2))
	var o orbitals
	directed, empty := 0, 0
	for groups > 0 {
		v := 1 + random.IntN(12)
		gens := randomGroup(random, v)
		if o.reset(v, gens); o.count > 13 || o.count < v {
			continue
		}
		groups--
		unions := regularUnions(&o)
		for _, p := range smallParams(v) {
			want := map[string]int{}
			for _, g := range unions[p.K] {
				if verify.Graph(g, p).Valid() {
					want[key(g)] = 1
				}
			}
			if possible, _ := LengthsPossible(p, o.lengths); !possible && len(want) > 0 {
				t.Fatalf("%v: lengths %v are refused, but have a graph", p, o.lengths)
			}
			for _, budget := range []work.Work{1, work.Second} {
				found := newFindings(t, p, gens)
				if found.exhaust(NewExact, budget); !maps.Equal(found.times, want) {
					t.Fatalf("%v under %v, budget %d: found %v, want %v", p, gens, budget, found.times, want)
				}
			}
			if len(want) == 0 {
				empty++
			} else if 0 < p.T && p.T < p.K {
				directed++
			}
		}
	}
	if directed < 5 || empty < 100 {
		t.Errorf("only %d cases with a directed graph and %d with none", directed, empty)
	}
}

// The counts are v!/|Aut| for the one graph with these parameters.
func TestExactCountsLabelledGraphsUnderTheTrivialGroup(t *testing.T) {
	for p, want := range map[digraph.Params]int{
		{V: 1}:                               1,
		{V: 5, K: 2, T: 2, Mu: 1}:            120 / 10,
		{V: 6, K: 2, T: 1, Mu: 1}:            720 / 6,
		{V: 7, K: 3, Lambda: 1, Mu: 2}:       5040 / 21,
		{V: 8, K: 3, T: 2, Lambda: 1, Mu: 1}: 40320 / 8,
	} {
		found := newFindings(t, p, nil)
		if found.exhaust(NewExact, work.Millisecond); len(found.times) != want {
			t.Errorf("%v: %d graphs, want %d", p, len(found.times), want)
		}
	}
}

func TestExactHasAllThatTabuFinds(t *testing.T) {
	p, gens := digraph.Params{V: 15, K: 5, T: 2, Lambda: 1, Mu: 2}, []perm.Perm{cycles(15, 3, 5)}
	all, some := newFindings(t, p, gens), newFindings(t, p, gens)
	all.exhaust(NewExact, work.Millisecond)
	some.seek(NewTabu, 50, work.Second)
	for graph := range some.times {
		if all.times[graph] != 1 {
			t.Fatalf("the exact search emitted %s %d times", graph, all.times[graph])
		}
	}
}

func TestBadStatesAreRefused(t *testing.T) {
	job := fixture.Load(t, "group_42-12-9-4-3_order21")
	for _, method := range []solver.Solver{NewExact(job.Params, job.Generators), NewTabu(job.Params, job.Generators)} {
		for _, state := range [][]byte{{}, {99}, {exactVersion, 0x80}, {exactVersion, 0xff, 0x7f}, {tabuVersion, 1, 2}} {
			if _, err := method.Run(&work.Slice{Budget: 1}, state); err == nil {
				t.Errorf("%T ran from %v", method, state)
			}
		}
		if _, _, err := method.Split([]byte{99}); err == nil {
			t.Errorf("%T split an unknown version", method)
		}
	}
}

func TestStateOfAnotherTreeIsOutdated(t *testing.T) {
	p := digraph.Params{V: 15, K: 5, T: 2, Lambda: 1, Mu: 2}
	slice := &work.Slice{Budget: 1, Emit: func(work.Solution) bool { return true }}
	state, err := NewExact(p, []perm.Perm{cycles(15, 3, 5)}).Run(slice, nil)
	if state == nil {
		t.Fatal("the search ended", err)
	}
	if _, err := NewExact(p, []perm.Perm{cycles(15, 5, 3)}).Run(slice, state); !errors.Is(err, work.ErrOutdated) {
		t.Errorf("with other orbitals: %v", err)
	}
}
