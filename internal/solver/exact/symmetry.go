package exact

import (
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// symmetry maps solutions to isomorphic solutions: block (i, j) of the image is
// multiplier times block (source[i], source[j]).
type symmetry struct {
	source     []uint8
	multiplier int
}

// symmetries lists symmetries of a problem when they are first needed.
type symmetries struct {
	problem *problem
	list    []symmetry
	listed  bool
	setUp   meter
}

// worthChecking is the work that a subtree must cost to repay a call of dominated.
func (g *symmetries) worthChecking() work.Work {
	if !g.listed {
		return 100 * work.Microsecond
	}
	return work.Work(150 * len(g.list))
}

// dominated reports whether some symmetry maps every solution below the path
// into a branch to its left. The leftmost solution of a class is never dominated.
func (g *symmetries) dominated(e engine, path frontier) bool {
	for len(path) > 0 && path[len(path)-1].earlier == 0 {
		path = path[:len(path)-1]
	}
	if len(path) == 0 {
		return false
	}
	if !g.listed {
		g.enumerate()
	}
	for i := range g.list {
		for _, d := range path {
			value, known := e.image(&g.list[i], d.choice)
			if known && d.earlier.has(value) {
				// What prunes one node tends to prune its neighbours.
				g.list[i], g.list[i/4] = g.list[i/4], g.list[i]
				return true
			}
			if !known || value != d.value {
				break
			}
		}
	}
	return false
}

func (g *symmetries) enumerate() {
	g.listed = true
	multipliers := g.problem.prime - 1
	for i, source := range g.reorderings(tuning.maxSymmetries / multipliers) {
		for multiplier := 1; multiplier <= multipliers; multiplier++ {
			if i > 0 || multiplier > 1 {
				g.list = append(g.list, symmetry{source, multiplier})
			}
		}
	}
}

// reorderings lists up to limit automorphisms of the orbit matrix, as they act
// on the long orbits: the identity, the conjugates of the generators (such as all
// the swaps of like orbits), and then ever longer products.
func (g *symmetries) reorderings(limit int) [][]uint8 {
	n := g.problem.n
	var list [][]uint8
	seen := map[string]bool{}
	next := make([]uint8, n)
	add := func() {
		g.setUp.work += 30 + n
		if len(list) < limit && !seen[string(next)] {
			g.setUp.work += 150
			seen[string(next)] = true
			list = append(list, append([]uint8(nil), next...))
		}
	}
	for i := range next {
		next[i] = uint8(i)
	}
	add()
	for _, generator := range g.generators() {
		copy(next, generator)
		add()
	}
	generators := list[1:]
	for at := 1; at < len(list) && len(list) < limit/4; at++ {
		for _, by := range generators {
			for i, image := range list[at] {
				next[by[i]] = by[image]
			}
			add()
		}
	}
	for at := 1; at < len(list) && len(list) < limit; at++ {
		for _, by := range generators {
			for i, image := range list[at] {
				next[i] = by[image]
			}
			add()
		}
	}
	return list
}

func (g *symmetries) generators() (generators [][]uint8) {
	all, effort := g.problem.matrix.Symmetries()
	g.setUp.work += int(effort)
	for _, generator := range all[1:] {
		generators = append(generators, g.problem.source(generator))
	}
	return generators
}

// source gives a symmetry of the orbit matrix as it acts on the long orbits.
func (pr *problem) source(of perm.Perm) (source []uint8) {
	for _, image := range pr.layout.OnLong(of) {
		source = append(source, uint8(image))
	}
	return source
}
