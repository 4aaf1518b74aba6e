package orbit_test

import (
	"slices"
	"testing"

	"dsrgd/internal/orbit"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/work"
)

func TestDrawnFillingsHaveTheOrbitMatrix(t *testing.T) {
	rng := new(work.Random)
	for _, job := range append(solvertest.Varied(t), solvertest.Forced()...) {
		l := orbit.NewLayout(job.Matrix)
		f, g := l.NewFilling(), l.NewGraph()
		for range 3 {
			l.Draw(f, rng)
			l.Expand(f, g)
			if !l.Fits(f) || !job.Matrix.Admits(g) || !slices.Equal(l.Extract(g), f) {
				t.Fatalf("%s: a filling does not survive the round trip", job.Name)
			}
		}
	}
}

func TestRedrawIsUniform(t *testing.T) {
	l := orbit.NewLayout(solvertest.Paley(5).Matrix)
	f, rng, counts := l.NewFilling(), new(work.Random), map[uint64]int{}
	for range 6000 {
		l.Redraw(f, 0, 0, rng)
		counts[f[0]]++
	}
	for row, count := range counts {
		if count < 850 || count > 1150 {
			t.Errorf("%05b, one of 6 rows, was drawn %d times in 6000", row, count)
		}
	}
}

func TestFitsRefuses(t *testing.T) {
	l := orbit.NewLayout(solvertest.Paley(5).Matrix)
	for name, row := range map[string]uint64{"a loop": 0b00011, "too few arcs": 0b00010, "an arc past the end": 0b100110} {
		if l.Fits(orbit.Filling{row}) {
			t.Errorf("a filling with %s fits", name)
		}
	}
}
