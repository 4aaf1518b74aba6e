package catalog

import (
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Group is a group of the catalog with its coset spaces, one for each class of
// subgroups. An action is a list of numbers of coset spaces, which become its
// orbits. A Group is not safe for concurrent use.
type Group struct {
	*group
	conjugacy [][]element
	subgroups []subgroup
	spaces    []*cosetSpace // nil until first used
	byLength  map[int][]int
}

// cosetSpace is the action on the cosets of one subgroup.
type cosetSpace struct {
	gens  []perm.Perm
	fixed []int // the number of fixed points of each conjugacy class
}

// Open returns group number index, below Count(order), and the work of tabulating
// it. That leaves out the first construction of the order, so as to be the same
// in every process.
func Open(order, index int) (*Group, work.Work) {
	g := &Group{group: recipes(order)[index].build(), byLength: map[int][]int{}}
	subgroups, effort := g.group.subgroups()
	g.conjugacy, g.subgroups, g.spaces = g.classes(), subgroups, make([]*cosetSpace, len(subgroups))
	for space := range subgroups {
		g.byLength[g.Length(space)] = append(g.byLength[g.Length(space)], space)
	}
	return g, work.Work(10_000 + order*order + effort)
}

// SpaceCount is the number of coset spaces.
func (g *Group) SpaceCount() int { return len(g.spaces) }

// Length is the number of points in a coset space.
func (g *Group) Length(space int) int { return g.order / len(g.subgroups[space].members) }

// Spaces lists the coset spaces with this many points. Do not change the list.
func (g *Group) Spaces(length int) []int { return g.byLength[length] }

func (g *Group) space(number int) *cosetSpace {
	if g.spaces[number] != nil {
		return g.spaces[number]
	}
	members, length := g.subgroups[number].members, g.Length(number)
	cosetOf, leaders := make([]int, g.order), make([]element, 0, length)
	for x := range element(g.order) {
		if cosetOf[x] == 0 {
			leaders = append(leaders, x)
			for _, member := range members {
				cosetOf[g.times(x, member)] = len(leaders)
			}
		}
	}
	space := &cosetSpace{fixed: make([]int, len(g.conjugacy))}
	for _, gen := range g.gens {
		space.gens = append(space.gens, mapping(length, func(coset int) int { return cosetOf[g.times(gen, leaders[coset])] - 1 }))
	}
	for i, class := range g.conjugacy {
		inside := 0
		for _, x := range class {
			if cosetOf[x] == 1 {
				inside++
			}
		}
		space.fixed[i] = inside * length / len(class)
	}
	g.spaces[number] = space
	return space
}

// Character is what the permutation character tells of an action.
type Character struct {
	// Orbitals is the number of orbits on ordered pairs of distinct points.
	Orbitals int
	// MostFixed is the most points that an element other than the identity fixes.
	// The action is faithful if that is less than its degree.
	MostFixed int
	// Hash is equal for actions that differ by an automorphism of the group.
	Hash uint64
}

// Character describes an action without constructing it.
func (g *Group) Character(action []int) Character {
	var c Character
	for i, class := range g.conjugacy {
		fixed, hash := 0, uint64(len(class))
		for _, number := range action {
			space := g.space(number)
			fixed += space.fixed[i]
			hash += mix(uint64(space.fixed[i]), uint64(space.fixed[0]))
		}
		c.Orbitals += len(class) * fixed * (fixed - 1)
		c.Hash += mix(hash, 0)
		if i > 0 {
			c.MostFixed = max(c.MostFixed, fixed)
		}
	}
	c.Orbitals /= g.order
	return c
}

// Generators returns at most four permutations that generate an action.
func (g *Group) Generators(action []int) []perm.Perm {
	gens := make([]perm.Perm, len(g.gens))
	for i := range gens {
		for _, number := range action {
			offset := len(gens[i])
			for _, image := range g.space(number).gens[i] {
				gens[i] = append(gens[i], offset+image)
			}
		}
	}
	return gens
}
