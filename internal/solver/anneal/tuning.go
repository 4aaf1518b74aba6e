package anneal

// tuningValues steer the search. None is part of a state's format.
type tuningValues struct {
	// firstInverseTemperature divides the stiffness to give a descent's first temperature.
	firstInverseTemperature int
	// criticalInverseUphillRate is where order has set in, and the schedule goes three
	// times as fast. It lies between the first and the last rate.
	criticalInverseUphillRate int
	// inertia is the number of sweeps without an uphill move that warm by a factor of e.
	inertia int
	// maxLoosePace bounds the pace under random ties, most of which admit no solution.
	maxLoosePace int

	// A walk that has not met a solution for patience sweeps cools for quenchSweeps at
	// quenchInverseTemperature. If that does not bring it to one, it returns to the last.
	patience, quenchSweeps, quenchInverseTemperature int
	// One turn in exploreEvery goes to a random tactic. The receiver may know only
	// the classes of one slice, so that a small family can seem new for ever.
	exploreEvery int
	// These turn tactics off, so that a benchmark can show their worth. No state may cross a change of them.
	withoutTies, withoutWalks bool
}

var tuning = tuningValues{
	firstInverseTemperature: 7, criticalInverseUphillRate: 200, inertia: 16, maxLoosePace: 64,
	patience: 8, quenchSweeps: 8, quenchInverseTemperature: 16, exploreEvery: 6,
}
