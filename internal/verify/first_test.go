package verify

import (
	"math/rand/v2"
	"testing"

	"dsrgd/internal/digraph"
)

// Circulants are regular, and now and then strongly so. A changed arc or two makes the near misses.
func TestRecognizeAndBriefAgreeWithGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	valid := 0
	for range 5000 {
		n := 1 + random.IntN(9)
		g, step := digraph.New(n), random.IntN(n)
		for d := range n {
			if random.IntN(2) == 0 {
				for x := range n {
					g.Set(x, (step*x+d)%n) // a generalised circulant, as many DSRGs are
				}
			}
		}
		if random.IntN(4) == 0 {
			g.Clear(random.IntN(n), random.IntN(n))
			g.Set(random.IntN(n), random.IntN(n))
		}
		want := Infer(g)
		report, brief := Graph(g, want), Brief(g, want)
		if p, ok := Recognize(g); ok != report.Valid() || ok && p != want {
			t.Fatalf("%v: recognised %v, %t, but %v has %d violations", g.Bits(), p, ok, want, report.Count)
		}
		if brief.Count != report.Count || !report.Valid() && (len(brief.Violations) != 1 || brief.Violations[0] != report.Violations[0]) {
			t.Fatalf("%v: the brief report is %v", g.Bits(), brief)
		}
		if report.Valid() && want.K > 0 && want.K < n-1 {
			valid++
		}
	}
	if valid < 20 {
		t.Errorf("only %d graphs were proper DSRGs", valid)
	}
}
