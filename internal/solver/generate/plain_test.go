package generate

import (
	"math/bits"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
)

// plainMatrices is the plain twin of the search. It visits every solution of the
// orbit matrix equations, in every order of its orbits, and prunes only sums that
// have passed their target.
func plainMatrices(p digraph.Params, lengths []int, visit func(orbit.Matrix)) {
	size := len(lengths)
	m := orbit.Matrix{Lengths: lengths, Rows: make([][]int, size)}
	for i := range m.Rows {
		m.Rows[i] = make([]int, size)
	}
	var fill func(i, j, left int)
	fill = func(i, j, left int) {
		switch {
		case i == size:
			visit(m)
		case j == size:
			if left == 0 && withinTargets(p, m, i+1) {
				fill(i+1, 0, p.K)
			}
		default:
			for r := 0; r <= min(left, lengths[j]); r++ {
				if r*lengths[i]%lengths[j] == 0 && (i != j || r < lengths[j]) {
					m.Rows[i][j] = r
					fill(i, j+1, left-r)
				}
			}
			m.Rows[i][j] = 0
		}
	}
	fill(0, 0, p.K)
}

// withinTargets checks the first rows of m. The sums over all columns are right,
// so once all rows are there, no sum that is not too great is too small.
func withinTargets(p digraph.Params, m orbit.Matrix, rows int) bool {
	for j, length := range m.Lengths {
		arcs := 0
		for i, row := range m.Rows[:rows] {
			arcs += m.Lengths[i] * row[j]
			paths, target := 0, p.Mu*length+(p.Lambda-p.Mu)*row[j]
			if i == j {
				target += p.T - p.Mu
			}
			for l := range rows {
				paths += row[l] * m.Rows[l][j]
			}
			if paths > target {
				return false
			}
		}
		if arcs > p.K*length {
			return false
		}
	}
	return true
}

// plainConditions states the conditions by which a solution may be left out. It
// finds the least and greatest overlaps by trying all pairs of subsets.
func plainConditions(p digraph.Params, m orbit.Matrix) bool {
	prime, trace := m.Prime(), 0
	for i, row := range m.Rows {
		trace += row[i]
		for j, r := range row {
			if m.Lengths[i] == 1 || m.Lengths[j] == 1 {
				continue
			}
			var paths, mutual span
			for l, length := range m.Lengths {
				through := overlaps(length, row[l], m.Rows[l][j]*length/prime)
				paths.add(through)
				if l == i && i == j {
					through = mutualInside(prime, r)
				}
				mutual.add(through)
			}
			absent := prime - r
			if i == j {
				absent--
			}
			if r > 0 && !paths.has(p.Lambda) || absent > 0 && !paths.has(p.Mu) || i == j && !mutual.has(p.T) {
				return false
			}
		}
	}
	return orbit.Traces(p, prime, p.V-len(m.Lengths))[trace]
}

type span struct{ least, most int }

func (s *span) add(other span) { s.least, s.most = s.least+other.least, s.most+other.most }

func (s *span) has(n int) bool { return s.least <= n && n <= s.most }

func subsets(length, size int) (sets []uint) {
	for set := range uint(1) << length {
		if bits.OnesCount(set) == size {
			sets = append(sets, set)
		}
	}
	return sets
}

func overlaps(length, out, in int) span {
	var sizes []int
	for _, set := range subsets(length, in) {
		sizes = append(sizes, bits.OnesCount(set&(1<<out-1)))
	}
	return span{slices.Min(sizes), slices.Max(sizes)}
}

// mutualInside spans the mutual neighbours in a circulant of this out-degree. Bit
// d of a set stands for distance d+1.
func mutualInside(prime, degree int) span {
	var sizes []int
	for _, set := range subsets(prime-1, degree) {
		sizes = append(sizes, bits.OnesCount(set&(bits.Reverse(set)>>(bits.UintSize-prime+1))))
	}
	return span{slices.Min(sizes), slices.Max(sizes)}
}
