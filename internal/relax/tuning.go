package relax

// tuningValues are in thousandths, but for the numbers of steps.
type tuningValues struct {
	// stride is the part of the gradient that is added to the speed, for errors of unit variance.
	stride int
	// momentum is the part of its speed that an entry keeps, and speed the most that it moves in a step.
	momentum, speed int
	// push is the speed that an entry gains for its distance from the middle, which lies
	// lean of the way from 1/2 to the density.
	push, lean int
	// rate is the part of an error that is added to its multiplier. An error counts up to limit, at most 7,999.
	rate, limit int
	// sumWeight and hintWeight are the parts of a sum's error that one step undoes.
	sumWeight, hintWeight int
	// spread is the width of the interval about the density in which the entries start.
	spread int
	// checkSteps is the number of steps between two looks for a solution. It divides the others.
	checkSteps int
	// A lane's costs count after settleSteps. It is reviewed every reviewSteps, and the worst
	// then start again: culled[0] of them at their first review, and culled[1] at later ones.
	settleSteps, reviewSteps int
	culled                   [2]int
}

var tuning = tuningValues{
	stride: 850, momentum: 800, speed: 300, push: 260, lean: 300, rate: 100, limit: 3000,
	sumWeight: 340, hintWeight: 200, spread: 400, checkSteps: 8, settleSteps: 32, reviewSteps: 128, culled: [2]int{600, 200},
}
