package catalog

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Given is a permutation group from outside the catalog. It has only the coset spaces of its orbits.
type Given struct {
	*Group
	// Action has the space of each orbit.
	Action   []int
	elements *perm.Table
}

// NewGiven tabulates a group, or returns nil if its order is above MaxOrder. It also gives its work.
func NewGiven(degree int, gens []perm.Perm) (*Given, work.Work) {
	gens = append(slices.Clip(gens), perm.Identity(degree))
	elements, spent := list(gens), 20*work.Microsecond+work.Work(200*len(gens)*degree)
	if elements == nil {
		return nil, spent
	}
	given := &Given{elements: elements}
	var stabilisers []subgroup
	for _, orbit := range perm.Orbits(degree, gens) {
		var members []element
		for x := range elements.Order() {
			if elements.Image(x, orbit[0]) == orbit[0] {
				members = append(members, element(x))
			}
		}
		space := slices.IndexFunc(stabilisers, func(h subgroup) bool { return slices.Equal(h.members, members) })
		if space < 0 {
			space, stabilisers = len(stabilisers), append(stabilisers, subgroup{members: members})
		}
		given.Action = append(given.Action, space)
	}
	group, effort := withSpaces(tableOf(elements), stabilisers)
	given.Group = group
	return given, spent + effort + work.Work(4*degree*elements.Order())
}

// Elements is Representatives on the points as they were given.
func (g *Given) Elements() (elements []perm.Perm) {
	for _, class := range g.conjugacy {
		elements = append(elements, g.elements.Perm(int(class[0])))
	}
	return elements
}
