package generate

import "dsrgd/internal/work"

// The orbit matrix equation counts the paths of length 2 from a vertex to a whole
// orbit. A graph also needs the right number to each single vertex: t, λ or μ.
// Between two long orbits that is a further condition, which this file applies.

// inFrom turns entry (l, j) into the number of in-neighbours in orbit l of a vertex of orbit j.
func (s *search) inFrom(l, j int, entry int32) int32 {
	if s.lengths[l] == s.lengths[j] {
		return entry
	}
	return entry * int32(s.lengths[l]) / int32(s.lengths[j])
}

// overlap bounds the paths through orbit l from a vertex of orbit i to one of orbit j. They
// are the common vertices of an out-neighbourhood and an in-neighbourhood inside that orbit.
func (s *search) overlap(i, l, j int) (least, most int32) {
	out, in := i*s.stride+l, j*s.stride+l
	return max(0, s.rows[low][out]+s.inFrom(l, j, s.columns[low][in])-int32(s.lengths[l])),
		min(s.rows[high][out], s.inFrom(l, j, s.columns[high][in]))
}

// limitPaths narrows the entry for long orbits i and j by the number of paths
// from a vertex of i to another vertex of j.
func (s *search) limitPaths(i, j int) {
	var least, most int32
	for l := range s.size {
		fewest, many := s.overlap(i, l, j)
		least, most = least+fewest, most+many
	}
	if lambda := int32(s.params.Lambda); lambda < least || lambda > most {
		s.narrow(high, i, j, 0)
	}
	if mu := int32(s.params.Mu); mu < least || mu > most {
		s.narrow(low, i, j, s.most(i, j))
	}
	s.work += work.Work(10 + 2*s.size)
}

// limitMutual narrows the row and column of long orbit i so that its vertices can
// have t mutual neighbours.
func (s *search) limitMutual(i int) {
	// Inside the orbit they form a regular graph, whose degree is even if the length is odd.
	length := int32(s.lengths[i])
	least, most := max(0, 2*s.at(low, i, i)-(length-1)), s.at(high, i, i)&^(length&1)
	for l := range s.size {
		if l != i {
			fewest, many := s.overlap(i, l, i)
			least, most = least+fewest, most+many
		}
	}
	below, above := int32(s.params.T)-least, most-int32(s.params.T)
	s.broken = s.broken || below < 0 || above < 0
	for l := range s.size {
		if l == i {
			continue
		}
		fewest, many := s.overlap(i, l, i)
		other := int32(s.lengths[l])
		if needed := many - above; needed > 0 {
			s.narrow(low, i, l, needed)
			s.narrow(low, l, i, (needed*length+other-1)/other)
		}
		if sum := other + fewest + below; sum < 2*other {
			s.narrow(high, i, l, sum-s.inFrom(l, i, s.at(low, l, i)))
			s.narrow(high, l, i, (sum-s.at(low, i, l))*length/other)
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
