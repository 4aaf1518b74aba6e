package sweep

import (
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/solver/orbital"
	"dsrgd/internal/work"
)

// maxOrbits is the most orbits in an action.
const maxOrbits = 8

// shape lists orbit lengths, longest first, and then zeros.
type shape [maxOrbits]int

func (s *shape) lengths() []int {
	if n := slices.Index(s[:], 0); n >= 0 {
		return s[:n]
	}
	return s[:]
}

// shapes draws orbit lengths that a DSRG could have.
type shapes struct {
	turn     *turn
	possible map[shape]bool
	divisors [catalog.MaxOrder + 1][]int
}

// lengthsFor lists the lengths that the orbits of a group of this order can have.
func (s *shapes) lengthsFor(order int) []int {
	if s.divisors[order] == nil {
		for length := 1; length <= min(order, s.turn.params.V); length++ {
			if order%length == 0 {
				s.divisors[order] = append(s.divisors[order], length)
			}
		}
		s.turn.slice.Spend(work.Work(200 + 2*order))
	}
	return s.divisors[order]
}

// draw splits v into the given number of lengths from an ascending list, and favours
// long ones. It returns false if a few attempts give nothing possible.
func (s *shapes) draw(lengths []int, orbits int) (shape, bool) {
	const attempts = 6
	t := s.turn
	for range min(attempts, orbits*orbits) {
		t.slice.Spend(work.Work(orbits * (20 + 2*len(lengths))))
		drawn, ok := s.split(lengths, orbits)
		if !ok {
			continue
		}
		possible, known := s.possible[drawn]
		if !known {
			var effort work.Work
			possible, effort = orbital.LengthsPossible(t.params, drawn.lengths())
			s.possible[drawn] = possible
			t.slice.Spend(effort)
		}
		if possible {
			return drawn, true
		}
	}
	return shape{}, false
}

func (s *shapes) split(lengths []int, orbits int) (drawn shape, ok bool) {
	rest, longest := s.turn.params.V, lengths[len(lengths)-1]
	for i := range orbits {
		after := orbits - 1 - i
		low, _ := slices.BinarySearch(lengths, rest-after*longest)
		high, _ := slices.BinarySearch(lengths, rest-after+1)
		if low >= high {
			return drawn, false
		}
		choices := lengths[low:high]
		drawn[i] = choices[weighted(s.turn.random, choices)]
		rest -= drawn[i]
	}
	slices.Sort(drawn[:orbits])
	slices.Reverse(drawn[:orbits])
	return drawn, true
}
