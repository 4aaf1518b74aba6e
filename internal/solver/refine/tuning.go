package refine

import "dsrgd/internal/work"

// tuningValues change the speed of a search, and never the classes that it finds.
type tuningValues struct {
	// glance is the work of a first search with no symmetries, and patience that of a
	// second with the usual strategy. A survey follows.
	glance, patience work.Work
	// variants is the number of towers that a survey draws. It ends sooner with a
	// strategy whose estimate is below goodEnough.
	variants   int
	goodEnough work.Work
	// firstQuota is the roulette's quota when every style is tried, and quotaGrowth its
	// factor for each of the two later rounds.
	firstQuota, quotaGrowth float64
	// samples is the most matrices that stand for a level.
	samples int
	// nodeWork is the work that a node of a lift is taken to cost, with its failed children.
	nodeWork work.Work
	// maxProbe bounds one thinned walk. The estimate of one that it cuts short is
	// multiplied by unfinished.
	maxProbe   work.Work
	unfinished float64
}

var tuning = tuningValues{
	glance: 500 * work.Microsecond, patience: 100 * work.Millisecond, variants: 16, goodEnough: 200 * work.Millisecond,
	firstQuota: 150, quotaGrowth: 3, samples: 48, nodeWork: 100, maxProbe: 40 * work.Millisecond, unfinished: 10,
}
