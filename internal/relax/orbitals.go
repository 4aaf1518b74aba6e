package relax

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Orbitals has an unknown for each orbit of a group on the pairs of distinct vertices.
type Orbitals struct {
	// Vertices is the order of the matrix.
	Vertices int
	// Unknowns is the number of unknowns. The orbits on the diagonal are numbered after them.
	Unknowns int
	// literal is, for each cell, twice its orbit, and 1 more where the entry is 1 less the unknown.
	literal []int32
	// firsts has a cell of each orbit, with an even literal, and sizes the numbers of cells.
	firsts [][2]int
	sizes  []int
	signed bool
}

// NewOrbitals returns those of a permutation group. The generators that reversing marks, if it is
// not nil, also turn every arc round.
func NewOrbitals(n int, gens []perm.Perm, reversing []bool) *Orbitals {
	doubled := make([]perm.Perm, len(gens))
	for i, gen := range gens {
		doubled[i] = make(perm.Perm, 2*n)
		for x, y := range gen {
			doubled[i][2*x], doubled[i][2*x+1] = 2*y, 2*y+1
		}
	}
	return orbitalsOf(n, doubled, reversing)
}

// SignedOrbitals returns those of a group that may also switch vertices. A generator sends 2x to 2y
// if it takes x to y, and to 2y + 1 if it also switches it. It returns nil if an entry would be its own opposite.
func SignedOrbitals(n int, gens []perm.Perm) *Orbitals { return orbitalsOf(n, gens, nil) }

func orbitalsOf(n int, gens []perm.Perm, reversing []bool) *Orbitals {
	o := &Orbitals{Vertices: n, literal: slices.Repeat([]int32{-1}, n*n)}
	var orbit [][2]uint8
	add := func(x, y int) bool {
		o.literal[x*n+y], orbit = int32(2*len(o.firsts)), append(orbit[:0], [2]uint8{uint8(x), uint8(y)})
		for i := 0; i < len(orbit); i++ {
			from, to := int(orbit[i][0]), int(orbit[i][1])
			for number, g := range gens {
				a, b := g[2*from], g[2*to]
				if reversing != nil && reversing[number] {
					a, b = b, a
				}
				literal, image := o.literal[from*n+to]^int32(a^b)&1, &o.literal[a>>1*n+b>>1]
				if *image < 0 {
					*image, orbit = literal, append(orbit, [2]uint8{uint8(a >> 1), uint8(b >> 1)})
					o.signed = o.signed || literal&1 == 1
				} else if *image != literal {
					return false
				}
			}
		}
		o.firsts, o.sizes = append(o.firsts, [2]int{x, y}), append(o.sizes, len(orbit))
		return true
	}
	for x := range n {
		for y := range n {
			if x != y && o.literal[x*n+y] < 0 && !add(x, y) {
				return nil
			}
		}
	}
	o.Unknowns = len(o.firsts)
	for x := range n {
		if o.literal[x*n+x] < 0 {
			add(x, x)
		}
	}
	return o
}

// OrbitalsWork is about what it takes to find those on n vertices.
func OrbitalsWork(n int) work.Work { return work.Work(1000 + 8*n*n) }

// Leaders lists a vertex of each orbit.
func (o *Orbitals) Leaders() (leaders []int) {
	for _, first := range o.firsts[o.Unknowns:] {
		leaders = append(leaders, first[0])
	}
	return leaders
}

func (o *Orbitals) at(x, y int) int { return int(o.literal[x*o.Vertices+y]) }
