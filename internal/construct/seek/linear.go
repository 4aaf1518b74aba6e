package seek

import (
	"math"

	"dsrgd/internal/work"
)

// forgetting is the number of steps, for each constraint, after which weights are halved.
const forgetting = 20

// term is a multiple of an unknown, or the share that an unknown has in a constraint.
type term struct{ at, factor int32 }

// constraint asks that a sum of terms lie from 0 to width.
type constraint struct {
	terms                []term
	value, width, weight int32
	place                int // in the list of broken constraints, or none
}

func (c *constraint) violation(value int32) int32 { return max(0, -value, value-c.width) }

// linear is a sparse system of linear constraints on unknowns that are 0 or 1, and a
// local search with constraint weighting.
type linear struct {
	constraints []constraint
	shares      [][]term // of each unknown
	sign        []int32  // the change that a flip makes to each unknown
	flippedAt   []int
	broken      []int32
	// violation is the sum over all constraints, and least the lowest that a walk has met.
	violation, least, now int

	// sum and summed collect the constraint that is being written.
	sum    []int32
	summed []int32
}

func newLinear(unknowns int) *linear {
	l := &linear{
		shares: make([][]term, unknowns), sign: make([]int32, unknowns), sum: make([]int32, unknowns),
		flippedAt: make([]int, unknowns), least: math.MaxInt,
	}
	for u := range l.sign {
		l.sign[u] = 1
	}
	return l
}

// add adds a multiple of an unknown to the sum.
func (l *linear) add(u, factor int) {
	l.sum[u] += int32(factor)
	l.summed = append(l.summed, int32(u))
}

// require makes the sum a constraint, and starts a new sum.
func (l *linear) require(low, high int) {
	c := constraint{value: int32(-low), width: int32(high - low), weight: 1, place: none}
	index := int32(len(l.constraints))
	for _, u := range l.summed {
		if factor := l.sum[u]; factor != 0 {
			c.terms, l.shares[u] = append(c.terms, term{u, factor}), append(l.shares[u], term{index, factor})
			l.sum[u] = 0
		}
	}
	l.summed, l.constraints = l.summed[:0], append(l.constraints, c)
	l.violation += int(c.violation(c.value))
	l.review(index)
}

// review keeps the list of broken constraints true of one constraint.
func (l *linear) review(index int32) {
	c := &l.constraints[index]
	switch broken := c.violation(c.value) > 0; {
	case broken && c.place == none:
		c.place, l.broken = len(l.broken), append(l.broken, index)
	case !broken && c.place != none:
		last := l.broken[len(l.broken)-1]
		l.broken[c.place], l.constraints[last].place = last, c.place
		c.place, l.broken = none, l.broken[:len(l.broken)-1]
	}
}

func (l *linear) isSet(u int) bool { return l.sign[u] < 0 }

func (l *linear) flip(u int) {
	for _, share := range l.shares[u] {
		c := &l.constraints[share.at]
		before := c.violation(c.value)
		c.value += l.sign[u] * share.factor
		l.violation += int(c.violation(c.value) - before)
		l.review(share.at)
	}
	l.sign[u] = -l.sign[u]
}

// walk mends one broken constraint at a time, by the flip that does least harm. If that
// gains nothing, the constraint counts for more from then on.
func (l *linear) walk(s *Searcher, steps int) (solved bool) {
	for looked := 0; len(l.broken) > 0; steps-- {
		if steps == 0 || !s.slice.Spend(work.Work(80+4*looked)) {
			return false
		}
		l.now++
		s.slice.Evaluations++
		c := &l.constraints[l.broken[s.random.IntN(len(l.broken))]]
		chosen, best, tenure := none, int32(math.MaxInt32), 2+s.random.IntN(3)
		looked = len(c.terms)
		for _, t := range c.terms {
			u, sign := int(t.at), l.sign[t.at]
			if (sign*t.factor > 0) != (c.value < 0) || l.flippedAt[u] > 0 && l.now-l.flippedAt[u] <= tenure {
				continue
			}
			var harm int32
			for _, share := range l.shares[u] {
				other := &l.constraints[share.at]
				harm += other.weight * (other.violation(other.value+sign*share.factor) - other.violation(other.value))
			}
			if looked += len(l.shares[u]); harm < best || harm == best && l.flippedAt[u] < l.flippedAt[chosen] {
				chosen, best = u, harm
			}
		}
		if best >= 0 {
			c.weight++
		}
		if chosen != none {
			l.flip(chosen)
			l.flippedAt[chosen] = l.now
			l.least = min(l.least, l.violation)
		}
		if l.now%(forgetting*len(l.constraints)) == 0 {
			for i := range l.constraints {
				l.constraints[i].weight -= l.constraints[i].weight / 2
			}
		}
	}
	return true
}
