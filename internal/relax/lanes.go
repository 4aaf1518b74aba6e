package relax

import "dsrgd/internal/work"

// lane is how one search has done: its steps since it started, and the sum of its costs since its last review.
type lane struct{ age, recent int }

// restart sends a lane to a random point.
func (s *Search) restart(slice *work.Slice, number int) {
	p, spread := &s.problem, one*tuning.spread/1000
	for u := range p.Unknowns {
		s.entries[u][number] = min(max(int16(s.random.IntN(spread)-spread/2), s.rolling.low), s.rolling.high)
		s.speeds[u][number] = 0
	}
	for _, e := range []*equations{&s.matrix, &s.linear} {
		for i := range e.multipliers {
			e.multipliers[i][number] = 0
		}
	}
	totals := s.entries[len(s.rounded):]
	aim := func(i int, sum Sum, total int) {
		if sum.cells > 0 {
			totals[i][number] = int16(nearest(one*total, sum.cells)) + s.rolling.low
		}
	}
	for i, sum := range p.Sums {
		aim(i, sum, sum.Total)
	}
	if len(p.Hints) > 0 {
		for i, total := range p.Guess(&s.random) {
			aim(len(p.Sums)+i, p.Hints[i], total)
		}
	}
	s.lanes[number] = lane{}
	slice.Spend(work.Work(100 + 5*p.Unknowns))
}

// check rounds every lane, and restarts those that are solved or behind.
func (s *Search) check(slice *work.Slice) {
	idle := s.matrix.pulling
	idle.rate = 0
	kernel.round(s.rounded, s.entries[:s.problem.Unknowns], &s.rolling)
	for number, cost := range s.errors(s.rounded, &idle) {
		l := &s.lanes[number]
		if l.age, l.recent = l.age+tuning.checkSteps, l.recent+int(cost); l.age > tuning.settleSteps {
			s.costs, s.counted = s.costs+int(cost), s.counted+1
		}
		if cost == 0 {
			s.collect(slice, number)
		}
		if cost == 0 || l.age%tuning.reviewSteps == 0 && s.behind(l) {
			s.restart(slice, number)
		}
	}
}

// collect keeps the rounded matrix of a lane if it is a solution in exact arithmetic too.
func (s *Search) collect(slice *work.Slice, number int) {
	p := &s.problem
	values := make([]int, p.Unknowns)
	for u := range values {
		values[u] = int(s.rounded[u][number]-s.rolling.low) / one
	}
	slice.Spend(work.Work(4 * p.Vertices * (p.Unknowns + p.Vertices)))
	if g := p.solvedBy(values); g != nil {
		s.solved = append(s.solved, g)
	}
}

// behind reviews a lane, and moves the bar towards the cost that the share to be culled exceed.
func (s *Search) behind(l *lane) bool {
	const inertia = 30 * 1000
	review := min(l.age/tuning.reviewSteps, len(s.bars)) - 1
	bar, recent := &s.bars[review], l.recent
	if l.recent = 0; *bar == 0 {
		*bar = recent
	}
	if recent > *bar {
		*bar += *bar * (1000 - tuning.culled[review]) / inertia
		return true
	}
	*bar -= *bar * tuning.culled[review] / inertia
	return false
}
