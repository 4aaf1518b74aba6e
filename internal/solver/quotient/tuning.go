package quotient

import "dsrgd/internal/work"

type tuningValues struct {
	// manyUnknowns is the size above which a walk soon gets hopeless, and manyRelaxed that for a relaxed search.
	manyUnknowns, manyRelaxed int
	// Larger groups are drawn until they have between fewUnknowns and moreUnknowns more.
	fewUnknowns, moreUnknowns int
	// directWeight is the weight of the search among the graphs, as a multiple of one with lifts.
	directWeight int
	// headStart is the work that this search has to itself if it is not too large. One try of
	// every other arm takes longer than it mostly needs.
	headStart work.Work
	// largerShare is the time of the larger groups, in percent of that of the group's own towers.
	largerShare int
	// reversalShare is the weight of an extension whose new elements reverse every arc, in percent of that of one whose elements do not.
	reversalShare int
	// guidedShare is the percentage of the relaxed searches under the group itself that are given hints of its traces.
	guidedShare int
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
	fewUnknowns: 40, moreUnknowns: 200, manyUnknowns: 120, manyRelaxed: 350, directWeight: 8, headStart: 40 * work.Millisecond,
	largerShare: 100, reversalShare: 50, guidedShare: 50, freshBonus: 4, leastRounds: 3, draws: 24, barren: 20 * work.Microsecond,
}
