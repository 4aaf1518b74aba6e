package sweep

import (
	"cmp"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/work"
)

// cursor is the place of an arm in its plan: the next try is for this action of this group
// of the order at this place in the wave's list.
type cursor struct{ wave, place, group, action int }

// limit is the worst rank that a wave admits.
func limit(wave int) int { return tuning.firstLimit + wave*tuning.waveWidth }

// byes is the number of rounds that an action passes unranked in a wave. It is false if the
// action had as many in the wave before.
func byes(rank, wave int) (rounds int, due bool) {
	first := max(0, (rank-tuning.firstLimit+tuning.waveWidth-1)/tuning.waveWidth)
	after := func(waves int) int { return waves * tuning.byesPerWave / 4 }
	return tuning.firstByes + after(wave-first), wave == first || after(wave-first) > after(wave-first-1)
}

// orders lists those of the groups that a wave visits, the best first.
func (t *turn) orders(number, wave int) []int {
	a := t.arms[number]
	if t.listed[number].wave == wave && t.listed[number].orders != nil {
		return t.listed[number].orders
	}
	// The first waves keep to small orders, which are quick to construct.
	orders, ranks := []int{}, map[int]int{}
	for order := 1; order <= min(catalog.MaxOrder, a.degree()*a.degree(), (2+wave)*max(a.degree(), 12)); order++ {
		if order%t.divisor != 0 || a.orderRank(order) > limit(wave) {
			continue
		}
		if ranks[order] = t.bestRank(number, order); ranks[order] <= limit(wave) {
			orders = append(orders, order)
		}
	}
	slices.SortStableFunc(orders, func(x, y int) int { return cmp.Compare(ranks[x], ranks[y]) })
	t.listed[number].wave, t.listed[number].orders = wave, orders
	return orders
}

// bestRank is a bound on the ranks of the actions for an order. It looks no further than the present wave.
func (t *turn) bestRank(number, order int) int {
	least, worst := t.arms[number].orderRank(order), limit(t.records[number].wave)
	for orbits := 1; orbits <= maxOrbits && least+orbitsRank(orbits) <= worst; orbits++ {
		if len(t.orbitLengths(number, order, orbits)) > 0 {
			return least + orbitsRank(orbits)
		}
	}
	return worst + 1
}

// visit goes on with an arm's plan, to the end of one group or of the slice.
func (t *turn) visit(number int) {
	at := &t.records[number].cursor
	orders := t.orders(number, at.wave)
	if at.place >= len(orders) {
		*at = cursor{wave: min(at.wave+1, lastWave)}
		return
	}
	order := orders[at.place]
	count := catalog.Count(order)
	if at.group >= count || t.bestRank(number, order)+groupsRank(order) > limit(at.wave) {
		at.place, at.group, at.action = at.place+1, 0, 0
		return
	}
	index := (at.group + int(t.salt%1024)) % count
	if t.owns(at.wave, order, index) {
		h := t.open(number, order, index)
		actions := t.actions(number, h.Group, order, limit(at.wave))
		for first := true; at.action < len(actions); at.action++ {
			rounds, due := byes(actions[at.action].rank, at.wave)
			if !due && at.wave < lastWave {
				continue
			}
			if !first && !t.slice.Spend(0) {
				return
			}
			first = false
			h.try(actions[at.action], rounds)
		}
	}
	at.group, at.action = at.group+1, 0
}

// lastWave is repeated for ever.
const lastWave = 40

// owns reports whether a visit falls to this chain, and not to one that was split from it.
func (t *turn) owns(wave, order, index int) bool {
	hash := uint64(work.Fingerprint(t.salt).With(wave, order, index))
	return hash&(1<<t.splits-1) == uint64(t.residue)
}
