package anneal

import (
	"math"
	"testing"

	"dsrgd/internal/work"
)

func TestAllowanceHalvesWithEachDegree(t *testing.T) {
	const draws = 100_000
	rng, allowed := work.NewRandom(1), make([]int, 25)
	for range draws {
		for cost := range min(allowance(rng.Uint64(), 4*degree)+1, len(allowed)) {
			allowed[cost]++
		}
	}
	for cost, count := range allowed {
		if want := draws * math.Exp2(-float64(cost)/4); math.Abs(float64(count)/want-1) > 0.15 {
			t.Errorf("cost %d allowed %d times, want about %.0f", cost, count, want)
		}
	}
}
