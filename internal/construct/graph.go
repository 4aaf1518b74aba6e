package construct

import (
	"math"

	"dsrgd/internal/digraph"
)

// GraphOf returns the graph on n vertices with the given arcs.
func GraphOf(n int, arc func(x, y int) bool) *digraph.Graph {
	g := digraph.New(n)
	for x := range n {
		for y := range n {
			if arc(x, y) {
				g.Set(x, y)
			}
		}
	}
	return g
}

// Complement returns the graph J − I − A.
func Complement(g *digraph.Graph) *digraph.Graph {
	return GraphOf(g.Order(), func(x, y int) bool { return x != y && !g.Has(x, y) })
}

// Roots gives the eigenvalues r > s other than k, if they are integers.
func Roots(p digraph.Params) (r, s int, ok bool) {
	sum := p.Lambda - p.Mu
	square := sum*sum + 4*(p.T-p.Mu)
	gap := int(math.Sqrt(float64(max(square, 0))))
	return (sum + gap) / 2, (sum - gap) / 2, gap > 0 && gap*gap == square
}

// WithRoots gives the parameters with this order, valency and roots, if μ is whole.
func WithRoots(v, k, r, s int) (digraph.Params, bool) {
	mu := (k - r) * (k - s) / v
	return digraph.Params{V: v, K: k, T: mu - r*s, Lambda: mu + r + s, Mu: mu}, mu*v == (k-r)*(k-s)
}

// mod is a modulo n, from 0 to n−1.
func mod(a, n int) int { return (a%n + n) % n }
