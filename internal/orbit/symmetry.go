package orbit

import (
	"context"
	"math/rand/v2"
	"slices"

	"dsrgd/internal/canon"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Symmetries generates the reorderings of its orbits that keep a matrix. The first is the identity.
type Symmetries []perm.Perm

// Symmetries returns those of the matrix, and the work of finding them.
func (m Matrix) Symmetries() (Symmetries, work.Work) {
	// If that fails there are none, which can only cost time.
	result, _ := new(canon.Labeller).LabelMatrix(context.Background(), m.Lengths, m.Rows)
	return append(Symmetries{perm.Identity(len(m.Lengths))}, result.Generators...), work.Work(result.Work)
}

// Draw returns a power, of at most this order, of a random product of the generators.
func (s Symmetries) Draw(maxOrder int, random *rand.Rand) (perm.Perm, work.Work) {
	product := s[0]
	for range 3*len(s) + 4 {
		product = product.Then(s[random.IntN(len(s))])
	}
	// A permutation of at most 256 orbits has an order below 2^53.
	order := 1
	for _, cycle := range product.Cycles() {
		for step := order; order%len(cycle) != 0; {
			order += step
		}
	}
	return product.Power(order / DrawDivisor(order, maxOrder, random)), work.Work(500 + len(s)*(150+6*len(product)))
}

// DrawDivisor returns a random divisor of n that is at most limit.
func DrawDivisor(n, limit int, random *rand.Rand) int {
	chosen, seen := 1, 0
	for d := 1; d <= limit; d++ {
		if n%d == 0 {
			if seen++; random.IntN(seen) == 0 {
				chosen = d
			}
		}
	}
	return chosen
}

// OnLong gives the action of a symmetry on the long orbits.
func (l *Layout) OnLong(symmetry perm.Perm) perm.Perm {
	images := make(perm.Perm, l.Orbits)
	for i, row := range l.Long {
		images[i], _ = slices.BinarySearch(l.Long, symmetry[row])
	}
	return images
}
