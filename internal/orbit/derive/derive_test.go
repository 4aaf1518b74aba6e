package derive_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/orbit"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/perm/permtest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
)

var paperParameters = []string{"36-10-5-2-3", "52-12-3-2-3", "52-15-6-5-4", "55-20-8-6-8", "55-24-12-11-10"}

type publishedGraph struct {
	*digraph.Graph
	aut canon.Result
}

// publishedGraphs returns every step-th graph of a published file.
func publishedGraphs(tb testing.TB, parameters string, step int) []publishedGraph {
	tb.Helper()
	graphs, err := format.Read(tb.Context(), testenv.ReadShared(tb, "published/DSRG-"+parameters+".txt"), format.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	var l canon.Labeller
	var chosen []publishedGraph
	for i := 0; i < len(graphs); i += step {
		aut, err := l.Label(tb.Context(), graphs[i], nil)
		if err != nil {
			tb.Fatal(err)
		}
		chosen = append(chosen, publishedGraph{graphs[i], aut})
	}
	return chosen
}

func (g publishedGraph) derive(tb testing.TB, l *canon.Labeller, o derive.Options) derive.Derivation {
	derivation, err := derive.With(tb.Context(), l, g.Graph, g.aut, o)
	if err != nil {
		tb.Fatal(err)
	}
	return derivation
}

func TestFirstPublishedGraphsGiveTheExamples(t *testing.T) {
	var l canon.Labeller
	for _, parameters := range paperParameters {
		g := publishedGraphs(t, parameters, 1000)[0]
		derivation := g.derive(t, &l, derive.Options{})
		got, want := map[string]bool{}, map[string]bool{}
		for _, d := range derivation.Matrices {
			got[d.Key] = true
			orbits := d.Automorphism.Cycles()
			slices.SortStableFunc(orbits, func(a, b []int) int { return len(a) - len(b) })
			position := make([]int, g.Order())
			for i, x := range slices.Concat(orbits...) {
				position[x] = i
			}
			if !d.Matrix.Admits(g.Relabel(position)) {
				t.Errorf("%s: %v is not the matrix of its automorphism", parameters, d.Matrix)
			}
		}
		for _, job := range fixture.Jobs(t, "orbit_"+parameters+"_*") {
			key, err := job.Matrix.Key(t.Context(), &l)
			if err != nil {
				t.Fatal(err)
			}
			want[key] = true
		}
		if derivation.Partial || len(derivation.Matrices) != len(want) || !maps.Equal(got, want) {
			t.Errorf("%s: derived %v, partial %v, want %v", parameters, got, derivation.Partial, want)
		}
	}
}

func TestKnownLeavesOutOnlyItsOwnMatrix(t *testing.T) {
	var l canon.Labeller
	for _, g := range publishedGraphs(t, paperParameters[0], 7) {
		all := g.derive(t, &l, derive.Options{}).Matrices
		for _, known := range all {
			rest := g.derive(t, &l, derive.Options{Known: known.Automorphism}).Matrices
			for _, d := range all {
				if d.Key != known.Key && !slices.ContainsFunc(rest, func(r derive.Derived) bool { return r.Key == d.Key }) {
					t.Fatalf("group of order %v: lost %v", g.aut.Order, d.Matrix)
				}
			}
			if cyclic := g.aut.Order.Int64(); (cyclic == 2 || cyclic == 3) && len(rest) != 0 {
				t.Fatalf("group of order %d: derived the known matrix again", cyclic)
			}
		}
	}
}

// GAP lists the classes and computes each matrix by itself.
func TestTwinHeavyGraphsMatchGAP(t *testing.T) {
	step, maxOrder := 7, int64(400)
	if testenv.Long() {
		step, maxOrder = 1, 20_000
	}
	graphs := slices.DeleteFunc(publishedGraphs(t, "60-20-8-4-8", step), func(g publishedGraph) bool {
		return g.aut.Order.Int64() > maxOrder
	})
	script := `Show := function(G, out) Print(List(Filtered(List(ConjugacyClasses(G), Representative), x -> IsPrime(Order(x))),
		function(x) local o; o := Orbits(Group(x), [1..Length(out)]);
		return Concatenation([List(o, Length)], List(o, a -> List(o, b -> Number(b, y -> y-1 in out[a[1]])))); end), "\n"); end;;` + "\n"
	for _, g := range graphs {
		var out []string
		for x := range g.Order() {
			out = append(out, strings.ReplaceAll(fmt.Sprint(slices.Collect(g.Out(x))), " ", ","))
		}
		script += fmt.Sprintf("Show(%s, [%s]);\n", permtest.Literal(g.aut.Generators), strings.Join(out, ","))
	}
	answers := permtest.GAP[[][][]int](t, script, "transgrp", "primgrp", "smallgrp")
	var l canon.Labeller
	for i, g := range graphs {
		got, want := map[string]bool{}, map[string]bool{}
		for _, rows := range answers[i] {
			key, err := orbit.Matrix{Lengths: rows[0], Rows: rows[1:]}.Key(t.Context(), &l)
			if err != nil {
				t.Fatal(err)
			}
			want[key] = true
		}
		derivation := g.derive(t, &l, derive.Options{MaxMatrices: len(answers[i])})
		for _, d := range derivation.Matrices {
			got[d.Key] = true
		}
		if derivation.Partial || !maps.Equal(got, want) {
			t.Errorf("group of order %v: %d matrices, partial %v, but GAP has %d", g.aut.Order, len(got), derivation.Partial, len(want))
		}
	}
}

// BenchmarkDerive takes the first published graph with each order of group.
func BenchmarkDerive(b *testing.B) {
	var l canon.Labeller
	for _, parameters := range []string{paperParameters[0], paperParameters[1], "60-20-8-4-8"} {
		seen := map[int64]bool{}
		for _, g := range publishedGraphs(b, parameters, 1) {
			if order := g.aut.Order.Int64(); !seen[order] {
				seen[order] = true
				b.Run(fmt.Sprintf("%s/order%d", parameters, order), func(b *testing.B) {
					var derivation derive.Derivation
					for b.Loop() {
						derivation = g.derive(b, &l, derive.Options{})
					}
					b.ReportMetric(float64(derivation.Work), "work/op")
					b.ReportMetric(float64(len(derivation.Matrices)), "matrices/op")
				})
			}
		}
	}
}
