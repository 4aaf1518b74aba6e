package catalog

import (
	"math/rand/v2"
	"testing"

	"dsrgd/internal/perm"
	"dsrgd/internal/tower"
)

func TestCharacterDescribesTheAction(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	faithful := map[bool]int{}
	for range 300 {
		order := 1 + random.IntN(63)
		g, _ := Open(order, random.IntN(Count(order)))
		action, degree := make([]int, 1+random.IntN(3)), 0
		for i := range action {
			action[i] = random.IntN(g.SpaceCount())
			degree += g.Length(action[i])
		}
		gens, character := g.Generators(action), g.Character(action)
		if got := len(perm.Orbits(degree, gens)); got != len(action) {
			t.Fatalf("order %d: %d orbits, want %d", order, got, len(action))
		}
		if want := tower.Flat(degree, gens).Orbitals(); character.Orbitals != want {
			t.Fatalf("order %d: %d orbitals, want %d", order, character.Orbitals, want)
		}
		want := perm.NewGroup(degree, gens).Order().Int64() == int64(order)
		if faithful[want]++; want != (character.MostFixed < degree) {
			t.Fatalf("order %d: faithful is %t, with %d of %d points fixed", order, want, character.MostFixed, degree)
		}
	}
	if faithful[true] == 0 || faithful[false] == 0 {
		t.Errorf("faithful actions: %v", faithful)
	}
}
