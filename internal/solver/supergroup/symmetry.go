package supergroup

import (
	"math/rand/v2"
	"slices"

	"dsrgd/internal/orbit"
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

// drawGroup returns a random group of symmetries of the orbit matrix, which may be
// trivial. Its generators have no offsets yet.
func (r *run) drawGroup() (generators []symmetry, elements []element) {
	if r.automorphisms == nil {
		var effort work.Work
		r.automorphisms, effort = r.matrix.Symmetries()
		r.spend(effort)
	}
	// Most symmetries of a matrix fix many orbits, but few automorphisms of graphs do.
	maxFixed := r.rng.IntN(1 + r.rng.IntN(1+r.Orbits))
	wanted := 1 + r.rng.IntN(tuning.maxGenerators)
	elements = r.enumerate(nil, maxFixed)
	for try := 0; try < tuning.generatorTries && len(generators) < wanted; try++ {
		rows, effort := r.automorphisms.Draw(tuning.maxImageOrder, r.rng)
		next := symmetry{rows: rows, image: r.OnLong(rows), multiplier: 1}
		if r.rng.IntN(2) == 0 {
			next.multiplier = drawMultiplier(r.Prime, r.rng)
		}
		r.spend(effort)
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

// drawMultiplier returns a unit modulo the prime, with small orders as likely as large ones.
func drawMultiplier(prime int, rng *rand.Rand) int {
	base, power := 1+rng.IntN(prime-1), 1
	for range (prime - 1) / orbit.DrawDivisor(prime-1, prime, rng) {
		power = power * base % prime
	}
	return power
}
