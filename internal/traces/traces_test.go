package traces

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver/refine"
	"dsrgd/internal/work"
)

func TestLatticeHoldsJustTheSumsOfItsGenerators(t *testing.T) {
	const width = 3
	random := work.NewRandom(1)
	for range 200 {
		modulus := 1 + random.IntN(12)
		l, span := newLattice(width, modulus), map[[width]int]bool{{}: true}
		for range random.IntN(4) {
			generator := []int{random.IntN(41) - 20, random.IntN(41) - 20, random.IntN(41) - 20}
			for _, v := range slices.Collect(maps.Keys(span)) {
				for range modulus {
					for i := range v {
						v[i] = mod(v[i]+generator[i], modulus)
					}
					span[v] = true
				}
			}
			l.add(generator)
		}
		for n := range modulus * modulus * modulus {
			v := [width]int{n % modulus, n / modulus % modulus, n / modulus / modulus}
			if l.clear(slices.Clone(v[:]), width) != span[v] {
				t.Fatalf("modulo %d, %v is in the span: %v", modulus, v, span[v])
			}
		}
	}
}

// TestEveryGraphHasAllowedTraces takes its graphs from the complete search, which knows nothing of characters.
func TestEveryGraphHasAllowedTraces(t *testing.T) {
	random, graphs, refuted := work.NewRandom(1), 0, 0
	for _, p := range []digraph.Params{
		{V: 12, K: 5, T: 3, Lambda: 2, Mu: 2}, {V: 16, K: 7, T: 5, Lambda: 4, Mu: 2}, {V: 16, K: 6, T: 6, Lambda: 2, Mu: 2},
		{V: 18, K: 7, T: 5, Lambda: 2, Mu: 3}, {V: 24, K: 9, T: 7, Lambda: 2, Mu: 4}, {V: 24, K: 13, T: 11, Lambda: 7, Mu: 7},
	} {
		for tried := 0; tried < 60; {
			order := p.V/2 + random.IntN(2*p.V)
			g, _ := catalog.Open(order, random.IntN(catalog.Count(order)))
			action := make([]int, 1+random.IntN(3))
			for i := range action {
				action[i] = random.IntN(g.SpaceCount())
			}
			if !g.Acts(action, p.V) {
				continue
			}
			all, known, _ := All(p, g, action, 2000)
			if tried++; !known {
				continue
			}
			if len(all) == 0 {
				refuted++
			}
			// Every other group comes as a user gives it, with its points in any order.
			gens, elements := g.Generators(action), g.Representatives(action)
			if tried%2 == 0 {
				names := perm.Perm(rand.New(&random).Perm(p.V))
				for i, gen := range gens {
					gens[i] = gen.Conjugate(names)
				}
				given, _ := catalog.NewGiven(p.V, gens)
				count := len(all)
				if all, known, _ = All(p, given.Group, given.Action, 4000); !known || len(all) != count {
					t.Fatalf("%v under %v has %d lists of traces, and %d in the catalog", p, gens, len(all), count)
				}
				elements = given.Elements()
			}
			slice := &work.Slice{Budget: 5 * work.Millisecond, Emit: func(s work.Solution) bool {
				var traces []int
				for _, element := range elements {
					traces = append(traces, len(slices.DeleteFunc(slices.Clone(element), func(y int) bool { return !s.Graph.Has(slices.Index(element, y), y) })))
				}
				if graphs++; !slices.ContainsFunc(all, func(allowed []int) bool { return slices.Equal(allowed, traces) }) {
					t.Fatalf("%v under %s has the traces %v, and not one of %v", p, fmt.Sprint(gens), traces, all)
				}
				return true
			}}
			if _, err := refine.Under(p, gens, nil).Run(slice, nil); err != nil {
				t.Fatal(err)
			}
		}
	}
	if t.Logf("%d graphs, and %d actions refuted", graphs, refuted); graphs < 50 || refuted < 20 {
		t.Error("too few to tell")
	}
}

func TestIrrationalRootsLeaveTheTracesUnknown(t *testing.T) {
	g, _ := catalog.Open(13, 0)
	if all, known, _ := All(digraph.Params{V: 13, K: 6, T: 6, Lambda: 2, Mu: 3}, g, g.Spaces(13), 100); known || all != nil {
		t.Errorf("got %v", all)
	}
}
