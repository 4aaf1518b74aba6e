package sweep

import (
	"cmp"
	"iter"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/orbit"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// maxOrbits is the most orbits in an action.
const maxOrbits = 8

// action is a faithful action of a group: its coset spaces, the longest first.
type action struct {
	spaces []int
	// half keeps the arcs.
	half catalog.Half
	rank int
	catalog.Character
}

// way is a kind of action of a group: its half, and the coset spaces of each length that it may use.
type way struct {
	half     catalog.Half
	spacesOf func(length int) []int
}

// ways lists those of an arm. In a switching arm, one central involution fixes no point.
func (a arm) ways(g *catalog.Group) (ways []way) {
	switch a.kind {
	case switching:
		for _, class := range g.CentralInvolutions() {
			moved := g.SpacesMovedBy(class)
			ways = append(ways, way{spacesOf: func(length int) []int { return moved[length] }})
		}
	case reversal:
		for _, half := range g.Halves() {
			ways = append(ways, way{half, g.Spaces})
		}
	default:
		ways = append(ways, way{spacesOf: g.Spaces})
	}
	return ways
}

// character counts the orbitals of a signed action on the vertices, and not on their signs.
func (a arm) character(g *catalog.Group, half catalog.Half, spaces []int) catalog.Character {
	c := g.CharacterWith(half, spaces)
	c.Orbitals /= a.signs()
	return c
}

// lengthsKey names the lists of orbit lengths for a group of an order.
type lengthsKey struct{ arm, order, orbits int }

// orbitLengths lists the ways to split the degree into so many divisors of an order, longest
// first. The most even ways come first.
func (t *turn) orbitLengths(number, order, orbits int) [][]int {
	key, a := lengthsKey{number, order, orbits}, t.arms[number]
	if lists, known := t.lengths[key]; known {
		return lists
	}
	var lists [][]int
	var split func(lengths []int, rest, longest int)
	split = func(lengths []int, rest, longest int) {
		left := orbits - len(lengths)
		if left == 0 {
			lists = append(lists, slices.Clone(lengths))
			return
		}
		t.slice.Spend(work.Work(20 + 2*longest))
		for length := (rest + left - 1) / left; length <= min(longest, rest-left+1) && len(lists) < tuning.maxLengths; length++ {
			if order%length == 0 && length%a.signs() == 0 {
				split(append(lengths, length), rest-length, length)
			}
		}
	}
	split(nil, a.degree(), order)
	t.lengths[key] = lists
	return lists
}

type possibleKey struct {
	degree  int
	lengths [maxOrbits]int
}

// possible reports whether a DSRG could have orbits of these lengths.
func (t *turn) possible(a arm, lengths []int) bool {
	if a.kind != direct {
		return true
	}
	key := possibleKey{degree: a.params.V}
	copy(key.lengths[:], lengths)
	possible, known := t.feasible[key]
	if t.slice.Spend(100); !known {
		var effort work.Work
		possible, effort = tower.LengthsPossible(a.params, key.lengths[:len(lengths)])
		t.feasible[key] = possible
		t.slice.Spend(effort)
	}
	return possible
}

// actions lists those of a group up to a rank, the best first. An action has the same rank
// whatever the limit.
func (t *turn) actions(number int, g *catalog.Group, order, limit int) (actions []action) {
	a := t.arms[number]
	ofGroup := a.groupsRank(order) + a.classesRank(order, g.Classes())
	least := ofGroup + a.orderRank(order) - a.classesRank(order, 1)
	ways := a.ways(g)
	for orbits := 1; orbits <= maxOrbits && least+a.orbitsRank(order, orbits) <= limit; orbits++ {
		var found []action
		seen := map[uint64]bool{}
		for _, way := range ways {
			lists := slices.DeleteFunc(slices.Clone(t.orbitLengths(number, order, orbits)), func(lengths []int) bool {
				return slices.ContainsFunc(lengths, func(length int) bool { return len(way.spacesOf(length)) == 0 }) || !t.possible(a, lengths)
			})
			for _, lengths := range lists {
				if least+a.lengthsRank(order, lengths) > limit {
					continue
				}
				for spaces := range choices(way.spacesOf, lengths, max(tuning.maxChoices/len(lists), 16), t.salt) {
					c := a.character(g, way.half, spaces)
					t.slice.Spend(work.Work(60 + g.Classes()*(2+orbits)))
					if c.MostFixed < a.degree() && !seen[c.Hash] {
						noise := int(work.Mix(c.Hash+t.salt) % uint64(tuning.noise))
						if rank := a.characterRank(c) + noise + a.lengthsRank(order, lengths) + ofGroup; rank <= limit && t.fixesRight(a, g, way.half, spaces) {
							seen[c.Hash], found = true, append(found, action{slices.Clone(spaces), way.half, rank, c})
						}
					}
				}
			}
		}
		slices.SortFunc(found, byRank)
		for place, next := range found {
			if next.rank += a.crowdRank(place); next.rank <= limit {
				actions = append(actions, next)
			}
		}
	}
	slices.SortFunc(actions, byRank)
	return actions
}

type fixedKey struct{ degree, prime int }

// fixesRight reports whether the spectrum allows the fixed points of every element of prime order.
func (t *turn) fixesRight(a arm, g *catalog.Group, half catalog.Half, spaces []int) bool {
	if a.kind == switching {
		t.slice.Spend(work.Work(100 + 8*g.Classes()*len(spaces)))
		_, signed := g.Opposite(spaces)
		return signed
	}
	t.slice.Spend(work.Work(100 + 4*g.Classes()*len(spaces)))
	for prime, fixed := range g.FixedPoints(half, spaces) {
		key := fixedKey{a.params.V, prime}
		if _, known := t.fixed[key]; !known {
			t.fixed[key] = orbit.FixedPoints(a.params, prime)
		}
		if !slices.Contains(t.fixed[key], fixed) {
			return false
		}
	}
	return true
}

func byRank(x, y action) int { return cmp.Or(x.rank-y.rank, cmp.Compare(x.Hash, y.Hash)) }

// choices yields the ways to pick coset spaces with the given lengths, or a sample of them if there are more than so many.
// It reuses the list. The salt decides the sample and the order, and so which action stands for those with one character.
func choices(spacesOf func(length int) []int, lengths []int, most int, salt uint64) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		ways, alike := 1, 0
		for i, length := range lengths {
			if alike++; i > 0 && length != lengths[i-1] {
				alike = 1
			}
			ways = min(ways*(len(spacesOf(length))+alike-1)/alike, 1<<40)
		}
		spaces, picks, random := make([]int, len(lengths)), make([]int, len(lengths)), work.NewRandom(salt)
		for range min(ways, most) {
			for i, length := range lengths {
				options := spacesOf(length)
				if ways > most {
					picks[i] = random.IntN(len(options))
				}
				spaces[i] = options[(picks[i]+int(salt%1024))%len(options)]
			}
			if !yield(spaces) {
				return
			}
			// Picks of one length never decrease.
			last := len(picks) - 1
			for last > 0 && picks[last]+1 == len(spacesOf(lengths[last])) {
				last--
			}
			for picks[last]++; last+1 < len(picks); last++ {
				if picks[last+1] = 0; lengths[last+1] == lengths[last] {
					picks[last+1] = picks[last]
				}
			}
		}
	}
}
