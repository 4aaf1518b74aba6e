package lift

import (
	"math/bits"
	"slices"

	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// filling describes the ways to fill one block so that it has a given sum.
type filling struct {
	// values lists, for each unknown, those that it may take, nearest to the mean first.
	// It is nil if there is no way.
	values [][]uint8
	// least and most bound all the unknowns. The block is uniform if they are equal.
	least, most int
	// restLeast and restMost bound, for each unknown, the weighted sum of those after it.
	restLeast, restMost []int
	// forced says that there is one way, and moments then holds its basic moments.
	forced  bool
	moments []int
	residue int32 // of the sum
	// entropy estimates the logarithm of the number of ways.
	entropy int
}

// bit is the unit of entropy.
const bit = 16

// log2 is the binary logarithm in sixteenths, linear between powers of 2.
func log2(n int) int {
	whole := bits.Len(uint(n)) - 1
	return whole*bit + n*bit>>whole - bit
}

func (f *filling) uniform() bool { return f.least == f.most }

func (s *Step) unknownsOf(block int) []tower.Unknown {
	return s.level.Unknowns[s.level.Blocks[block]:s.level.Blocks[block+1]]
}

// fillingOf remembers its answers, since a block has few possible sums.
func (s *Step) fillingOf(block, sum int) *filling {
	known := s.known[block]
	if sum >= len(known) {
		known = append(known, make([]*filling, sum+1-len(known))...)
		s.known[block] = known
	}
	if known[sum] == nil {
		known[sum] = s.newFilling(block, sum)
	}
	return known[sum]
}

func (s *Step) newFilling(block, sum int) *filling {
	unknowns := s.unknownsOf(block)
	n := len(unknowns)
	s.work += work.Work(300 + 150*n)
	room, cells := 0, 0
	for i := range unknowns {
		room, cells = room+unknowns[i].Weight*unknowns[i].Values.Most(), cells+unknowns[i].Weight
	}
	rests := make([]int, 2*n)
	f := &filling{values: make([][]uint8, n), least: sum, restLeast: rests[:n], restMost: rests[n:], forced: true}
	for i := n - 1; i >= 0; i-- {
		u := &unknowns[i]
		for value := range u.Values.All() {
			rest := sum - value*u.Weight
			if rest < 0 {
				break
			}
			if other := &unknowns[n-1-i]; rest <= room-u.Weight*u.Values.Most() && (n != 2 || rest%other.Weight == 0 && other.Values.Has(rest/other.Weight)) {
				f.values[i] = append(f.values[i], uint8(value))
			}
		}
		values := f.values[i]
		if len(values) == 0 {
			return &filling{}
		}
		least, most := int(values[0]), int(values[len(values)-1])
		f.least, f.most, f.forced = min(f.least, least), max(f.most, most), f.forced && least == most
		if i > 0 {
			f.restLeast[i-1], f.restMost[i-1] = f.restLeast[i]+least*u.Weight, f.restMost[i]+most*u.Weight
		}
		slices.SortStableFunc(values, func(a, b uint8) int { return abs(int(a)*cells-sum) - abs(int(b)*cells-sum) })
	}
	if f.forced && f.restLeast[0]+int(f.values[0][0])*unknowns[0].Weight != sum {
		return &filling{}
	}
	f.entropy = f.countWays(unknowns, sum)
	if c := s.system.congruences; c != nil {
		f.residue = int32(sum % c.prime)
		for _, form := range c.basic[c.firstBasic[block]:c.firstBasic[block+1]] {
			moment := 0
			for i, coefficient := range form {
				moment += coefficient * int(f.values[i][0])
			}
			f.moments = append(f.moments, moment%c.prime)
		}
	}
	return f
}

// countWays gives the entropy. It scales the counts down before they could overflow.
func (f *filling) countWays(unknowns []tower.Unknown, sum int) (entropy int) {
	const scale = 40
	if len(unknowns) <= 2 {
		return log2(len(f.values[0]))
	}
	ways := make([]int, sum+1)
	ways[0] = 1
	for i, values := range f.values {
		for total := sum; total >= 0; total-- {
			count := 0
			for _, value := range values {
				if rest := total - int(value)*unknowns[i].Weight; rest >= 0 {
					count += ways[rest]
				}
			}
			ways[total] = count
		}
		if slices.Max(ways) > 1<<scale {
			for total := range ways {
				ways[total] >>= 8
			}
			entropy += 8 * bit
		}
	}
	return entropy + log2(max(ways[sum], 1))
}

func abs(n int) int { return max(n, -n) }
