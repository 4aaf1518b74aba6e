package supergroup

import (
	"context"
	"math/rand/v2"
	"slices"

	"dsrgd/internal/canon"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// symmetry sends vertex s of long orbit i to vertex multiplier·s + offset[i] of orbit image[i].
type symmetry struct {
	image      perm.Perm
	multiplier int
	offset     []int
	// rows is what it does to all the rows of the orbit matrix.
	rows perm.Perm
}

// element is a member of a group of symmetries whose offsets are still to be chosen.
type element struct {
	image      perm.Perm
	multiplier int
	// It is the element numbered parent followed by a generator. The identity has parent −1.
	parent, generator int
	// products numbers its product with each generator.
	products []int
}

const (
	// maxImageOrder bounds the order of a generator's permutation of the orbits.
	maxImageOrder = 24
	maxGenerators = 4
	// generatorTries is the number of symmetries drawn for one group.
	generatorTries = 12
)

// drawGroup returns a random group of symmetries of the orbit matrix, which may be
// trivial. Its generators have no offsets yet.
func (r *run) drawGroup() (generators []symmetry, elements []element) {
	if r.automorphisms == nil {
		r.automorphisms = []perm.Perm{perm.Identity(len(r.matrix.Lengths))}
		if result, err := new(canon.Labeller).LabelMatrix(context.Background(), r.matrix.Lengths, r.matrix.Rows); err == nil {
			r.automorphisms = append(r.automorphisms, result.Generators...)
			r.spend(work.Work(result.Work))
		}
	}
	// Most symmetries of a matrix fix many orbits, but few automorphisms of graphs do.
	maxFixed := r.rng.IntN(1 + r.rng.IntN(1+r.Orbits))
	wanted := 1 + r.rng.IntN(maxGenerators)
	elements = r.enumerate(nil, maxFixed)
	for try := 0; try < generatorTries && len(generators) < wanted; try++ {
		next := symmetry{rows: drawImage(r.automorphisms, r.rng), multiplier: 1}
		for _, row := range r.Long {
			place, _ := slices.BinarySearch(r.Long, next.rows[row])
			next.image = append(next.image, place)
		}
		if r.rng.IntN(2) == 0 {
			next.multiplier = drawMultiplier(r.Prime, r.rng)
		}
		r.spend(work.Work(500 + len(r.automorphisms)*(150+6*r.Orbits)))
		more := append(slices.Clip(generators), next)
		if larger := r.enumerate(more, maxFixed); len(larger) > len(elements) {
			generators, elements = more, larger
		}
	}
	return generators, elements
}

// enumerate lists a group breadth first from the identity. It returns nil if the group
// is implausibly large, or has another element with multiplier 1 that fixes too many orbits.
func (r *run) enumerate(generators []symmetry, maxFixed int) []element {
	elements := []element{{image: perm.Identity(r.Orbits), multiplier: 1, parent: -1}}
	key := make([]byte, r.Orbits+1)
	for i := range r.Orbits {
		key[i] = byte(i)
	}
	key[r.Orbits] = 1
	numbers := map[string]int{string(key): 0}
	for at := 0; at < len(elements); at++ {
		r.spend(work.Work(400 + 4*r.Orbits + len(generators)*(40+r.Orbits)))
		e, products := elements[at], make([]int, len(generators))
		for n, g := range generators {
			multiplier, fixed := e.multiplier*g.multiplier%r.Prime, 0
			for i, to := range e.image {
				if key[i] = byte(g.image[to]); g.image[to] == i {
					fixed++
				}
			}
			key[r.Orbits] = byte(multiplier)
			number, known := numbers[string(key)]
			if !known {
				if number = len(elements); number == max(4*r.Orbits, r.Prime) || multiplier == 1 && fixed > maxFixed {
					return nil
				}
				numbers[string(key)] = number
				elements = append(elements, element{image: e.image.Then(g.image), multiplier: multiplier, parent: at, generator: n})
			}
			products[n] = number
		}
		elements[at].products = products
	}
	return elements
}

// drawImage returns a power, of small order, of a random product of the generators.
func drawImage(generators []perm.Perm, rng *rand.Rand) perm.Perm {
	product := generators[0]
	for range 3*len(generators) + 4 {
		product = product.Then(generators[rng.IntN(len(generators))])
	}
	// A permutation of at most 256 orbits has an order below 2^53.
	order := 1
	for _, cycle := range product.Cycles() {
		for step := order; order%len(cycle) != 0; {
			order += step
		}
	}
	return product.Power(order / drawDivisor(order, maxImageOrder, rng))
}

// drawMultiplier returns a unit modulo the prime, with small orders as likely as large ones.
func drawMultiplier(prime int, rng *rand.Rand) int {
	base, power := 1+rng.IntN(prime-1), 1
	for range (prime - 1) / drawDivisor(prime-1, prime, rng) {
		power = power * base % prime
	}
	return power
}

// drawDivisor returns a random divisor of n that is at most limit.
func drawDivisor(n, limit int, rng *rand.Rand) int {
	chosen, seen := 1, 0
	for d := 1; d <= limit; d++ {
		if n%d == 0 {
			if seen++; rng.IntN(seen) == 0 {
				chosen = d
			}
		}
	}
	return chosen
}
