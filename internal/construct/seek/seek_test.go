package seek

import (
	"slices"
	"testing"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// ample is far more work than any search here needs.
const ample = 20 * work.Second

func searcher() *Searcher { return New(&work.Slice{Seed: 1, Budget: ample}) }

func withRoots(v, k, r, s int) digraph.Params {
	p, _ := construct.WithRoots(v, k, r, s)
	return p
}

func mustBe(t *testing.T, p digraph.Params, g *digraph.Graph) {
	t.Helper()
	if g == nil {
		t.Fatalf("%v was not found", p)
	}
	if report := verify.Graph(g, p); !report.Valid() {
		t.Fatalf("%v: %s", p, report.Violations[0].Message)
	}
}

func TestKernelAgreesWithPortableCode(t *testing.T) {
	random := work.NewRandom(1)
	draw := func(n, size int) []int16 {
		values := make([]int16, n)
		for i := range values {
			values[i] = int16(random.IntN(2*size+1) - size)
		}
		return values
	}
	for range 100 {
		rows, width := 1+random.IntN(40), lanes*(1+random.IntN(8))
		effects, residual, sign := draw(rows*width, 256), draw(width, 256), draw(rows, 1)
		fast, plain := make([]int32, rows), make([]int32, rows)
		costsOfFlips(fast, effects, residual, sign)
		if costsPortable(plain, effects, residual, sign); !slices.Equal(fast, plain) {
			t.Fatalf("got %v, want %v", fast, plain)
		}
	}
}

func TestResidualsAreThoseOfTheGraph(t *testing.T) {
	s := searcher()
	for range 30 {
		const n, sum, mu = 18, -2, 3
		q := s.newQuotient(s.drawLabels(distinctLabels(n, s.drawAction(s.drawGroup(n, n*n), n)), 4, 4+s.random.IntN(n), 5))
		q.pose(&s.system, 0, sum, func(int) int { return mu }, 0)
		s.system.scatter(1, 2)
		s.system.walk(5)
		g := q.graph(&s.system)
		for equation, first := range q.firsts {
			x, y, want := first[0], q.leaders[first[1]], -mu
			for z := range g.Out(x) {
				if g.Has(z, y) {
					want++
				}
			}
			if g.Has(x, y) {
				want -= sum
			}
			if got := int(s.system.residual[equation]); got != want {
				t.Fatalf("the residual at (%d, %d) is %d, want %d", x, y, got, want)
			}
		}
	}
}

func TestSearchesFindGraphsOfLowRank(t *testing.T) {
	climb := func(s *Searcher, p digraph.Params, effort work.Work) (construct.Recipe, bool) {
		return s.Continue(new(Climb), p, effort)
	}
	for _, c := range []struct {
		search func(*Searcher, digraph.Params, work.Work) (construct.Recipe, bool)
		p      digraph.Params
	}{
		{(*Searcher).Factor, withRoots(77, 42, 0, -2)},
		{(*Searcher).Factor, withRoots(236, 177, 0, -3)},
		{(*Searcher).Factor, withRoots(105, 28, 7, -2)},
		{climb, withRoots(63, 39, 0, -3)},
		{climb, withRoots(32, 14, 0, -2)},
		{(*Searcher).Twins, withRoots(15, 10, 0, -2)},
	} {
		recipe, ok := c.search(searcher(), c.p, ample)
		if !ok {
			t.Fatalf("%v was not found", c.p)
		}
		mustBe(t, c.p, recipe.Build())
	}
}

func TestSearchesEndWithTheirEffort(t *testing.T) {
	impossible := withRoots(24, 10, 0, -2)
	s := searcher()
	const effort = 5 * work.Millisecond
	_, factored := s.Factor(impossible, effort)
	_, climbed := s.Continue(new(Climb), impossible, effort)
	_, split := s.Twins(impossible, effort)
	if spent := s.slice.Spent(); factored || climbed || split || spent > 40*effort {
		t.Errorf("found %v, %v, %v in %d ms of work", factored, climbed, split, spent/work.Millisecond)
	}
}

func anyLayer(t *testing.T, s *Searcher, line construct.Line, n int) (layer *construct.Layer) {
	t.Helper()
	s.Layers(line, n, ample, func(found *construct.Layer) bool {
		layer = found
		return false
	})
	if layer == nil {
		t.Fatalf("%v has no layer of order %d", line, n)
	}
	return layer
}

func TestLayersWithManyClassesGlue(t *testing.T) {
	s, line := searcher(), construct.Line{Own: 1, Other: -2, P: 2, Q: 5}
	var kinds, layers []*construct.Layer
	s.Layers(line, 30, ample, func(found *construct.Layer) bool {
		kinds, _ = construct.Keep(kinds, found)
		layers = construct.Gluing(kinds, 180)
		return layers == nil
	})
	if layers == nil {
		t.Fatalf("%v do not glue", kinds)
	}
	mustBe(t, withRoots(180, 73, 1, -2), construct.Glue(layers))
}

func TestBordersGlueToOrdersThatRegularLayersCannotReach(t *testing.T) {
	s, line := searcher(), construct.Line{Own: 1, Other: -2, P: 1, Q: 2}
	var kinds, layers []*construct.Layer
	for try := 0; layers == nil && try < 200; try++ {
		kinds, _ = construct.Keep(kinds, anyLayer(t, s, line, 10+try%2*2))
		layers = construct.Gluing(kinds, 46)
	}
	if !slices.ContainsFunc(layers, func(l *construct.Layer) bool { return !l.Regular() }) {
		t.Fatalf("the layers are %v", layers)
	}
	mustBe(t, withRoots(46, 24, 1, -2), construct.Glue(layers))
}

func TestGraphsCouple(t *testing.T) {
	s, line, p := searcher(), construct.Line{Own: -2, Other: 2, P: 1, Q: 2}, withRoots(24, 10, 2, -2)
	var coupler *construct.Coupler
	for try := 0; coupler == nil && try < 50; try++ {
		if layer := anyLayer(t, s, line, p.V); layer.Regular() {
			mustBe(t, p, layer.Graph)
			coupler = s.AsCoupler(line, layer.Graph)
		}
	}
	if coupler == nil {
		t.Fatal("no graph is a coupler")
	}
	mustBe(t, withRoots(72, 34, 2, -2), construct.Couple([]*construct.Coupler{coupler, coupler, coupler}))

	rook, _ := construct.Stock{}.Plan(withRoots(16, 6, 2, -2))
	halves := []*construct.Coupler{nil, nil}
	for try := 0; try < 50 && slices.Contains(halves, nil); try++ {
		halves = []*construct.Coupler{s.AsHalfCoupler(line, coupler.Graph, 0), s.AsHalfCoupler(line, rook.Build(), 1)}
	}
	if slices.Contains(halves, nil) {
		t.Fatal("a graph is no half coupler")
	}
	mustBe(t, withRoots(40, 18, 2, -2), construct.Couple(halves))
}

func TestSwitchingKeepsTheEquation(t *testing.T) {
	rook := withRoots(16, 6, 2, -2)
	recipe, _ := construct.Stock{}.Plan(rook)
	s, g := searcher(), recipe.Build()
	sibling, own, _ := construct.Sibling(rook)
	mustBe(t, sibling, s.SignSwitch(g, sibling.K-rook.V/2))
	var signed, quad *digraph.Graph
	for try := 0; try < 200 && (signed == nil || quad == nil); try++ {
		if signed == nil {
			signed = s.SignSwitch(g, own)
		}
		if quad == nil {
			quad = s.QuadSwitch(g, g)
		}
	}
	mustBe(t, rook, signed)
	mustBe(t, rook, quad)
}
