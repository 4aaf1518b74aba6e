package relax

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// MaxUnknowns is the most that a search takes.
const MaxUnknowns = 2048

// Entries and speeds count in units of 1/one, and errors in units of 1/errorOne. A product of two
// entries, scaled, is then an error, and that of a pull and an entry a speed.
const (
	one      = 1 << 12
	errorOne = 1 << 9
	whole    = 1 << 15
)

// Search runs Lanes searches on one problem. The zero value is ready for Load, and reuses its memory.
type Search struct {
	problem Problem
	random  work.Random
	plan    []offset

	// entries holds those of K, one for each orbit of cells. The opposites of a group that switches
	// follow them, as do those of rounded, converse and pulls. Then entries has the totals of the hints.
	entries, rounded, converse, speeds []vector
	// The equations of the matrix, and then the linear ones.
	matrix, linear equations
	// gradients, like the sums of equations, is 0 between steps, but for a last vector that takes the padding.
	gradients []vector
	// The sparse products: from entries to converse, from a list to its opposites, from entries
	// to the linear equations, and back.
	transposing, opposing, summing, spreading []term
	rolling                                   rolling

	stepWork work.Work
	lanes    [Lanes]lane
	// bars are the costs above which a lane is culled, and solved has the graphs that Run has yet to give.
	bars   [2]int
	solved []*digraph.Graph
	// costs is the sum of so many costs of settled lanes.
	costs, counted int
}

type equations struct {
	pulls, multipliers, sums []vector
	constants                []int16
	pulling
}

func (e *equations) reset(count, padded int) {
	e.pulls, e.multipliers, e.sums = zeroed(e.pulls, padded), zeroed(e.multipliers, count), zeroed(e.sums, count+1)
	e.constants = zeroed(e.constants, count)
}

func zeroed[T vector | int16](buffer []T, n int) []T { return append(buffer[:0], make([]T, n)...) }

// Load turns to a problem with at most MaxUnknowns, and starts every lane at random.
func (s *Search) Load(slice *work.Slice, p Problem, seed uint64) {
	s.problem, s.random, s.solved = p, work.NewRandom(seed), s.solved[:0]
	s.costs, s.counted, s.bars = 0, 0, [2]int{}
	orbits, padded := len(p.firsts), len(p.firsts)
	if p.signed {
		padded *= 2
	}
	sums := len(p.Sums) + len(p.Hints)
	s.entries, s.rounded, s.converse = zeroed(s.entries, padded+sums), zeroed(s.rounded, padded), zeroed(s.converse, padded)
	s.speeds, s.gradients = zeroed(s.speeds, p.Unknowns), zeroed(s.gradients, orbits+1)
	s.matrix.reset(orbits, padded)
	s.linear.reset(sums, sums)
	s.setConstants()
	s.planProducts()
	s.planSums(padded)
	for e := p.Unknowns; e < orbits; e++ {
		for lane := range Lanes {
			s.entries[e][lane], s.rounded[e][lane] = s.rolling.low, s.rolling.low
		}
	}
	s.stepWork = work.Work(200 + len(s.plan)*5/6 + 8*padded + len(s.summing))
	slice.Spend(work.Work(2000 + 4*len(s.plan) + 20*padded + 10*sums*p.Unknowns))
	for lane := range Lanes {
		s.restart(slice, lane)
	}
}

// oppose fills in the opposites of a list.
func (s *Search) oppose(list []vector) {
	if count := len(s.opposing); count > 0 {
		clear(list[count : 2*count])
		kernel.gather(list, list, s.opposing)
	}
}

// errors lets the equations of the matrix weigh some entries, and gives each lane's sum of squared errors, in eighths.
func (s *Search) errors(entries []vector, c *pulling) (cost vector) {
	m := &s.matrix
	s.oppose(entries)
	kernel.multiply(m.sums, entries, entries, s.plan, s.problem.Vertices)
	kernel.pull(m.pulls, m.multipliers, m.sums, entries, m.constants, &cost, c)
	return cost
}

// step uses that the gradient of the inner product of K² with the pulls M is MKᵀ + KᵀM.
func (s *Search) step() {
	m, l, n := &s.matrix, &s.linear, s.problem.Vertices
	cost := s.errors(s.entries, &m.pulling)
	clear(s.converse)
	kernel.gather(s.converse, s.entries, s.transposing)
	s.oppose(s.converse)
	s.oppose(m.pulls)
	kernel.multiply(s.gradients, m.pulls, s.converse, s.plan, n)
	kernel.multiply(s.gradients, s.converse, m.pulls, s.plan, n)

	kernel.gather(l.sums, s.entries, s.summing)
	kernel.pull(l.pulls, l.multipliers, l.sums, l.pulls, l.constants, &cost, &l.pulling)
	kernel.gather(s.gradients, l.pulls, s.spreading)
	kernel.roll(s.entries[:len(s.speeds)], s.speeds, s.gradients, m.pulls, &s.rolling)
}

// Run goes on until it reaches a solution, has taken so many steps in each lane, or the slice ends.
func (s *Search) Run(slice *work.Slice, steps int) (taken int, solution *digraph.Graph) {
	for more := true; more && len(s.solved) == 0 && taken < steps; taken += tuning.checkSteps {
		for range tuning.checkSteps {
			s.step()
		}
		s.check(slice)
		more = slice.Spend(s.stepWork * work.Work(3*tuning.checkSteps+1) / 3)
	}
	slice.Evaluations += int64(taken * Lanes)
	if last := len(s.solved) - 1; last >= 0 {
		solution, s.solved = s.solved[last], s.solved[:last]
	}
	return taken, solution
}

// MeanCost is that of the rounded matrices since Load, in eighths of a squared error. It is far lower where
// there is a solution than where there is none, long before one is reached.
func (s *Search) MeanCost() int { return s.costs / max(s.counted, 1) }
