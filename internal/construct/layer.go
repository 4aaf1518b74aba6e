package construct

import (
	"cmp"
	"fmt"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
)

// Line is the series of parameter sets with k = ρv + Own whose roots are Own and
// Other, for a density ρ = P/Q in lowest terms. On it K = A − ρJ satisfies
// (K − Own)(K − Other) = 0, with no J, which is what lets graphs be glued.
type Line struct{ Own, Other, P, Q int }

// MaxClasses is the largest Q. A layer has at least Q² vertices or so.
const MaxClasses = 32

// Lines gives the lines of a set, of which it has at most one for each root. Of
// a line and its complement only one is given: the sparser, or at density 1/2 the
// one with Own ≥ 0.
func Lines(p digraph.Params) (lines []Line) {
	r, s, ok := Roots(p)
	if !ok || p.Mu == 0 {
		return nil
	}
	for _, own := range []int{r, s} {
		if share := p.K - own; 0 < share && (2*share < p.V || 2*share == p.V && own >= 0) {
			if common := perm.GCD(share, p.V); p.V/common <= MaxClasses {
				lines = append(lines, Line{own, r + s - own, share / common, p.V / common})
			}
		}
	}
	return lines
}

// Valency is k at order n, and every in-degree in a layer of that order.
func (l Line) Valency(n int) int { return n/l.Q*l.P + l.Own }

// Multiplicity gives that of the root Other in a layer of order n. It is false if
// the trace of K, or the need for Q equal classes, rules the order out.
func (l Line) Multiplicity(n int) (int, bool) {
	trace, gap := l.Own*n+n/l.Q*l.P, l.Own-l.Other
	m := trace / gap
	return m, n%l.Q == 0 && trace%gap == 0 && l.Q-1 <= m && m < n
}

// Layer is a digraph that satisfies its line's equation and has constant in-degree,
// with the partitions along which it is glued. It is a DSRG only if its out-degrees
// are constant too.
type Layer struct {
	Line
	Graph *digraph.Graph
	// Class labels the vertices from 0 to Q−1. The indicator of each class, less its mean,
	// is a right eigenvector of K for Other. Out-degrees are constant on a class.
	Class []int
	// Cuts are more such labellings, in which the indicator of each part is a left
	// eigenvector of K for Own. Parts may differ in size, or be empty.
	Cuts [][]int

	degrees []int   // the out-degree in each class
	offers  []offer // one for each cut
}

// offer is what a cut gives to another layer. Part i receives arcs from bins i to
// i+P−1, and the other layer puts one of its classes in each bin.
type offer struct {
	loads []int // the out-degree that each bin gains, descending
	bins  []int // the bin with each load
}

// NewLayer returns a layer whose only cut puts every vertex in one part.
func NewLayer(line Line, g *digraph.Graph, class []int) *Layer {
	l := &Layer{Line: line, Graph: g, Class: class, degrees: make([]int, line.Q)}
	for x, c := range class {
		l.degrees[c] = len(slices.Collect(g.Out(x)))
	}
	l.AddCut(make([]int, g.Order()))
	return l
}

// AddCut adds a cut, unless it offers the same as an earlier one.
func (l *Layer) AddCut(cut []int) (added bool) {
	loads := make([]int, l.Q)
	for _, part := range cut {
		for i := range l.P {
			loads[(part+i)%l.Q]++
		}
	}
	o := offer{loads: loads, bins: descending(loads)}
	slices.SortFunc(o.loads, func(a, b int) int { return b - a })
	if slices.ContainsFunc(l.offers, func(old offer) bool { return slices.Equal(old.loads, o.loads) }) {
		return false
	}
	l.Cuts, l.offers = append(l.Cuts, cut), append(l.offers, o)
	return true
}

// descending lists the indices of the values, from the largest value down.
func descending(values []int) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[b], values[a]) })
	return order
}

// Covers reports whether l can stand in for m in any gluing.
func (l *Layer) Covers(m *Layer) bool {
	if l.Line != m.Line || l.Graph.Order() != m.Graph.Order() ||
		!slices.Equal(slices.Sorted(slices.Values(l.degrees)), slices.Sorted(slices.Values(m.degrees))) {
		return false
	}
	return !slices.ContainsFunc(m.offers, func(wanted offer) bool {
		return !slices.ContainsFunc(l.offers, func(o offer) bool { return slices.Equal(o.loads, wanted.loads) })
	})
}

// Keep adds a layer to kinds unless one of them covers it, and drops those that it covers.
func Keep(kinds []*Layer, l *Layer) (kept []*Layer, added bool) {
	if slices.ContainsFunc(kinds, func(old *Layer) bool { return old.Covers(l) }) {
		return kinds, false
	}
	return append(slices.DeleteFunc(slices.Clone(kinds), l.Covers), l), true
}

// Regular reports whether the layer is a DSRG itself.
func (l *Layer) Regular() bool { return slices.Min(l.degrees) == slices.Max(l.degrees) }

func (l *Layer) String() string {
	n := l.Graph.Order()
	if p, _ := WithRoots(n, l.Valency(n), l.Own, l.Other); l.Regular() {
		return fmt.Sprintf("a DSRG%v", verify.Normalize(p))
	}
	return fmt.Sprintf("a border of %d vertices with out-degrees from %d to %d", n, slices.Min(l.degrees), slices.Max(l.degrees))
}
