package anneal

import (
	"math/rand/v2"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
)

// A view is one of the equivalent forms of the problem: for the matrix A or its
// transpose, and with or without ones on the diagonal. With B for that matrix,
// the equation is B² = slope·B + excess·I + μJ. Two columns of B can be equal
// only if excess is 0.
type view struct {
	transposed bool
	loops      int // 0 or 1
}

func (v view) slope(p digraph.Params) int { return p.Lambda - p.Mu + 2*v.loops }

func (v view) excess(p digraph.Params) int { return p.T - p.Mu + v.loops*(p.Mu-p.Lambda-1) }

// entry is entry (i, j) of a table over the long orbits, as the view sees it.
func (v view) entry(table [][]int, i, j int) int {
	if v.transposed {
		return table[j][i]
	}
	return table[i][j]
}

// arcs is the number of ones in the first row of block (i, j) of B.
func (v view) arcs(l *orbit.Layout, i, j int) int {
	if i == j {
		return l.Arcs[i][i] + v.loops
	}
	return v.entry(l.Arcs, i, j)
}

// locate gives the place in a filling of entry s of the first row of block (i, j) of B.
func (v view) locate(l *orbit.Layout, i, j, s int) (orbit, position int) {
	if v.transposed {
		return j, i*l.Prime + negate(s, l.Prime)
	}
	return i, j*l.Prime + s
}

// has reads entry s of the first row of block (i, j) of B.
func (v view) has(l *orbit.Layout, f orbit.Filling, i, j, s int) bool {
	if i == j && s == 0 {
		return v.loops == 1
	}
	orbit, position := v.locate(l, i, j, s)
	return l.Has(f, orbit, position)
}

func negate(s, prime int) int {
	if s == 0 {
		return 0
	}
	return prime - s
}

// ties is a partition of the long orbits into classes, whose block columns in B
// are kept equal.
type ties struct {
	view
	// leader gives for each orbit the least orbit of its class.
	leader []int
}

func noTies(l *orbit.Layout) ties {
	t := ties{leader: make([]int, l.Orbits)}
	for j := range t.leader {
		t.leader[j] = j
	}
	return t
}

// possibleTies ties all the orbits whose columns in the orbit matrix of B are
// equal, and reports whether there are any.
func possibleTies(p digraph.Params, l *orbit.Layout, v view) (t ties, found bool) {
	t = ties{view: v, leader: noTies(l).leader}
	if v.excess(p) != 0 {
		return t, false
	}
	columns := make([][]int, l.Orbits)
	for j := range columns {
		columns[j] = make([]int, l.Orbits)
		for i := range columns {
			columns[j][i] = v.arcs(l, i, j)
		}
		t.leader[j] = slices.IndexFunc(columns, func(c []int) bool { return slices.Equal(c, columns[j]) })
		found = found || t.leader[j] != j
	}
	return t, found
}

// loosened deals the orbits of each class into at most so many parts, at random.
func (t ties) loosened(parts int, rng *rand.Rand) ties {
	keys, leader := make([]int, len(t.leader)), make([]int, len(t.leader))
	for j := range keys {
		keys[j] = t.leader[j]*parts + rng.IntN(parts)
		leader[j] = slices.Index(keys, keys[j])
	}
	return ties{view: t.view, leader: leader}
}

// twins returns the ties among the possible ones that f has up to a rotation of
// each orbit, and an isomorphic copy of f in which they hold as they stand.
func (t ties) twins(l *orbit.Layout, f orbit.Filling) (ties, orbit.Filling) {
	leader, turn := make([]int, l.Orbits), make([]int, l.Orbits)
	for j := range leader {
		leader[j] = j
		for first := t.leader[j]; first < j && leader[j] == j; first++ {
			if leader[first] != first || t.leader[first] != t.leader[j] {
				continue
			}
			for by := range l.Prime {
				if t.sameColumns(l, f, first, j, by) {
					leader[j], turn[j] = first, by
					break
				}
			}
		}
	}
	return ties{view: t.view, leader: leader}, rotated(l, f, turn)
}

// sameColumns reports whether the first vertex of orbit first and vertex by of
// orbit j have the same column in B.
func (v view) sameColumns(l *orbit.Layout, f orbit.Filling, first, j, by int) bool {
	for i := range l.Orbits {
		for s := range l.Prime {
			if v.has(l, f, i, first, s) != v.has(l, f, i, j, (s+by)%l.Prime) {
				return false
			}
		}
	}
	return true
}

// rotated relabels f so that vertex turn[i] of each orbit i becomes its first.
func rotated(l *orbit.Layout, f orbit.Filling, turn []int) orbit.Filling {
	result := l.NewFilling()
	for i := range l.Orbits {
		for j := range l.Orbits {
			to := (l.Prime + turn[i] - turn[j]) % l.Prime
			for s := range l.Prime {
				if l.Has(f, i, j*l.Prime+s) {
					l.Flip(result, i, j*l.Prime+to)
				}
				if to++; to == l.Prime {
					to = 0
				}
			}
		}
	}
	return result
}
