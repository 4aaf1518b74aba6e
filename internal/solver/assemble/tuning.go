package assemble

import "dsrgd/internal/work"

const (
	// effort is the work that one search gets before the next has its turn.
	effort = 30 * work.Millisecond
	// patience is the work without a new graph after which a chain leaves its time to the
	// other methods. With t = μ these are seldom better, and it has thinPatience.
	patience, thinPatience = 20 * work.Second, 120 * work.Second
	// searchingPatience is that of a method with no parts, whose searches succeed soon or seldom.
	searchingPatience = 3 * work.Second / 2
	// largestBorder is the largest order at which a search for an irregular layer has a chance.
	largestBorder = 72
	// maxLayers is the most layers that a state holds. The oldest give way.
	maxLayers = 24
)
