package catalog

import (
	"dsrgd/internal/perm"
)

// Fixed gives the character of an action: the number of points that each conjugacy class fixes.
func (g *Group) Fixed(action []int) []int {
	fixed := make([]int, len(g.conjugacy))
	for _, number := range action {
		for i, count := range g.space(number).fixed {
			fixed[i] += int(count)
		}
	}
	return fixed
}

// Multiplicity is the number of times that a rational character occurs in that of an action.
func (g *Group) Multiplicity(r Rational, fixed []int) int {
	return g.inner(r.Values, fixed) / (g.order * r.Norm)
}

// ClassSize is the number of elements in a conjugacy class.
func (g *Group) ClassSize(class int) int { return len(g.conjugacy[class]) }

// Order is the number of elements.
func (g *Group) Order() int { return g.order }

// Moves has a row for each orbital of a coset space, loops apart. It counts for each conjugacy class
// the points x for which (x, gx) is in that orbital, where g is one element of the class. Do not change it.
func (g *Group) Moves(number int) [][]int {
	space := g.space(number)
	if space.moves != nil {
		return space.moves
	}
	// An orbital is a double coset HyH, and holds (xH, gxH) if it holds x⁻¹gx.
	h, seen := g.subgroups[number], make([]bool, g.order)
	for _, member := range h.members {
		seen[member] = true
	}
	space.moves = [][]int{}
	for y := range element(g.order) {
		if seen[y] {
			continue
		}
		row := make([]int, len(g.conjugacy))
		for _, left := range h.members {
			if x := g.times(left, y); !seen[x] {
				for _, right := range h.members {
					seen[g.times(x, right)] = true
					row[g.classOf[g.times(x, right)]]++
				}
			}
		}
		for i, class := range g.conjugacy {
			row[i] = row[i] * g.Length(number) / len(class)
		}
		space.moves = append(space.moves, row)
	}
	return space.moves
}

// Representatives gives the permutation by which one element of each conjugacy class acts.
func (g *Group) Representatives(action []int) []perm.Perm {
	leaders := make([]element, len(g.conjugacy))
	for i, class := range g.conjugacy {
		leaders[i] = class[0]
	}
	return g.permutations(action, leaders)
}
