package cnf

import (
	"cmp"
	"slices"

	"dsrgd/internal/perm"
)

// symmetries lists some relabellings that commute with the group and keep the orbit matrix, and so take solutions to
// solutions: all that move only one orbit, and for each orbit an exchange with the next that is like it.
func (f *Formula) symmetries() (all []perm.Perm) {
	for i, orbit := range f.orbits {
		for _, y := range orbit[1:] {
			if turn := f.carrying(orbit[0], y); turn != nil {
				all = append(all, turn)
			}
		}
		for j := i + 1; j < len(f.orbits); j++ {
			if exchange := f.exchanging(i, j); exchange != nil {
				all = append(all, exchange)
				break
			}
		}
	}
	return all
}

// carrying returns the map that commutes with the group, takes x to y and fixes all outside the orbit of x, or nil.
func (f *Formula) carrying(x, y int) []int {
	image, reached := perm.Identity(len(f.arcs)), []int{x}
	image[x] = y
	for n := 0; n < len(reached); n++ {
		for _, gen := range f.problem.Group {
			from, to := gen[reached[n]], gen[image[reached[n]]]
			if !slices.Contains(reached, from) {
				image[from], reached = to, append(reached, from)
			} else if image[from] != to {
				return nil
			}
		}
	}
	return image
}

// exchanging returns a symmetry that exchanges two orbits and fixes the rest, or nil.
func (f *Formula) exchanging(i, j int) perm.Perm {
	if len(f.orbits[i]) != len(f.orbits[j]) {
		return nil
	}
	other := perm.Identity(len(f.orbits))
	other[i], other[j] = j, i
	for n, row := range f.problem.Rows {
		if row[i] != f.problem.Rows[other[n]][j] || f.problem.Rows[i][n] != f.problem.Rows[j][other[n]] {
			return nil
		}
	}
	for _, y := range f.orbits[j] {
		if image := f.carrying(f.orbits[i][0], y); image != nil {
			for _, x := range f.orbits[i] {
				image[image[x]] = x
			}
			return image
		}
	}
	return nil
}

// readingOrder lists a pair for each arc variable: all those from and to one orbit, then those of the next.
// The fixed vertices come first unless they outnumber the moved. Then the larger part is sorted by its arcs to the smaller.
func (f *Formula) readingOrder() [][2]int {
	vertices := slices.Concat(f.fixed, f.moved)
	if len(f.fixed) > len(f.moved) {
		vertices = slices.Concat(f.moved, f.fixed)
	}
	place := make([]int, len(vertices))
	for _, orbit := range f.orbits {
		first := slices.Index(vertices, orbit[0])
		for _, x := range orbit {
			place[x] = first
		}
	}
	return slices.SortedStableFunc(slices.Values(f.pairs), func(a, b [2]int) int {
		fromA, toA, fromB, toB := place[a[0]], place[a[1]], place[b[0]], place[b[1]]
		return cmp.Or(min(fromA, toA)-min(fromB, toB), max(fromA, toA)-max(fromB, toB), fromA-fromB)
	})
}

// requireGreatest says that the arc variables, read in one order, are not less than their images under a
// symmetry. The greatest of the solutions that such symmetries take to each other meets this for all of them.
func (f *Formula) requireGreatest(c *clauses, order [][2]int, symmetry perm.Perm) {
	tied, compared := always, map[[2]literal]bool{}
	for _, pair := range order {
		own, image := f.arcs[pair[0]][pair[1]], f.arcs[symmetry[pair[0]]][symmetry[pair[1]]]
		if own == image || compared[[2]literal{image, own}] {
			continue
		}
		compared[[2]literal{own, image}] = true
		stillTied := c.variable()
		c.add(-tied, own, -image)
		c.add(-tied, own, stillTied)
		c.add(-tied, -image, stillTied)
		tied = stillTied
	}
}
