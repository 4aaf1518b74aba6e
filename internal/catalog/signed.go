package catalog

import (
	"slices"

	"dsrgd/internal/perm"
)

// A signed action is one in which a central involution fixes no point. Its pairs of points are the
// two signs of one vertex.

// CentralInvolutions lists conjugacy classes that are one involution, leaving out most that an
// automorphism takes to an earlier one.
func (g *Group) CentralInvolutions() (classes []int) {
	for i, class := range g.conjugacy {
		if g.isCentralInvolution(class) && !slices.ContainsFunc(classes, func(j int) bool { return g.classColours[i] == g.classColours[j] }) {
			classes = append(classes, i)
		}
	}
	return classes
}

func (g *Group) isCentralInvolution(class []element) bool {
	return len(class) == 1 && class[0] != 0 && g.inverse[class[0]] == class[0]
}

// SpacesMovedBy lists the coset spaces of which a conjugacy class fixes no point, by their lengths.
func (g *Group) SpacesMovedBy(class int) [][]int {
	byLength := make([][]int, g.order+1)
	for number := range g.spaces {
		if length := g.Length(number); g.space(number).fixed[class] == 0 {
			byLength[length] = append(byLength[length], number)
		}
	}
	return byLength
}

// Opposite returns the central involution that makes an action a signed one which can preserve a matrix
// of signs, or false. No element may then keep the sign of one vertex that it fixes and change that of another.
func (g *Group) Opposite(action []int) (class int, ok bool) {
	fixed := g.Fixed(action)
	for i, z := range g.conjugacy {
		ok = g.isCentralInvolution(z)
		for j := 0; ok && j < len(fixed); j++ {
			ok = fixed[j] == 0 || fixed[g.classOf[g.times(z[0], g.conjugacy[j][0])]] == 0
		}
		if ok {
			return i, true
		}
	}
	return 0, false
}

// SignedGenerators is Generators with the points renamed so that the Opposite exchanges 2x and 2x + 1,
// or nil if there is none.
func (g *Group) SignedGenerators(action []int) []perm.Perm {
	class, ok := g.Opposite(action)
	if !ok {
		return nil
	}
	opposite := g.permutations(action, g.conjugacy[class])[0]
	name, named := make(perm.Perm, len(opposite)), 0
	for point, other := range opposite {
		if point < other {
			name[point], name[other], named = named, named+1, named+2
		}
	}
	gens := g.Generators(action)
	for i, gen := range gens {
		gens[i] = gen.Conjugate(name)
	}
	return gens
}
