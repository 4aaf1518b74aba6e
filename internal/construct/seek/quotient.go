package seek

import (
	"fmt"
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// A system with more than manyUnknowns is tried ever more seldom, and none beyond maxUnknowns.
const manyUnknowns, maxUnknowns = 60, 260

// worthAWalk decides at random whether to try a system. Steps cost the square of the number of unknowns.
func (s *Searcher) worthAWalk(unknowns int) bool {
	return 0 < unknowns && unknowns <= maxUnknowns && s.random.IntN(unknowns*unknowns*unknowns) < manyUnknowns*manyUnknowns*manyUnknowns
}

// labelling is a partition of the vertices that a group preserves. Vertices with the
// same label have the same column, which the equation allows only if a root is 0.
type labelling struct {
	gens    []perm.Perm
	label   []int // of each vertex
	leaders []int // a vertex with each label
}

func distinctLabels(n int, gens []perm.Perm) labelling {
	return labelling{gens, perm.Identity(n), perm.Identity(n)}
}

// merged returns the finest invariant partition in which x and y also share a label.
func (l labelling) merged(x, y int) labelling {
	parent := []int(perm.Identity(len(l.leaders)))
	root := func(vertex int) int {
		at := l.label[vertex]
		for parent[at] != at {
			at, parent[at] = parent[at], parent[parent[at]]
		}
		return at
	}
	for pairs := [][2]int{{x, y}}; len(pairs) > 0; pairs = pairs[1:] {
		x, y := pairs[0][0], pairs[0][1]
		if a, b := root(x), root(y); a != b {
			parent[max(a, b)] = min(a, b)
			for _, g := range l.gens {
				pairs = append(pairs, [2]int{g[x], g[y]})
			}
		}
	}
	m := labelling{gens: l.gens, label: make([]int, len(l.label))}
	for vertex := range m.label {
		if leader := l.leaders[root(vertex)]; leader != vertex {
			m.label[vertex] = m.label[leader]
		} else {
			m.label[vertex], m.leaders = len(m.leaders), append(m.leaders, vertex)
		}
	}
	return m
}

func (l labelling) largestClass() int {
	sizes := make([]int, len(l.leaders))
	for _, label := range l.label {
		sizes[label]++
	}
	return slices.Max(sizes)
}

// drawLabels merges vertices at random, towards a number of labels between the rank and the aim.
func (s *Searcher) drawLabels(l labelling, rank, aim, largest int) labelling {
	n := len(l.label)
	for tries := 0; tries < 60 && len(l.leaders) > aim; tries++ {
		m := l.merged(s.random.IntN(n), s.random.IntN(n))
		if len(m.leaders) >= rank && m.largestClass() <= largest {
			l = m
		}
		s.slice.Spend(work.Work(300 + 40*n))
	}
	return l
}

// quotient has an unknown for each orbit of a group on the cells (vertex, label).
type quotient struct {
	labelling
	unknown  []int    // of each cell, or none for a vertex and its own label
	firsts   [][2]int // a cell of each orbit
	unknowns int
}

func (s *Searcher) newQuotient(l labelling) *quotient {
	const unseen = none - 1
	n, labels := len(l.label), len(l.leaders)
	q := &quotient{labelling: l, unknown: slices.Repeat([]int{unseen}, n*labels)}
	var orbit [][2]int
	for cell := range q.unknown {
		if q.unknown[cell] != unseen {
			continue
		}
		first, unknown := [2]int{cell / labels, cell % labels}, none
		if l.label[first[0]] != first[1] {
			unknown = q.unknowns
			q.unknowns++
		}
		q.firsts, q.unknown[cell] = append(q.firsts, first), unknown
		orbit = append(orbit[:0], first)
		for i := 0; i < len(orbit); i++ {
			for _, g := range l.gens {
				x, label := g[orbit[i][0]], l.label[g[l.leaders[orbit[i][1]]]]
				if q.unknown[x*labels+label] == unseen {
					q.unknown[x*labels+label] = unknown
					orbit = append(orbit, [2]int{x, label})
				}
			}
		}
	}
	s.slice.Spend(work.Work(n * labels * (4 + 4*len(l.gens))))
	return q
}

// arc is the unknown for x → y.
func (q *quotient) arc(x, y int) int { return q.unknown[x*len(q.leaders)+q.label[y]] }

// pose starts a system with the equations (A − r)(A − s) = mu(x) in each row x, and room for more.
func (q *quotient) pose(sys *system, r, s int, mu func(x int) int, more int) {
	sys.reset(q.unknowns, len(q.firsts)+more)
	for equation, first := range q.firsts {
		x, y := first[0], q.leaders[first[1]]
		for z := range q.label {
			sys.addProduct(equation, q.arc(x, z), q.arc(z, y), 1)
		}
		sys.addLinear(equation, q.arc(x, y), -r-s)
		sys.addConstant(equation, -mu(x))
		if x == y {
			sys.addConstant(equation, r*s)
		}
	}
}

func (q *quotient) graph(sys *system) *digraph.Graph {
	return construct.GraphOf(len(q.label), func(x, y int) bool { return sys.isSet(q.arc(x, y)) })
}

// Twins searches for a DSRG with t = μ that has many equal columns, under small groups.
// It gives up when it has used its effort.
func (s *Searcher) Twins(p digraph.Params, effort work.Work) (construct.Recipe, bool) {
	const actions = 8
	d := p.Mu - p.Lambda
	rank, largest := p.K/d+1, d*p.K/p.Mu
	var bars thresholds
	for end := s.slice.Spent() + effort; s.going(end); {
		aim := min(p.V/2, rank+1+s.random.IntN(rank+rank/2))
		group := s.drawGroup(p.V, p.V*aim)
		for range actions {
			l := s.drawLabels(distinctLabels(p.V, s.drawAction(group, p.V)), rank, aim, largest)
			q := s.newQuotient(l)
			if !s.worthAWalk(q.unknowns) {
				continue
			}
			q.pose(&s.system, 0, -d, func(int) int { return p.Mu }, 0)
			if s.system.scatter(p.K, p.V); bars.race(&s.system) {
				origin := fmt.Sprintf("split from a quotient by %d classes of equal columns, found by tabu search under a small group", len(l.leaders))
				return construct.Ready(q.graph(&s.system), origin), true
			}
		}
	}
	return construct.Recipe{}, false
}
