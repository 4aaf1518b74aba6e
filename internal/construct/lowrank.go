package construct

import (
	"fmt"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// With t = μ the equation is A² + dA = μJ for d = μ − λ, and A has rank k/d + 1.
// The graphs in this file have few distinct columns. Each vertex has a label, which
// names its column, and a row that is a set of labels.

// deficit gives d, if t = μ and 0 < μ < k.
func deficit(p digraph.Params) (d int, ok bool) {
	d = p.Mu - p.Lambda
	return d, p.T == p.Mu && d > 0 && 0 < p.Mu && p.Mu < p.K && p.K%d == 0
}

// Bases lists the sets of which one with t = μ is a multiple, from the smallest up.
func Bases(p digraph.Params) (bases []digraph.Params) {
	d, ok := deficit(p)
	if !ok {
		return nil
	}
	common := perm.GCD(perm.GCD(p.V, d), p.Mu)
	for copies := common; copies > 1; copies-- {
		if common%copies == 0 {
			base, _ := WithRoots(p.V/copies, p.K/copies, 0, -d/copies)
			bases = append(bases, base)
		}
	}
	return bases
}

// blowUp replaces each vertex of a smaller graph by independent twins (Duval).
func (s Stock) blowUp(p digraph.Params) (Recipe, bool) {
	for _, base := range Bases(p) {
		if part, ok := s.Part(base); ok {
			return part.BlowUp(base, p.V/base.V), true
		}
	}
	return Recipe{}, false
}

// BlowUp turns the recipe for a set with t = μ into one for a multiple of it.
func (r Recipe) BlowUp(of digraph.Params, copies int) Recipe {
	return Recipe{
		Origin: fmt.Sprintf("Duval's blow-up, with %d twins for each vertex, of a DSRG%v, which is %s", copies, of, r.Origin),
		Build: func() *digraph.Graph {
			g := r.Build()
			return GraphOf(of.V*copies, func(x, y int) bool { return g.Has(x/copies, y/copies) })
		},
	}
}

// selection is a system of labels (room, part, cell). A row lies in one room, and
// takes `taken` consecutive cells of each part there.
type selection struct{ rooms, parts, cells, taken int }

// partitions looks for a selection whose rank, rooms·(parts·(cells−1) + 1), is that of A.
func partitions(p digraph.Params) (Recipe, bool) {
	d, ok := deficit(p)
	if !ok {
		return Recipe{}, false
	}
	rank := p.K/d + 1
	for rooms := 1; rooms*p.K < p.V; rooms++ {
		if rank%rooms != 0 {
			continue
		}
		free, least := rank/rooms-1, p.V/perm.GCD(p.V, rooms*p.K)
		for cells := least; cells-1 <= free; cells += least {
			taken := cells * rooms * p.K / p.V
			if free%(cells-1) != 0 || d*(cells-1)%taken != 0 || p.Mu%taken != 0 || rooms > 1 && p.Mu/taken*cells%taken != 0 {
				continue
			}
			s := selection{rooms, free / (cells - 1), cells, taken}
			return Recipe{s.String(), func() *digraph.Graph { return s.graph(d, p.Mu) }}, true
		}
	}
	return Recipe{}, false
}

func (s selection) String() string {
	text := fmt.Sprintf("a low-rank product in which each row takes %d of %d cells", s.taken, s.cells)
	if s.parts > 1 {
		text += fmt.Sprintf(" in each of %d partitions", s.parts)
	}
	if s.rooms > 1 {
		text += fmt.Sprintf(", within one of %d rooms", s.rooms)
	}
	return text
}

// graph deals cells out in rotation, so that each is taken as often as the others.
func (s selection) graph(d, mu int) *digraph.Graph {
	// A vertex's row lies in the room `target`, and turn is its place in the rotation.
	type vertex struct{ room, part, cell, target, turn int }
	var vertices []vertex
	own, across := d*(s.cells-1)/s.taken, mu/s.taken*s.cells/s.taken
	for room := range s.rooms {
		for label := range s.parts * s.cells {
			part, cell := label/s.cells, label%s.cells
			for turn := range own {
				vertices = append(vertices, vertex{room, part, cell, room, turn})
			}
			for i := 0; part == 0 && i < (s.rooms-1)*across; i++ {
				vertices = append(vertices, vertex{room, part, cell, (room + 1 + i/across) % s.rooms, i % across})
			}
		}
	}
	return GraphOf(len(vertices), func(i, j int) bool {
		x, y := vertices[i], vertices[j]
		switch {
		case x.target != y.room:
			return false
		case x.room != y.room:
			return mod(y.cell-x.turn*s.taken, s.cells) < s.taken
		case x.part == y.part:
			return x.cell != y.cell && mod(mod(y.cell-x.cell-1, s.cells)-x.turn*s.taken, s.cells-1) < s.taken
		}
		earlier := mod(x.part-y.part-1, s.parts) * own
		return mod(y.cell-(earlier+x.turn)*s.taken, s.cells) < s.taken
	})
}

// windows gives every feasible set with d = 1. Write k/v = a/q in lowest terms. A row
// is a cyclic word of length k in which each window of q−1 places has a or a−1 ones.
// A column reads one place, or says whether one window is short of a one.
func windows(p digraph.Params) (Recipe, bool) {
	if d, ok := deficit(p); !ok || d != 1 {
		return Recipe{}, false
	}
	turns := perm.GCD(p.V, p.K)
	a, q := p.K/turns, p.V/turns
	// Vertex (turn, i) has the word turned by a·turn. For i < q−1 it reads place i of
	// that word's first window, and its own row has a 0 there. For i = q−1 it reads the window.
	place := func(x int) int { return (x/q*a + x%q) % p.K }
	build := func() *digraph.Graph {
		g, word := digraph.New(p.V), make([]int, p.K)
		for x := range p.V {
			for u := range word {
				if word[u] = 0; mod((u-x/q*a)*(p.Mu/a), p.K) < p.Mu {
					word[u] = 1
				}
			}
			if x%q < q-1 {
				word[place(x)] = 0
			}
			for first := 0; first < p.V; first += q {
				ones := 0
				for y := first; y < first+q-1; y++ {
					if word[place(y)] == 1 {
						g.Set(x, y)
						ones++
					}
				}
				if ones < a {
					g.Set(x, first+q-1)
				}
			}
		}
		return g
	}
	return Recipe{fmt.Sprintf("a low-rank product of balanced cyclic words of length %d and their windows of length %d", p.K, q-1), build}, true
}
