package lift

import (
	"dsrgd/internal/work"
)

// tuningValues change the speed of a search, and never the classes that it finds.
type tuningValues struct {
	// maxMoments bounds the cubic cost of the congruences. It is halved for odd primes.
	maxMoments int
	// maxVector is the most equations that are kept side by side at every depth.
	maxVector int
	// equationWorth is the entropy, in sixteenths of a bit, that one equation is taken to remove.
	equationWorth int
	// cellsPerOneWay is the number of cells for each one-way out-neighbour
	// from which a step starts with the style Paired.
	cellsPerOneWay int
	// maxWatches bounds the symmetries of one lift, and maxStabiliser those handed down.
	maxWatches, maxStabiliser int
	// firstTailPrice is the number of nodes after which a table is first tried, and
	// tailNodeWork the work of building that is worth saving one node.
	firstTailPrice int
	tailNodeWork   work.Work
	// maxTail and maxTails bound the slots of one table, at most 2²⁴, and of all in a step.
	maxTail, maxTails int
	// If at least one in linearShare of a stage's equations is linear, its tables take only those.
	linearShare int
}

var tuning = tuningValues{maxMoments: 2048, maxVector: 640, equationWorth: 32, cellsPerOneWay: 2, maxWatches: 1 << 14, maxStabiliser: 1024,
	linearShare: 2, firstTailPrice: 32, tailNodeWork: 40, maxTail: 1 << 20, maxTails: 1 << 22}
