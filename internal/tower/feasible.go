package tower

import (
	"math/bits"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// maxQuotientOrbits is the most vertex orbits for which an orbit matrix is sought.
const maxQuotientOrbits = 8

// quotient is a bounded search for a row orbit matrix R, which every graph with
// the given orbits has: its rows sum to k, its columns weighted by the orbit
// lengths too, and R² + (μ−λ)R = (t−μ)I + μ·(n_j).
type quotient struct {
	params  digraph.Params
	lengths []int
	allowed [maxQuotientOrbits][maxQuotientOrbits]Values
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

// Feasible reports false only if the group's orbitals cannot give every vertex the right
// degrees, or cannot form an orbit matrix of a DSRG. It does a bounded amount of work.
func (t *Tower) Feasible(p digraph.Params) bool {
	top := t.Level(0)
	degrees := slices.Repeat([]Values{{1}}, 2*top.Cells)
	for _, o := range t.pairs.orbits {
		from, to := top.cellOf[o.from], top.cellOf[o.to]
		degrees[from] = degrees[from].OrPlus(o.valency)
		degrees[top.Cells+to] = degrees[top.Cells+to].OrPlus(o.valency * top.Size[from] / top.Size[to])
	}
	t.work += work.Work(300 + 40*len(t.pairs.orbits))
	if slices.ContainsFunc(degrees, func(sums Values) bool { return !sums.Has(p.K) }) {
		return false
	}
	if top.Cells > maxQuotientOrbits {
		return true
	}
	q := quotient{params: p, lengths: top.Size}
	for n := range top.Unknowns {
		q.allowed[n/top.Cells][n%top.Cells] = top.Unknowns[n].Values
	}
	possible, searching := q.possible(1000)
	t.work += searching
	return possible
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
