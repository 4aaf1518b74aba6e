package catalog

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/format"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv"
)

func eachGroup(orders []int, visit func(*Group)) {
	for _, order := range orders {
		for index := range Count(order) {
			g, _ := Open(order, index)
			visit(g)
		}
	}
}

func TestEveryActionIsASumOfRationalCharacters(t *testing.T) {
	eachGroup([]int{1, 7, 16, 21, 24, 27, 40, 60, 63, 72}, func(g *Group) {
		rationals, _ := g.Rationals()
		for space := range g.SpaceCount() {
			fixed, sum := g.Fixed([]int{space}), make([]int, g.Classes())
			for _, r := range rationals {
				for class, value := range r.Values {
					sum[class] += g.Multiplicity(r, fixed) * value
				}
			}
			if !slices.Equal(sum, fixed) || slices.Max(rationals[0].Values) != 1 || slices.Min(rationals[0].Values) != 1 {
				t.Fatalf("order %d: %v adds up to %v from %v", g.order, fixed, sum, rationals)
			}
		}
	})
}

func TestRationalCharactersAgainstGAP(t *testing.T) {
	script, want := "", ""
	eachGroup([]int{16, 21, 24, 60}, func(g *Group) {
		regular := g.Spaces(g.order)
		script += fmt.Sprintf(`g := Group(%s);; t := CharacterTable(g);; at := List([%s], x -> PositionProperty(ConjugacyClasses(t), c -> x in c));;
			for r in Set(RationalizedMat(Irr(t)), r -> r{at} * Maximum(1, 1 - SignInt(Indicator(t, [r], 2)[1]))) do Print(r, "\n"); od;
			`, format.Cycles(g.Generators(regular)), format.Cycles(g.Representatives(regular)))
		rationals, _ := g.Rationals()
		for _, r := range slices.SortedFunc(slices.Values(rationals), func(a, b Rational) int { return slices.Compare(a.Values, b.Values) }) {
			want += strings.ReplaceAll(fmt.Sprint(r.Values), " ", ",")
		}
	})
	command := exec.CommandContext(t.Context(), testenv.Program(t, "gap"), "-q", "-A", "--quitonbreak")
	command.Stdin = strings.NewReader(script)
	output, err := command.CombinedOutput()
	if got := strings.Join(strings.Fields(string(output)), ""); err != nil || got != want {
		t.Errorf("GAP gave %.600s (%v), want %.600s", got, err, want)
	}
}

// pairOrbits numbers the orbits of a group on ordered pairs.
func pairOrbits(gens []perm.Perm) (orbitOf map[[2]int]int, count int) {
	n := len(gens[0])
	onPairs := make([]perm.Perm, len(gens))
	for i, gen := range gens {
		onPairs[i] = mapping(n*n, func(pair int) int { return gen[pair/n]*n + gen[pair%n] })
	}
	orbits, orbitOf := perm.Orbits(n*n, onPairs), map[[2]int]int{}
	for number, orbit := range orbits {
		for _, pair := range orbit {
			orbitOf[[2]int{pair / n, pair % n}] = number
		}
	}
	return orbitOf, len(orbits)
}

func TestMovesAreThoseOfThePermutations(t *testing.T) {
	eachGroup([]int{12, 21, 24}, func(g *Group) {
		for space := range g.SpaceCount() {
			orbitOf, count := pairOrbits(g.Generators([]int{space}))
			want := make([][]int, count)
			for orbital := range want {
				want[orbital] = make([]int, g.Classes())
			}
			for class, element := range g.Representatives([]int{space}) {
				for x, y := range element {
					want[orbitOf[[2]int{x, y}]][class]++
				}
			}
			sorted := func(rows [][]int) [][]int { return slices.SortedFunc(slices.Values(rows), slices.Compare) }
			if got := g.Moves(space); !slices.EqualFunc(sorted(got), sorted(want[1:]), slices.Equal) {
				t.Fatalf("order %d: got %v, want %v", g.order, got, want[1:])
			}
		}
	})
}

func TestSignedActionsAreThoseThatKeepSomeMatrixOfSigns(t *testing.T) {
	signed, refused := 0, 0
	eachGroup([]int{8, 12, 16}, func(g *Group) {
		for _, class := range g.CentralInvolutions() {
			spaces := slices.Concat(g.SpacesMovedBy(class)...)
			for i := range len(spaces) * len(spaces) {
				action := []int{spaces[i/len(spaces)], spaces[i%len(spaces)]}
				gens, opposite := g.SignedGenerators(action), g.Representatives(action)[class]
				if gens != nil {
					signed, opposite = signed+1, mapping(len(opposite), func(x int) int { return x ^ 1 })
				} else {
					refused++
				}
				kept := gens != nil
				if !kept {
					gens = g.Generators(action)
				}
				orbitOf, _ := pairOrbits(gens)
				clash := slices.ContainsFunc(gens, func(gen perm.Perm) bool { return !slices.Equal(gen.Then(opposite), opposite.Then(gen)) })
				for pair, orbit := range orbitOf {
					clash = clash || orbit == orbitOf[[2]int{pair[0], opposite[pair[1]]}]
				}
				if clash == kept {
					t.Fatalf("%s: signed %v, with an entry that is its own opposite %v", format.Cycles(gens), kept, clash)
				}
			}
		}
	})
	if signed == 0 || refused == 0 {
		t.Errorf("%d signed and %d refused", signed, refused)
	}
}
