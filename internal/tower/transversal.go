package tower

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Symmetry is an element of the normaliser, with what it does to the unknowns of one level.
type Symmetry struct {
	Points perm.Perm
	Moves  []uint16
}

const (
	// maxTransversal and maxTransversalEntries bound the symmetries of a level, and their size.
	maxTransversal        = 2048
	maxTransversalEntries = 1 << 22
	// kernelDraws is the number of random elements that are passed down from a level.
	kernelDraws = 12
)

// Transversals sorts the group that gens generate by the first level whose unknowns an
// element moves. For each level but the top it returns symmetries that fix the unknowns
// of the levels between it and the top, and move its own in different ways. The first is
// the identity. They are all such ways unless there are too many.
func (t *Tower) Transversals(gens []perm.Perm) [][]Symmetry {
	transversals := make([][]Symmetry, t.Height())
	random := work.NewRandom(1)
	for number := 1; number < t.Height(); number++ {
		c := cosets{tower: t, level: t.Level(number), index: map[uint64]int{}}
		c.limit = min(maxTransversal, maxTransversalEntries/len(c.level.Unknowns))
		c.add(perm.Identity(t.Degree))
		c.close(gens)
		// If the group did not fit, its generators matter more than any other elements.
		c.limit += len(gens)
		for _, gen := range gens {
			c.add(gen)
		}
		var kernel []perm.Perm
		product := perm.Identity(t.Degree)
		for n := 0; n < len(gens)+kernelDraws && len(gens) > 0; n++ {
			next := gens[n%len(gens)]
			if n >= len(gens) {
				product = product.Then(gens[random.IntN(len(gens))]).Then(c.list[random.IntN(len(c.list))].Points)
				next = product
			}
			if rest := c.sift(next); rest != nil && !slices.ContainsFunc(kernel, func(p perm.Perm) bool { return slices.Equal(p, rest) }) {
				kernel = append(kernel, rest)
			}
		}
		transversals[number], gens = c.list, kernel
	}
	return transversals
}

// Rotations returns the identity and those of the normaliser's rotations that move the
// unknowns of a level and none above. They are a cheap part of its transversal.
func (n *Normaliser) Rotations(number int) []Symmetry {
	l := n.tower.Level(number)
	c := cosets{tower: n.tower, level: l, index: map[uint64]int{}, limit: maxTransversal}
	c.add(perm.Identity(n.tower.Degree))
	for _, rotation := range n.rotations {
		if !slices.ContainsFunc(l.Above.first, func(x int) bool { return l.Above.cellOf[rotation[x]] != l.Above.cellOf[x] }) {
			c.add(rotation)
		}
	}
	return c.list
}

// cosets lists symmetries by their action on the unknowns of one level.
type cosets struct {
	tower *Tower
	level *Level
	list  []Symmetry
	index map[uint64]int
	limit int
	moves []uint16
}

// find leaves the action of p in c.moves, and returns its hash and its place in the list, or −1.
func (c *cosets) find(p perm.Perm) (hash uint64, place int) {
	c.moves = c.level.Moved(p, c.moves[:0])
	c.tower.work += work.Work(150 + 5*len(c.moves) + len(p))
	for _, image := range c.moves {
		hash = (hash + uint64(image) + 1) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	if place, ok := c.index[hash]; ok && slices.Equal(c.list[place].Moves, c.moves) {
		return hash, place
	}
	return hash, -1
}

func (c *cosets) add(p perm.Perm) (added bool) {
	hash, place := c.find(p)
	if place >= 0 || len(c.list) >= c.limit {
		return false
	}
	c.index[hash], c.list = len(c.list), append(c.list, Symmetry{p, slices.Clone(c.moves)})
	return true
}

// close lists the group that gens generate, by Dimino's method: each new generator adds
// whole cosets of the group so far.
func (c *cosets) close(gens []perm.Perm) {
	var used []perm.Perm
	for _, gen := range gens {
		subgroup := c.list
		addCoset := func(leader perm.Perm) {
			if !c.add(leader) {
				return
			}
			for _, member := range subgroup[1:min(len(subgroup), 1+c.limit-len(c.list))] {
				c.add(member.Points.Then(leader))
			}
		}
		if addCoset(gen); len(c.list) > len(subgroup) {
			used = append(used, gen)
		}
		for at := len(subgroup); at < len(c.list) && len(c.list) < c.limit; at += len(subgroup) {
			for _, by := range used {
				addCoset(c.list[at].Points.Then(by))
			}
		}
	}
}

// sift returns p without its action on the level, or nil if nothing is left or it is not listed.
func (c *cosets) sift(p perm.Perm) perm.Perm {
	if _, place := c.find(p); place >= 0 {
		if rest := p.Then(c.list[place].Points.Inverse()); !rest.IsIdentity() {
			return rest
		}
	}
	return nil
}
