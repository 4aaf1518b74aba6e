package trial

import "dsrgd/internal/work"

type tuningValues struct {
	// odds, at least 2, is the number of tries in a round for each that goes on to the next.
	odds int
	// firstSteps is the length of the first walk, for each unknown.
	firstSteps int
	// fewestUnknowns is, for each round, the number below which a later one would add
	// nothing, because the walks so far have covered so small a space.
	fewestUnknowns [Rounds]int
	// A relaxed search takes the place of the walk among graphs from relaxFrom unknowns. It has its
	// own odds and first steps, and plays a round if it has fewestRelaxed unknowns for that.
	relaxFrom, relaxedOdds, firstRelaxedSteps int
	fewestRelaxed                             [Rounds]int
	// mostTraces is the most lists of traces that guide it. Those of a given group are sought if it has
	// at most mostClasses, as that takes the cube of their number.
	mostTraces, mostClasses int
	// chances is how many known solutions in a row end a walk.
	chances int
	// firstLift is the work that the lifts of the first round may take.
	firstLift work.Work
	// children is the most lifts of one matrix that are followed, unless they give new graphs.
	children int
	// unrefuted is the further progress of a matrix that the last lift has to search.
	unrefuted int
}

var tuning = tuningValues{
	odds: 6, firstSteps: 4, fewestUnknowns: [Rounds]int{16, 22, 28, 36, 44, 0}, chances: 3,
	relaxFrom: 72, fewestRelaxed: [Rounds]int{0, 36, 52, 72, 88, 104}, relaxedOdds: 4, firstRelaxedSteps: 64, mostTraces: 100, mostClasses: 64,
	firstLift: 300 * work.Microsecond, children: 64, unrefuted: 4,
}
