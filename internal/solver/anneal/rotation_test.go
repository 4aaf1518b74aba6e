package anneal

import (
	"testing"

	"dsrgd/internal/solver/solvertest"
)

func TestNormalFormIgnoresRotationsOnly(t *testing.T) {
	for _, job := range solvertest.Varied(t) {
		r := started(job)
		f, turn, distinct := r.NewFilling(), make([]int, r.Orbits), map[uint64]bool{}
		for range 8 {
			r.Draw(f, &r.random)
			for i := range turn {
				turn[i] = r.rng.IntN(r.Prime)
			}
			if r.normalForm.Hash(f) != r.normalForm.Hash(rotated(r.Layout, f, turn)) {
				t.Fatalf("%s: a rotation changes the hash", job.Name)
			}
			distinct[r.normalForm.Hash(f)] = true
		}
		if _, log10 := job.Matrix.Space(); log10 > 10 && len(distinct) != 8 {
			t.Errorf("%s: 8 random fillings have %d hashes", job.Name, len(distinct))
		}
	}
}
