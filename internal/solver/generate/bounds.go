package generate

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// side tells the lower bound of an entry, or of a sum, from the upper.
type side uint8

const (
	low side = iota
	high
)

// place is the position of an entry, or of the equation for that entry of R².
type place struct{ row, column int16 }

// change records how far one bound of one entry moved.
type change struct {
	place
	side side
	by   int16
}

// bounds holds an interval for each entry of an orbit matrix R, and narrows the
// intervals by the equations
//
//	Σ_l r_il·r_lj + (μ−λ)·r_ij = (t−μ)·δ_ij + μ·n_j.
//
// R has a constant border, a last row of orbit lengths and a last column of
// ones, which turns its column and row sums into equations of the same shape.
type bounds struct {
	action
	size, stride int
	gap          int32 // μ − λ

	// rows[s] holds bound s of each entry, and columns[s] its transpose.
	rows, columns [2][]int32
	// slack[s] is how far bound s of each left side is from the right side.
	slack [2][]int32
	// tight is the slack from which an equation cannot narrow any entry.
	tight int32

	trail   []change
	pending []place
	queued  []bool
	broken  bool
	work    work.Work
}

func newBounds(p digraph.Params, a action) *bounds {
	lengths, longest := a.lengths, int32(slices.Max(a.lengths))
	size := len(lengths)
	b := &bounds{action: a, size: size, stride: size + 1, gap: int32(p.Mu - p.Lambda)}
	b.tight = longest * max(longest, b.gap, -b.gap)
	area := b.stride * b.stride
	b.queued = make([]bool, area)
	for s := range b.rows {
		b.rows[s], b.columns[s], b.slack[s] = make([]int32, area), make([]int32, area), make([]int32, area)
	}
	// The lower bounds start as 0 and the upper as H = 1nᵀ − I, and H² = (v−2)·1nᵀ + I.
	gap := int(b.gap)
	for i, n := range lengths {
		for j, m := range lengths {
			most, square, target := m, (p.V-2)*m, p.Mu*m
			if i == j {
				most, square, target = most-1, square+1, target+p.T-p.Mu
			}
			b.start(i, j, 0, most, target-min(gap, 0)*most, square+max(gap, 0)*most-target)
		}
		b.start(i, size, 1, 1, p.K, p.V-1-p.K)
		b.start(size, i, n, n, p.K*n, (p.V-1-p.K)*n)
	}
	return b
}

// start sets the interval of entry (i, j) and the slacks of its equation.
func (b *bounds) start(i, j, least, most, below, above int) {
	at, mirror := i*b.stride+j, j*b.stride+i
	b.rows[low][at], b.columns[low][mirror], b.slack[low][at] = int32(least), int32(least), int32(below)
	b.rows[high][at], b.columns[high][mirror], b.slack[high][at] = int32(most), int32(most), int32(above)
	b.review(i, j, int32(min(below, above)))
	b.work += 15
}

func (b *bounds) at(s side, i, j int) int32 { return b.rows[s][i*b.stride+j] }

func (b *bounds) row(s side, i int) []int32 { return b.rows[s][i*b.stride:][:b.stride] }

func (b *bounds) column(s side, j int) []int32 { return b.columns[s][j*b.stride:][:b.stride] }

func (b *bounds) known(i, j int) bool { return b.at(low, i, j) == b.at(high, i, j) }

// shift adds to one bound of entry (i, j), and brings the slacks up to date.
func (b *bounds) shift(s side, i, j int, by int32) {
	loss := by
	if s == high {
		loss = -by
	}
	slack := b.slack[s]
	across := slack[i*b.stride:][:b.stride]
	for l, factor := range b.row(s, j) {
		across[l] -= loss * factor
	}
	b.rows[s][i*b.stride+j] += by
	b.columns[s][j*b.stride+i] += by
	for l, factor := range b.column(s, i) {
		slack[l*b.stride+j] -= loss * factor
	}
	if b.gap >= 0 {
		slack[i*b.stride+j] -= loss * b.gap
	} else {
		b.slack[1-s][i*b.stride+j] += loss * b.gap
	}
	b.work += work.Work(15 + 3*b.stride/2)
}

// narrow moves bound s of entry (i, j) inwards to value, if it is not there yet.
func (b *bounds) narrow(s side, i, j int, value int32) {
	least, most := b.at(low, i, j), b.at(high, i, j)
	if s == low && value <= least || s == high && value >= most || b.broken {
		return
	}
	if value < least || value > most {
		b.broken = true
		return
	}
	by := b.above(i, j, value) - least
	if s == high {
		by = b.below(i, j, value) - most
	}
	b.shift(s, i, j, by)
	b.trail = append(b.trail, change{place{int16(i), int16(j)}, s, int16(by)})

	slack := b.slack[s]
	across := slack[i*b.stride:][:b.stride]
	for l, factor := range b.row(s, j) {
		if across[l] < b.tight && factor != 0 {
			b.review(i, l, across[l])
		}
	}
	for l, factor := range b.column(s, i) {
		if left := slack[l*b.stride+j]; left < b.tight && factor != 0 {
			b.review(l, j, left)
		}
	}
	b.review(i, j, min(b.slack[low][i*b.stride+j], b.slack[high][i*b.stride+j]))
	b.work += work.Work(40 + 2*b.stride)
}

// review queues equation (i, j) if this slack of it is small enough to matter.
func (b *bounds) review(i, j int, slack int32) {
	if slack < 0 {
		b.broken = true
	} else if at := i*b.stride + j; slack < b.tight && !b.queued[at] {
		b.queued[at] = true
		b.pending = append(b.pending, place{int16(i), int16(j)})
	}
}

// propagate narrows the intervals until no equation narrows one further. It
// reports false if an equation cannot hold, and then the caller must undo.
func (b *bounds) propagate() bool {
	for next := 0; next < len(b.pending); next++ { //nolint:intrange // The queue grows meanwhile.
		i, j := int(b.pending[next].row), int(b.pending[next].column)
		b.queued[i*b.stride+j] = false
		if !b.broken {
			b.revise(i, j)
		}
	}
	b.pending = b.pending[:0]
	return !b.broken
}

// revise cuts from each entry in equation (i, j) the values that would use more
// than the slack.
func (b *bounds) revise(i, j int) {
	below, above := b.slack[low][i*b.stride+j], b.slack[high][i*b.stride+j]
	if below+above == 0 {
		return
	}
	leftLow, leftHigh := b.row(low, i)[:b.size], b.row(high, i)[:b.size]
	rightLow, rightHigh := b.column(low, j)[:b.size], b.column(high, j)[:b.size]
	for l := range leftLow {
		if width := leftHigh[l] - leftLow[l]; width*rightLow[l] > below || width*rightHigh[l] > above {
			b.trim(i, l, rightLow[l], below, rightHigh[l], above)
		}
		if width := rightHigh[l] - rightLow[l]; width*leftLow[l] > below || width*leftHigh[l] > above {
			b.trim(l, j, leftLow[l], below, leftHigh[l], above)
		}
	}
	if b.gap > 0 {
		b.trim(i, j, b.gap, below, b.gap, above)
	} else {
		b.trim(i, j, -b.gap, above, -b.gap, below)
	}
	b.work += work.Work(20 + 2*b.stride)
}

// trim narrows entry (i, j), given that each unit above its lower bound costs
// rise out of below, and each unit under its upper bound costs fall out of above.
func (b *bounds) trim(i, j int, rise, below, fall, above int32) {
	least, most := b.at(low, i, j), b.at(high, i, j)
	if (most-least)*rise > below {
		b.narrow(high, i, j, least+below/rise)
	}
	if (most-least)*fall > above {
		b.narrow(low, i, j, most-above/fall)
	}
}

// undo takes back all changes but the first mark.
func (b *bounds) undo(mark int) {
	for n := len(b.trail) - 1; n >= mark; n-- {
		c := b.trail[n]
		b.shift(c.side, int(c.row), int(c.column), -int32(c.by))
	}
	b.trail, b.broken = b.trail[:mark], false
}
