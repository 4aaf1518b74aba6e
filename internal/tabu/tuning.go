package tabu

type tuningValues struct {
	// scale multiplies the equations, so that their centre can be a fraction.
	scale int
	// centring is the percentage of the mean density that is taken from every entry. The errors
	// then no longer all move one way when a degree is off, which smooths the landscape.
	centring int
	// degreeWeight and topWeight, in units of 1/scale, weigh the equations of the degrees and
	// those of a known matrix. They must not be 0.
	degreeWeight, topWeight int
	// A move cannot be undone for leastTenure steps and up to tenures more, or more with many unknowns.
	leastTenure, tenures int
	// restartSteps is the length of a walk, unless there are many unknowns.
	restartSteps int
}

var tuning = tuningValues{scale: 8, centring: 75, degreeWeight: 8, topWeight: 8, leastTenure: 2, tenures: 8, restartSteps: 2000}
