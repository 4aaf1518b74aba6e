package sweep

import "dsrgd/internal/work"

// slopes are the weights of a rank, and the pace of the walks.
type slopes struct {
	// A search does best between fewUnknowns and manyUnknowns.
	fewUnknowns, manyUnknowns int
	// The slopes are what a doubling adds to a rank, in half bits: of too few or too many
	// unknowns, of the orbits, and of the implausibility of the fixed points.
	fewSlope, manySlope, orbitsSlope, fixedSlope int
	// So are those of the ratio of the longest orbit to the shortest, which counts up to mostUneven,
	// of the smallest stabiliser, and of the conjugacy classes from one for every fewClasses elements.
	unevenSlope, mostUneven, stabiliserSlope, classesSlope, fewClasses int
	// crowdSlope is that of an action's place in its group, in quarter bits.
	crowdSlope int
	// groupsSlope is that of the number of groups of its order, in quarter bits.
	groupsSlope int
	// firstByes is the rounds that the first walk of an action passes unranked, and walkWaves the waves from one to the next.
	firstByes, walkWaves int
}

var (
	// steep slopes are those that fit the sets with a known graph. They lead soonest to graphs with much symmetry.
	steep = slopes{
		fewUnknowns: 40, manyUnknowns: 100, fewSlope: 4, manySlope: 8, orbitsSlope: 1, fixedSlope: 2, crowdSlope: 2,
		unevenSlope: 4, mostUneven: 3 * bit, stabiliserSlope: 3, classesSlope: 5, fewClasses: 16, groupsSlope: 2, firstByes: 2, walkWaves: 1,
	}
	// broad ones suit a set that may have no graph under the likeliest actions.
	broad = slopes{
		fewUnknowns: 40, manyUnknowns: 160, fewSlope: 4, manySlope: 6, orbitsSlope: 2, fixedSlope: 1, crowdSlope: 1,
		unevenSlope: 3, mostUneven: 3 * bit, stabiliserSlope: 3, classesSlope: 3, fewClasses: 16, groupsSlope: 3, firstByes: 1, walkWaves: 2,
	}
)

type tuningValues struct {
	// noise, at least 1, bounds what the seed adds to a rank.
	noise int
	// firstLimit is the worst rank of the first wave, and waveWidth what each wave adds.
	firstLimit, waveWidth int
	// earnedRounds is the most further rounds that a try gets for doing well.
	earnedRounds int
	// relaxedRounds is the most rounds of a relaxed search. The binary logarithm of its tries in a wave is
	// at most mostRepeats, and one for every unknownsForRepeats above fewUnknowns.
	relaxedRounds, mostRepeats, unknownsForRepeats int
	// maxLengths bounds the lists of orbit lengths for one order and number of orbits, and
	// maxChoices the actions that are looked at for one group with all of them.
	maxLengths, maxChoices int

	// The weights of an arm for smaller parameters and of the one that reverses arcs, beside the fullWeight of the first.
	blowUpWeight, reversalWeight int
	// switchingWeights are for a set whose own root has the smaller eigenspace, and the larger.
	switchingWeights [2]int
	// headStart is the microseconds that the first arm has alone.
	headStart int
	// eliteShare is the percentage of turns that go to actions which have given new graphs.
	eliteShare int
	// signsWork is that of the search for a regular graph in a switching class.
	signsWork work.Work
	// overrun is the most that a try may take, past the end of the slice.
	overrun work.Work
}

var tuning = tuningValues{
	noise: bit, firstLimit: 2 * bit, waveWidth: 2 * bit, earnedRounds: 1, maxLengths: 96, maxChoices: 1000,
	relaxedRounds: 5, mostRepeats: 12, unknownsForRepeats: 8,
	blowUpWeight: 10, reversalWeight: 30, switchingWeights: [2]int{15, 60}, headStart: 20_000,
	eliteShare: 30, signsWork: 10 * work.Millisecond, overrun: 400 * work.Millisecond,
}
