package lift

import (
	"math"

	"dsrgd/internal/work"
)

// Each depth has these vectors over the equations, modulo 2¹⁶. That can only let a node
// pass that should fail, and never a leaf: the cells of an equation's column have at most
// 128 points, so its error is below 2¹⁶ in size.
const (
	// excessVector is the excess before the depth.
	excessVector = iota
	// firstVector and secondVector are what one unit of the unknown, and of its partner, adds.
	firstVector
	secondVector
	mostVector
	slackVector
	vectorsPerDepth
)

// lanes is the multiple to which vectors are padded.
const lanes = 16

func (b *bounds) vector(depth, which int) []uint16 {
	return b.vectors[(depth*vectorsPerDepth+which)*b.width:][:b.width]
}

func (s *Step) compileVectors(at int) {
	b := &s.bounds
	most, slack := b.vector(at, mostVector), b.vector(at, slackVector)
	if at == 0 {
		for e := range slack {
			most[e], slack[e] = 0, math.MaxUint16
		}
	} else {
		copy(most, b.vector(at-1, mostVector))
		copy(slack, b.vector(at-1, slackVector))
	}
	for _, l := range s.plan.depths[at].limits {
		most[l.equation], slack[l.equation] = uint16(l.most), uint16(min(l.slack, math.MaxUint16))
	}
}

// gather computes what the unknowns of a depth add, given the values before it.
func (s *Step) gather(d *depth, at int) {
	values := s.values
	for side, products := range d.products {
		effect := s.bounds.vector(at, firstVector+side)
		clear(effect)
		for _, t := range products {
			effect[t.equation] += uint16(values[t.other])
		}
		if d.own[side] >= 0 {
			effect[d.own[side]] += uint16(s.params.Mu - s.params.Lambda)
		}
		s.work += work.Work(8 + len(products))
	}
}

// addVectors writes the excess of the next depth, and reports whether all equations are within reach.
func (s *Step) addVectors(d *depth, at, x, y int) bool {
	b := &s.bounds
	own := b.vectors[at*vectorsPerDepth*b.width:][:(vectorsPerDepth+1)*b.width]
	before := own[:b.width]
	if len(d.inner) > 0 {
		before = b.scratch
		copy(before, own)
		powers := [3]int{x * x, x * y, y * y}
		for _, t := range d.inner {
			before[t.equation] += uint16(powers[t.power])
		}
	}
	return advance(before, own, uint16(x), uint16(y))
}

// advancePortable takes the vectors of a depth, followed by the excess of the next, which
// it sets to before + x·first + y·second. It reports whether excess + most ≤ slack everywhere.
func advancePortable(before, own []uint16, x, y uint16) bool {
	n := len(before)
	first, second, most := own[firstVector*n:][:n], own[secondVector*n:][:n], own[mostVector*n:][:n]
	slack, after := own[slackVector*n:][:n], own[vectorsPerDepth*n:][:n]
	for e, excess := range before {
		excess += x*first[e] + y*second[e]
		if after[e] = excess; excess+most[e] > slack[e] {
			return false
		}
	}
	return true
}
