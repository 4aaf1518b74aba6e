package orbit

import (
	"math/bits"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// Layout is the part of an orbit matrix that lies between its long orbits.
//
// Blocks that touch a fixed vertex are forced, and the orbit matrix equation
// already makes A² right in their places. So only the long orbits matter. They
// are numbered from 0 in their order in the matrix, and position i·p + s stands
// for vertex s of long orbit i. A Layout is not safe for concurrent use.
type Layout struct {
	// Prime is the length of a long orbit.
	Prime int
	// Orbits is the number of long orbits, and Width the number of their vertices.
	Orbits, Width int
	// Words is the length of one row of a Filling.
	Words int
	// Arcs[i][j] is the number of arcs from a vertex of orbit i into orbit j.
	Arcs [][]int
	// Detours[i][j] is the number of fixed vertices on paths of length 2 from a
	// vertex of orbit i to a vertex of orbit j.
	Detours [][]int
	// Free[i] lists the j for which block (i, j) can be filled in several ways.
	Free [][]int
	// Long gives the row of the matrix for each long orbit.
	Long []int

	matrix Matrix
	vertex []int          // by position
	forced *digraph.Graph // nil until first needed
}

// Filling is a candidate: for each long orbit, the positions of the
// out-neighbours of its first vertex, as Layout.Words words of bits.
type Filling []uint64

// NewLayout lays out a valid, searchable orbit matrix.
func NewLayout(m Matrix) *Layout {
	l := &Layout{Prime: m.Prime(), matrix: m}
	var long, fixed []int
	starts := m.Starts()
	for i, length := range m.Lengths {
		if length == 1 {
			fixed = append(fixed, i)
			continue
		}
		long = append(long, i)
		for s := range length {
			l.vertex = append(l.vertex, starts[i]+s)
		}
	}
	l.Long, l.Orbits, l.Width = long, len(long), len(l.vertex)
	l.Words = (l.Width + 63) / 64
	n := l.Orbits
	entries, rows := make([]int, 3*n*n), make([][]int, 3*n)
	l.Arcs, l.Detours, l.Free = rows[:0:n], rows[n:n:2*n], rows[2*n:2*n]
	for _, from := range long {
		arcs, detours, free := entries[:n:n], entries[n:2*n:2*n], entries[2*n:2*n:3*n]
		entries = entries[3*n:]
		for j, to := range long {
			arcs[j] = m.Rows[from][to]
			for _, via := range fixed {
				detours[j] += m.Rows[from][via] * min(m.Rows[via][to], 1)
			}
			if m.Free(from, to) {
				free = append(free, j)
			}
		}
		l.Arcs, l.Detours, l.Free = append(l.Arcs, arcs), append(l.Detours, detours), append(l.Free, free)
	}
	return l
}

// NewFilling returns a filling with no arcs.
func (l *Layout) NewFilling() Filling { return make(Filling, l.Orbits*l.Words) }

// Row is the part of f that belongs to orbit i. It aliases f.
func (l *Layout) Row(f Filling, i int) []uint64 { return f[i*l.Words : (i+1)*l.Words] }

// Has reports whether the first vertex of orbit i has an arc to position y.
func (l *Layout) Has(f Filling, i, y int) bool { return f[i*l.Words+y>>6]>>(y&63)&1 != 0 }

// Flip adds or removes the arc from the first vertex of orbit i to position y.
func (l *Layout) Flip(f Filling, i, y int) { f[i*l.Words+y>>6] ^= 1 << (y & 63) }

// Redraw fills block (i, j) in a uniformly random way.
func (l *Layout) Redraw(f Filling, i, j int, rng *work.Random) {
	row, arcs := l.Row(f, i), l.Arcs[i][j]
	start, places := j*l.Prime, l.Prime
	if i == j {
		start, places = start+1, places-1
	}
	if shift := start & 63; shift+places <= 64 {
		all := uint64(1)<<places - 1
		row[start>>6] = row[start>>6]&^(all<<shift) | subset(places, arcs, rng)<<shift
		return
	}
	for y := start; places > 0; y, places = y+1, places-1 {
		row[y>>6] &^= 1 << (y & 63)
		if rng.IntN(places) < arcs {
			row[y>>6] |= 1 << (y & 63)
			arcs--
		}
	}
}

// subset draws so many of the lowest n bits, by Floyd's method. It draws those
// left out if they are fewer, so that a free block with p ≤ 3 takes just one step.
func subset(n, size int, rng *work.Random) (set uint64) {
	for top := n - min(size, n-size); top < n; top++ {
		bit := uint64(1) << (rng.IntN(top+1) & 63)
		if set&bit != 0 {
			bit = 1 << (top & 63)
		}
		set |= bit
	}
	invert := uint64((n - 2*size) >> 63)
	return (set ^ invert) & (1<<n - 1)
}

// Draw fills every block in a uniformly random way.
func (l *Layout) Draw(f Filling, rng *work.Random) {
	for i := range l.Orbits {
		for j := range l.Orbits {
			l.Redraw(f, i, j, rng)
		}
	}
}

// NewGraph returns a graph for Expand to write to.
func (l *Layout) NewGraph() *digraph.Graph {
	return digraph.New(len(l.matrix.Lengths) - l.Orbits + l.Width)
}

// Expand overwrites g with the graph that f stands for.
func (l *Layout) Expand(f Filling, g *digraph.Graph) {
	if l.forced == nil {
		l.forced = l.matrix.Forced()
	}
	copy(g.Bits(), l.forced.Bits())
	for i := range l.Orbits {
		first := l.vertex[i*l.Prime]
		for w, word := range l.Row(f, i) {
			for ; word != 0; word &= word - 1 {
				y := w<<6 + bits.TrailingZeros64(word)
				s := y % l.Prime
				start := l.vertex[y] - s
				for x := range l.Prime {
					g.Set(first+x, start+s)
					if s++; s == l.Prime {
						s = 0
					}
				}
			}
		}
	}
}

// Extract is the inverse of Expand, for a graph that the orbit matrix admits.
func (l *Layout) Extract(g *digraph.Graph) Filling {
	f := l.NewFilling()
	for i := range l.Orbits {
		for y, vertex := range l.vertex {
			if g.Has(l.vertex[i*l.Prime], vertex) {
				l.Flip(f, i, y)
			}
		}
	}
	return f
}

// Fits reports whether f has no loop and the right number of arcs in each block.
func (l *Layout) Fits(f Filling) bool {
	for i, arcs := range l.Arcs {
		if l.Has(f, i, i*l.Prime) {
			return false
		}
		row, y := l.Row(f, i), 0
		for _, missing := range arcs {
			for end := y + l.Prime; y < end; y++ {
				missing -= int(row[y>>6] >> (y & 63) & 1)
			}
			if missing != 0 {
				return false
			}
		}
		if y&63 != 0 && row[y>>6]>>(y&63) != 0 {
			return false
		}
	}
	return true
}

// Read reads from a state a filling that must fit.
func (l *Layout) Read(in *work.Reader, f Filling) {
	in.Words(f)
	in.Require(l.Fits(f))
}
