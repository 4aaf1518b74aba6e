package anneal

import (
	"dsrgd/internal/lanes"
	"dsrgd/internal/work"
)

// move shifts a one from one entry of a block's first row to another.
type move struct{ orbit, class, from, to int }

// cost is the change in energy that a move would make. If D is the change in L,
// E changes by DQ in one block row, by LSD in one block column, and by DSD.
func (s *landscape) cost(m move) int {
	from, to, prime := m.from, m.to, s.Prime
	head, tail, tailClass := m.class*prime, m.orbit*prime, s.classOf[m.orbit]*prime
	row := s.residualRow(m.orbit)
	rowPlus, rowMinus := s.quotientRow(head+to), s.quotientRow(head+from)
	columnPlus, columnMinus := s.column(int(s.mirror[tailClass+to])), s.column(int(s.mirror[tailClass+from]))
	cost := lanes.Growth(row, rowPlus, rowMinus) + lanes.Growth(s.residualColumn(m.class), columnPlus, columnMinus)
	mirror := s.mirror[tail:][:prime]
	for x, y := range mirror {
		cost += 2 * int(rowPlus[head+x]-rowMinus[head+x]) * int(columnPlus[y]-columnMinus[y])
	}
	if head != tailClass {
		return cost
	}
	// A free block on the diagonal has p > 2, so these three entries differ.
	for _, term := range square(from, to, prime) {
		x, y := head+term.place, mirror[term.place]
		before := row[x] + rowPlus[x] - rowMinus[x] + columnPlus[y] - columnMinus[y]
		cost += term.value * (2*int(before) + term.value)
	}
	return cost
}

type term struct{ place, value int }

// square gives the terms of (x^to − x^from)² modulo x^prime − 1.
func square(from, to, prime int) [3]term {
	reduce := func(n int) int { return n - prime&((prime-1-n)>>63) }
	return [3]term{{reduce(2 * to), 1}, {reduce(2 * from), 1}, {reduce(from + to), -2}}
}

// apply makes a move whose cost is known.
func (s *landscape) apply(m move, cost int) {
	from, to, prime := m.from, m.to, s.Prime
	head, tailClass := m.class*prime, s.classOf[m.orbit]*prime
	// The change is DQ with the old Q, plus LSD with the new L.
	s.spread(s.residualRow(m.orbit)[:s.span], s.quotientRow(head+to), s.quotientRow(head+from),
		s.residualColumns[m.orbit*prime:], s.columnLength)
	s.add(m.orbit, m.class, from, -1)
	s.add(m.orbit, m.class, to, 1)
	s.spread(s.residualColumn(m.class)[:s.Width], s.column(int(s.mirror[tailClass+to])), s.column(int(s.mirror[tailClass+from])),
		s.residualRows[head:], s.rowLength)
	s.energy += cost
	place := uint64(m.orbit*s.span + head + 1)
	s.hash ^= work.Mix(place+uint64(from)) ^ work.Mix(place+uint64(to))
}

// spread adds plus − minus to a line of the residual, and copies the line across
// the lines of the other direction, which lie stride apart.
func (s *landscape) spread(line, plus, minus, across []int16, stride int) {
	plus, minus = plus[:len(line)], minus[:len(line)]
	prime := s.Prime
	for y, start := 0, 0; y < len(line); start += stride {
		line[y] += plus[y] - minus[y]
		across[start] = line[y]
		y++
		for at := start + prime - 1; at > start; at, y = at-1, y+1 {
			line[y] += plus[y] - minus[y]
			across[at] = line[y]
		}
	}
}

func (s *landscape) costWork() work.Work {
	return work.Work(18 + s.Prime + (s.rowLength+s.columnLength)/20)
}

func (s *landscape) applyWork() work.Work {
	return work.Work(40 + 4*s.Prime + 3*(s.span+s.Width)/2)
}
