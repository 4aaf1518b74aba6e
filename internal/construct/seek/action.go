package seek

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Searcher runs searches in one slice, and reuses its memory.
type Searcher struct {
	slice  *work.Slice
	random work.Random
	system system
}

// New returns a searcher whose choices depend on the slice's seed alone.
func New(slice *work.Slice) *Searcher {
	s := &Searcher{slice: slice, random: work.NewRandom(slice.Seed)}
	s.system.slice, s.system.random = slice, &s.random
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

// drawAction returns generators that keep each of a number of classes of consecutive
// points, with few orbits on each. Their lengths are multiples of the unit, or else it returns nil.
func (s *Searcher) drawAction(group *catalog.Group, classes, size, unit int) []perm.Perm {
	var spaces []int
	for range classes {
		for left := size; left > 0; {
			length, total := 0, 0
			for l := unit; l <= left; l += unit {
				if len(group.Spaces(l)) == 0 {
					continue
				}
				weight := l * l
				if left%l == 0 {
					weight *= 4
				}
				if total += weight; s.random.IntN(total) < weight {
					length = l
				}
			}
			if length == 0 {
				return nil
			}
			choices := group.Spaces(length)
			spaces = append(spaces, choices[s.random.IntN(len(choices))])
			left -= length
		}
	}
	s.slice.Spend(work.Work(2000 + 50*classes*size))
	return group.Generators(spaces)
}
