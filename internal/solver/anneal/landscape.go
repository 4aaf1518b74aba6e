package anneal

import (
	"math/rand/v2"

	"dsrgd/internal/digraph"
	"dsrgd/internal/lanes"
	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// landscape is a candidate that obeys some ties, with its error.
//
// Write B = LS, where L has one block column for each class, and S copies it to
// the orbits of the class. With Q = SL − slope·I, the error in the equation is
// the residual E = LQ − excess·I − μJ, and the energy is the sum of its squares
// over the first rows of its blocks. With no ties, S = I.
type landscape struct {
	*orbit.Layout
	ties
	classOf []int // by orbit
	// span is the number of columns of L. Vectors over them are rowLength long,
	// and vectors over the rows of L columnLength.
	span, rowLength, columnLength int

	quotient        []int16 // every row of Q
	columns         []int16 // every column of L
	residualRows    []int16 // the first row of each block row of E
	residualColumns []int16 // the first column of each block column of E
	energy          int
	// hash tells apart the candidates that one landscape passes through.
	hash uint64
	// mirror maps entry s of each orbit to entry −s, which turns the first row of
	// a block into its first column.
	mirror []int32

	free []block
}

// block is a block of L that can be filled in several ways.
type block struct {
	orbit, class int
	// places lists the entries of the first row that may change. Metropolis keeps the ones first.
	places []uint8
	ones   int
}

// newLandscape starts at a filling that obeys the ties, or at a random one if f is nil.
func newLandscape(p digraph.Params, l *orbit.Layout, t ties, f orbit.Filling, rng *rand.Rand) *landscape {
	s := &landscape{Layout: l, ties: t, classOf: make([]int, l.Orbits), mirror: make([]int32, l.Width)}
	var leaders []int
	for j, leader := range t.leader {
		if leader == j {
			s.classOf[j] = len(leaders)
			leaders = append(leaders, j)
		}
		s.classOf[j] = s.classOf[leader]
		for x := range l.Prime {
			s.mirror[j*l.Prime+x] = int32(j*l.Prime + negate(x, l.Prime))
		}
	}
	s.span = len(leaders) * l.Prime
	s.rowLength, s.columnLength = lanes.Padded(s.span), lanes.Padded(l.Width)
	s.quotient = make([]int16, s.span*s.rowLength)
	s.columns = make([]int16, s.span*s.columnLength)
	s.residualRows = make([]int16, l.Orbits*s.rowLength)
	s.residualColumns = make([]int16, len(leaders)*s.columnLength)
	for y := range s.span {
		s.quotientRow(y)[y] = int16(-t.slope(p))
	}
	places := make([]uint8, l.Orbits*s.span)
	for i := range l.Orbits {
		for class, j := range leaders {
			s.fill(block{orbit: i, class: class, places: places[:0:l.Prime]}, j, f, rng)
			places = places[l.Prime:]
		}
	}
	for i := range l.Orbits {
		s.measure(p, i, leaders)
	}
	return s
}

// fill sets a block of L from block column j of B.
func (s *landscape) fill(b block, j int, f orbit.Filling, rng *rand.Rand) {
	b.ones = s.arcs(s.Layout, b.orbit, j)
	first := 0
	if s.classOf[b.orbit] == b.class {
		first, b.ones = 1, b.ones-s.loops
		s.add(b.orbit, b.class, 0, int16(s.loops))
	}
	taken := 0
	for x := first; x < s.Prime; x++ {
		b.places = append(b.places, uint8(x))
		if taken == b.ones {
			continue
		}
		if f == nil && rng.IntN(s.Prime-x) < b.ones-taken || f != nil && s.has(s.Layout, f, b.orbit, j, x) {
			b.places[taken], b.places[x-first] = b.places[x-first], b.places[taken]
			s.add(b.orbit, b.class, x, 1)
			taken++
		}
	}
	if b.ones > 0 && b.ones < len(b.places) {
		s.free = append(s.free, b)
	}
}

// measure computes block row i of the residual.
func (s *landscape) measure(p digraph.Params, i int, leaders []int) {
	row := s.residualRow(i)[:s.span]
	for y := range row {
		if s.column(y)[i*s.Prime] != 0 {
			for z, value := range s.quotientRow(y)[:len(row)] {
				row[z] += value
			}
		}
	}
	row[s.classOf[i]*s.Prime] -= int16(s.excess(p))
	for class, j := range leaders {
		for x := range s.Prime {
			entry := &row[class*s.Prime+x]
			*entry += int16(s.entry(s.Detours, i, j) - p.Mu)
			s.residualColumn(class)[s.mirror[i*s.Prime+x]] = *entry
			s.energy += int(*entry) * int(*entry)
		}
	}
}

func (s *landscape) quotientRow(y int) []int16 { return s.quotient[y*s.rowLength:][:s.rowLength] }
func (s *landscape) column(y int) []int16      { return s.columns[y*s.columnLength:][:s.columnLength] }
func (s *landscape) residualRow(i int) []int16 { return s.residualRows[i*s.rowLength:][:s.rowLength] }

func (s *landscape) residualColumn(class int) []int16 {
	return s.residualColumns[class*s.columnLength:][:s.columnLength]
}

// add adds to entry x of the first row of a block, and to its images, in L and Q.
func (s *landscape) add(orbit, class, x int, amount int16) {
	prime := s.Prime
	tail, tailClass, head := orbit*prime, s.classOf[orbit]*prime, class*prime
	for g := range prime {
		s.columns[(head+x)*s.columnLength+tail+g] += amount
		s.quotient[(tailClass+g)*s.rowLength+head+x] += amount
		if x++; x == prime {
			x = 0
		}
	}
}

// filling writes the candidate to f.
func (s *landscape) filling(f orbit.Filling) {
	clear(f)
	for j, class := range s.classOf {
		for x := range s.Prime {
			column := s.column(class*s.Prime + x)
			for i := range s.Orbits {
				orbit, y := s.locate(s.Layout, i, j, x)
				f[orbit*s.Words+y>>6] |= uint64(column[i*s.Prime]) << (y & 63)
			}
		}
	}
	for i := range s.Orbits * s.loops {
		s.Flip(f, i, i*s.Prime)
	}
}

// shortfall is how far the candidate's fitness is below that of a DSRG. The
// residual sums to 0, so that is half the sum of its absolute values.
func (s *landscape) shortfall() int64 {
	sum := 0
	for _, class := range s.classOf {
		for _, value := range s.residualColumn(class) {
			sum += int(max(value, -value))
		}
	}
	return int64(sum * s.Prime / 2)
}

// passWork is the effort of one pass over the candidate, as filling makes.
func (s *landscape) passWork() work.Work { return work.Work(100 + 2*s.Orbits*s.Width) }

func (s *landscape) buildWork() work.Work {
	ones := 0
	for _, b := range s.free {
		ones += b.ones
	}
	return 2000 + 7*s.passWork() + work.Work(ones*s.span)
}
