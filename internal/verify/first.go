package verify

import "dsrgd/internal/digraph"

// Recognize reports whether g is a DSRG, and gives the parameters that Infer would.
// It stops at the first pair that disagrees with vertex 0, and describes nothing.
func Recognize(g *digraph.Graph) (digraph.Params, bool) {
	p := digraph.Params{V: g.Order(), K: outDegree(g, 0)}
	for x := range p.V {
		if g.Has(x, x) || outDegree(g, x) != p.K {
			return p, false
		}
	}
	paths := newPathCounter(g)
	var byArc [2]int
	for y, count := range paths.from(0) {
		if y == 0 {
			p.T = count
		} else {
			byArc[arc(g.Row(0), y)] = count
		}
	}
	p.Mu, p.Lambda = byArc[0], byArc[1]
	for x := range p.V {
		row, counts := g.Row(x), paths.from(x)
		if counts[x] != p.T || outDegree(paths.reversed, x) != p.K {
			return p, false
		}
		counts[x] = p.Mu
		for y, count := range counts {
			if count != byArc[arc(row, y)] {
				return p, false
			}
		}
	}
	return p, true
}

// Brief is Graph with only the first violation listed.
func Brief(g *digraph.Graph, p digraph.Params) Report { return check(g, p, Report{brief: true}) }
