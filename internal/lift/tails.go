package lift

import (
	"math"
	"math/bits"
	"slices"

	"dsrgd/internal/work"
)

// A stage is a run of depths that completes some equations. Bounds say little about them
// until its end is near, so the search meets in the middle. For a depth that starts a
// block it tabulates what the rest of the stage, its tail, can add to those equations, and
// enters the tail only if the table has what is missing.
//
// A table holds linear hashes, so a collision can only let a node pass. It is valid while
// the values that multiply the tail's unknowns stay, and is built only once searching
// without it has cost as much.
type stage struct {
	start, end int
	equations  []int32
	// orbit is the one whose one-way neighbours the tables count, and length its number of points.
	orbit, length int
	// nodes counts the values tried in the stage.
	nodes    int
	narrowed bool
}

// tail is the table of one depth.
type tail struct {
	// next is the depth from which another table can be added to this one's first depths,
	// as no term has a factor on both sides. It is 0 until the tail is planned.
	next int
	// latest is the deepest depth before the tail with a factor of its terms, or −1.
	latest int32
	stamp  uint64
	built  bool
	// searched counts the nodes in the tail under this stamp, and mark the stage's count on entry.
	searched, mark int
	// price is the number of nodes that a build is believed to cost.
	price int
	// sums lists the entries, and slots is a hash table of them.
	sums, slots []uint64
}

// An entry is a hash in its high bits, a bit that tells it from an empty slot, and the
// fewest one-way neighbours for each vertex of the stage's orbit with which the hash is reached.
const (
	costMask = 1<<8 - 1
	occupied = 1 << 8
)

func (s *Step) hashOf(equation int32, of *stage) uint64 {
	if s.plan.stageOf[equation] != int32(of.start) {
		return 0
	}
	return s.paths.hashes[equation]
}

func (s *Step) stampOf(latest int32) uint64 {
	if latest < 0 {
		return 1
	}
	return s.plan.depths[latest].stamp
}

// tailOf returns the tail of a depth, emptied if its factors have changed.
func (s *Step) tailOf(at int) *tail {
	t := &s.plan.depths[at].tail
	if t.next == 0 {
		s.planTail(at)
	}
	if stamp := s.stampOf(t.latest); stamp != t.stamp {
		t.stamp, t.built, t.searched = stamp, false, 0
	}
	return t
}

// narrow keeps for the tables only the equations that are linear in the unknowns of a
// stage, if there are enough. The others would tie its depths together.
func (s *Step) narrow(of *stage) {
	of.narrowed = true
	s.compileUpTo(of.end - 1)
	p := &s.plan
	quadratic := make([]bool, len(p.stageOf))
	for n := of.start; n < of.end; n++ {
		for _, products := range p.depths[n].products {
			s.work += work.Work(5 + len(products))
			for _, t := range products {
				quadratic[t.equation] = quadratic[t.equation] || int(p.depthOf[t.other]) >= of.start
			}
		}
	}
	linear := slices.DeleteFunc(slices.Clone(of.equations), func(e int32) bool { return quadratic[e] })
	if len(linear)*tuning.linearShare < len(of.equations) {
		return
	}
	for _, e := range of.equations {
		if quadratic[e] {
			p.stageOf[e] = -1
		}
	}
	of.equations = linear
}

func (s *Step) planTail(at int) {
	depths := s.plan.depths
	t, of := &depths[at].tail, &s.plan.stages[depths[at].stage]
	if !of.narrowed {
		s.narrow(of)
	}
	t.latest, t.next, t.stamp, t.price = -1, at+1, 0, tuning.firstTailPrice
	for n := at; n < of.end; n++ {
		for _, products := range depths[n].products {
			s.work += work.Work(5 + 2*len(products))
			for _, p := range products {
				if other := s.plan.depthOf[p.other]; int(other) < at && s.plan.stageOf[p.equation] == int32(of.start) {
					t.latest = max(t.latest, other)
				}
			}
		}
	}
	// Moving next can bring more factors before it.
	for moved := true; moved; {
		moved = false
		for n := t.next; n < of.end; n++ {
			if n == t.next && !depths[n].opens || s.multiplies(n, at, t.next, of) {
				t.next, moved = n+1, true
			}
		}
	}
}

// multiplies reports whether a term of a depth has its other factor in a range of depths.
func (s *Step) multiplies(at, from, to int, of *stage) bool {
	for _, products := range s.plan.depths[at].products {
		s.work += work.Work(5 + len(products))
		for _, p := range products {
			if other := int(s.plan.depthOf[p.other]); from <= other && other < to && s.plan.stageOf[p.equation] == int32(of.start) {
				return true
			}
		}
	}
	return false
}

// tailCanFollow reports whether the tail at the present depth can complete its equations.
func (s *Step) tailCanFollow(of *stage) bool {
	t := s.tailOf(s.at)
	t.mark = of.nodes
	if !t.built && t.searched >= t.price {
		before := s.work
		s.allowance = s.work + work.Work(2*t.price)*tuning.tailNodeWork
		if s.buildTail(s.at, of) {
			t.price = 1 + int((s.work-before)/tuning.tailNodeWork)
		} else {
			t.price *= 4
		}
	}
	if !t.built {
		return true
	}
	var missing uint64
	excess := s.bounds.vector(s.at, excessVector)
	for _, e := range of.equations {
		missing -= uint64(int16(excess[e])) * s.paths.hashes[e]
	}
	s.work += work.Work(10 + len(of.equations))
	entry := *t.slot(missing | occupied)
	return entry != 0 && int(entry&costMask)*of.length <= max(0, s.mutual.spare[of.orbit])
}

// slot finds the place of an entry, whatever its cost.
func (t *tail) slot(entry uint64) *uint64 {
	mask := uint64(len(t.slots) - 1)
	for at := entry >> 40; ; at++ {
		if slot := &t.slots[at&mask]; *slot == 0 || *slot^entry <= costMask {
			return slot
		}
	}
}

// buildTail returns false if that would pass the allowance.
func (s *Step) buildTail(at int, of *stage) bool {
	t := s.tailOf(at)
	if t.built {
		return true
	}
	rest := []uint64{occupied}
	if t.next < of.end {
		if !s.buildTail(t.next, of) {
			return false
		}
		rest = s.plan.depths[t.next].tail.sums
	}
	s.firsts = s.firsts[:0]
	s.scratch.spare, s.scratch.owed = append(s.scratch.spare[:0], s.initial.spare...), append(s.scratch.owed[:0], s.initial.owed...)
	if !s.listFirsts(at, at, t.next, 0, 0, of) {
		return false
	}
	count := len(s.firsts) * len(rest)
	size := 2 << bits.Len(uint(count))
	if s.work += work.Work(50 + len(s.scratch.owed)/4 + 6*count + size/4); s.work > s.allowance {
		s.work -= work.Work(6*count + size/4)
		return false
	}
	if grown := size - cap(t.slots); grown > 0 {
		if size > tuning.maxTail || s.tailSlots+grown > tuning.maxTails {
			t.price = math.MaxInt / 1024
			return false
		}
		s.tailSlots += grown
	}
	t.slots, t.sums = zeroed(t.slots, size), t.sums[:0]
	most := uint64(min(max(0, s.initial.spare[of.orbit])/of.length, costMask))
	for _, first := range s.firsts {
		for _, entry := range rest {
			if first&costMask+entry&costMask > most {
				continue
			}
			entry += first
			if slot := t.slot(entry); *slot == 0 {
				*slot, t.sums = entry, append(t.sums, entry)
			} else {
				*slot = min(*slot, entry)
			}
		}
	}
	for n, entry := range t.sums {
		t.sums[n] = *t.slot(entry)
	}
	t.built = true
	return true
}

// listFirsts lists the entries of all ways to fill the depths from start to end, where
// those before at have values, add up to hash, and leave a part of their block's sum.
func (s *Step) listFirsts(start, at, end int, hash uint64, left int, of *stage) bool {
	if at == end {
		spent := (s.initial.spare[of.orbit] - s.scratch.spare[of.orbit]) / of.length
		s.firsts = append(s.firsts, hash|uint64(min(spent, costMask)))
		return len(s.firsts) < tuning.maxTail
	}
	d := &s.plan.depths[at]
	if d.opens {
		left = s.above[d.block]
	}
	var linear [2]uint64
	var square [3]uint64
	for side, products := range d.products {
		for _, p := range products {
			linear[side] += s.hashOf(int32(p.equation), of) * uint64(s.values[p.other])
		}
		if d.own[side] >= 0 {
			linear[side] += s.hashOf(d.own[side], of) * uint64(s.params.Mu-s.params.Lambda)
		}
	}
	for _, p := range d.inner {
		square[p.power] += s.hashOf(int32(p.equation), of)
	}
	// Only the pairings inside the first depths count, as the others vary.
	pairings := make([]pairing, 0, 2)
	for _, p := range d.pairings {
		if other := int(s.plan.depthOf[p.unknown[1]]); other >= start || other < 0 {
			pairings = append(pairings, p)
		}
	}
	s.work += work.Work(20 + 2*(len(d.products[0])+len(d.products[1])) + 10*len(d.choices))
	for _, choice := range d.choices {
		first := int(choice)
		second, ok := s.set(d, left, first)
		if !ok {
			continue
		}
		x, y := uint64(first), uint64(second)
		more := !s.scratch.spend(pairings, s.values, 1) ||
			s.listFirsts(start, at+1, end, hash+x*(linear[0]+x*square[0]+y*square[1])+y*(linear[1]+y*square[2]), left-first*d.weight, of)
		if s.scratch.spend(pairings, s.values, -1); !more {
			return false
		}
	}
	return s.work <= s.allowance
}
