package seek

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/perm"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// Searcher runs searches in one slice, and reuses its memory.
type Searcher struct {
	slice  *work.Slice
	random work.Random
	system system
	trial  trial.Trial
}

// New returns a searcher whose choices depend on the slice's seed alone.
func New(slice *work.Slice) *Searcher {
	s := &Searcher{slice: slice, random: work.NewRandom(slice.Seed)}
	s.system.slice, s.system.random = slice, &s.random
	s.trial = trial.Trial{Slice: slice, Random: &s.random}
	return s
}

// going charges for a turn of a search's outer loop, and reports whether it may go on.
func (s *Searcher) going(end work.Work) bool {
	return s.slice.Spend(work.Microsecond) && s.slice.Spent() < end
}

// slowOrders divides the orders whose groups take the catalog seconds to construct.
const slowOrders = 128

// drawGroup opens a random group that has large orbits on classes of the given size,
// and leaves the given number of cells in some dozens of orbits.
func (s *Searcher) drawGroup(size, cells int) *catalog.Group {
	const draws = 6
	order, merit := 1, 0
	for range draws {
		orbits := 16 + s.random.IntN(40+s.random.IntN(100))
		near := min(max(1, cells/orbits), catalog.MaxOrder/2)
		for candidate := near; candidate <= near+near/4; candidate++ {
			longest := 1
			for length := 2; length <= min(size, candidate); length++ {
				if candidate%length == 0 && (size%length == 0 || size-length < 1+size/4) {
					longest = length
				}
			}
			if m := longest * (1 + s.random.IntN(16)); m > merit && candidate%slowOrders != 0 {
				order, merit = candidate, m
			}
		}
	}
	group, spent := catalog.Open(order, s.random.IntN(catalog.Count(order)))
	s.slice.Spend(spent + 5*work.Microsecond)
	return group
}

// drawSpace draws a coset space with a multiple of the unit, at most so many points, and mostly a long one.
// The group must have one with just that unit.
func (s *Searcher) drawSpace(group *catalog.Group, most, unit int) int {
	length, total := 0, 0
	for l := unit; l <= most; l += unit {
		if len(group.Spaces(l)) == 0 {
			continue
		}
		weight := l * l
		if most%l == 0 {
			weight *= 4
		}
		if total += weight; s.random.IntN(total) < weight {
			length = l
		}
	}
	choices := group.Spaces(length)
	return choices[s.random.IntN(len(choices))]
}

// drawAction returns generators with few orbits on n points.
func (s *Searcher) drawAction(group *catalog.Group, n int) []perm.Perm {
	var spaces []int
	for left := n; left > 0; left -= group.Length(spaces[len(spaces)-1]) {
		spaces = append(spaces, s.drawSpace(group, left, 1))
	}
	s.slice.Spend(work.Work(2000 + 50*n))
	return group.Generators(spaces)
}

// drawRichGroup opens a random group that can have long orbits on n points, and leave some dozens or hundreds of orbitals.
// It prefers one with few conjugacy classes.
func (s *Searcher) drawRichGroup(n int) *catalog.Group {
	const draws, fewest, most = 4, 30, 260
	least := max(1, n*n/most)
	order, total := 1, 0
	for candidate := least; candidate <= min(max(n*n/fewest, least), catalog.MaxOrder/2); candidate++ {
		common := perm.GCD(candidate, n)
		if weight := 1 + 64*common*divisors(candidate)*least/candidate; candidate%slowOrders != 0 {
			if total += weight; s.random.IntN(total) < weight {
				order = candidate
			}
		}
	}
	index := s.random.IntN(catalog.Count(order))
	for range s.random.IntN(draws) {
		if other := s.random.IntN(catalog.Count(order)); catalog.Classes(order, other) < catalog.Classes(order, index) {
			index = other
		}
	}
	group, spent := catalog.Open(order, index)
	s.slice.Spend(spent + 5*work.Microsecond)
	return group
}

func divisors(n int) (count int) {
	for d := 1; d <= n; d++ {
		if n%d == 0 {
			count++
		}
	}
	return count
}
