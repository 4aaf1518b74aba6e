package generate

import "dsrgd/internal/work"

// The orbit matrix equation counts the paths of length 2 from a vertex to a whole
// orbit. A graph also needs the right number to each single vertex: t, λ or μ.
// Between two long orbits that is a further condition, which this file applies.

// fewest is the least number of paths between two vertices of long orbits through
// orbit l, if the two entries on the way are out and in. It is the least overlap
// of an out-neighbourhood and an in-neighbourhood inside that orbit.
func (s *search) fewest(l int, out, in int32) int32 {
	if s.lengths[l] == 1 {
		return min(out, in)
	}
	return max(0, out+in-s.prime)
}

// limitPaths narrows the entry for long orbits i and j by the number of paths
// from a vertex of i to another vertex of j.
func (s *search) limitPaths(i, j int) {
	outLow, outHigh, inLow, inHigh := s.row(low, i), s.row(high, i), s.column(low, j), s.column(high, j)
	var least, most int32
	for l := range s.size {
		least += s.fewest(l, outLow[l], inLow[l])
		most += min(outHigh[l], inHigh[l])
	}
	if lambda := int32(s.params.Lambda); lambda < least || lambda > most {
		s.narrow(high, i, j, 0)
	}
	if mu := int32(s.params.Mu); mu < least || mu > most {
		places := s.prime
		if i == j {
			places--
		}
		s.narrow(low, i, j, places)
	}
	s.work += work.Work(10 + 2*s.size)
}

// limitMutual narrows the row and column of long orbit i so that its vertices can
// have t mutual neighbours.
func (s *search) limitMutual(i int) {
	outLow, outHigh, inLow, inHigh := s.row(low, i), s.row(high, i), s.column(low, i), s.column(high, i)
	// Inside the orbit, the mutual neighbours are at distances d and −d.
	least, most := outLow[i], outHigh[i]
	if s.prime > 2 {
		least, most = max(0, 2*least-(s.prime-1)), most&^1
	}
	for l := range s.size {
		if l != i {
			least += s.fewest(l, outLow[l], inLow[l])
			most += min(outHigh[l], inHigh[l])
		}
	}
	below, above := int32(s.params.T)-least, most-int32(s.params.T)
	s.broken = s.broken || below < 0 || above < 0
	for l := range s.size {
		if l == i {
			continue
		}
		needed := min(outHigh[l], inHigh[l]) - above
		s.narrow(low, i, l, needed)
		s.narrow(low, l, i, needed)
		if s.lengths[l] > 1 {
			sum := s.prime + s.fewest(l, outLow[l], inLow[l]) + below
			s.narrow(high, i, l, sum-inLow[l])
			s.narrow(high, l, i, sum-outLow[l])
		}
	}
	s.work += work.Work(10 + 12*s.size)
}

// limitAllPaths applies both conditions to all long orbits.
func (s *search) limitAllPaths() {
	for i, n := range s.lengths {
		if n == 1 || s.broken {
			continue
		}
		s.limitMutual(i)
		for j, m := range s.lengths {
			if m > 1 {
				s.limitPaths(i, j)
			}
		}
	}
}
