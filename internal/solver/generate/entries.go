package generate

import (
	"cmp"
	"slices"

	"dsrgd/internal/tower"
)

// action is what the search knows of a group: its orbits, in the order in which they are filled.
type action struct {
	lengths []int
	// kinds is equal for orbits that may be exchanged, which are adjacent.
	kinds []int
	// values holds those that each entry may take, row by row. It is nil if they are all that the lengths allow.
	values []tower.Values
	// conjugates divides the multiplicities of the eigenvalues outside the orbit matrix.
	conjugates int
	// places gives the row of the emitted matrix for each orbit.
	places []int
}

// below is the greatest value of entry (i, j) that is at most limit, which is at least 0.
func (a *action) below(i, j int, limit int32) int32 {
	if a.values == nil {
		// A fixed vertex has arcs to all of a long orbit or to none of it.
		if a.lengths[i] == 1 && limit < int32(a.lengths[j]) {
			return 0
		}
		return limit
	}
	for values := &a.values[i*len(a.lengths)+j]; !values.Has(int(limit)); {
		limit--
	}
	return limit
}

// above is the least value of entry (i, j) that is at least limit, which is at most the greatest.
func (a *action) above(i, j int, limit int32) int32 {
	if a.values == nil {
		if a.lengths[i] == 1 && limit > 0 {
			return int32(a.lengths[j])
		}
		return limit
	}
	for values := &a.values[i*len(a.lengths)+j]; !values.Has(int(limit)); {
		limit++
	}
	return limit
}

// most is the greatest value of entry (i, j).
func (a *action) most(i, j int) int32 {
	if i == j {
		return int32(a.lengths[j] - 1)
	}
	return int32(a.lengths[j])
}

// newAction puts the short orbits first, since their lines have few values. Where fixed
// points far outnumber the other orbits, those are the more constrained and go first.
func newAction(lengths, kinds []int, conjugates int) action {
	a := action{conjugates: conjugates, places: make([]int, len(lengths))}
	fixed := 0
	for i, length := range lengths {
		if a.places[i] = i; length == 1 {
			fixed++
		}
	}
	slices.SortStableFunc(a.places, func(i, j int) int { return cmp.Or(lengths[i]-lengths[j], kinds[i]-kinds[j]) })
	if fixed > min(slices.Max(lengths), tuning.fixedPerLong)*(len(lengths)-fixed) && fixed < len(lengths) {
		slices.Reverse(a.places)
	}
	for _, i := range a.places {
		a.lengths, a.kinds = append(a.lengths, lengths[i]), append(a.kinds, kinds[i])
	}
	return a
}
