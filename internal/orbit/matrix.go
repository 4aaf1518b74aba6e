// Package orbit implements orbit matrices: their
// geometry, the ways to fill their blocks, their spectrum and their canonical form.
package orbit

import (
	"math"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// Matrix is a row orbit matrix: every vertex of orbit i has Rows[i][j]
// out-neighbours in orbit j.
type Matrix struct {
	Lengths []int
	Rows    [][]int
	// Group generates the group, whose orbits are in the order of their least points. If it
	// is nil, each length is 1 or one prime, orbit i takes consecutive vertices, and the
	// group's generator shifts each orbit by one. What speaks of blocks or of a prime needs that.
	Group []perm.Perm
}

// Prime is the length of the long orbits, or 1 if every vertex is fixed.
func (m Matrix) Prime() int { return slices.Max(m.Lengths) }

// Starts gives the first vertex of each orbit, followed by the number of vertices.
func (m Matrix) Starts() []int {
	starts := make([]int, len(m.Lengths)+1)
	for i, n := range m.Lengths {
		starts[i+1] = starts[i] + n
	}
	return starts
}

// Shift is the generator of the prescribed group.
func (m Matrix) Shift() perm.Perm {
	shift := make(perm.Perm, 0, len(m.Lengths)*m.Prime())
	for _, n := range m.Lengths {
		start := len(shift)
		for x := range n {
			shift = append(shift, start+(x+1)%n)
		}
	}
	return shift
}

// Free reports whether block (i, j), a "bit" in the paper's words, can be
// filled in more than one way.
func (m Matrix) Free(i, j int) bool {
	return m.Lengths[i] > 1 && m.Lengths[j] > 1 && m.Rows[i][j] > 0 && m.Rows[i][j] < m.places(i, j)
}

// places is the number of positions that an arc can take in the first row of block (i, j).
func (m Matrix) places(i, j int) int {
	if i == j {
		return m.Lengths[j] - 1
	}
	return m.Lengths[j]
}

// Space gives the number of free blocks, and the decimal logarithm of the number
// of ways to fill them all.
func (m Matrix) Space() (free int, log10 float64) {
	for i, row := range m.Rows {
		for j, r := range row {
			if !m.Free(i, j) {
				continue
			}
			free++
			for taken := range r {
				log10 += math.Log10(float64(m.places(i, j)-taken) / float64(taken+1))
			}
		}
	}
	return free, log10
}

// Forced returns the graph of the arcs in all blocks that are not Free.
func (m Matrix) Forced() *digraph.Graph {
	starts := m.Starts()
	g := digraph.New(starts[len(m.Lengths)])
	for i, row := range m.Rows {
		for j, r := range row {
			if r == 0 || m.Free(i, j) {
				continue
			}
			for x := starts[i]; x < starts[i+1]; x++ {
				for y := starts[j]; y < starts[j+1]; y++ {
					if x != y {
						g.Set(x, y)
					}
				}
			}
		}
	}
	return g
}

// Admits reports whether the group preserves g, and gives it this orbit matrix.
func (m Matrix) Admits(g *digraph.Graph) bool {
	if g.Order() != m.Starts()[len(m.Lengths)] {
		return false
	}
	gens := m.Generators()
	if slices.ContainsFunc(gens, func(gen perm.Perm) bool { return !g.Relabel(gen).Equal(g) }) {
		return false
	}
	orbits := perm.Orbits(g.Order(), gens)
	for i, row := range m.Rows {
		for j, missing := range row {
			for _, y := range orbits[j] {
				if g.Has(orbits[i][0], y) {
					missing--
				}
			}
			if missing != 0 {
				return false
			}
		}
	}
	return true
}

// AtMost reports whether the free blocks can be filled in at most so many ways.
func (m Matrix) AtMost(limit int) (ways int, ok bool) {
	ways = 1
	for i, row := range m.Rows {
		for j, r := range row {
			if !m.Free(i, j) {
				continue
			}
			// Each partial product is a whole number, and none is smaller than the one before.
			for taken := range min(r, m.places(i, j)-r) {
				if ways = ways * (m.places(i, j) - taken) / (taken + 1); ways > limit {
					return 0, false
				}
			}
		}
	}
	return ways, ways <= limit
}
