package seek

import (
	"fmt"
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// template is the left factor X of A − root·I = XY + b1ᵀ. Since (XY)² = X(YX)Y, the
// DSRG equation is a linear condition on Y, which is to be a matrix of 0 and 1.
//
// A cyclic group turns each run of `turns` vertices, and each such run of points,
// which are the columns of X. So only the first row of a run is kept.
type template struct {
	shape         string
	turns, points int
	// scale is the denominator of X. It is 2 only where parity keeps XY whole.
	scale int
	rows  []row
}

// row is a row of X with its entry of b.
type row struct {
	terms  []term
	offset int
}

func unit(point int) row { return row{terms: []term{{int32(point), 1}}} }

// turned gives the place that a vertex or point goes to.
func (t template) turned(at, by int) int { return at - at%t.turns + (at+by)%t.turns }

// unknown numbers the entry of Y at a point and a vertex.
func (t template) unknown(point, vertex int) int {
	return vertex/t.turns*t.points + t.turned(point, t.turns-vertex%t.turns)
}

// entry calls add with the terms of XY at (x, y).
func (t template) entry(x, y int, add func(u, factor int)) {
	for _, term := range t.rows[x/t.turns].terms {
		add(t.unknown(t.turned(int(term.at), x%t.turns), y), int(term.factor))
	}
}

// pose writes the conditions on Y. With c the column sums of X, they are that
// YX = (other − root)I + 1κᵀ for κ = μc/(w(k − root)), where w is the row sum of X, and then
// κᵀY = (μ/w)1ᵀ. If b is not 0 then c must be, and Yb = μ1 takes the place of the second.
func (t template) pose(p digraph.Params, root, other int) *linear {
	l := newLinear(len(t.rows) * t.points)
	columns, sums, affine := make([][]term, t.points), make([]int, t.points), false
	for x := range p.V {
		r := t.rows[x/t.turns]
		affine = affine || r.offset != 0
		for _, entry := range r.terms {
			point := t.turned(int(entry.at), x%t.turns)
			columns[point] = append(columns[point], term{int32(x), entry.factor})
			sums[point] += int(entry.factor)
		}
	}
	// Row sums are equal, and all of them together make the sum of c.
	total, common := 0, 0
	for _, sum := range sums {
		total, common = total+sum, perm.GCD(common, max(sum, -sum))
	}
	for first := 0; first < t.points; first += t.turns {
		for point, column := range columns {
			for _, entry := range column {
				l.add(t.unknown(first, int(entry.at)), int(entry.factor))
			}
			wanted := 0
			if !affine {
				wanted = t.scale * p.Mu * sums[point] / (total / p.V * (p.K - root))
			}
			if point == first {
				wanted += t.scale * (other - root)
			}
			l.require(wanted, wanted)
		}
		if affine {
			for x := range p.V {
				l.add(t.unknown(first, x), t.rows[x/t.turns].offset)
			}
			l.require(p.Mu, p.Mu)
		}
	}
	for y := 0; y < p.V; y += t.turns {
		if !affine {
			for point, sum := range sums {
				l.add(t.unknown(point, y), sum/common)
			}
			l.require(t.scale*(p.K-root)/common, t.scale*(p.K-root)/common)
		}
		t.poseColumn(l, y, root)
	}
	return l
}

// poseColumn asks that column y of A has no loop, and only 0 and 1.
func (t template) poseColumn(l *linear, y, root int) {
	own := -root - t.rows[y/t.turns].offset
	t.entry(y, y, l.add)
	l.require(own, own)
	for i, r := range t.rows {
		// Where the root is 0, a row that repeats the last says nothing new.
		if len(r.terms) == 1 || root == 0 && i > 0 && slices.Equal(r.terms, t.rows[i-1].terms) {
			continue
		}
		for x := i * t.turns; x < (i+1)*t.turns; x++ {
			if x != y {
				t.entry(x, y, l.add)
				l.require(-r.offset, t.scale-r.offset)
			}
		}
	}
}

func (t template) graph(l *linear) *digraph.Graph {
	return construct.GraphOf(len(t.rows)*t.turns, func(x, y int) bool {
		entry := t.rows[x/t.turns].offset
		t.entry(x, y, func(u, factor int) {
			if l.isSet(u) {
				entry += factor
			}
		})
		return x != y && entry == t.scale
	})
}

func (t template) origin() string {
	return fmt.Sprintf("a product of two matrices with inner dimension %d, the left made of %s and the right found by local search", t.points, t.shape)
}

// posed returns the conditions on a template's right factor, and charges for writing them.
func (s *Searcher) posed(t template, p digraph.Params, root, other int) *linear {
	l := t.pose(p, root, other)
	for _, c := range l.constraints {
		s.slice.Spend(work.Work(150 + 60*len(c.terms)))
	}
	return l
}

// Factor searches for a DSRG in which A − rootI is a product of two thin matrices, where the
// root is 0 if t = μ, and otherwise the negative one. It draws left factors, and solves for
// the right one. The set must be Factorable. It gives up when it has used its effort.
func (s *Searcher) Factor(p digraph.Params, effort work.Work) (construct.Recipe, bool) {
	const mostMisses = 20
	other, root, _ := construct.Roots(p)
	draw := s.drawHypergraph
	if other == 0 {
		root, other, draw = other, root, s.drawWindows
	}
	var bars thresholds
	for end, misses := s.slice.Spent()+effort, 0; misses < mostMisses && s.going(end); {
		t, drawn := draw(p)
		if misses++; !drawn {
			continue
		}
		misses = 0
		l := s.posed(t, p, root, other)
		for u := range l.sign {
			if s.random.IntN(p.V) < p.K {
				l.flip(u)
			}
		}
		for stage := range bars {
			if l.walk(s, 10*len(l.sign)<<(2*stage)) {
				return construct.Ready(t.graph(l), t.origin()), true
			}
			if !bars.pass(stage, l.least*t.turns<<10) {
				break
			}
		}
	}
	return construct.Recipe{}, false
}
