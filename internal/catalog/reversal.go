package catalog

import (
	"slices"

	"dsrgd/internal/perm"
)

// Half is a subgroup of index 2, whose elements keep the arcs of a graph while the others turn them round.
// The zero value is the whole group: no element reverses.
type Half int

// Halves lists those of index 2, leaving out most that an automorphism takes to an earlier one.
func (g *Group) Halves() (halves []Half) {
	var seen []uint64
	for _, space := range g.Spaces(2) {
		if hash := g.Character([]int{space}).Hash; !slices.Contains(seen, hash) {
			seen, halves = append(seen, hash), append(halves, Half(space+1))
		}
	}
	return halves
}

// Has reports whether a number is the whole group or one of index 2.
func (g *Group) Has(h Half) bool { return h == 0 || slices.Contains(g.Spaces(2), int(h)-1) }

// Keeps reports whether a conjugacy class is in a half.
func (g *Group) Keeps(h Half, class int) bool { return h == 0 || g.space(int(h) - 1).fixed[class] > 0 }

// Reversing marks the generators that are outside a half.
func (g *Group) Reversing(h Half) (reversing []bool) {
	for _, gen := range g.gens {
		reversing = append(reversing, !g.Keeps(h, g.classOf[gen]))
	}
	return reversing
}

// Keeping returns Schreier's generators for the subgroup of index 2 that the marked ones lie outside.
func Keeping(gens []perm.Perm, reversing []bool) (keeping []perm.Perm) {
	turn := gens[slices.Index(reversing, true)]
	back := turn.Inverse()
	for i, gen := range gens {
		if reversing[i] {
			keeping = append(keeping, gen.Then(back), turn.Then(gen))
		} else {
			keeping = append(keeping, gen, turn.Then(gen).Then(back))
		}
	}
	return keeping
}
