package supergroup

import (
	"slices"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// folding divides the cells, which are the entries of the first rows of all blocks,
// into their orbits under a group. These are the orbitals. A candidate with that
// group has one value on each, and needs one equation for each.
type folding struct {
	*orbit.Layout
	// orbitalOf is indexed by cell: (i·Orbits + j)·Prime + s for entry s of block (i, j).
	orbitalOf []int32
	orbitals  []orbital
	// choices share out the unknowns, which number the orbitals that can vary.
	choices  []choice
	unknowns int
}

type orbital struct {
	// cell is its first cell, and share the number of its cells in that block.
	cell, share int
	// unknown is the number of its unknown, or else present or absent.
	unknown int
}

// The values that an orbital may be forced to have.
const (
	absent  = -1
	present = -2
)

// choice stands for an orbit of blocks: so many of these consecutive unknowns are ones.
type choice struct{ first, count, ones int }

// fold returns nil if no candidate has the group. If the graph is undirected, each
// orbital includes its reverse.
func fold(l *orbit.Layout, generators []symmetry, undirected bool) *folding {
	f := &folding{Layout: l, orbitalOf: slices.Repeat([]int32{-1}, l.Orbits*l.Width)}
	for block := range l.Orbits * l.Orbits {
		i, j, first := block/l.Orbits, block%l.Orbits, len(f.orbitals)
		for cell := block * l.Prime; cell < (block+1)*l.Prime; cell++ {
			if f.orbitalOf[cell] < 0 {
				f.orbitals = append(f.orbitals, orbital{cell: cell, unknown: absent})
				f.flood(i, j, cell%l.Prime, generators, undirected)
			}
			if at := int(f.orbitalOf[cell]); at >= first {
				f.orbitals[at].share++
			}
		}
		if first < len(f.orbitals) && !f.addChoice(i, j, f.orbitals[first:]) || undirected && l.Arcs[i][j] != l.Arcs[j][i] {
			return nil
		}
	}
	return f
}

// flood gives a cell and its images to the last orbital.
func (f *folding) flood(i, j, s int, generators []symmetry, undirected bool) {
	owner := &f.orbitalOf[i*f.Width+j*f.Prime+s]
	if *owner >= 0 {
		return
	}
	*owner = int32(len(f.orbitals) - 1)
	for n := range generators {
		g := &generators[n]
		entry := (g.multiplier*s + g.offset[j] + f.Prime - g.offset[i]) % f.Prime
		f.flood(g.image[i], g.image[j], entry, generators, undirected)
	}
	if undirected {
		f.flood(j, i, (f.Prime-s)%f.Prime, generators, undirected)
	}
}

// addChoice settles the orbitals that meet block (i, j), and reports whether they
// can fill it. The block's stabiliser is an affine group, so their shares are all
// equal, but for one of 1.
func (f *folding) addChoice(i, j int, orbitals []orbital) bool {
	if i == j {
		orbitals = orbitals[1:] // the loops
	}
	share := max(orbitals[0].share, orbitals[len(orbitals)-1].share)
	c, left := choice{first: f.unknowns, ones: f.Arcs[i][j] / share}, f.Arcs[i][j]%share
	count := (f.Prime - 1) / share
	if share == f.Prime || share == 1 && i != j {
		count++
	}
	for n := range orbitals {
		switch o := &orbitals[n]; {
		case o.share < share:
			if left == 1 {
				o.unknown, left = present, 0
			}
		case c.ones == count:
			o.unknown = present
		case c.ones > 0:
			o.unknown = c.first + c.count
			c.count++
		}
	}
	if c.count > 0 {
		f.choices, f.unknowns = append(f.choices, c), f.unknowns+c.count
	}
	return left == 0
}

// filling writes the candidate in which these unknowns are ones.
func (f *folding) filling(ones []bool) orbit.Filling {
	result := f.NewFilling()
	for cell, at := range f.orbitalOf {
		if unknown := f.orbitals[at].unknown; unknown == present || unknown >= 0 && ones[unknown] {
			f.Flip(result, cell/f.Width, cell%f.Width)
		}
	}
	return result
}

func foldWork(l *orbit.Layout, generators int) work.Work {
	return work.Work(1000 + l.Orbits*l.Width*(10+8*generators))
}
