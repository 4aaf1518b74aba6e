package tower

import (
	"context"
	"slices"

	"dsrgd/internal/canon"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Normaliser holds permutations that normalise the group and keep every partition of
// the tower. Each maps the graphs that the group preserves to isomorphic ones. It
// need not have them all.
type Normaliser struct {
	tower *Tower
	// Kind gives for each orbit the first on which the group acts in the same way.
	Kind []int
	// points lists each orbit so that orbits of one kind correspond.
	points [][]int
	// rotations commute with the group, and each moves one orbit.
	rotations []perm.Perm
	// outer induce other automorphisms of the group. They are found on first use.
	outer  []perm.Perm
	sought bool
}

const (
	// automorphismDraws is the number of random images tried for the generators.
	automorphismDraws = 300
	maxOuter          = 8
)

// Normaliser finds the kinds of the orbits and the centraliser of the group.
func (t *Tower) Normaliser() *Normaliser {
	if t.normaliser != nil {
		return t.normaliser
	}
	n := &Normaliser{tower: t, points: perm.Orbits(t.Degree, t.Generators)}
	t.normaliser = n
	image := make(perm.Perm, t.Degree)
	for i, points := range n.points {
		n.Kind = append(n.Kind, i)
		for first := 0; first < i && n.Kind[i] == i; first++ {
			if n.Kind[first] == first && t.match(n.points[first], points, t.Generators, t.Generators, image) {
				n.Kind[i] = first
				for at, x := range n.points[first] {
					points[at] = image[x]
				}
			}
		}
		for _, y := range points[1:] {
			if t.extend(points, y, t.Generators, t.Generators, image) {
				rotation := perm.Identity(t.Degree)
				for _, x := range points {
					rotation[x] = image[x]
				}
				n.rotations = append(n.rotations, rotation)
			}
		}
	}
	return n
}

// extend tries to map an orbit so that its first point goes to y, and each generator in
// from to its partner in to. It writes the map to image.
func (t *Tower) extend(orbit []int, y int, from, to []perm.Perm, image perm.Perm) bool {
	var reached [256]bool
	queue := append(make([]int, 0, 256), orbit[0])
	reached[orbit[0]], image[orbit[0]] = true, y
	for next := 0; next < len(queue); next++ {
		t.work += work.Work(10 + 4*len(from))
		for n, gen := range from {
			x, want := gen[queue[next]], to[n][image[queue[next]]]
			if !reached[x] {
				reached[x], image[x], queue = true, want, append(queue, x)
			} else if image[x] != want {
				return false
			}
		}
	}
	return true
}

// match is extend for any point of a target orbit. If the generators in to are
// transitive on the target, the map is onto, and so one to one.
func (t *Tower) match(orbit, target []int, from, to []perm.Perm, image perm.Perm) bool {
	return len(orbit) == len(target) && slices.ContainsFunc(target, func(y int) bool { return t.extend(orbit, y, from, to, image) })
}

// Stabiliser returns elements that keep an orbit matrix of the group.
func (n *Normaliser) Stabiliser(rows [][]int) []perm.Perm {
	var labeller canon.Labeller
	label := func(rows [][]int) (canon.MatrixResult, bool) {
		result, err := labeller.LabelMatrix(context.Background(), n.Kind, rows)
		n.tower.work += work.Work(result.Work)
		return result, err == nil // Symmetries only save time.
	}
	own, ok := label(rows)
	if !ok {
		return nil
	}
	kept := slices.Clone(n.rotations)
	for _, reordering := range own.Generators {
		kept = append(kept, n.exchange(reordering))
	}
	top := n.tower.partitions[0]
	moved := func(p perm.Perm) [][]int {
		result := make([][]int, len(rows))
		for i, x := range top.first {
			for _, y := range top.first {
				result[i] = append(result[i], rows[top.cellOf[p[x]]][top.cellOf[p[y]]])
			}
		}
		return result
	}
	for _, p := range n.automorphisms() {
		// If p gives an equivalent matrix, exchanging orbits of one kind brings it back.
		if other, ok := label(moved(p)); ok {
			if p = n.exchange(own.Labelling.Then(other.Labelling.Inverse())).Then(p); slices.EqualFunc(moved(p), rows, slices.Equal) {
				kept = append(kept, p)
			}
		}
	}
	return kept
}

// exchange moves the points as a permutation does orbits of one kind.
func (n *Normaliser) exchange(orbits perm.Perm) perm.Perm {
	p := make(perm.Perm, n.tower.Degree)
	for i, points := range n.points {
		for at, x := range points {
			p[x] = n.points[orbits[i]][at]
		}
	}
	return p
}

// automorphisms looks for permutations that take the generators to random elements of
// the group with the same cycle lengths. They then take the group into, and so onto, itself.
func (n *Normaliser) automorphisms() []perm.Perm {
	t := n.tower
	if n.sought {
		return n.outer
	}
	n.sought = true
	random := work.NewRandom(1)
	elements := t.list(t.Generators)
	gens := t.fewGenerators(elements, &random)
	alike := make([][]perm.Perm, len(gens))
	for _, element := range elements {
		for i, gen := range gens {
			if cycleType(element) == cycleType(gen) {
				alike[i] = append(alike[i], element)
			}
		}
	}
	t.work += work.Work(10 * len(elements) * len(gens) * t.Degree)
	images := make([]perm.Perm, len(gens))
	for draw := 0; draw < automorphismDraws && len(gens) > 0 && len(n.outer) < maxOuter; draw++ {
		for i := range images {
			images[i] = alike[i][random.IntN(len(alike[i]))]
		}
		if p := n.conjugator(gens, images, n.points); p != nil && t.keeps(p) {
			n.outer = append(n.outer, p)
		}
	}
	return n.outer
}

// conjugator returns a permutation that takes each generator to its image, or nil. The
// images must keep each of the target orbits.
func (n *Normaliser) conjugator(gens, images []perm.Perm, targets [][]int) perm.Perm {
	p, free := make(perm.Perm, n.tower.Degree), slices.Clone(targets)
	for _, orbit := range n.points {
		i := slices.IndexFunc(free, func(target []int) bool { return n.tower.match(orbit, target, gens, images, p) })
		if i < 0 {
			return nil
		}
		free = slices.Delete(free, i, i+1)
	}
	if perm.Check(p, len(p)) != nil {
		return nil
	}
	return p
}

func (t *Tower) keeps(p perm.Perm) bool {
	for _, level := range t.partitions {
		for x, cell := range level.cellOf {
			if level.cellOf[p[x]] != level.cellOf[p[level.first[cell]]] {
				return false
			}
		}
	}
	return true
}

// fewGenerators returns a short generating set of a listed group, or nil.
func (t *Tower) fewGenerators(elements []perm.Perm, random *work.Random) []perm.Perm {
	const most, tries = 4, 6
	if len(elements) > 1 && len(t.Generators) <= 2 {
		return t.Generators
	}
	for try := 0; try < most*tries && len(elements) > 1; try++ {
		gens := make([]perm.Perm, 1+try/tries)
		for i := range gens {
			gens[i] = elements[random.IntN(len(elements))]
		}
		if len(t.list(gens)) == len(elements) {
			return gens
		}
	}
	return nil
}

// cycleType hashes the lengths of the cycles of p.
func cycleType(p perm.Perm) (hash uint64) {
	var seen [256]bool
	for x := range p {
		length := uint64(0)
		for ; !seen[x]; x = p[x] {
			seen[x] = true
			length++
		}
		hash += work.Mix(length)
	}
	return hash
}
