package quotient

import "dsrgd/internal/work"

type tuningValues struct {
	// manyUnknowns is the size above which a walk soon gets hopeless. Larger groups are drawn
	// until they have between fewUnknowns and so many more.
	fewUnknowns, manyUnknowns int
	// directWeight is the weight of the walk among the graphs, as a multiple of one with lifts.
	directWeight int
	// headStart is the work that this walk has to itself if it has not manyUnknowns. One try of
	// every other arm takes longer than it mostly needs.
	headStart work.Work
	// largerShare is the time of the larger groups, in percent of that of the group's own towers.
	largerShare int
	// freshBonus adds to the factor of an arm's weight for each recent try that gave a new graph.
	freshBonus int
	// leastRounds is the length of the shortest try under the group itself.
	leastRounds int
	// draws is the number of random extensions of one group.
	draws int
	// barren is the work that is charged for finding that there is no larger group.
	barren work.Work
}

var tuning = tuningValues{
	fewUnknowns: 40, manyUnknowns: 120, directWeight: 8, headStart: 40 * work.Millisecond,
	largerShare: 100, freshBonus: 4, leastRounds: 3, draws: 24, barren: 20 * work.Microsecond,
}
