package sweep

import (
	"cmp"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// cursor is the place of an arm in its plan: the next try is this repeat for this action of this group
// of the order at this place in the wave's list.
type cursor struct{ wave, place, group, action, repeat int }

// limit is the worst rank that a wave admits.
func limit(wave int) int { return tuning.firstLimit + wave*tuning.waveWidth }

// tries gives the number of tries that an action has in a wave, and the rounds that each passes unranked.
// A walk comes every few waves, and passes one more than the last.
// A relaxed search ranks so well that it passes none. After a wave's rest its tries double, up to what its size is worth.
func (a arm) tries(of action, wave int) (rounds, repeats int) {
	waves := wave - max(0, (of.rank-tuning.firstLimit+tuning.waveWidth-1)/tuning.waveWidth)
	if a.relaxes(of) {
		if waves < 2 {
			return 0, 1 - waves
		}
		return 0, 1 << min(waves-2, max(0, of.Orbitals-a.fewUnknowns)/tuning.unknownsForRepeats, tuning.mostRepeats)
	}
	return min(a.firstByes+waves/a.walkWaves, trial.Rounds-1), 1 - min(waves%a.walkWaves, 1)
}

// orders lists those of the groups that a wave visits, the best first.
func (t *turn) orders(number, wave int) []int {
	a := t.arms[number]
	if t.listed[number].wave == wave && t.listed[number].orders != nil {
		return t.listed[number].orders
	}
	// The first waves keep to small orders, which are quick to construct.
	orders, ranks := []int{}, map[int]int{}
	for order := 1; order <= min(catalog.MaxOrder, a.degree()*a.degree(), (2+wave/2)*max(a.degree(), 12)); order++ {
		if order%t.divisor != 0 || a.kind != direct && order%2 != 0 || a.orderRank(order) > limit(wave) {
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
	a := t.arms[number]
	least, best := a.orderRank(order), limit(t.records[number].wave)+1
	for orbits := 1; orbits <= maxOrbits && least+a.orbitsRank(order, orbits) < best; orbits++ {
		for _, lengths := range t.orbitLengths(number, order, orbits) {
			if rank := least + a.lengthsRank(order, lengths); rank < best && t.possible(a, lengths) {
				best = rank
			}
		}
	}
	return best
}

// visit goes on with an arm's plan, to the end of one group or of the slice.
func (t *turn) visit(number int) {
	a, at := t.arms[number], &t.records[number].cursor
	orders := t.orders(number, at.wave)
	if at.place >= len(orders) {
		*at = cursor{wave: min(at.wave+1, lastWave)}
		return
	}
	order := orders[at.place]
	count := catalog.Count(order)
	spare := limit(at.wave) - t.bestRank(number, order) - a.groupsRank(order) + a.classesRank(order, 1)
	for ; at.group < count; at.group++ {
		index := (at.group + int(t.salt%1024)) % count
		if t.slice.Spend(20); a.classesRank(order, catalog.Classes(order, index)) <= spare {
			t.visitGroup(number, order, index)
			return
		}
	}
	*at = cursor{wave: at.wave, place: at.place + 1}
}

// visitGroup gives the actions of a group their tries, and moves the cursor past it unless the slice ends first.
func (t *turn) visitGroup(number, order, index int) {
	at := &t.records[number].cursor
	h := t.open(number, order, index)
	actions := t.actions(number, h.Group, order, limit(at.wave))
	for first := true; at.action < len(actions); at.action, at.repeat = at.action+1, 0 {
		rounds, repeats := t.arms[number].tries(actions[at.action], at.wave)
		var run runner
		for ; at.repeat < repeats; at.repeat++ {
			if !t.owns(at.wave, order, index, at.action, at.repeat) {
				continue
			}
			if !first && !t.slice.Spend(0) {
				return
			}
			if first = false; run == nil {
				if run = h.prepare(actions[at.action]); run == nil {
					break
				}
			}
			h.try(actions[at.action], run, rounds)
		}
	}
	at.group, at.action, at.repeat = at.group+1, 0, 0
}

// lastWave is repeated for ever.
const lastWave = 40

// owns reports whether a try falls to this chain, and not to one that was split from it.
func (t *turn) owns(wave, order, index, action, repeat int) bool {
	hash := uint64(work.Fingerprint(t.salt).With(wave, order, index, action, repeat))
	return hash&(1<<t.splits-1) == uint64(t.residue)
}
