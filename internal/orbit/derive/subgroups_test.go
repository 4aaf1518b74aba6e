package derive

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/perm/permtest"
)

func graphOf(n int, arc func(x, y int) bool) *digraph.Graph {
	g := digraph.New(n)
	for x := range n {
		for y := range n {
			if x != y && arc(x, y) {
				g.Set(x, y)
			}
		}
	}
	return g
}

func triangular(m int) *digraph.Graph {
	var pairs []uint
	for x := range m {
		for y := range x {
			pairs = append(pairs, 1<<x|1<<y)
		}
	}
	return graphOf(len(pairs), func(x, y int) bool { return bits.OnesCount(pairs[x]&pairs[y]) == 1 })
}

func rooks(m int) *digraph.Graph {
	return graphOf(m*m, func(x, y int) bool { return x/m == y/m || x%m == y%m })
}

func cliques(count, size int) *digraph.Graph {
	return graphOf(count*size, func(x, y int) bool { return x/size == y/size })
}

// blownUp is a small random graph with a symmetry, whose vertices are replaced
// by twins, joined or not, twice over.
func blownUp(rng *rand.Rand) *digraph.Graph {
	n, arcs := 2+rng.IntN(4), rng.Uint()
	g := graphOf(n, func(x, y int) bool { return arcs>>((x-y+n)%n)&1 == 1 })
	for range 2 {
		var origin []int
		period, sizes, joined := 1+rng.IntN(2), [2]int{1 + rng.IntN(3), 1 + rng.IntN(2)}, rng.Uint()
		for x := range g.Order() {
			origin = append(origin, slices.Repeat([]int{x}, sizes[x%period])...)
		}
		small := g
		g = graphOf(len(origin), func(x, y int) bool {
			return small.Has(origin[x], origin[y]) || origin[x] == origin[y] && joined>>(origin[x]%period)&1 == 1
		})
	}
	return g.Relabel(rng.Perm(g.Order()))
}

func withGroup(t *testing.T, g *digraph.Graph) (symmetric, *deriver) {
	t.Helper()
	d := newDeriver(t.Context(), new(canon.Labeller), Options{})
	aut, err := d.labeller.Label(t.Context(), g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return symmetric{graph: g, gens: aut.Generators, order: aut.Order}, d
}

// classesOf names the classes of all elements of the given subgroups.
func classesOf(t *testing.T, d *deriver, s symmetric, subgroups []perm.Perm, err error) map[pairID]bool {
	t.Helper()
	if err != nil || d.partial {
		t.Fatalf("order %v: error %v, partial %v", s.order, err, d.partial)
	}
	classes := map[pairID]bool{}
	for _, x := range subgroups {
		if x.PrimeOrder() == 0 || !s.graph.Relabel(x).Equal(s.graph) {
			t.Fatalf("%v is no automorphism of prime order", x)
		}
		for power := x; !power.IsIdentity(); power = power.Then(x) {
			id, _, err := d.labelPair(s, power, nil)
			if err != nil {
				t.Fatal(err)
			}
			classes[id] = true
		}
	}
	return classes
}

func TestLiftingAndCountingMatchListing(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for compared := 0; compared < 60; {
		s, d := withGroup(t, blownUp(rng))
		if !s.orderAtMost(20_000) {
			continue
		}
		compared++
		primes := perm.PrimeDivisors(s.order, s.graph.Order())
		listed, err := d.byListing(s, primes, nil)
		want := classesOf(t, d, s, listed, err)
		if twins := twinClasses(s); len(twins) < s.graph.Order() {
			if lifted, err := d.byLifting(s, twins, primes); !maps.Equal(classesOf(t, d, s, lifted, err), want) {
				t.Fatalf("lifting and listing differ for %v", s.gens)
			}
		}
		found, rest := d.bySylow(s, primes)
		if counted, err := d.byCounting(s, rest); !maps.Equal(classesOf(t, d, s, append(found, counted...), err), want) {
			t.Fatalf("counting and listing differ for %v", s.gens)
		}
	}
}

func TestSubgroupsMatchGAP(t *testing.T) {
	triangles := graphOf(15, func(x, y int) bool { return x/3 == y/3 && (x+1)%3 == y%3 })
	graphs := []*digraph.Graph{triangular(5), triangular(10), rooks(4), rooks(6), cliques(4, 4), cliques(1, 12), cliques(6, 2), triangles}
	rng := rand.New(rand.NewPCG(5, 5))
	for len(graphs) < 20 {
		if g := blownUp(rng); g.Order() <= 18 {
			graphs = append(graphs, g)
		}
	}
	script := ""
	for _, g := range graphs {
		s, _ := withGroup(t, g)
		script += fmt.Sprintf(`Print(List(Filtered(List(ConjugacyClasses(%s), Representative), x -> IsPrime(Order(x))),
			x -> ListPerm(x, %d) - 1), "\n");`+"\n", permtest.Literal(s.gens), g.Order())
	}
	answers := permtest.GAP[[]perm.Perm](t, script, "transgrp", "primgrp", "smallgrp")
	for i, g := range graphs {
		s, d := withGroup(t, g)
		found, err := d.subgroups(s, nil, nil)
		got, want := classesOf(t, d, s, found, err), classesOf(t, d, s, answers[i], nil)
		if len(want) != len(answers[i]) || !maps.Equal(got, want) {
			t.Errorf("graph %d, group of order %v: %d classes, but GAP has %d", i, s.order, len(got), len(answers[i]))
		}
	}
}

func TestLimitsMakeADerivationPartial(t *testing.T) {
	for name, c := range map[string]struct {
		graph   *digraph.Graph
		options Options
		count   int // 0 for any but none
		partial bool
	}{
		// One class for each prime p and each number of p-cycles up to 20/p.
		"complete graph":   {cliques(1, 20), Options{}, 10 + 6 + 4 + 2 + 1 + 1 + 1 + 1, false},
		"exactly the cap":  {cliques(1, 20), Options{Primes: []int{3, 4, 23}, MaxMatrices: 6}, 6, false},
		"one past the cap": {cliques(1, 20), Options{Primes: []int{3}, MaxMatrices: 5}, 5, true},
		"work, lifting":    {cliques(10, 6), Options{MaxWork: 1e6}, 0, true},
		"work, counting":   {triangular(12), Options{Primes: []int{2}, MaxWork: 1e6}, 0, true},
		"interrupted":      {cliques(1, 20), Options{Interrupted: func() bool { return true }}, 1, true},
	} {
		s, d := withGroup(t, c.graph)
		got, err := With(t.Context(), d.labeller, c.graph, canon.Result{Generators: s.gens, Order: s.order}, c.options)
		if count := len(got.Matrices); err != nil || got.Partial != c.partial || count == 0 || c.count != 0 && count != c.count {
			t.Errorf("%s: %d matrices, partial %v, error %v", name, count, got.Partial, err)
		}
	}
}

func TestKeysAreChargedForTheirLabelling(t *testing.T) {
	g, swap := rooks(8), perm.Identity(64)
	for row := range 8 {
		swap[8*row], swap[8*row+1] = 8*row+1, 8*row
	}
	_, d := withGroup(t, g)
	m := matrixOf(g, swap)
	labelled, err := d.labeller.LabelMatrix(t.Context(), m.Lengths, m.Rows)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := d.matrices(g, []perm.Perm{swap}); err != nil || d.work < labelled.Work {
		t.Errorf("charged %d for a labelling that costs %d, error %v", d.work, labelled.Work, err)
	}
}

func TestDeriveStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, g := range []*digraph.Graph{rooks(3), rooks(7), cliques(8, 8)} {
		s, d := withGroup(t, g)
		if _, err := Matrices(ctx, d.labeller, g, canon.Result{Generators: s.gens, Order: s.order}, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("order %v: got %v, want context.Canceled", s.order, err)
		}
	}
}

func TestCompositeSubgroupsMatchGAP(t *testing.T) {
	graphs, orders := []*digraph.Graph{triangular(5), rooks(3), rooks(4), cliques(2, 3), cliques(4, 2)}, []int{4, 6, 8, 9, 12, 60}
	script := ""
	for _, g := range graphs {
		s, _ := withGroup(t, g)
		script += fmt.Sprintf(`Print(SortedList(Filtered(List(ConjugacyClassesSubgroups(%s), c -> Size(Representative(c))), n -> n in [4, 6, 8, 9, 12, 60])), "\n");`+"\n",
			permtest.Literal(s.gens))
	}
	for i, want := range permtest.GAP[[]int](t, script, "transgrp", "primgrp", "smallgrp") {
		s, d := withGroup(t, graphs[i])
		matrices, err := d.composite(s, orders)
		var got []int
		for _, found := range matrices {
			if got = append(got, int(perm.NewGroup(s.graph.Order(), found.Matrix.Group).Order().Int64())); !found.Matrix.Admits(s.graph) {
				t.Errorf("graph %d does not have its matrix %v", i, found.Matrix)
			}
		}
		if err != nil || d.partial || !slices.Equal(got, want) {
			t.Errorf("graph %d: orders %v, but GAP has %v (%v)", i, got, want, err)
		}
	}
}

func TestCompositeKeysIgnoreLabelsOnly(t *testing.T) {
	keys := func(g *digraph.Graph) (keys []string) {
		s, d := withGroup(t, g)
		matrices, err := d.composite(s, []int{4, 6})
		if err != nil {
			t.Fatal(err)
		}
		for _, found := range matrices {
			keys = append(keys, found.Key)
		}
		slices.Sort(keys)
		return keys
	}
	// S5 has three classes of each order, and all act differently on pairs.
	own := keys(triangular(5))
	if other := keys(triangular(5).Relabel(rand.New(rand.NewPCG(1, 1)).Perm(10))); !slices.Equal(own, other) || len(slices.Compact(own)) != 6 {
		t.Errorf("keys %v, and relabelled %v", own, other)
	}
	s, d := withGroup(t, cliques(1, 12))
	if matrices, err := d.composite(s, []int{4}); len(matrices) > 0 || err != nil || !d.partial {
		t.Errorf("a group too large to list gives %d matrices, %v, partial %v", len(matrices), err, d.partial)
	}
}
