package lift

import "dsrgd/internal/tower"

// mutual bounds the neighbours of a vertex that are not mutual. It has 2(k−t) of them,
// and at least |out − in| lie in each cell. The differences in the children of a cell add
// up to the difference in the cell, so what they have yet to make up counts as spent.
//
// All is counted over the points of a whole orbit, so that an unknown and its reverse
// have opposite differences.
type mutual struct {
	// spare is, for each orbit of the group, its 2(k−t) for each point less what is spent.
	spare []int
	// owed is, for each block, the part of its difference that is still to be made up.
	owed []int
}

// pairing is an unknown and its reverse, with the arcs that one unit of each stands for.
type pairing struct {
	unknown, block, orbit, arcs [2]int32
}

func newPairing(l *tower.Level, unknown int) (p pairing) {
	for side, n := range [2]int{unknown, l.Unknowns[unknown].Reverse} {
		u := &l.Unknowns[n]
		p.unknown[side], p.block[side], p.orbit[side], p.arcs[side] = int32(n), int32(u.Block), int32(l.Orbit[u.From]), int32(u.Arcs)
	}
	return p
}

func (s *Step) resetMutual() bool {
	m, above := &s.mutual, s.level.Above
	m.spare, m.owed = resized(m.spare, s.tower.Cells(0)), resized(m.owed, len(s.above))
	for orbit, length := range s.tower.Level(0).Size {
		m.spare[orbit] = 2 * (s.params.K - s.params.T) * length
	}
	for block := range m.owed {
		u := &above.Unknowns[block]
		m.owed[block] = u.Arcs*s.above[block] - above.Unknowns[u.Reverse].Arcs*s.above[u.Reverse]
		if m.spare[above.Orbit[u.From]] -= abs(m.owed[block]); m.spare[above.Orbit[u.From]] < 0 && s.Without&Mutual == 0 {
			return false
		}
	}
	return true
}

// pair lists the pairings that a depth completes. Two uniform blocks need none: they
// spend exactly what they owe.
func (s *Step) pair(d *depth, at int) {
	d.pairings = d.pairings[:0]
	for _, unknown := range [2]int{d.unknown, d.partner} {
		if unknown < 0 || s.Without&Mutual != 0 {
			continue
		}
		reverse := s.level.Unknowns[unknown].Reverse
		if other := int(s.plan.depthOf[reverse]); other < at || other == at && reverse < unknown {
			d.pairings = append(d.pairings, newPairing(s.level, unknown))
		}
	}
}

// spend accounts for the pairings of a depth, or with sign −1 takes them back. It reports
// whether every orbit has enough.
func (m *mutual) spend(pairings []pairing, values []int, sign int) bool {
	lowest := 0
	for n := range pairings {
		p := &pairings[n]
		difference := int(p.arcs[0])*values[p.unknown[0]] - int(p.arcs[1])*values[p.unknown[1]]
		if difference == 0 {
			continue
		}
		for side := range 2 {
			owed, spare := &m.owed[p.block[side]], &m.spare[p.orbit[side]]
			after := *owed - sign*difference
			*spare -= sign*abs(difference) + abs(after) - abs(*owed)
			*owed, difference, lowest = after, -difference, min(lowest, *spare)
		}
	}
	return lowest == 0
}
