package seek

import (
	"math"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// form is a quadratic form on sets of vertices, which is 0 exactly on the sets sought.
type form struct {
	n    int
	gram []int
}

// eigenform measures how far the indicator x of a set is from satisfying
// xᵀ(A − (p/q)J) = root·xᵀ.
func (s *Searcher) eigenform(g *digraph.Graph, root, p, q int) form {
	n := g.Order()
	rows := slices.Repeat([]int{-p}, n*n)
	for x := range n {
		for y := range g.Out(x) {
			rows[x*n+y] += q
		}
		rows[x*n+x] -= q * root
	}
	f := form{n, make([]int, n*n)}
	for x := range n {
		for y := range x + 1 {
			product, other := 0, rows[y*n:][:n]
			for z, entry := range rows[x*n:][:n] {
				product += entry * other[z]
			}
			f.gram[x*n+y], f.gram[y*n+x] = product, product
		}
	}
	s.slice.Spend(work.Work(n * n * (8 + n/2)))
	return f
}

// partition looks for a partition into sets of the given sizes on which the form is 0. A
// tabu search moves one vertex at a time, and a wrong size costs it a little.
func (s *Searcher) partition(f form, sizes []int, steps int) []int {
	n := f.n
	penalty := 1 + f.gram[0]/6
	label, counts := make([]int, n), make([]int, len(sizes))
	// pull[part·n + x] is the sum of row x of the form over a part.
	pull, tabuUntil := make([]int, len(sizes)*n), make([]int, len(sizes)*n)
	cost := 0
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
