package seek

import (
	"math/rand/v2"
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// drawDivisor gives a divisor of n, more often a large one.
func (s *Searcher) drawDivisor(n int) (divisor int) {
	for d, total := 1, 0; d <= n; d++ {
		if n%d == 0 {
			if total += d; s.random.IntN(total) < d {
				divisor = d
			}
		}
	}
	return divisor
}

// Factorable reports whether Factor has left factors to draw.
func Factorable(p digraph.Params) bool {
	upper, lower, ok := construct.Roots(p)
	if !ok || p.Mu == 0 || p.T == p.K {
		return false
	}
	if upper == 0 {
		return true
	}
	size, points := -lower, hypergraphPoints(p)
	return size >= 2 && p.V*size%points == 0 && p.Mu*(p.V*size/points)%(size*(p.K+size)) == 0
}

// hypergraphPoints is the rank of A − sI.
func hypergraphPoints(p digraph.Params) int {
	upper, lower, _ := construct.Roots(p)
	return 1 + (-p.K-lower*(p.V-1))/(upper-lower)
}

// drawHypergraph makes the vertices the edges of a regular hypergraph, with −s points in each.
func (s *Searcher) drawHypergraph(p digraph.Params) (template, bool) {
	_, lower, _ := construct.Roots(p)
	size, points := -lower, hypergraphPoints(p)
	degree := p.V * size / points
	t := template{shape: "the edges of a regular hypergraph", turns: s.drawDivisor(perm.GCD(p.V, points)), points: points, scale: 1}
	runs := make([]int, p.V/t.turns*size)
	for i := range runs {
		runs[i] = i / degree
	}
	rand.New(&s.random).Shuffle(len(runs), func(i, j int) { runs[i], runs[j] = runs[j], runs[i] })
	// Two edges share at most one point, so a pair of points is used once.
	used := make([]bool, points*points)
	pair := func(a, b int32) *bool { return &used[t.unknown(int(b), int(a))] }
	for edge := range slices.Chunk(runs, size) {
		var r row
		for _, run := range edge {
			point, tries := int32(0), 0
			for clash := true; clash; tries++ {
				if tries > 4*t.turns {
					return template{}, false
				}
				point = int32(run*t.turns + s.random.IntN(t.turns))
				clash = slices.ContainsFunc(r.terms, func(old term) bool { return *pair(old.at, point) || pair(old.at, point) == pair(point, old.at) })
			}
			for _, old := range r.terms {
				*pair(old.at, point), *pair(point, old.at) = true, true
			}
			r.terms = append(r.terms, term{point, 1})
		}
		t.rows = append(t.rows, r)
	}
	return t, true
}

// drawWindows is for t = μ and k/v = a/q. A row of A is either a row of Y, or a less the sum
// of q−1 rows of Y that are consecutive in a cyclic order.
func (s *Searcher) drawWindows(p digraph.Params) (template, bool) {
	count, points := perm.GCD(p.V, p.K), p.K/(p.Mu-p.Lambda)
	a, q := p.K/count, p.V/count
	t := template{shape: "unit rows and cyclic windows", turns: s.drawDivisor(perm.GCD(count, points)), points: points, scale: 1}
	runs, bases := points/t.turns, count/t.turns
	// The windows of a run start evenly spaced, in one to all of as many places as there are runs.
	places, scattered := bases, s.random.IntN(4) == 0
	if s.random.IntN(2) == 0 {
		places = 1 + s.random.IntN(bases)
	}
	covered := make([]int, runs)
	var windows []row
	for i := range bases {
		start := i * places / bases * runs / places
		if scattered {
			start = s.random.IntN(runs)
		}
		window := row{offset: a}
		for place := start; place < start+q-1; place++ {
			point := place%runs*t.turns + place/runs%t.turns
			t.rows, window.terms = append(t.rows, unit(point)), append(window.terms, term{int32(point), -1})
			covered[place%runs]++
		}
		windows = append(windows, window)
	}
	t.rows = append(t.rows, windows...)
	return t, slices.Min(covered) > 0
}
