package catalog

import (
	"iter"
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Group is a group of the catalog with its coset spaces, one for each class of
// subgroups. An action is a list of numbers of coset spaces, which become its
// orbits. A Group is not safe for concurrent use.
type Group struct {
	*group
	conjugacy [][]element
	// classColours is the same for classes that an automorphism exchanges.
	classColours []uint64
	subgroups    []subgroup
	spaces       []*cosetSpace // nil until first used
	classOf      []int
	// primes is the order of each class if that is a prime, and otherwise 0. It is nil until first used.
	primes []int
	// fixed and hashes are scratch space of Character.
	fixed    []int
	hashes   []uint64
	byLength map[int][]int
	// rationals is nil until first used.
	rationals []Rational
}

// cosetSpace is what the character tells of the action on the cosets of one subgroup.
type cosetSpace struct {
	fixed []int32  // the number of fixed points of each conjugacy class
	marks []uint64 // a hash of that and of the length
	// moves is nil until Moves is first asked.
	moves [][]int
}

// Open returns group number index, below Count(order), and the work of tabulating
// it. That leaves out the first construction of the order, so as to be the same
// in every process.
func Open(order, index int) (*Group, work.Work) {
	table := recipes(order)[index].build()
	subgroups, effort := table.subgroups()
	g, spent := withSpaces(table, subgroups)
	return g, spent + work.Work(effort)
}

// withSpaces completes a table with the coset spaces of some subgroups, and gives the work of both.
func withSpaces(table *group, subgroups []subgroup) (*Group, work.Work) {
	g, order := &Group{group: table, byLength: map[int][]int{}}, table.order
	g.conjugacy, g.subgroups, g.spaces = g.classes(), subgroups, make([]*cosetSpace, len(subgroups))
	colours := g.colours()
	g.classOf, g.fixed, g.hashes = make([]int, order), make([]int, len(g.conjugacy)), make([]uint64, len(g.conjugacy))
	for i, class := range g.conjugacy {
		g.classColours = append(g.classColours, colours[class[0]])
		for _, x := range class {
			g.classOf[x] = i
		}
	}
	for space := range subgroups {
		g.byLength[g.Length(space)] = append(g.byLength[g.Length(space)], space)
	}
	return g, work.Work(10_000 + order*order + 4*order*len(g.conjugacy))
}

// SpaceCount is the number of coset spaces.
func (g *Group) SpaceCount() int { return len(g.spaces) }

// Classes is the number of conjugacy classes.
func (g *Group) Classes() int { return len(g.conjugacy) }

// Acts reports whether a list of numbers is a faithful action of this degree.
func (g *Group) Acts(action []int, degree int) bool {
	if slices.Max(action) >= g.SpaceCount() {
		return false
	}
	points := 0
	for _, space := range action {
		points += g.Length(space)
	}
	return points == degree && g.Character(action).MostFixed < degree
}

// Length is the number of points in a coset space.
func (g *Group) Length(space int) int { return g.order / len(g.subgroups[space].members) }

// Spaces lists the coset spaces with this many points. Do not change the list.
func (g *Group) Spaces(length int) []int { return g.byLength[length] }

func (g *Group) space(number int) *cosetSpace {
	if g.spaces[number] != nil {
		return g.spaces[number]
	}
	members, length := g.subgroups[number].members, g.Length(number)
	space := &cosetSpace{fixed: make([]int32, len(g.conjugacy)), marks: make([]uint64, len(g.conjugacy))}
	for _, member := range members {
		space.fixed[g.classOf[member]]++
	}
	for i, inside := range space.fixed {
		if inside > 0 {
			space.fixed[i] = inside * int32(length) / int32(len(g.conjugacy[i]))
		}
		space.marks[i] = mix(uint64(space.fixed[i]), uint64(length))
	}
	g.spaces[number] = space
	return space
}

// cosetAction gives the permutations of the cosets of a subgroup by some elements.
func (g *Group) cosetAction(number int, elements []element) []perm.Perm {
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
	var gens []perm.Perm
	for _, gen := range elements {
		gens = append(gens, mapping(length, func(coset int) int { return cosetOf[g.times(gen, leaders[coset])] - 1 }))
	}
	return gens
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
func (g *Group) Character(action []int) Character { return g.CharacterWith(0, action) }

// CharacterWith describes one in which the elements outside a half reverse each pair of points.
func (g *Group) CharacterWith(h Half, action []int) Character {
	var c Character
	fixed, hashes := g.fixed, g.hashes
	clear(fixed)
	copy(hashes, g.classColours)
	for _, number := range action {
		space := g.space(number)
		for i := range fixed {
			fixed[i] += int(space.fixed[i])
			hashes[i] += space.marks[i]
		}
	}
	for i, class := range g.conjugacy {
		if g.Keeps(h, i) {
			c.Orbitals += len(class) * fixed[i] * (fixed[i] - 1)
		} else {
			// It fixes the pairs whose points it exchanges.
			c.Orbitals += len(class) * (fixed[g.classOf[g.times(class[0], class[0])]] - fixed[i])
			hashes[i] = mix(hashes[i], 1)
		}
		c.Hash += hashes[i] * (hashes[i]>>29 ^ hashes[i]<<7)
		if i > 0 {
			c.MostFixed = max(c.MostFixed, fixed[i])
		}
	}
	c.Orbitals /= g.order
	return c
}

// FixedPoints yields, for each class of elements of prime order in a half, that order and the number of points that they fix.
func (g *Group) FixedPoints(h Half, action []int) iter.Seq2[int, int] {
	if g.primes == nil {
		var powers []element
		for _, class := range g.conjugacy {
			if powers = g.powers(powers[:0], class[0]); !perm.IsPrime(len(powers)) {
				powers = powers[:0]
			}
			g.primes = append(g.primes, len(powers))
		}
	}
	return func(yield func(prime, fixed int) bool) {
		for i, prime := range g.primes {
			if prime == 0 || !g.Keeps(h, i) {
				continue
			}
			fixed := 0
			for _, number := range action {
				fixed += int(g.space(number).fixed[i])
			}
			if !yield(prime, fixed) {
				return
			}
		}
	}
}

// Generators returns one to four permutations that generate an action.
func (g *Group) Generators(action []int) []perm.Perm {
	if len(g.gens) == 0 {
		return []perm.Perm{perm.Identity(len(action))}
	}
	return g.permutations(action, g.gens)
}

// permutations gives those by which some elements act.
func (g *Group) permutations(action []int, elements []element) []perm.Perm {
	gens := make([]perm.Perm, len(elements))
	for _, number := range action {
		for i, gen := range g.cosetAction(number, elements) {
			offset := len(gens[i])
			for _, image := range gen {
				gens[i] = append(gens[i], offset+image)
			}
		}
	}
	return gens
}
