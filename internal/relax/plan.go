package relax

import "slices"

// fraction is a/b in units of 1/whole, within what 16 bits hold.
func fraction(a, b int) int16 { return int16(min(max(nearest(a*whole, b), -whole+1), whole-1)) }

// nearest rounds a/b for a positive b.
func nearest(a, b int) int {
	if a < 0 {
		return -nearest(-a, b)
	}
	return (2*a + b) / (2 * b)
}

func (s *Search) setConstants() {
	p, t := &s.problem, &tuning
	low := int16(-nearest(one*p.P, p.Q))
	s.rolling = rolling{
		linear: int16(-p.Trace), momentum: fraction(t.momentum, 1000), push: fraction(t.push, 1000),
		middle: int16((one/2 + int(low)) * (1000 - t.lean) / 1000), speed: int16(one * t.speed / 1000), low: low, high: low + one,
	}
	// The gradient sums 2v products with entries of variance ρ(1 − ρ).
	gain := fraction(4*t.stride*p.Q*p.Q, 1000*p.Vertices*max(1, p.P*(p.Q-p.P)))
	s.matrix.pulling = pulling{linear: int16(-p.Trace), limit: int16(errorOne * t.limit / 1000), gain: gain, rate: fraction(t.rate, 1000)}
	s.linear.pulling = pulling{limit: one / 2, gain: whole / 8, rate: fraction(t.rate, 1000)}
	for e := range s.matrix.constants {
		constant := -nearest(errorOne*p.Rest, p.Q)
		if e >= p.Unknowns {
			constant += errorOne * p.Norm
		}
		s.matrix.constants[e] = int16(constant) // It may wrap, as does the sum that it cancels.
	}
}

func (s *Search) planProducts() {
	p, orbits := &s.problem, len(s.problem.firsts)
	place := func(x, y int) offset { return offsetOf(p.at(x, y)/2 + p.at(x, y)&1*orbits) }
	s.plan, s.transposing, s.opposing = s.plan[:0], s.transposing[:0], s.opposing[:0]
	rows := make([][]int, p.Vertices)
	for e, first := range p.firsts {
		rows[first[0]] = append(rows[first[0]], e)
	}
	for x, row := range rows {
		for chunk := range slices.Chunk(row, block) {
			var columns [block]int
			for i := range block {
				if i >= len(chunk) {
					s.plan = append(s.plan, offsetOf(orbits))
					continue
				}
				s.plan, columns[i] = append(s.plan, offsetOf(chunk[i])), p.firsts[chunk[i]][1]
			}
			for z := range p.Vertices {
				s.plan = append(s.plan, place(x, z))
				for _, y := range columns {
					s.plan = append(s.plan, place(z, y))
				}
			}
		}
	}
	for e, first := range p.firsts {
		s.transposing = append(s.transposing, term{offsetOf(e), place(first[1], first[0]), whole - 1})
		if p.signed {
			s.opposing = append(s.opposing, term{offsetOf(orbits + e), offsetOf(e), 1 - whole})
		}
	}
}

// planSums writes each linear equation as the mean of its entries, less that which is wanted. Its pull
// is spread over the unknowns as an orthogonal projection of the whole matrix would have it.
func (s *Search) planSums(totals int) {
	p := &s.problem
	s.summing, s.spreading = s.summing[:0], s.spreading[:0]
	const precision = 1 << 20
	for i, sum := range slices.Concat(p.Sums, p.Hints) {
		weight, norm := tuning.sumWeight, 0
		if i >= len(p.Sums) {
			weight = tuning.hintWeight
		}
		for u, count := range sum.counts {
			norm += precision * count * count / p.sizes[u]
		}
		for u, count := range sum.counts {
			if count > 0 {
				s.summing = append(s.summing, term{offsetOf(i), offsetOf(u), fraction(count, sum.cells)})
				s.spreading = append(s.spreading, term{offsetOf(u), offsetOf(i), fraction(precision*count*sum.cells/p.sizes[u]*weight/1000, norm)})
			}
		}
		s.summing = append(s.summing, term{offsetOf(i), offsetOf(totals + i), 1 - whole})
	}
}
