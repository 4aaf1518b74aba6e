package catalog

import (
	"math/rand/v2"
	"testing"

	"dsrgd/internal/perm"
	"dsrgd/internal/relax"
)

func TestHalvesHaveIndexTwoAndTheOrbitalsOfTheirCharacters(t *testing.T) {
	random, tried := rand.New(rand.NewPCG(3, 3)), 0
	eachGroup([]int{2, 6, 8, 9, 12, 20, 24}, func(g *Group) {
		for _, half := range g.Halves() {
			action := []int{g.Spaces(g.order)[0], random.IntN(g.SpaceCount()), random.IntN(g.SpaceCount())}
			gens, reversing := g.Generators(action), g.Reversing(half)
			degree := len(gens[0])
			keeping := perm.NewGroup(degree, Keeping(gens, reversing))
			if got := keeping.Order().Int64(); got != int64(g.order/2) || !g.Has(half) {
				t.Fatalf("order %d: a half of order %d", g.order, got)
			}
			for class, element := range g.Representatives(action) {
				if keeping.Contains(element) != g.Keeps(half, class) {
					t.Fatalf("order %d: class %d is in the wrong half", g.order, class)
				}
			}
			if got, want := g.CharacterWith(half, action).Orbitals, relax.NewOrbitals(degree, gens, reversing).Unknowns; got != want {
				t.Fatalf("order %d: %d orbitals, want %d", g.order, got, want)
			}
			tried++
		}
	})
	if tried < 40 {
		t.Errorf("only %d halves", tried)
	}
}
