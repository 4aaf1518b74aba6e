package sweep

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/perm/structure"
	"dsrgd/internal/solver/quotient"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func params(v, k, t, lambda, mu int) digraph.Params {
	return digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu}
}

// sweepFor sweeps until it has the wanted number of non-isomorphic graphs or the budget is
// spent, checks each graph, and returns their groups.
func sweepFor(tb testing.TB, p digraph.Params, wanted int, budget work.Work) (groups []*work.Group) {
	tb.Helper()
	var labeller canon.Labeller
	var state []byte
	seen := map[string]bool{}
	for seed := uint64(1); len(groups) < wanted && budget > 0; seed++ {
		slice := &work.Slice{Seed: seed, Budget: work.Millisecond << min(seed, 7)}
		slice.Emit = func(s work.Solution) bool {
			if s.Group == nil {
				s.Group = &work.Group{Name: s.Origin}
			}
			if report := verify.Graph(s.Graph, p); !report.Valid() {
				tb.Fatalf("%v under %s: %s", p, s.Group.Name, report.Violations[0].Message)
			}
			for _, gen := range s.Group.Generators {
				if !s.Graph.Relabel(gen).Equal(s.Graph) {
					tb.Fatalf("%v: %s does not preserve its graph", p, s.Group.Name)
				}
			}
			id := ""
			if wanted > 1 {
				result, err := labeller.Label(context.Background(), s.Graph, s.Group.Generators)
				if err != nil {
					tb.Fatal(err)
				}
				slice.Spend(work.Work(result.Work))
				id = result.ID()
			}
			if seen[id] {
				return false
			}
			if seen[id], groups = true, append(groups, s.Group); len(groups) >= wanted {
				slice.Stop()
			}
			return true
		}
		var err error
		if state, err = New(p).Run(slice, state); err != nil || state == nil {
			tb.Fatalf("%v: the sweep ended, with %v", p, err)
		}
		budget -= slice.Spent()
	}
	return groups
}

func TestFindsEveryKindOfParameters(t *testing.T) {
	for _, p := range []digraph.Params{
		params(1, 0, 0, 0, 0), params(2, 1, 1, 0, 0), params(3, 1, 0, 0, 1), params(6, 2, 1, 0, 1),
		params(23, 0, 0, 0, 0), params(23, 22, 22, 21, 0), params(35, 4, 4, 3, 0),
		params(10, 3, 3, 0, 1), params(27, 13, 0, 6, 7), params(101, 50, 50, 24, 25),
		params(36, 16, 14, 8, 6), params(42, 12, 9, 4, 3).Complement(), params(26, 11, 7, 4, 5),
		params(251, 125, 0, 62, 63), params(256, 127, 95, 94, 32), params(240, 80, 40, 0, 40), params(240, 15, 1, 0, 1),
	} {
		if len(sweepFor(t, p, 1, 3*work.Second)) == 0 {
			t.Errorf("%v: no graph", p)
		}
	}
}

func TestGoesOnAndNamesGroupsThatRepeatTheFind(t *testing.T) {
	p := params(20, 9, 5, 4, 4)
	groups := sweepFor(t, p, 12, 3*work.Second)
	if len(groups) < 12 {
		t.Fatalf("only %d graphs", len(groups))
	}
	for _, group := range groups {
		if group.Generators == nil {
			continue // It has an origin, and no group.
		}
		if !strings.Contains(group.Name, " wr ") {
			name, _ := structure.Name(t.Context(), p.V, group.Generators, perm.NewGroup(p.V, group.Generators).Order())
			if name != group.Name {
				t.Errorf("%s is called %s", name, group.Name)
			}
		}
		found := false
		slice := &work.Slice{Seed: 1, Budget: work.Second}
		slice.Emit = func(work.Solution) bool { found = true; slice.Stop(); return true }
		if _, err := quotient.Under(p, group.Generators).Run(slice, nil); err != nil || !found {
			t.Errorf("no graph under %s: %v", group.Name, err)
		}
	}
}

func runFresh(t *testing.T, p digraph.Params) ([]byte, work.Work) {
	t.Helper()
	slice := &work.Slice{Seed: 7, Budget: 40 * work.Millisecond, Emit: func(work.Solution) bool { return false }}
	next, err := New(p).Run(slice, nil)
	if err != nil {
		t.Fatal(err)
	}
	return next, slice.Spent()
}

func TestAColdAndAWarmCatalogGiveTheSameSearch(t *testing.T) {
	p := params(54, 15, 5, 2, 5)
	cold, coldWork := runFresh(t, p)
	if warm, warmWork := runFresh(t, p); !bytes.Equal(cold, warm) || coldWork != warmWork {
		t.Errorf("work %d and then %d, or another state", coldWork, warmWork)
	}
}

func TestKnownSetsUpTo48Vertices(t *testing.T) {
	if !testenv.Long() {
		t.Skip("takes up to ten seconds for each set")
	}
	known, found := 0, 0
	for line := range strings.Lines(string(testenv.ReadShared(t, "published/parameter-table.csv"))) {
		var p digraph.Params
		if _, err := fmt.Sscanf(line, "%d,%d,%d,%d,%d,known", &p.V, &p.K, &p.T, &p.Lambda, &p.Mu); err == nil && p.V <= 48 {
			known++
			found += min(1, len(sweepFor(t, p, 1, 10*work.Second)))
		}
	}
	if t.Logf("found %d of %d", found, known); found < 132 {
		t.Error("want at least 132")
	}
}

// planned lists the tries of the first arm's waves, as a chain with a residue would make them.
func planned(s sweep, splits, residue, waves int) (tries []string) {
	t := s.newTurn(&work.Slice{}, &memory{salt: 5, splits: splits, residue: residue, records: make([]record, len(s.arms))})
	for wave := range waves {
		t.records[0].wave = wave
		for _, order := range t.orders(0, wave) {
			for index := range catalog.Count(order) {
				for place, a := range t.actions(0, t.open(0, order, index).Group, order, limit(wave)) {
					rounds, repeats := s.arms[0].tries(a, wave)
					for repeat := range repeats {
						if t.owns(wave, order, index, place, repeat) {
							tries = append(tries, fmt.Sprint(order, index, a.spaces, wave, rounds, repeat))
						}
					}
				}
			}
		}
	}
	slices.Sort(tries)
	return tries
}

func TestNoTryIsPlannedTwiceAndSplitsDealThemOut(t *testing.T) {
	s := New(params(14, 6, 3, 2, 3)).(sweep)
	all := planned(s, 0, 0, 11)
	if len(all) < 100 || len(slices.Compact(slices.Clone(all))) != len(all) {
		t.Errorf("%d tries, some of them twice", len(all))
	}
	start, _ := runFresh(t, s.params)
	kept, rest, err := s.Split(start)
	var dealt []string
	for _, state := range [][]byte{kept, rest} {
		m, stateErr := s.decode(state)
		if err != nil || stateErr != nil {
			t.Fatal(err, stateErr)
		}
		dealt = append(dealt, planned(s, m.splits, m.residue, 11)...)
	}
	if slices.Sort(dealt); !slices.Equal(dealt, all) {
		t.Errorf("two chains make %d tries, and one %d", len(dealt), len(all))
	}
}

func TestTheOtherArmsFindGraphs(t *testing.T) {
	// The second arm is for twins, for switching classes and for reversals.
	for want, p := range [kinds]digraph.Params{params(24, 11, 7, 6, 4), params(40, 18, 15, 9, 7), params(39, 10, 6, 1, 3)} {
		arms, c := newArms(p), solvertest.NewCensus(t, p, nil)
		if c.Seek(sweep{p, arms[1:2], 1}, 1, 1, 3*work.Second); arms[1].kind != kind(want) || len(c.Classes) == 0 {
			t.Errorf("%+v: no graph", arms)
		}
		for _, g := range c.Classes {
			if id := labelOf(t, g); kind(want) == reversal && id != labelOf(t, g.Transpose()) {
				t.Errorf("%s is not isomorphic to its converse", id)
			}
		}
	}
}

func labelOf(t *testing.T, g *digraph.Graph) string {
	t.Helper()
	result, err := new(canon.Labeller).Label(t.Context(), g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.ID()
}

func TestStateOfAnotherPlanIsOutdated(t *testing.T) {
	p := params(14, 5, 4, 1, 2)
	state, _ := runFresh(t, p)
	before := tuning
	t.Cleanup(func() { tuning = before })
	tuning.waveWidth++
	if _, err := New(p).Run(&work.Slice{}, state); !errors.Is(err, work.ErrOutdated) {
		t.Errorf("got %v", err)
	}
}

// FuzzRun holds that a state is either refused or runs.
func FuzzRun(f *testing.F) {
	s := New(params(10, 4, 2, 1, 2)).(sweep)
	m := &memory{large: 999, records: make([]record, len(s.arms))}
	m.elites = []elite{{order: 12, index: 999, spaces: []int{0}}, {order: 12, spaces: []int{999}}, {arm: len(s.arms) - 1, order: 10, half: 99, spaces: []int{0}}}
	f.Add(s.encode(m))
	f.Fuzz(func(t *testing.T, state []byte) {
		slice := &work.Slice{Budget: 5 * work.Millisecond, Emit: func(work.Solution) bool { return false }}
		if next, err := s.Run(slice, state); err == nil {
			if _, err := s.decode(next); err != nil {
				t.Errorf("%v led to the bad state %v", state, next)
			}
		}
	})
}

func TestTheSaltOrdersAllChoicesAndVariesASample(t *testing.T) {
	spaces := map[int][]int{6: {0, 1, 2}, 3: {3, 4, 5, 6}}
	list := func(most int, salt uint64) (actions []string) {
		for action := range choices(func(length int) []int { return spaces[length] }, []int{6, 6, 3}, most, salt) {
			actions = append(actions, fmt.Sprint(slices.Sorted(slices.Values(action))))
		}
		return actions
	}
	distinct := func(actions []string) []string { return slices.Compact(slices.Sorted(slices.Values(actions))) }
	first, second := list(100, 0), list(100, 1)
	if len(first) != 6*4 || len(distinct(first)) != len(first) || !slices.Equal(distinct(first), distinct(second)) || first[0] == second[0] {
		t.Errorf("all choices: %v, and with another salt %v", first, second)
	}
	var sampled []string
	for salt := range uint64(40) {
		sampled = append(sampled, list(5, salt)...)
	}
	if len(sampled) != 40*5 || !slices.Equal(distinct(sampled), distinct(first)) {
		t.Errorf("%d samples reach only %v", len(sampled), distinct(sampled))
	}
}
