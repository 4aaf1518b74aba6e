package tower

import (
	"context"
	"iter"
	"slices"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// maxEmbeddingSteps bounds the images of generators that are tried for one graph.
const maxEmbeddingSteps = 4000

// Embedder relabels graphs so that a tower's group preserves them.
type Embedder struct {
	*Normaliser
	gens []perm.Perm
	// rows is the orbit matrix that they must have, or nil, and order its canonical labelling.
	rows     [][]int
	order    perm.Perm
	labeller canon.Labeller
}

// Embedder returns the embedder of the group, and the group's order. It returns nil if the
// group is trivial, or too large to list.
func (t *Tower) Embedder(rows [][]int) (e *Embedder, order int) {
	elements := t.list(t.Generators)
	e = &Embedder{Normaliser: t.Normaliser(), gens: t.fewGenerators(elements, new(work.NewRandom(1))), rows: rows}
	if e.gens == nil {
		return nil, 0
	}
	if rows != nil {
		e.order = e.labelling(rows)
	}
	return e, len(elements)
}

func (e *Embedder) labelling(rows [][]int) perm.Perm {
	result, _ := e.labeller.LabelMatrix(context.Background(), e.Kind, rows) // An orbit matrix is within its limits.
	e.tower.work += work.Work(result.Work)
	return result.Labelling
}

// Embed returns a relabelling of a graph with these automorphisms that has the group and the
// orbit matrix, or nil if it finds none.
func (e *Embedder) Embed(g *digraph.Graph, automorphisms []perm.Perm) *digraph.Graph {
	t, top := e.tower, e.tower.Level(0)
	for images := range e.images(t.list(automorphisms), automorphisms) {
		p := e.conjugator(e.gens, images, perm.Orbits(t.Degree, images))
		if t.work += work.Work(40 * t.Degree); p == nil {
			continue
		}
		moved := g.Relabel(p.Inverse())
		if e.rows == nil {
			return moved
		}
		t.work += work.Work(t.Degree * t.Degree * (2 + top.Cells/4))
		exchange := e.labelling(top.Rows(top.Matrix(moved))).Then(e.order.Inverse())
		if moved = moved.Relabel(e.exchange(exchange)); slices.Equal(top.Matrix(moved), top.Values(e.rows)) {
			return moved
		}
	}
	return nil
}

// images yields lists of elements that have the cycle lengths of the generators and of their
// products in pairs. The first goes through the conjugacy classes only.
func (e *Embedder) images(elements, automorphisms []perm.Perm) iter.Seq[[]perm.Perm] {
	return func(yield func([]perm.Perm) bool) {
		if len(elements) < 2 {
			return
		}
		alike := make([][]perm.Perm, len(e.gens))
		for n, gen := range e.gens {
			candidates, wanted := elements, cycleType(gen)
			if n == 0 {
				candidates = append(e.tower.classLeaders(elements, automorphisms), elements[0])
			}
			alike[n] = slices.DeleteFunc(slices.Clone(candidates), func(x perm.Perm) bool { return cycleType(x) != wanted })
			e.tower.work += work.Work(4 * len(candidates) * len(gen))
		}
		steps := 0
		var choose func(chosen []perm.Perm) bool
		choose = func(chosen []perm.Perm) bool {
			n := len(chosen)
			if n == len(e.gens) {
				return yield(chosen)
			}
		next:
			for _, x := range alike[n] {
				if steps++; steps > maxEmbeddingSteps {
					return false
				}
				for earlier, y := range chosen {
					if e.tower.work += work.Work(150 + 10*len(x)); cycleType(y.Then(x)) != cycleType(e.gens[earlier].Then(e.gens[n])) {
						continue next
					}
				}
				if !choose(append(chosen, x)) {
					return false
				}
			}
			return true
		}
		choose(nil)
	}
}
