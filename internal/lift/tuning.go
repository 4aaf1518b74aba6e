package lift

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
}

var tuning = tuningValues{maxMoments: 2048, maxVector: 640, equationWorth: 32, cellsPerOneWay: 2, maxWatches: 1 << 14, maxStabiliser: 1024}
