package lanes

import (
	"math/rand/v2"
	"testing"
)

func randomVectors(n, limit int, rng *rand.Rand) (vectors [3][]int16) {
	for v := range vectors {
		for range n {
			vectors[v] = append(vectors[v], int16(rng.IntN(2*limit+1)-limit))
		}
	}
	return vectors
}

func TestGrowthEqualsPortable(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		v := randomVectors(width*(1+rng.IntN(16)), 1+rng.IntN(512), rng)
		if got, want := Growth(v[0], v[1], v[2]), growthPortable(v[0], v[1], v[2]); got != want {
			t.Fatalf("Growth%v = %d, want %d", v, got, want)
		}
	}
}

func BenchmarkGrowth(b *testing.B) {
	v := randomVectors(64, 3, rand.New(rand.NewPCG(1, 1)))
	b.Run("chosen", func(b *testing.B) {
		for b.Loop() {
			Growth(v[0], v[1], v[2])
		}
	})
	b.Run("portable", func(b *testing.B) {
		for b.Loop() {
			growthPortable(v[0], v[1], v[2])
		}
	})
}
