package anneal

import (
	"math/bits"

	"dsrgd/internal/lanes"
	"dsrgd/internal/work"
)

// degree is a temperature of 1, at which a move that costs 1 is made half of the
// time. Temperatures are integers so that a seed gives one walk on every machine.
const degree = 1 << 16

// allowance turns a random draw into the greatest cost that a move may have:
// temperature·log₂(1/u) for a uniform u, with the logarithm linear between powers of 2.
func allowance(draw uint64, temperature int) int {
	zeros := bits.LeadingZeros64(draw | 1)
	log := (zeros+2)<<8 - int(draw<<(zeros&63)>>55)
	return temperature * log / (degree << 8)
}

// tally counts the steps tried, and those made that raised the energy.
type tally struct {
	tried, uphill int
	work          work.Work
}

// maxMoves bounds the moves of one call of metropolis.
const maxMoves = 2048

// metropolis tries moves until it has tried so many, has reached a solution, or
// should let its caller look at the budget.
func (s *landscape) metropolis(tries, temperature int, rng *work.Random) (count tally) {
	made := 0
	for tries = min(tries, maxMoves); count.tried < tries; {
		count.tried++
		n, draw := work.Below(rng.Uint64(), len(s.free))
		b := &s.free[n]
		one, draw := work.Below(draw, b.ones)
		zero, draw := work.Below(draw, len(b.places)-b.ones)
		from, to := &b.places[one], &b.places[b.ones+zero]
		m := move{b.orbit, b.class, int(*from), int(*to)}
		cost := s.cost(m)
		if cost > allowance(draw, temperature) {
			continue
		}
		s.apply(m, cost)
		*from, *to = *to, *from
		made++
		if cost > 0 {
			count.uphill++
		} else if s.energy == 0 {
			break
		}
	}
	count.work = 20 + work.Work(count.tried)*s.costWork() + work.Work(made)*s.applyWork()
	return count
}

// moves is the number of moves open to a candidate, which makes one sweep.
func (s *landscape) moves() int {
	n := 0
	for _, b := range s.free {
		n += b.ones * (len(b.places) - b.ones)
	}
	return n
}

// stiffness is the temperature that equals the mean cost of a move away from a
// solution, as the free blocks suggest it. It sets the scale of the others.
func (s *landscape) stiffness() int {
	var zero [256]int16
	sum := 0
	for _, b := range s.free {
		from, to := int(b.places[0]), int(b.places[b.ones])
		head, tailClass := b.class*s.Prime, s.classOf[b.orbit]*s.Prime
		sum += lanes.Growth(zero[:s.rowLength], s.quotientRow(head+to), s.quotientRow(head+from))
		sum += lanes.Growth(zero[:s.columnLength], s.column(tailClass+to), s.column(tailClass+from))
	}
	return max(degree*sum/len(s.free), 4*degree)
}
