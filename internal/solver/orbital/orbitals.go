package orbital

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// pair is an ordered pair of vertices.
type pair struct{ from, to uint16 }

// orbitals is the partition of the ordered pairs into the orbits of a group.
// The first count parts are the orbitals proper, sorted by the vertex orbit that
// they leave. Part count+i is the diagonal of vertex orbit i.
type orbitals struct {
	degree, count int
	orbitOf       []int   // the orbit of each vertex
	lengths       []int   // the length of each vertex orbit
	leaders       []int   // the least vertex of each orbit
	label         []int32 // the part of (x, y), at x·degree + y
	pairs         []pair  // all pairs, part by part
	start         []int   // where each part begins in pairs
}

// Count returns the number of orbits of a group on the ordered pairs of distinct
// points, which is the number of unknowns in a search.
func Count(degree int, gens []perm.Perm) int {
	var o orbitals
	o.reset(degree, gens)
	return o.count
}

// reset computes the orbitals of a group, reusing the buffers.
func (o *orbitals) reset(degree int, gens []perm.Perm) work.Work {
	o.degree = degree
	o.orbitOf = zeroed(o.orbitOf, degree)
	o.lengths, o.leaders = o.lengths[:0], o.leaders[:0]
	for i, orbit := range perm.Orbits(degree, gens) {
		o.lengths = append(o.lengths, len(orbit))
		o.leaders = append(o.leaders, slices.Min(orbit))
		for _, x := range orbit {
			o.orbitOf[x] = i
		}
	}
	o.label = zeroed(o.label, degree*degree)
	for i := range o.label {
		o.label[i] = -1
	}
	o.pairs = zeroed(o.pairs, degree*degree)
	o.start = append(o.start[:0], 0)
	for _, x := range o.leaders {
		for y := range degree {
			if x != y && o.label[x*degree+y] < 0 {
				o.addPart(x, y, gens)
			}
		}
	}
	o.count = o.parts()
	for _, x := range o.leaders {
		o.addPart(x, x, gens)
	}
	return work.Work(2000 + degree*degree*(2+2*len(gens)))
}

// addPart labels the orbit of (x, y).
func (o *orbitals) addPart(x, y int, gens []perm.Perm) {
	part, next := int32(o.parts()), o.start[o.parts()]
	degree, label, pairs := o.degree, o.label, o.pairs
	label[x*degree+y], pairs[next] = part, pair{uint16(x), uint16(y)}
	for end := next + 1; ; next++ {
		if next == end {
			o.start = append(o.start, end)
			return
		}
		at := pairs[next]
		for _, g := range gens {
			from, to := g[at.from], g[at.to]
			if cell := &label[from*degree+to]; *cell < 0 {
				*cell, pairs[end] = part, pair{uint16(from), uint16(to)}
				end++
			}
		}
	}
}

// parts counts the orbitals and the diagonals.
func (o *orbitals) parts() int { return len(o.start) - 1 }

func (o *orbitals) members(part int) []pair { return o.pairs[o.start[part]:o.start[part+1]] }

func (o *orbitals) size(part int) int { return o.start[part+1] - o.start[part] }

// first is the pair that stands for a part.
func (o *orbitals) first(part int) (x, y int) {
	at := o.pairs[o.start[part]]
	return int(at.from), int(at.to)
}

func (o *orbitals) at(x, y int) int { return int(o.label[x*o.degree+y]) }

// block gives the vertex orbits that a part leaves and enters.
func (o *orbitals) block(part int) (source, target int) {
	x, y := o.first(part)
	return o.orbitOf[x], o.orbitOf[y]
}

// valencies gives what an orbital adds to the out-degrees in its source and to
// the in-degrees in its target.
func (o *orbitals) valencies(orbital int) (out, in int) {
	source, target := o.block(orbital)
	return o.size(orbital) / o.lengths[source], o.size(orbital) / o.lengths[target]
}

// union returns the graph made of the chosen orbitals.
func (o *orbitals) union(chosen func(orbital int) bool) *digraph.Graph {
	g := digraph.New(o.degree)
	for orbital := range o.count {
		if chosen(orbital) {
			for _, arc := range o.members(orbital) {
				g.Set(int(arc.from), int(arc.to))
			}
		}
	}
	return g
}

// zeroed returns n zeros, in the memory of buffer if they fit.
func zeroed[T any](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}
