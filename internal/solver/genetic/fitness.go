package genetic

import (
	"math/bits"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// individual is a candidate, with the tables from which its children are scored.
type individual struct {
	genes     orbit.Filling
	shortfall int
	// hash is that of the genes, and sibling the next member in the same bucket of the population.
	hash    uint64
	sibling *individual

	// scored is false while the tables below are out of date, as after a load.
	scored        bool
	geneShortfall []int32
	// columns holds the in-neighbours of each position, and missing[i·Width+y] the
	// number of paths that the first vertex of orbit i lacks to position y.
	columns []uint64
	missing []uint8
	// nibbles takes the place of those two where the scorer has a vector kernel.
	nibbles []uint8
}

// scorer computes shortfalls.
type scorer struct {
	*orbit.Layout
	// wanted[i·Width+y] is the number of paths through long orbits that a DSRG has
	// where there is no arc. An arc adds arcBonus.
	wanted   []int16
	arcBonus int
	orbitOf  []int // by position

	staleGenes, staleOrbits []int
	isStale                 []bool // by orbit: whether it is in staleOrbits

	// small is set for the problems that the vector kernel can take, and vector if it does.
	small  bool
	vector *vectorScorer
}

func newScorer(p digraph.Params, l *orbit.Layout) *scorer {
	s := &scorer{
		Layout:      l,
		wanted:      make([]int16, l.Orbits*l.Width),
		arcBonus:    p.Lambda - p.Mu,
		orbitOf:     make([]int, l.Width),
		staleGenes:  make([]int, 0, l.Orbits),
		staleOrbits: make([]int, 0, l.Orbits),
		isStale:     make([]bool, l.Orbits),
	}
	for y := range s.orbitOf {
		s.orbitOf[y] = y / l.Prime
	}
	for i := range l.Orbits {
		for y, j := range s.orbitOf {
			s.wanted[i*l.Width+y] = int16(p.Mu - l.Detours[i][j])
		}
		s.wanted[i*l.Width+i*l.Prime] += int16(p.T - p.Mu)
	}
	if s.small = l.Words == 1 && p.V <= maxVectorOrder; s.small && hasVectorKernel {
		s.vector = newVectorScorer(s)
	}
	return s
}

func (s *scorer) newIndividual() *individual {
	x := &individual{genes: s.NewFilling(), geneShortfall: make([]int32, s.Orbits)}
	if s.vector != nil {
		x.nibbles = make([]uint8, s.vector.nibbleRows*vectorWidth)
	} else {
		x.columns, x.missing = make([]uint64, s.Width*s.Words), make([]uint8, s.Orbits*s.Width)
	}
	return x
}

// score computes the tables of x from its genes alone, and returns the effort.
func (s *scorer) score(x *individual) work.Work {
	if s.vector != nil {
		s.vector.score(x)
	} else {
		s.scoreAll(x)
	}
	return s.entriesWork(s.Orbits*s.Width) + work.Work(s.Width*s.Width/4)
}

// scoreChild computes the tables of a child from those of a scored parent, and
// returns the effort. That must not depend on the processor, or a seed would not
// repeat a search.
func (s *scorer) scoreChild(child, parent *individual) work.Work {
	if s.vector != nil {
		s.vector.scoreChild(child, parent)
	} else if effort := s.scoreChanges(child, parent); !s.small {
		return effort
	}
	return work.Work(50 + 12*s.Prime + s.Orbits*s.Width/5)
}

func (s *scorer) scoreAll(x *individual) {
	clear(x.columns)
	for i := range s.Orbits {
		for w, word := range s.Row(x.genes, i) {
			for ; word != 0; word &= word - 1 {
				s.flipColumns(x, i, w<<6+bits.TrailingZeros64(word))
			}
		}
	}
	for i := range s.Orbits {
		s.scoreGene(x, i)
	}
	x.total()
}

// scoreChanges recomputes block row i and block column j of A² for each bit
// (i, j) in which the child differs from its parent, as nothing else can change.
func (s *scorer) scoreChanges(child, parent *individual) work.Work {
	copy(child.columns, parent.columns)
	copy(child.missing, parent.missing)
	copy(child.geneShortfall, parent.geneShortfall)
	flips := 0
	genes, orbits := s.staleGenes[:0], s.staleOrbits[:0]
	for at, word := range child.genes {
		if word ^= parent.genes[at]; word == 0 {
			continue
		}
		i, w := at/s.Words, at%s.Words
		if len(genes) == 0 || genes[len(genes)-1] != i {
			genes = append(genes, i)
		}
		for ; word != 0; word &= word - 1 {
			y := w<<6 + bits.TrailingZeros64(word)
			s.flipColumns(child, i, y)
			flips++
			if j := s.orbitOf[y]; !s.isStale[j] {
				s.isStale[j] = true
				orbits = append(orbits, j)
			}
		}
	}
	for _, j := range orbits {
		s.isStale[j] = false
		for y := j * s.Prime; y < (j+1)*s.Prime; y++ {
			s.scoreColumn(child, y)
		}
	}
	for _, i := range genes {
		s.scoreGene(child, i)
	}
	child.total()
	return work.Work(len(child.missing)/32+flips*(4+s.Prime)) + s.entriesWork((len(genes)+len(orbits))*s.Width)
}

func (x *individual) total() {
	sum := 0
	for _, shortfall := range x.geneShortfall {
		sum += int(shortfall)
	}
	x.shortfall, x.scored = sum, true
}

// flipColumns flips the arc from the first vertex of orbit i to y, and its images.
func (s *scorer) flipColumns(x *individual, i, y int) {
	prime, words := s.Prime, s.Words
	end := (s.orbitOf[y] + 1) * prime
	for tail := i * prime; tail < (i+1)*prime; tail++ {
		x.columns[y*words+tail>>6] ^= 1 << (tail & 63)
		if y++; y == end {
			y -= prime
		}
	}
}

// lacking is the number of paths that the first vertex of orbit i lacks to y.
func (s *scorer) lacking(x *individual, i, y int) int {
	row, column := s.Row(x.genes, i), x.columns[y*s.Words:]
	lack := int(s.wanted[i*s.Width+y]) + s.arcBonus*int(row[y>>6]>>(y&63)&1)
	for w, word := range row {
		lack -= bits.OnesCount64(word & column[w])
	}
	return positive(lack)
}

// positive is max(n, 0) without a branch, which would be mispredicted.
func positive(n int) int { return n &^ (n >> 63) }

func (s *scorer) scoreGene(x *individual, i int) {
	missing, sum := x.missing[i*s.Width:][:s.Width], 0
	if s.Words == 1 {
		sum = scoreWord(missing, x.genes[i], x.columns, s.wanted[i*s.Width:], s.arcBonus)
	} else {
		for y := range missing {
			lack := s.lacking(x, i, y)
			missing[y] = uint8(lack)
			sum += lack
		}
	}
	x.geneShortfall[i] = int32(sum)
}

// scoreWord is the loop of scoreGene for rows of one word.
func scoreWord(missing []uint8, row uint64, columns []uint64, wanted []int16, arcBonus int) (sum int) {
	columns, wanted = columns[:len(missing)], wanted[:len(missing)]
	arcs := row
	for y := range missing {
		lack := positive(int(wanted[y]) + arcBonus&-int(arcs&1) - bits.OnesCount64(row&columns[y]))
		missing[y] = uint8(lack)
		sum += lack
		arcs >>= 1
	}
	return sum
}

func (s *scorer) scoreColumn(x *individual, y int) {
	missing, sums, width := x.missing, x.geneShortfall, s.Width
	if s.Words > 1 {
		for i := range sums {
			lack := s.lacking(x, i, y)
			sums[i] += int32(lack) - int32(missing[i*width+y])
			missing[i*width+y] = uint8(lack)
		}
		return
	}
	column, wanted, arcBonus, at := x.columns[y], s.wanted[:len(missing)], s.arcBonus, y
	for i, row := range x.genes[:len(sums)] {
		lack := positive(int(wanted[at]) + arcBonus&-int(row>>(y&63)&1) - bits.OnesCount64(row&column))
		sums[i] += int32(lack) - int32(missing[at])
		missing[at] = uint8(lack)
		at += width
	}
}

func (s *scorer) entriesWork(entries int) work.Work {
	if s.Words == 1 {
		return work.Work(entries)
	}
	return work.Work(entries * (2 + s.Words))
}
