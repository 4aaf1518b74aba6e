package lift

import (
	"slices"

	"dsrgd/internal/orbit"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// Let R be the matrix above and X its refinement, and take a character of the step. For
// cells I and J above that are not flat, the moment D_IJ is the sum over the children j of
// J of X_ij times the position of j, where i is the first child of I. Weigh row i of the
// equation by the positions in J, and sum. Modulo p that gives
//
//	Σ_L (R_IL·D_LJ + D_IL·R_LJ) + (μ−λ)·D_IJ = μ·Σ_j n_j·position(j).
//
// A child of a flat cell L has equally many out-neighbours at each position, so L adds
// R_IL·(R_LJ/p)·p(p−1)/2 instead, which is 0 unless p = 2.

// congruences holds these equations for one step, whatever the matrix above.
//
// They are written in quantities: first the basic moments, of which every moment of a
// block is a combination, then each entry above, then half of each, and last 1.
type congruences struct {
	field
	// basic lists the basic moments block by block, from firstBasic[b], each as the
	// coefficients of the block's unknowns.
	basic      [][]int
	firstBasic []int
	// terms lists the equations' terms. Equation e ends at ends[e].
	terms []congruenceTerm
	ends  []int32
}

// congruenceTerm is a coefficient times an entry above, or 1, times a quantity.
type congruenceTerm struct {
	quantity    int32
	factor      uint16
	coefficient uint8
}

// share is the part of one quantity in a moment. A basic moment is numbered within its
// block, and −1 is the block's sum.
type share struct{ basic, coefficient int16 }

// moments expresses the moments of one character. That of cells (I, J) is
// shares[start[I·n + J] : start[I·n + J + 1]].
type moments struct {
	start  []int32
	shares []share
}

// newCongruences returns nil if the step gives none, or too many to solve.
func (s *Step) newCongruences() *congruences {
	prime, characters := s.tower.Characters(s.number)
	above, limit := s.level.Above, tuning.maxMoments
	if prime > 2 {
		limit /= 2
	}
	if len(characters) == 0 || prime > maxPrime || len(above.Unknowns) > 2*limit {
		return nil
	}
	c := &congruences{field: newField(prime, orbit.Inverses(prime))}
	bases, tables := make([][][]int, len(above.Unknowns)), make([]moments, len(characters))
	for n, character := range characters {
		tables[n] = s.tabulateMoments(c, character, bases)
	}
	for _, basis := range bases {
		c.firstBasic = append(c.firstBasic, len(c.basic))
		c.basic = append(c.basic, basis[min(1, len(basis)):]...)
	}
	if c.firstBasic = append(c.firstBasic, len(c.basic)); len(c.basic) > limit {
		return nil
	}
	c.terms = make([]congruenceTerm, 0, 3*len(above.Unknowns)*(above.Cells+1))
	for block := range above.Unknowns {
		u := &above.Unknowns[block]
		var independent [][]int
		for n, character := range characters {
			if s.flat(character, u.From) || s.flat(character, u.To) {
				continue
			}
			before := len(independent)
			if independent, _ = c.express(independent, slices.Clone(character.Shifts), nil); len(independent) > before {
				s.writeCongruence(c, character, tables[n], u.From, u.To)
			}
		}
	}
	s.work += work.Work(3000 + 8*len(c.terms) + 40*len(characters)*above.Cells*above.Cells)
	return c
}

func (s *Step) flat(character tower.Character, cell int) bool {
	return character.Position[s.level.Children[cell][0]] < 0
}

// tabulateMoments extends the basis of each block, which starts with its sum.
func (s *Step) tabulateMoments(c *congruences, character tower.Character, bases [][][]int) moments {
	l := s.level
	table := moments{start: make([]int32, 1, 1+l.Above.Cells*l.Above.Cells)}
	var form []int
	for from, rows := range l.Children {
		for to, columns := range l.Children {
			if !s.flat(character, from) && !s.flat(character, to) {
				block := l.Above.At(from, to)
				unknowns := l.Unknowns[l.Blocks[block]:l.Blocks[block+1]]
				if bases[block] == nil {
					sum := make([]int, len(unknowns))
					for n := range sum {
						sum[n] = unknowns[n].Weight % c.prime
					}
					bases[block] = [][]int{sum}
				}
				form = append(form[:0], make([]int, len(unknowns))...)
				for _, j := range columns {
					at := &form[l.At(rows[0], j)-l.Blocks[block]]
					if *at += character.Position[j]; *at >= c.prime {
						*at -= c.prime
					}
				}
				bases[block], table.shares = c.express(bases[block], form, table.shares)
			}
			table.start = append(table.start, int32(len(table.shares)))
		}
	}
	return table
}

// express writes a form, which it destroys, in a basis, which it extends if need be.
// Each member is 0 at the last place that is not 0 in any earlier one.
func (c *congruences) express(basis [][]int, form []int, shares []share) ([][]int, []share) {
	for n, member := range basis {
		last := lastNonZero(member)
		if last < 0 || form[last] == 0 {
			continue
		}
		factor := c.cancel(form[last], member[last])
		for at, value := range member[:last+1] {
			form[at] = int(uint32(form[at]+factor*value) % uint32(c.prime))
		}
		shares = append(shares, share{int16(n - 1), int16(c.prime - factor)})
	}
	if lastNonZero(form) < 0 {
		return basis, shares
	}
	return append(basis, slices.Clone(form)), append(shares, share{int16(len(basis) - 1), 1})
}

func lastNonZero(form []int) int {
	last := len(form) - 1
	for last >= 0 && form[last] == 0 {
		last--
	}
	return last
}

func (s *Step) writeCongruence(c *congruences, character tower.Character, table moments, from, to int) {
	l, above, p := s.level, s.level.Above, s.params
	entries := len(above.Unknowns)
	write := func(factor, quantity, coefficient int) {
		if coefficient != 0 {
			c.terms = append(c.terms, congruenceTerm{int32(quantity), uint16(factor), uint8(coefficient)})
		}
	}
	reduce := func(n int) int { return (n%c.prime + c.prime) % c.prime }
	moment := func(factor, i, j, times int) {
		block, pair := above.At(i, j), i*above.Cells+j
		for _, part := range table.shares[table.start[pair]:table.start[pair+1]] {
			quantity, coefficient := c.firstBasic[block]+int(part.basic), int(part.coefficient)
			if part.basic < 0 {
				quantity = len(c.basic) + block
			}
			if times != 1 {
				coefficient = reduce(times * coefficient)
			}
			write(factor, quantity, coefficient)
		}
	}
	for via := range above.Cells {
		if !s.flat(character, via) {
			moment(above.At(from, via), via, to, 1)
			moment(above.At(via, to), from, via, 1)
		} else if c.prime == 2 {
			write(above.At(from, via), len(c.basic)+entries+above.At(via, to), 1)
		}
	}
	moment(entries, from, to, p.Mu-p.Lambda)
	right := 0
	for _, j := range l.Children[to] {
		right += p.Mu * l.Size[j] * character.Position[j]
	}
	write(entries, len(c.basic)+2*entries, reduce(-right))
	c.ends = append(c.ends, int32(len(c.terms)))
}
