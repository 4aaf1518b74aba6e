package verify

import (
	"fmt"

	"dsrgd/internal/digraph"
)

// Graph checks that g is a DSRG with parameters p: it has v vertices, no loops,
// in- and out-degree k, and A² = tI + λA + μ(J − I − A). If the order is wrong,
// that is the only violation.
func Graph(g *digraph.Graph, p digraph.Params) Report { return check(g, p, Report{}) }

// check adds the violations to an empty report.
func check(g *digraph.Graph, p digraph.Params, r Report) Report {
	if g.Order() != p.V {
		r.add(func() Violation {
			return Violation{RuleOrder, -1, -1, float64(p.V), float64(g.Order()),
				fmt.Sprintf("the graph has %d vertices, but v = %d", g.Order(), p.V)}
		})
		return r
	}
	paths := newPathCounter(g)
	r.checkLoops(g)
	r.checkDegrees(g, paths.reversed, p.K)
	byArc := [2]int{p.Mu, p.Lambda}
	for x := range p.V {
		row := g.Row(x)
		for y, actual := range paths.from(x) {
			expected := byArc[arc(row, y)]
			if x == y {
				expected = p.T
			}
			if actual != expected {
				r.add(func() Violation { return pathViolation(g, x, y, expected, actual) })
			}
		}
	}
	return r
}

func (r *Report) checkLoops(g *digraph.Graph) {
	for x := range g.Order() {
		if g.Has(x, x) {
			r.add(func() Violation {
				return Violation{RuleLoop, x, x, 0, 1, fmt.Sprintf("vertex %d has a loop, but the diagonal must be 0", x)}
			})
		}
	}
}

func (r *Report) checkDegrees(g, reversed *digraph.Graph, k int) {
	for x := range g.Order() {
		if d := outDegree(g, x); d != k {
			r.add(func() Violation {
				return Violation{RuleOutDegree, x, -1, float64(k), float64(d),
					fmt.Sprintf("vertex %d has out-degree %d, but every row must sum to k = %d", x, d, k)}
			})
		}
	}
	for y := range g.Order() {
		if d := outDegree(reversed, y); d != k {
			r.add(func() Violation {
				return Violation{RuleInDegree, -1, y, float64(k), float64(d),
					fmt.Sprintf("vertex %d has in-degree %d, but every column must sum to k = %d", y, d, k)}
			})
		}
	}
}

func pathViolation(g *digraph.Graph, x, y, expected, actual int) Violation {
	rule, pair := RuleMu, "a pair with no arc"
	switch {
	case x == y:
		rule, pair = RuleT, "a vertex and itself"
	case g.Has(x, y):
		rule, pair = RuleLambda, "an arc"
	}
	return Violation{rule, x, y, float64(expected), float64(actual),
		fmt.Sprintf("the number of paths of length 2 from %d to %d is %d, but for %s it must be %s = %d", x, y, actual, pair, rule, expected)}
}

// Fitness is the paper's fitness: the sum over all pairs (x, y), x = y included,
// of the number of paths of length 2, capped at the number that p asks for. It
// can reach p.MaxFitness() on a graph that is not regular, so only Graph decides.
func Fitness(g *digraph.Graph, p digraph.Params) int64 {
	paths := newPathCounter(g)
	byArc := [2]int{p.Mu, p.Lambda}
	var sum int64
	for x := range g.Order() {
		row := g.Row(x)
		for y, actual := range paths.from(x) {
			expected := byArc[arc(row, y)]
			if x == y {
				expected = p.T
			}
			sum += int64(min(actual, expected))
		}
	}
	return sum
}
