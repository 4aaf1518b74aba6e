package supergroup

import "dsrgd/internal/work"

type tuningValues struct {
	// A group has at most maxGenerators, out of generatorTries symmetries drawn, and each
	// permutes the orbits with an order of at most maxImageOrder.
	maxGenerators, generatorTries, maxImageOrder int

	// liftShare is the percentage of the time that goes to exact lifts, and turn the work
	// of tabu search between two looks at that.
	liftShare int
	turn      work.Work
	// fewBlocks is the number of orbits of blocks up to which every group gets a lift.
	fewBlocks int

	// A tabu run has at most 1, 2 or 4 times fewUnknowns, as small ones are cheap.
	fewUnknowns int
	// firstSteps is the length of its first round, and peers the number of earlier runs that it must match.
	firstSteps, peers int
	// maxTenure is the most steps for which an unknown cannot change back.
	maxTenure int
}

var tuning = tuningValues{
	maxGenerators: 4, generatorTries: 12, maxImageOrder: 24, liftShare: 35, turn: work.Millisecond, fewBlocks: 150,
	fewUnknowns: 160, firstSteps: 24, peers: 3, maxTenure: 8,
}
