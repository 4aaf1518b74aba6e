package generate

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func params(v, k, t, lambda, mu int) digraph.Params {
	return digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu}
}

// everyAction yields each prime up to 13 with each number of fixed points that is
// congruent to v.
func everyAction(v int) iter.Seq2[int, int] {
	return func(yield func(prime, fixed int) bool) {
		for _, prime := range []int{2, 3, 5, 7, 11, 13} {
			for fixed := v % prime; fixed < v; fixed += prime {
				if !yield(prime, fixed) {
					return
				}
			}
		}
	}
}

func all(tb testing.TB, g *Generator) (matrices []orbit.Matrix) {
	tb.Helper()
	state, err := g.List(&work.Slice{Budget: 600 * work.Second}, nil, func(m orbit.Matrix) { matrices = append(matrices, m) })
	if err != nil || state != nil {
		tb.Fatalf("%v did not end: %v", *g, err)
	}
	return matrices
}

func key(t *testing.T, l *canon.Labeller, m orbit.Matrix) string {
	t.Helper()
	key, err := m.Key(t.Context(), l)
	if err != nil {
		t.Fatal(err)
	}
	return key
}

// classes generates, and checks that every matrix is valid and of a new class.
func classes(t *testing.T, l *canon.Labeller, p digraph.Params, prime, fixed int) map[string]bool {
	t.Helper()
	keys := map[string]bool{}
	for _, m := range all(t, New(p, prime, fixed)) {
		report, err := verify.OrbitMatrix(p, m.Lengths, m.Rows, verify.Row)
		if err != nil || !report.Valid() || prime > 1 && !report.Searchable {
			t.Fatalf("%v, prime %d: %v is no searchable orbit matrix: %v %v", p, prime, m, report.Violations, err)
		}
		k := key(t, l, m)
		if keys[k] {
			t.Fatalf("%v, prime %d: %v came twice", p, prime, m)
		}
		keys[k] = true
	}
	return keys
}

func TestEqualsPlainSearch(t *testing.T) {
	// The plain search is slow on many orbits, and on many vertices.
	vMax, effort := 19, 60
	if testenv.Long() {
		vMax, effort = 22, 69
	}
	var l canon.Labeller
	kept, dropped := 0, 0
	compare := func(p digraph.Params, prime, fixed int) {
		g := New(p, prime, fixed)
		lengths := g.lengths
		want := map[string]bool{}
		plainMatrices(p, lengths, func(m orbit.Matrix) {
			if plainConditions(p, m) {
				want[key(t, &l, m)] = true
			} else {
				dropped++
			}
		})
		if got := classes(t, &l, p, prime, fixed); !maps.Equal(got, want) {
			t.Errorf("%v, prime %d, %d fixed: %d classes, and the plain search has %d", p, prime, fixed, len(got), len(want))
		}
		kept += len(want)
	}
	for p := range solvertest.Feasible(1, vMax) {
		if 2*p.K >= p.V {
			continue
		}
		if p.V*p.V <= effort {
			compare(p, 1, p.V)
		}
		for prime, fixed := range everyAction(p.V) {
			if size := fixed + (p.V-fixed)/prime; size*p.V <= effort {
				compare(p, prime, fixed)
			}
		}
	}
	if kept < 100 || dropped < 100 {
		t.Errorf("only %d classes were compared and %d matrices left out", kept, dropped)
	}
}

func TestHasTheMatricesOfAllSmallGraphs(t *testing.T) {
	vMax := 13
	if testenv.Long() {
		vMax = 15
	}
	var l canon.Labeller
	checked := 0
	for p := range solvertest.Feasible(1, vMax) {
		type action struct{ prime, fixed int }
		generated := map[action]map[string]bool{}
		for _, adjacency := range all(t, New(p, 1, p.V)) {
			g := adjacency.Forced()
			aut, err := l.Label(t.Context(), g, nil)
			if err != nil {
				t.Fatal(err)
			}
			derivation, err := derive.Matrices(t.Context(), &l, g, aut, nil)
			if err != nil {
				t.Fatal(err)
			}
			for _, d := range derivation.Matrices {
				a := action{d.Matrix.Prime(), fixedIn(d.Matrix)}
				if generated[a] == nil {
					generated[a] = classes(t, &l, p, a.prime, a.fixed)
				}
				if !generated[a][d.Key] || !slices.Contains(orbit.FixedPoints(p, a.prime), a.fixed) {
					t.Fatalf("%v: %v is missing, or its %d fixed points are", p, d.Matrix, a.fixed)
				}
				checked++
			}
		}
	}
	if checked < 500 {
		t.Errorf("only %d matrices were checked", checked)
	}
}

func fixedIn(m orbit.Matrix) (fixed int) {
	for _, length := range m.Lengths {
		if length == 1 {
			fixed++
		}
	}
	return fixed
}

func TestHasTheMatricesOfThePublishedGraphs(t *testing.T) {
	var l canon.Labeller
	for _, job := range fixture.Jobs(t, "orbit_*") {
		prime, fixed := job.Matrix.Prime(), fixedIn(job.Matrix)
		if !slices.Contains(orbit.FixedPoints(job.Params, prime), fixed) {
			t.Errorf("%s: %d fixed points are left out", job.Name, fixed)
		}
		// Most of these searches are too long to finish, but must accept the matrix.
		s := newSearch(job.Params, action{lengths: job.Matrix.Lengths, kinds: job.Matrix.Lengths, conjugates: prime - 1})
		for i, row := range job.Matrix.Rows {
			for j, r := range row {
				s.narrow(low, i, j, int32(r))
				s.narrow(high, i, j, int32(r))
			}
			if _, alive := s.settle(0); !alive {
				t.Fatalf("%s is refused at row %d", job.Name, i)
			}
		}
		if size := len(job.Matrix.Lengths); size <= 4 || size <= 5 && testenv.Long() {
			if !classes(t, &l, job.Params, prime, fixed)[key(t, &l, job.Matrix)] {
				t.Errorf("%s is missing", job.Name)
			}
		}
	}
}

func TestLargestOrder(t *testing.T) {
	for _, c := range []struct {
		generator *Generator
		want      int
	}{
		{New(params(256, 0, 0, 1<<30, 0), 2, 0), 1},
		{New(params(256, 255, 255, 254, 7), 5, 1), 1},
		{New(params(251, 125, 0, 62, 63), 251, 0), 1},
		{New(params(241, 120, 120, 59, 60), 241, 0), 1},
		{New(params(256, 128, 128, 0, 128), 127, 2), 1},
	} {
		if got := len(all(t, c.generator)); got != c.want {
			t.Errorf("%v has %d matrices, want %d", *c.generator, got, c.want)
		}
	}
}

func TestEndlessSearchKeepsToItsSlices(t *testing.T) {
	for _, g := range []*Generator{New(params(256, 120, 120, 56, 56), 1, 256), New(params(255, 127, 0, 63, 64), 3, 0)} {
		var state []byte
		for range 3 {
			slice := &work.Slice{Budget: 5 * work.Millisecond}
			next, err := g.List(slice, state, func(orbit.Matrix) {})
			if err != nil || next == nil || slices.Equal(next, state) {
				t.Fatalf("%v made no progress: %v", *g, err)
			}
			if slice.Spent() > 100*work.Millisecond || len(next) > 10_000 {
				t.Errorf("%v spent %d and left %d bytes", *g, slice.Spent(), len(next))
			}
			state = next
		}
		slice := &work.Slice{Budget: work.Second, Interrupted: func() bool { return true }}
		if _, err := g.List(slice, state, func(orbit.Matrix) {}); err != nil || slice.Evaluations != 1 {
			t.Errorf("%v took %d steps when interrupted: %v", *g, slice.Evaluations, err)
		}
	}
}

func TestRefusesImpossibleActions(t *testing.T) {
	for _, c := range [][2]int{{3, 0}, {3, 22}, {3, 25}, {3, -2}, {0, 0}, {-2, 0}} {
		g := New(params(22, 9, 6, 3, 4), c[0], c[1])
		if _, err := g.List(&work.Slice{}, nil, nil); err == nil {
			t.Errorf("order %d with %d fixed points was accepted", c[0], c[1])
		}
	}
}

func BenchmarkAllMatrices(b *testing.B) {
	for _, c := range []struct {
		params digraph.Params
		prime  int
	}{{params(22, 9, 6, 3, 4), 3}, {params(22, 9, 6, 3, 4), 5}, {params(52, 15, 6, 5, 4), 13}} {
		b.Run(fmt.Sprintf("%v/Z%d", c.params, c.prime), func(b *testing.B) {
			matrices := 0
			for b.Loop() {
				matrices = 0
				for _, fixed := range orbit.FixedPoints(c.params, c.prime) {
					matrices += len(all(b, New(c.params, c.prime, fixed)))
				}
			}
			b.ReportMetric(float64(matrices), "matrices")
		})
	}
}
