package sweep

import (
	"math/rand/v2"

	"dsrgd/internal/catalog"
	"dsrgd/internal/work"
)

// orbitWeights is how often actions with 1, 2, … orbits are drawn, before learning.
var orbitWeights = [maxOrbits]int{3000, 4200, 1700, 700, 150, 150, 50, 50}

// A walk does best between fewOrbitals and manyOrbitals. Below, there is seldom room
// for a graph. Above, steps cost the square of the number, and more are needed.
const (
	fewOrbitals  = 45
	manyOrbitals = 90
	maxOrbitals  = 300
)

func (t *turn) drawOrbitCount() int {
	weights := orbitWeights
	for i, weight := range weights {
		weights[i] = t.byOrbits[i].scale(weight)
	}
	return 1 + weighted(t.random, weights[:])
}

func (t *turn) drawOrder() int {
	const renewal = 32
	if t.orderWeights == nil || t.visits%renewal == 0 {
		t.weighOrders()
	}
	t.slice.Spend(work.Work(len(t.orderWeights) / 2))
	return weighted(t.random, t.orderWeights)
}

func (t *turn) weighOrders() {
	v := t.params.V
	// The first visits keep to small orders, which are quick to construct.
	t.orderWeights = make([]int, 1+min(catalog.MaxOrder, 2*v+t.visits/8, v*v))
	for order := 1; order < len(t.orderWeights); order++ {
		orbitals := v * v / order
		if orbitals > maxOrbitals {
			continue
		}
		weight := 1000
		// An order with many prime factors has many groups.
		for rest, prime := order, 2; rest > 1; prime++ {
			if prime*prime > rest {
				prime = rest
			}
			for ; rest%prime == 0; rest /= prime {
				weight += weight / 2
			}
		}
		weight = taper(taper(weight, orbitals, fewOrbitals, 2), manyOrbitals, orbitals, 1)
		t.orderWeights[order] = t.byOrder[order].scale(weight)
	}
	t.slice.Spend(work.Work(30 * len(t.orderWeights)))
}

// promising decides at random whether an action gets a walk. An automorphism that
// fixes many vertices is rare, unless the parameters allow twins.
func (t *turn) promising(c catalog.Character) bool {
	const certain = 1 << 12
	p := t.params
	if c.MostFixed == p.V || c.Orbitals > maxOrbitals {
		return false
	}
	usual := 2 + p.V/8
	if p.T == p.Mu || p.T == p.Lambda+1 {
		usual = 2 + p.V/3
	}
	return t.random.IntN(certain) < taper(taper(certain, manyOrbitals, c.Orbitals, 3), usual, c.MostFixed, 2)
}

// taper multiplies a weight by a power of have/need, if that is less than 1.
func taper(weight, have, need, power int) int {
	for ; have < need && power > 0; power-- {
		weight = weight * have / need
	}
	return weight
}

// weighted returns an index, with a chance in proportion to its weight.
func weighted(random *rand.Rand, weights []int) int {
	total := 0
	for _, weight := range weights {
		total += weight
	}
	i := 0
	for left := random.IntN(total); left >= weights[i]; i++ {
		left -= weights[i]
	}
	return i
}
