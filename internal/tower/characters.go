package tower

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Character gives positions modulo a prime to the children of some cells, such that each
// element of a subgroup N adds one constant to all positions. N is transitive on the
// children of every cell of the level above. The other cells are flat: an element of N
// fixes one of their children and still shifts the positions.
type Character struct {
	// Shifts is what each generator of N adds.
	Shifts []int
	// Position is indexed by the cells of the level. It is 0 for a first child, and −1 in flat cells.
	Position []int
}

// maxCharacters bounds the number of vectors of shifts that are tried.
const maxCharacters = 1 << 10

// Characters returns the prime of the step down to a level, and its characters up to
// multiples. There are none if the step is not solvable, or has too many generators.
func (t *Tower) Characters(number int) (prime int, characters []Character) {
	l := t.Level(number)
	prime = l.joiner.PrimeOrder()
	gens, vectors := l.joiningConjugates(), 1
	for range gens {
		if vectors *= prime; vectors > maxCharacters {
			return prime, nil
		}
	}
	for vector := 1; vector < vectors; vector++ {
		shifts := make([]int, len(gens))
		leading := 0
		for n, rest := 0, vector; rest > 0; n, rest = n+1, rest/prime {
			shifts[n], leading = rest%prime, rest%prime
		}
		if leading != 1 {
			continue
		}
		t.work += work.Work(200 + 8*l.Cells*len(gens))
		if position := l.positions(gens, shifts, prime); slices.Max(position) > 0 {
			characters = append(characters, Character{shifts, position})
		}
	}
	return prime, characters
}

// joiningConjugates returns conjugates of the joiner whose orbits are the cells above.
func (l *Level) joiningConjugates() (chosen []perm.Perm) {
	joined, orbits := classes(perm.Identity(l.Cells)), l.Cells
	consider := func(g perm.Perm) {
		before := orbits
		for x, y := range g {
			if joined.join(x, y) {
				orbits--
			}
		}
		if orbits < before {
			chosen = append(chosen, g)
		}
	}
	// Once no conjugate of a chosen element joins more, the group preserves their orbits.
	consider(l.joiner)
	for next := 0; orbits > l.Above.Cells; next++ {
		for _, by := range l.gens {
			consider(chosen[next].Conjugate(by))
		}
	}
	return chosen
}

func (l *Level) positions(gens []perm.Perm, shifts []int, prime int) []int {
	position := slices.Repeat([]int{-1}, l.Cells)
	var queue []int
	for _, children := range l.Children {
		flat := false
		position[children[0]], queue = 0, append(queue[:0], children[0])
		for next := 0; next < len(queue); next++ {
			for n, gen := range gens {
				cell, want := gen[queue[next]], (position[queue[next]]+shifts[n])%prime
				if position[cell] < 0 {
					position[cell], queue = want, append(queue, cell)
				}
				flat = flat || position[cell] != want
			}
		}
		if flat {
			for _, cell := range children {
				position[cell] = -1
			}
		}
	}
	return position
}
