package construct

import (
	"fmt"

	"dsrgd/internal/digraph"
)

// cliques gives the graphs with μ = 0.
func cliques(p digraph.Params) (Recipe, bool) {
	if p.Mu != 0 {
		return Recipe{}, false
	}
	return Recipe{fmt.Sprintf("a union of complete graphs of order %d", p.K+1), func() *digraph.Graph {
		return GraphOf(p.V, func(x, y int) bool { return x != y && x/(p.K+1) == y/(p.K+1) })
	}}, true
}

// circulant is Jørgensen's rule for λ = μ = t − 1, where μ divides k − 1.
func circulant(p digraph.Params) (Recipe, bool) {
	if p.Mu == 0 || p.Lambda != p.Mu || p.T != p.Mu+1 || (p.K-1)%p.Mu != 0 {
		return Recipe{}, false
	}
	return Recipe{fmt.Sprintf("Jørgensen's graph, with x → y where x + %dy is from 1 to %[1]d modulo %d", p.K, p.V), func() *digraph.Graph {
		return GraphOf(p.V, func(x, y int) bool { return mod(x+p.K*y-1, p.V) < p.K })
	}}, true
}

// paley joins the elements of a field that differ by a square. That gives a
// conference graph or a doubly regular tournament.
func paley(p digraph.Params) (Recipe, bool) {
	if p.V != 2*p.K+1 || p.Mu != p.Lambda+1 || p.T != 0 && p.T != p.K || len(primePowers(p.V)) != 1 {
		return Recipe{}, false
	}
	return Recipe{fmt.Sprintf("Paley's graph on GF(%d)", p.V), func() *digraph.Graph {
		f := newField(p.V)
		return GraphOf(p.V, func(x, y int) bool { return x != y && f.log[f.subtract(y, x)]%2 == 0 })
	}}, true
}

// netLines lists the lines of a net of order n with w parallel classes: entry
// [point][class] is the point's line in that class. It takes the product of affine
// planes over the prime powers in n (MacNeish), so w is at most netClasses(n).
func netLines(n, w int) [][]int {
	lines := make([][]int, n*n)
	for point := range lines {
		lines[point] = make([]int, w)
	}
	unit := 1
	for _, q := range primePowers(n) {
		f := newField(q)
		for point, of := range lines {
			x, y := point/n/unit%q, point%n/unit%q
			of[0] += unit * x
			for slope := range w - 1 {
				of[slope+1] += unit * f.subtract(y, f.multiply(slope, x))
			}
		}
		unit *= q
	}
	return lines
}

func netClasses(n int) int {
	least := n
	for _, q := range primePowers(n) {
		least = min(least, q)
	}
	return least + 1
}

// net gives the strongly regular graph of collinear points in a net.
func net(p digraph.Params) (Recipe, bool) {
	r, s, ok := Roots(p)
	n, w := r-s, -s
	if !ok || p.T != p.K || w < 2 || p.V != n*n || p.K != w*(n-1) || w > netClasses(n) {
		return Recipe{}, false
	}
	return Recipe{fmt.Sprintf("the point graph of a net of order %d with %d parallel classes", n, w), func() *digraph.Graph {
		lines := netLines(n, w)
		return GraphOf(p.V, func(x, y int) bool {
			for class := range w {
				if lines[x][class] == lines[y][class] {
					return x != y
				}
			}
			return false
		})
	}}, true
}

// flags is the graph on the flags of a net, with (P, L) → (Q, M) where Q is on L. Any
// partial geometry would do (Fiedler, Klin and Muzychuk).
func flags(p digraph.Params) (Recipe, bool) {
	w := p.Mu + 1
	n := (p.K + 1) / w
	if p.T != p.Lambda+1 || n < 2 || n*w != p.K+1 || p.V != w*n*n || p.T != n+w-2 || w > netClasses(n) {
		return Recipe{}, false
	}
	return Recipe{fmt.Sprintf("the flag graph of a net of order %d with %d parallel classes", n, w), func() *digraph.Graph {
		lines := netLines(n, w)
		return GraphOf(p.V, func(x, y int) bool { return x != y && lines[x/w][x%w] == lines[y/w][x%w] })
	}}, true
}
