package sweep

import (
	"math/bits"

	"dsrgd/internal/catalog"
	"dsrgd/internal/trial"
)

// A rank is the logarithm of the work that a graph is expected to take, but for a constant.
// Its parts add up. The unit is a sixteenth of a bit.
const bit = 16

// log2 is linear between powers of 2.
func log2(n int) int {
	whole := bits.Len(uint(n)) - 1
	return whole*bit + n*bit>>whole - bit
}

// sizeRank is for the number of unknowns. With few there is seldom room for a graph. With
// many, steps cost the square of the number, and more are needed.
func (a arm) sizeRank(unknowns int) int {
	few, many := a.fewUnknowns, a.manyUnknowns
	size := log2(max(unknowns, 1))
	return max(0, a.fewSlope*(log2(few)-size), a.manySlope*(size-log2(many))) / 2
}

// orderRank is the least that the parts which depend on it can be for a group of an order.
func (a arm) orderRank(order int) int {
	unknowns := a.degree() * a.degree() / order / a.signs()
	return min(a.sizeRank(unknowns), a.sizeRank(unknowns*5/4)) + a.classesRank(order, 1)
}

// classesRank is for the number of conjugacy classes. With few, the equation falls into a few
// large blocks. With many it has many small ones, and each is a further way to have no solution.
func (a arm) classesRank(order, classes int) int {
	// Fewer than the root of the order are no better.
	share := max(log2(classes), log2(order)/2) - log2(order)
	return a.classesSlope * max(0, share+log2(a.fewClasses)) / 2
}

// lengthsRank is for orbit lengths, longest first. Few, equal and regular ones do best.
func (a arm) lengthsRank(order int, lengths []int) int {
	longest := log2(lengths[0])
	uneven := min(longest-log2(lengths[len(lengths)-1]), a.mostUneven)
	return (a.orbitsSlope*log2(len(lengths)) + a.unevenSlope*uneven + a.stabiliserSlope*(log2(order)-longest)) / 2
}

// orbitsRank is the least lengthsRank for a number of orbits.
func (a arm) orbitsRank(order, orbits int) int {
	return (a.orbitsSlope*log2(orbits) + a.stabiliserSlope*max(0, log2(order)-log2(a.degree()))) / 2
}

// characterRank is for an action whose orbit lengths are possible.
func (a arm) characterRank(c catalog.Character) int {
	return a.sizeRank(c.Orbitals) + a.fixedSlope*(log2(trial.Certain)-log2(1+trial.Plausibility(a.params, c.MostFixed*a.params.V/a.degree())))/2
}

// crowdRank is for the place of an action among those of its group with as many orbits, best
// first. A group with very many is hardly more likely to have a graph than one with few.
func (a arm) crowdRank(place int) int { return a.crowdSlope * log2(1+place) / 4 }

// groupsRank is the like for a group among those of its order.
func (a arm) groupsRank(order int) int { return a.groupsSlope * log2(max(catalog.Count(order), 1)) / 4 }
