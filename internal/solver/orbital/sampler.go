package orbital

import (
	"math"

	"dsrgd/internal/work"
)

// A sampler scores sampleSize flips for one step, out of those that would mend
// sampledEquations equations.
const (
	sampleSize       = 24
	sampledEquations = 8
)

// sampler scores flips one at a time from bit sets, where a table would be too
// large. It looks only at a few flips that would mend a broken equation.
type sampler struct {
	*candidate
	graph relation
	// leaving and entering list the parts by their source and their target orbit.
	// A flip changes paths only in its own two lists.
	leaving, entering [][]int32
	menders           []int
}

// reset binds the sampler to a candidate that has no arcs.
func (s *sampler) reset(c *candidate) work.Work {
	s.candidate = c
	s.graph.reset(c.degree)
	s.leaving, s.entering = make([][]int32, len(c.lengths)), make([][]int32, len(c.lengths))
	for part := range c.parts() {
		source, target := c.block(part)
		s.leaving[source] = append(s.leaving[source], int32(part))
		s.entering[target] = append(s.entering[target], int32(part))
	}
	return work.Work(80 * c.parts())
}

func (s *sampler) assign(chosen []bool) work.Work {
	for orbital, wanted := range chosen {
		if s.has(orbital) != wanted {
			s.toggle(orbital)
			s.graph.toggle(s.members(orbital))
		}
	}
	for part := range s.parts() {
		s.residual[part] = int16(s.graph.paths(s.first(part)) - s.wantedPaths(part))
	}
	if s.countsDegrees() {
		for orbit, x := range s.leaders {
			s.residual[s.parts()+orbit] = int16(s.graph.out[x].size() - s.params.K)
		}
	}
	s.cost = 0
	for _, residual := range s.residual {
		s.cost += int(residual) * int(residual)
	}
	return work.Work(20*s.parts() + len(s.pairs))
}

func (s *sampler) flip(orbital int) { s.cost = s.try(orbital, true) }

// try returns the cost after a flip, and undoes the flip unless told to keep it.
func (s *sampler) try(orbital int, keep bool) int {
	cost := s.cost
	change := func(equation, after int) {
		before := int(s.residual[equation])
		cost += after*after - before*before
		if keep {
			s.residual[equation] = int16(after)
		}
	}
	if s.countsDegrees() {
		equation, valency := s.degreeTerm(orbital)
		change(equation, int(s.residual[equation])+int(s.sign[orbital])*valency)
	}

	s.toggle(orbital)
	s.graph.toggle(s.members(orbital))
	source, target := s.block(orbital)
	for _, part := range s.leaving[source] {
		change(int(part), s.graph.paths(s.first(int(part)))-s.wantedPaths(int(part)))
	}
	for _, part := range s.entering[target] {
		if x, y := s.first(int(part)); s.orbitOf[x] != source {
			change(int(part), s.graph.paths(x, y)-s.wantedPaths(int(part)))
		}
	}
	if !keep {
		s.toggle(orbital)
		s.graph.toggle(s.members(orbital))
	}
	return cost
}

func (s *sampler) choose(random *work.Random, tabu *tabuList) int {
	s.menders = s.menders[:0]
	for range sampledEquations {
		s.addMenders(random)
	}
	best, bestCost := random.IntN(s.count), math.MaxInt
	for range min(sampleSize, len(s.menders)) {
		i, last := random.IntN(len(s.menders)), len(s.menders)-1
		orbital := s.menders[i]
		s.menders[i], s.menders = s.menders[last], s.menders[:last]
		cost := s.try(orbital, false)
		if cost < bestCost && (tabu.until[orbital] <= tabu.now || cost < int(tabu.record)) {
			best, bestCost = orbital, cost
		}
	}
	return best
}

// addMenders picks a part with the wrong number of paths, and lists the orbitals
// whose flip moves that number the right way.
func (s *sampler) addMenders(random *work.Random) {
	part := random.IntN(s.parts())
	for tries := s.parts(); tries > 0 && s.residual[part] == 0; tries-- {
		if part++; part == s.parts() {
			part = 0
		}
	}
	if part < s.count {
		s.menders = append(s.menders, part)
	}
	x, y := s.first(part)
	surplus := s.residual[part] > 0
	// A missing path may also have to be begun from nothing.
	begun := random.IntN(s.degree)
	for z := range s.degree {
		if z == x || z == y {
			continue
		}
		first, second := s.graph.out[x].has(z), s.graph.in[y].has(z)
		if (second || z == begun && !surplus) && first == surplus {
			s.menders = append(s.menders, s.at(x, z))
		}
		if first && second == surplus {
			s.menders = append(s.menders, s.at(z, y))
		}
	}
}

func (s *sampler) work() (flip, choice work.Work) {
	flip = work.Work(100 + 20*s.parts()/len(s.lengths) + 4*len(s.pairs)/s.parts())
	return flip, sampleSize*flip + work.Work(sampledEquations*4*s.degree)
}
