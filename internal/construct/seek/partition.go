package seek

import (
	"math"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// form is a quadratic form on sets of vertices. Its sum over the parts of a partition is
// least, and equal to floor, exactly on the partitions sought.
type form struct {
	n, floor int
	gram     []int
}

// eigenRows gives the rows of q(A − rootI) − pJ, which are all 0 on a right eigenvector of A − (p/q)J.
func eigenRows(g *digraph.Graph, root, p, q int) [][]int {
	rows := make([][]int, g.Order())
	for x := range rows {
		rows[x] = slices.Repeat([]int{-p}, g.Order())
		for y := range g.Out(x) {
			rows[x][y] += q
		}
		rows[x][x] -= q * root
	}
	return rows
}

func (s *Searcher) sumOfSquares(rows [][]int) form {
	n := len(rows[0])
	f := form{n: n, gram: make([]int, n*n)}
	for _, row := range rows {
		for x, factor := range row {
			sums := f.gram[x*n:][:n]
			for y, entry := range row {
				sums[y] += factor * entry
			}
		}
	}
	s.slice.Spend(work.Work(n * len(rows) * (8 + n)))
	return f
}

// partition looks for a partition into sets of the given sizes on which the form is least. A
// tabu search moves one vertex at a time, and a wrong size costs it a little.
func (s *Searcher) partition(f form, sizes []int, steps int) []int {
	return s.descend(f, sizes, 1+f.gram[0]/6, steps)
}

// descend is partition with a given cost for a wrong size. If that is 0, the sizes are only a start.
func (s *Searcher) descend(f form, sizes []int, penalty, steps int) []int {
	n := f.n
	label, counts := make([]int, n), make([]int, len(sizes))
	// pull[part·n + x] is the sum of row x of the form over a part.
	pull, tabuUntil := make([]int, len(sizes)*n), make([]int, len(sizes)*n)
	cost := -f.floor
	put := func(x, part, sign int) {
		cost += 2*sign*pull[part*n+x] + f.gram[x*n+x] + penalty*(2*sign*(counts[part]-sizes[part])+1)
		counts[part] += sign
		sums := pull[part*n:][:n]
		for y, entry := range f.gram[x*n:][:n] {
			sums[y] += sign * entry
		}
	}
	for _, size := range sizes {
		cost += penalty * size * size
	}
	for x := range label {
		for label[x] = s.random.IntN(len(sizes)); counts[label[x]] == sizes[label[x]]; {
			label[x] = s.random.IntN(len(sizes))
		}
		put(x, label[x], 1)
	}
	for now := 0; cost != 0; now++ {
		if now == steps || !s.slice.Spend(work.Work(40+n*(4+3*len(sizes)))) {
			return nil
		}
		mover, goal, best, ties := 0, label[0], math.MaxInt, 0
		for x, from := range label {
			leave := f.gram[x*n+x] - pull[from*n+x] + penalty*(1+sizes[from]-counts[from])
			for to := range sizes {
				change := leave + pull[to*n+x] + penalty*(counts[to]-sizes[to])
				if change > best || to == from || tabuUntil[to*n+x] > now && cost+2*change != 0 {
					continue
				}
				if change < best {
					best, ties = change, 0
				}
				if ties++; s.random.IntN(ties) == 0 {
					mover, goal = x, to
				}
			}
		}
		tabuUntil[label[mover]*n+mover] = now + 2 + s.random.IntN(4+n/5)
		put(mover, label[mover], -1)
		put(mover, goal, 1)
		label[mover] = goal
	}
	return label
}
