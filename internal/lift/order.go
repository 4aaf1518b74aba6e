package lift

import (
	"math"
	"slices"

	"dsrgd/internal/work"
)

// Style is a set of ways to plan the order of the unknowns. The best depends on the
// problem, and can be thousands of times faster than the worst.
type Style uint8

// The ways.
const (
	// Paired lets each block be followed by its reverse, which pays if few arcs are one-way.
	Paired Style = 1 << iota
	// Coarse completes all the equations between two orbits of the group at once.
	Coarse
	// Thrifty looks only at the entropy that a set of equations needs, and not at its number of equations.
	Thrifty
	// Styles is the number of sets.
	Styles
)

// plan is the order in which the unknowns get their values.
type plan struct {
	depths []depth
	// depthOf is the depth of each unknown, or −1 in a uniform block.
	depthOf []int32
	// free marks the basic moments that the congruences leave free in this order.
	free    []bool
	entropy int

	// needs lists for each set of equations the blocks in them, and feeds the reverse.
	needs [][]uint16
	feeds [][]int32
	// cost is the entropy of each block that is not placed, and waiting the sum over its needs.
	cost, waiting []int
	placed        []bool
	choices       []uint8
}

// planOrder completes one block of equations after another, each time the one whose
// unknowns have least entropy left for what it checks.
func (s *Step) planOrder() {
	p, blocks := &s.plan, len(s.fillings)
	p.depths, p.choices, p.entropy = p.depths[:0], p.choices[:0], 0
	p.depthOf, s.values = resized(p.depthOf, len(s.level.Unknowns)), resized(s.values, len(s.level.Unknowns))
	p.placed, p.cost, p.waiting = resized(p.placed, blocks), zeroed(p.cost, blocks), zeroed(p.waiting, len(s.paths.counts))
	if s.linear {
		p.free = zeroed(p.free, len(s.system.basic))
	}
	for block, f := range s.fillings {
		p.placed[block] = f.uniform()
		for u := s.level.Blocks[block]; u < s.level.Blocks[block+1]; u++ {
			p.depthOf[u], s.values[u] = -1, f.least
		}
	}
	s.findNeeds()
	s.updateCosts()
	var chosen []uint16
	for {
		best := s.cheapest()
		if best < 0 {
			break
		}
		chosen = append(chosen[:0], p.needs[best]...)
		chosen = slices.DeleteFunc(chosen, func(block uint16) bool { return p.placed[block] })
		slices.SortStableFunc(chosen, func(a, b uint16) int { return s.urgency(int(b)) - s.urgency(int(a)) })
		claimed := false
		for _, block := range chosen {
			claimed = s.place(int(block)) || claimed
			if reverse := s.level.Above.Unknowns[block].Reverse; s.Style&Paired != 0 {
				claimed = s.place(reverse) || claimed
			}
		}
		if claimed {
			s.updateCosts()
		}
	}
	for block := range blocks {
		s.place(block)
	}
}

// cheapest returns the set of equations to complete next, or −1 if all are complete.
func (s *Step) cheapest() int {
	p := &s.plan
	first, end, worth := 0, len(s.fillings), tuning.equationWorth
	if s.Style&Coarse != 0 {
		first, end = end, len(p.waiting)
	}
	if s.Style&Thrifty != 0 {
		worth = 0
	}
	best, least := -1, math.MaxInt
	for set := first; set < end; set++ {
		if score := p.waiting[set] - worth*s.paths.counts[set]; p.waiting[set] > 0 && score < least {
			best, least = set, score
		}
	}
	s.work += work.Work(20 + end - first)
	return best
}

// urgency orders the blocks that a set of equations needs. Those with no choice come first, then those inside
// an orbit, which multiply each other. The others come by pairs of orbits, since only a
// pair's blocks multiply each other in the equations of one orbit with itself.
func (s *Step) urgency(block int) int {
	above := s.level.Above
	from, to := above.Orbit[above.Unknowns[block].From], above.Orbit[above.Unknowns[block].To]
	switch {
	case s.fillings[block].forced:
		return 1 << 20
	case from == to:
		return 1<<19 - from
	case from < to:
		return 1<<18 - (from<<9 | to<<1)
	}
	return 1<<18 - (to<<9 | from<<1 | 1)
}

// findNeeds leaves out the paths through a cell if either of their blocks is uniform:
// their number is then known from the sums.
func (s *Step) findNeeds() {
	p, above := &s.plan, s.level.Above
	if p.needs == nil {
		p.needs, p.feeds = make([][]uint16, len(s.paths.counts)), make([][]int32, len(s.fillings))
	}
	for block := range p.feeds {
		p.feeds[block] = p.feeds[block][:0]
	}
	for block := range s.fillings {
		p.needs[block] = p.needs[block][:0]
		if s.paths.counts[block] > 0 {
			if !p.placed[block] && s.params.Mu != s.params.Lambda {
				p.need(block, block)
			}
			from, to := above.Unknowns[block].From, above.Unknowns[block].To
			for via := range above.Cells {
				if a, b := above.At(from, via), above.At(via, to); !p.placed[a] && !p.placed[b] {
					p.need(block, a)
					p.need(block, b)
				}
			}
		}
		s.work += work.Work(10 + 2*above.Cells + 4*len(p.needs[block]))
	}
	for set := len(s.fillings); set < len(p.needs); set++ {
		p.needs[set] = p.needs[set][:0]
	}
	for block := 0; block < len(s.fillings) && s.Style&Coarse != 0; block++ {
		for _, other := range p.needs[block] {
			p.need(s.paths.coarse[block], int(other))
		}
		s.work += work.Work(2 * len(p.needs[block]))
	}
}

// need records that a set of equations holds a block. Sets must come in order.
func (p *plan) need(set, block int) {
	if feeds := p.feeds[block]; len(feeds) == 0 || feeds[len(feeds)-1] != int32(set) {
		p.needs[set], p.feeds[block] = append(p.needs[set], uint16(block)), append(feeds, int32(set))
	}
}

// updateCosts takes from the entropy of each block that of its determined moments.
func (s *Step) updateCosts() {
	p, y := &s.plan, &s.system
	for block, f := range s.fillings {
		if p.placed[block] {
			continue
		}
		cost := f.entropy
		if s.linear && !f.forced {
			for m := y.firstBasic[block]; m < y.firstBasic[block+1]; m++ {
				if y.determined(m) {
					cost -= log2(y.prime)
				}
			}
		}
		s.setCost(block, max(cost, 1))
	}
	s.work += work.Work(8 * len(s.fillings))
}

func (s *Step) setCost(block, cost int) {
	p := &s.plan
	if change := cost - p.cost[block]; change != 0 {
		for _, equations := range p.feeds[block] {
			p.waiting[equations] += change
		}
		p.cost[block] = cost
		s.work += work.Work(len(p.feeds[block]))
	}
}

// place gives a block the next depths, and reports whether it has a free moment. Its
// last unknown follows from the sum, and so shares the depth of the one before.
func (s *Step) place(block int) (claimed bool) {
	p, f, first := &s.plan, s.fillings[block], s.level.Blocks[block]
	if p.placed[block] {
		return false
	}
	p.placed[block] = true
	s.setCost(block, 0)
	for i := range len(f.values) - 1 {
		p.depthOf[first+i] = int32(len(p.depths))
		p.depths = slices.Grow(p.depths, 1)[:len(p.depths)+1]
		p.depths[len(p.depths)-1].reset(s, block, i)
	}
	p.depthOf[first+len(f.values)-1] = int32(len(p.depths) - 1)
	p.entropy += f.entropy
	s.work += work.Work(30 * len(f.values))
	if !s.linear || f.forced {
		return false
	}
	// A moment may depend only on those that are complete before it.
	y := &s.system
	for last := range f.values {
		for m := y.firstBasic[block]; m < y.firstBasic[block+1]; m++ {
			if lastNonZero(y.basic[m]) != last {
				continue
			}
			d := &p.depths[p.depthOf[first+last]]
			d.moments = append(d.moments, momentCheck{moment: m})
			if p.free[m] = s.claim(m); p.free[m] {
				claimed = true
			} else {
				p.entropy -= log2(y.prime)
			}
		}
	}
	return claimed
}

// blurred returns the values with each neighbouring pair exchanged now and then, and the
// first two, which are as near to the mean as any, half of the time.
func (s *Step) blurred(values []uint8) []uint8 {
	p := &s.plan
	p.choices = append(p.choices, values...)
	values = p.choices[len(p.choices)-len(values):]
	for i := len(values) - 1; i > 0; i-- {
		if s.Random.IntN(2) == 0 {
			values[i-1], values[i] = values[i], values[i-1]
		}
	}
	return values
}
