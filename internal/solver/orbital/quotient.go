package orbital

import (
	"math/bits"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// maxQuotientOrbits is the most vertex orbits for which an orbit matrix is sought.
const maxQuotientOrbits = 8

// sums is a set of numbers below 256.
type sums = vertexSet

// withSummand returns s together with s + n.
func withSummand(s sums, n int) sums {
	result := s
	words, shift := n>>6, uint(n&63)
	for i := words; i < len(s); i++ {
		result[i] |= s[i-words] << shift
		if i > words {
			result[i] |= s[i-words-1] >> (64 - shift)
		}
	}
	return result
}

// quotient is a bounded search for a row orbit matrix R, which every graph with
// the given orbits has: its rows sum to k, its columns weighted by the orbit
// lengths too, and R² + (μ−λ)R = (t−μ)I + μ·(n_j).
type quotient struct {
	params  digraph.Params
	lengths []int
	allowed [maxQuotientOrbits][maxQuotientOrbits]sums
	entries [maxQuotientOrbits][maxQuotientOrbits]int
	// rowLeft and columnLeft are what the entries not yet set must add up to.
	rowLeft, columnLeft [maxQuotientOrbits]int
	nodesLeft           int
}

// LengthsPossible reports false only if no DSRG has a group of automorphisms with
// these orbit lengths. It does a bounded amount of work, and returns it.
func LengthsPossible(p digraph.Params, lengths []int) (bool, work.Work) {
	if len(lengths) > maxQuotientOrbits {
		return true, 1
	}
	q := quotient{params: p, lengths: lengths}
	for i, source := range lengths {
		for j, target := range lengths {
			step := 1
			for step*source%target != 0 {
				step++
			}
			for entry := 0; entry <= min(p.K, target) && (i != j || entry < target); entry += step {
				q.allowed[i][j][entry>>6] |= 1 << (entry & 63)
			}
		}
	}
	return q.possible(3000)
}

// possible reports false only if no union of orbitals has the right degrees, or
// none has an orbit matrix that a DSRG could have.
func (o *orbitals) possible(p digraph.Params) (bool, work.Work) {
	orbits := len(o.lengths)
	degrees := make([]sums, 2*orbits)
	for i := range degrees {
		degrees[i] = sums{1}
	}
	q := quotient{params: p, lengths: o.lengths}
	small := orbits <= maxQuotientOrbits
	for i := range q.allowed {
		for j := range q.allowed {
			q.allowed[i][j] = sums{1}
		}
	}
	for orbital := range o.count {
		source, target := o.block(orbital)
		out, in := o.valencies(orbital)
		degrees[source] = withSummand(degrees[source], out)
		degrees[orbits+target] = withSummand(degrees[orbits+target], in)
		if small {
			q.allowed[source][target] = withSummand(q.allowed[source][target], out)
		}
	}
	effort := work.Work(300 + 40*o.count)
	for i := range degrees {
		if !degrees[i].has(p.K) {
			return false, effort
		}
	}
	if !small {
		return true, effort
	}
	possible, searching := q.possible(1000)
	return possible, effort + searching
}

// possible answers true also when the nodes run out.
func (q *quotient) possible(nodes int) (bool, work.Work) {
	for i, length := range q.lengths {
		q.rowLeft[i], q.columnLeft[i] = q.params.K, q.params.K*length
	}
	q.nodesLeft = nodes
	last := len(q.lengths) - 1
	return q.fill(last, last), work.Work(500 + 12*(nodes-q.nodesLeft))
}

// fill sets entry (i, j) and all after it. The order is row n leftwards from the
// diagonal and then column n upwards, for n from the last orbit down to the
// first. Orbits usually come longest first, and the short ones leave least choice.
func (q *quotient) fill(i, j int) bool {
	most := min(q.rowLeft[i], q.columnLeft[j]/q.lengths[i])
	least := 0
	if j == 0 {
		least = q.rowLeft[i]
	}
	if i == 0 {
		least = max(least, (q.columnLeft[j]+q.lengths[0]-1)/q.lengths[0])
	}
	for word := least >> 6; word <= most>>6; word++ {
		values := q.allowed[i][j][word]
		if word == least>>6 {
			values &^= 1<<(least&63) - 1
		}
		for ; values != 0; values &= values - 1 {
			entry := word<<6 + bits.TrailingZeros64(values)
			if entry > most {
				break
			}
			if q.nodesLeft--; q.nodesLeft < 0 {
				return true
			}
			q.entries[i][j] = entry
			q.rowLeft[i] -= entry
			q.columnLeft[j] -= entry * q.lengths[i]
			if q.advance(i, j) {
				return true
			}
			q.rowLeft[i] += entry
			q.columnLeft[j] += entry * q.lengths[i]
		}
	}
	return false
}

// advance checks the equations that entry (i, j) completes, and goes on.
func (q *quotient) advance(i, j int) bool {
	switch {
	case i >= j && j > 0:
		return q.fill(i, j-1)
	case i > j:
		for column := i + 1; column < len(q.lengths); column++ {
			if !q.holds(i, column) {
				return false
			}
		}
		return q.fill(i-1, i)
	case i > 0:
		return q.fill(i-1, j)
	}
	for row := j; row < len(q.lengths); row++ {
		if !q.holds(row, j) || j == 0 && !q.holds(0, row) {
			return false
		}
	}
	return j == 0 || q.fill(j-1, j-1)
}

func (q *quotient) holds(i, j int) bool {
	p := q.params
	sum := (p.Mu-p.Lambda)*q.entries[i][j] - p.Mu*q.lengths[j]
	if i == j {
		sum -= p.T - p.Mu
	}
	for via := range q.lengths {
		sum += q.entries[i][via] * q.entries[via][j]
	}
	return sum == 0
}
