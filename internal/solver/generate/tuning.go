package generate

import "dsrgd/internal/work"

// tuning holds the values that change the speed of the search, and never its results.
var tuning = struct {
	// partialEffort and completeEffort bound the canonicity test of a partial and of a
	// complete matrix. More removes more duplicates among very symmetric matrices.
	partialEffort, completeEffort work.Work
	// fixedPerLong is the ratio of fixed points to long orbits, or the prime if that
	// is less, above which the long orbits are filled first. It is part of the tree.
	fixedPerLong int
}{partialEffort: 2 * work.Millisecond, completeEffort: 50 * work.Millisecond, fixedPerLong: 3}
