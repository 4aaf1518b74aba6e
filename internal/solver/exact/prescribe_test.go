package exact

import (
	"math/rand/v2"
	"testing"

	"dsrgd/internal/work"
)

// fixes reports whether a symmetry, followed by rotations, fixes the engine's complete solution.
func fixes(e *phaseEngine, sym *symmetry) bool {
	for v := zeroVariable + 1; v < len(e.block); v++ {
		if value, _ := e.image(sym, v*len(e.block)+zeroVariable); value != int(e.forms.offset[v]) {
			return false
		}
	}
	return true
}

func TestPrescribingKeepsJustTheFixedSolutions(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z3_f0c")
	e := newPhaseEngine(newProblem(c.params, c.matrix)).(*phaseEngine)
	p := newPrescriber(e, rand.New(rand.NewPCG(1, 2)))
	visit := func(each func()) {
		p.search.run(&work.Slice{Budget: 10 * work.Second, Emit: func(work.Solution) bool { each(); return true }}, nil)
	}
	want, all := map[*symmetry]int{}, 0
	for range 12 {
		want[p.draw()] = 0
	}
	visit(func() {
		all++
		for sym := range want {
			if fixes(e, sym) {
				want[sym]++
			}
		}
	})
	narrowed := false
	for sym, count := range want {
		got := 0
		if e.prescribe(sym) && e.propagate() {
			visit(func() { got++ })
		}
		if e.retract(); got != count {
			t.Errorf("%d solutions under %v, want %d", got, *sym, count)
		}
		narrowed = narrowed || count > 0 && count < all
	}
	if !narrowed {
		t.Error("no symmetry fixed some of the solutions but not all")
	}
}
