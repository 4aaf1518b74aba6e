package supergroup

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/lanes"
	"dsrgd/internal/work"
)

// system is the DSRG equation in the unknowns of a folding, at one candidate. It is
// quadratic, so the effect of each unknown is linear in the others, and is kept up to date.
type system struct {
	*folding
	ones []bool
	// residual is what each equation has too much.
	residual []int16
	// effects has a row for each unknown: the residual with it, less that without.
	effects []int16
	// links lists for each unknown the entries of effects to which it adds 1.
	links [][]int32
	// overlaps lists for two unknowns of one choice the equations that hold their product.
	// It is indexed by the lesser unknown, and by the place of the greater in the choice.
	overlaps [][][]term
	// firstOf gives the first unknown in the choice of each.
	firstOf []int
}

// reset turns to a folding, with every unknown 0. It reuses the system's memory.
func (s *system) reset(p digraph.Params, f *folding) {
	equations := f.orbitals
	if f.Prime == 2 {
		// The two errors in a block sum to 0.
		equations = slices.DeleteFunc(slices.Clone(equations), func(o orbital) bool { return o.cell%2 == 1 })
	}
	width := lanes.Padded(len(equations))
	s.folding = f
	s.ones, s.residual, s.effects = zeroed(s.ones, f.unknowns), zeroed(s.residual, width), zeroed(s.effects, f.unknowns*width)
	s.links = emptied(s.links, f.unknowns)
	s.overlaps = slices.Grow(s.overlaps[:0], f.unknowns)[:f.unknowns]
	s.firstOf = zeroed(s.firstOf, f.unknowns)
	for _, c := range f.choices {
		for u := c.first; u < c.first+c.count; u++ {
			s.firstOf[u], s.overlaps[u] = c.first, emptied(s.overlaps[u], c.count)
		}
	}
	unknownAt := make([]int32, len(f.orbitalOf))
	for cell, at := range f.orbitalOf {
		unknownAt[cell] = int32(f.orbitals[at].unknown)
	}
	for e, o := range equations {
		i, j, y := o.cell/f.Width, o.cell%f.Width/f.Prime, o.cell%f.Prime
		s.residual[e] = int16(f.Detours[i][j] - p.Mu)
		if i == j && y == 0 {
			s.residual[e] += int16(p.Mu - p.T)
		}
		s.addLinear(e, o.unknown, p.Mu-p.Lambda)
		for via := range f.Orbits {
			if f.Arcs[i][via] == 0 || f.Arcs[via][j] == 0 {
				continue
			}
			second, rest := unknownAt[via*f.Width+j*f.Prime:], y
			for _, first := range unknownAt[i*f.Width+via*f.Prime:][:f.Prime] {
				s.addProduct(e, int(min(first, second[rest])), int(max(first, second[rest])))
				if rest--; rest < 0 {
					rest += f.Prime
				}
			}
		}
	}
}

func zeroed[T any](list []T, length int) []T { return append(list[:0], make([]T, length)...) }

func emptied[T any](lists [][]T, count int) [][]T {
	lists = slices.Grow(lists[:0], count)[:count]
	for n := range lists {
		lists[n] = lists[n][:0]
	}
	return lists
}

func (s *system) addLinear(equation, unknown, factor int) {
	switch {
	case unknown == present:
		s.residual[equation] += int16(factor)
	case unknown >= 0:
		s.effect(unknown)[equation] += int16(factor)
	}
}

// addProduct adds the product of unknowns a ≤ b to an equation.
func (s *system) addProduct(equation, a, b int) {
	if a == present || a == b {
		s.addLinear(equation, b, 1)
		return
	}
	if a == absent {
		return
	}
	s.links[a] = append(s.links[a], int32(b*len(s.residual)+equation))
	s.links[b] = append(s.links[b], int32(a*len(s.residual)+equation))
	if first := s.firstOf[a]; first == s.firstOf[b] {
		terms := s.overlaps[a][b-first]
		if len(terms) == 0 || terms[len(terms)-1].place != equation {
			terms = append(terms, term{place: equation})
		}
		terms[len(terms)-1].value++
		s.overlaps[a][b-first] = terms
	}
}

func (s *system) effect(unknown int) []int16 {
	return s.effects[unknown*len(s.residual):][:len(s.residual)]
}

// flip changes an unknown.
func (s *system) flip(unknown int) {
	sign := int16(1)
	if s.ones[unknown] {
		sign = -1
	}
	s.ones[unknown] = !s.ones[unknown]
	residual, effects := s.residual, s.effects
	for e, value := range s.effect(unknown)[:len(residual)] {
		residual[e] += sign * value
	}
	for _, entry := range s.links[unknown] {
		effects[entry] += sign
	}
}

func (s *system) energy() (sum int) {
	for _, value := range s.residual {
		sum += int(value) * int(value)
	}
	return sum
}

// change is the change in energy if a one moves between two unknowns of a choice.
func (s *system) change(from, to int) int {
	plus, minus := s.effect(to), s.effect(from)
	cost := lanes.Growth(s.residual, plus, minus)
	for _, t := range s.overlaps[min(from, to)][max(from, to)-s.firstOf[to]] {
		cost += t.value * (t.value - 2*int(s.residual[t.place]+plus[t.place]-minus[t.place]))
	}
	return cost
}

func (s *system) buildWork() work.Work {
	return work.Work(3000 + 8*len(s.residual)*s.Width + len(s.effects)/4 + 100*s.unknowns)
}

func (s *system) costWork() work.Work { return work.Work(12 + len(s.residual)/16) }

func (s *system) flipWork() work.Work { return work.Work(len(s.residual) + s.Width) }
