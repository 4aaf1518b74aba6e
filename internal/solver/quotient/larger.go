package quotient

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/relax"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
)

// node is a group in the tree of cyclic extensions, which grows during a slice.
type node struct {
	gens []perm.Perm
	// reverses says that the last generator takes a graph to its converse. The node is then a leaf, with its parent's tower.
	reverses bool
	// flat has the group's orbits and the points, and under a given matrix the given group's levels between.
	flat *tower.Tower
	// weight is how often it is drawn among its siblings, and 0 if it can have no graph.
	weight   int
	children []*node
	expanded bool
	// guide is that of its traces, which are looked at once.
	guide  trial.Guide
	traced bool
}

// trace looks at the traces that characters allow under a group. One that can have no graph loses its weight.
func (t *turn) trace(n *node) {
	if n.traced {
		return
	}
	var allowed bool
	if n.guide, allowed = trial.ByTracesOf(t.Slice, t.params, n.gens); !allowed {
		n.weight = 0
	}
	n.traced = true
}

// own is the root of the tree.
func (t *turn) own() *node {
	if t.root == nil {
		t.root = &node{gens: t.group, flat: t.tower(0)}
	}
	return t.root
}

// tryLarger goes down the tree at random until a group has few enough unknowns, and tries it.
func (t *turn) tryLarger() trial.Outcome {
	enough := tuning.fewUnknowns + t.Random.IntN(tuning.moreUnknowns)
	at := t.own()
	for at == t.root || t.rows == nil && !at.reverses && at.unknowns() > enough {
		child := t.drawChild(at)
		if child == nil {
			break
		}
		at = child
	}
	if at == t.root {
		t.Slice.Spend(tuning.barren)
		return trial.Outcome{}
	}
	try := trial.Try{Tower: at.flat, Level: at.flat.Height() - 1, Emit: t.emit}
	if t.rows != nil {
		try.Known = t.known(at.flat.Level(1))
		try.Level = 1 + t.Random.IntN(try.Level)
	} else if at.unknowns() > tuning.manyRelaxed {
		return trial.Outcome{}
	}
	if at.reverses {
		t.Slice.Spend(relax.OrbitalsWork(t.params.V))
		reversing := append(make([]bool, len(at.gens)-1), true)
		return t.Relax(relax.Regular(t.params, relax.NewOrbitals(t.params.V, at.gens, reversing)), try)
	}
	if t.rows == nil && trial.Relaxes(at.unknowns()) {
		if t.trace(at); at.weight == 0 {
			return trial.Outcome{}
		}
		try.Guide = at.guide
	}
	return t.Trial.Run(try)
}

func (n *node) unknowns() int {
	if n.reverses {
		return n.flat.Orbitals() / 2
	}
	return n.flat.Orbitals()
}

// drawChild returns a child that may have a graph, or nil.
func (t *turn) drawChild(parent *node) *node {
	if !parent.expanded {
		t.expand(parent)
	}
	for {
		total := 0
		for _, child := range parent.children {
			total += child.weight
		}
		if total == 0 {
			return nil
		}
		left := t.Random.IntN(total)
		child := parent.children[slices.IndexFunc(parent.children, func(n *node) bool {
			left -= n.weight
			return left < 0
		})]
		if child.flat != nil {
			return child
		}
		if child.flat = tower.Flat(t.params.V, child.gens); t.rows != nil {
			child.flat = t.tower(t.Random.IntN(variants)).Extended(child.gens[len(t.group):])
		}
		if child.flat == nil || !child.flat.Feasible(t.params) {
			child.weight = 0
		}
		if child.flat != nil {
			t.Slice.Spend(child.flat.TakeWork())
		}
	}
}

// expand draws extensions of a group. Those in which an element fixes many points get
// little weight, since few automorphisms of graphs do.
func (t *turn) expand(parent *node) {
	parent.expanded = true
	defer func() { t.Slice.Spend(parent.flat.TakeWork()) }()
	extender := parent.flat.Extender(t.rows)
	if extender == nil {
		return
	}
	seen := map[uint64]bool{}
	for range tuning.draws {
		extra := extender.Draw(t.Random)
		if extra == nil {
			continue
		}
		if most, class := extender.Describe(extra); !seen[class] {
			seen[class] = true
			gens, weight := append(slices.Clip(parent.gens), extra), 1+trial.Plausibility(t.params, most)
			parent.children = append(parent.children, &node{gens: gens, weight: weight})
			if t.reversible(parent) && extender.Has(extra.Then(extra)) {
				parent.children = append(parent.children, &node{gens: gens, reverses: true, flat: parent.flat, weight: 1 + weight*tuning.reversalShare/100})
			}
		}
	}
}

// reversible reports whether it is worth halving a group's unknowns by an element that reverses every arc.
func (t *turn) reversible(n *node) bool {
	return t.rows == nil && t.params.T < t.params.K && trial.Relaxes(n.unknowns()) && n.unknowns()/2 <= tuning.manyRelaxed
}
