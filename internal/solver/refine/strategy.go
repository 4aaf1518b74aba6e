package refine

import (
	"cmp"
	"math"
	"slices"

	"dsrgd/internal/lift"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// strategy fixes the search tree: a variant of the tower, and a style for each step. With
// no styles each step has its usual one.
type strategy struct {
	variant int
	styles  []lift.Style
}

// sample is a matrix that stands for so many of its level.
type sample struct {
	matrix     []int
	stabiliser []tower.Symmetry
	weight     float64
}

// survey chooses the best style for each step of a tower, from the top down, and estimates
// the work of the whole search. It gives up, with +Inf, once that passes a limit.
func (d *descent) survey(slice *work.Slice, limit float64) (styles []lift.Style, total float64) {
	random := work.NewRandom(1)
	samples := []sample{{matrix: slices.Concat(d.rows...), weight: 1}}
	styles = make([]lift.Style, d.Height())
	for level := 1; level < d.Height(); level++ {
		if styles[level] = d.UsualStyle(level); len(samples) == 0 {
			styles[level] = styles[level-1]
			continue
		}
		// Successive halving: all styles get a thin walk, and the best few a thicker one.
		type trial struct {
			style lift.Style
			cost  float64
		}
		var trials []trial
		for style := range lift.Styles {
			trials = append(trials, trial{style: style})
		}
		var lifts []sample
		for quota := tuning.firstQuota; ; quota *= tuning.quotaGrowth {
			for n := range trials {
				var cost float64
				cost, lifts = d.probe(slice, level, trials[n].style, samples, quota, &random)
				// A thin walk errs on the low side as a rule, so the higher estimate is the better.
				trials[n].cost = max(trials[n].cost, cost)
			}
			slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(a.cost, b.cost) })
			if total+trials[0].cost > limit {
				return nil, math.Inf(1)
			}
			if len(trials) == 1 {
				break
			}
			trials = trials[:max(1, len(trials)*3/8)]
		}
		styles[level], total, samples = trials[0].style, total+trials[0].cost, thinned(lifts, &random)
	}
	return styles, total
}

// probe estimates the work of lifting all that the samples stand for, and returns samples
// of the lifts.
func (d *descent) probe(slice *work.Slice, level int, style lift.Style, samples []sample, quota float64, random *work.Random) (cost float64, lifts []sample) {
	step := d.Step(level)
	step.Style, step.Roulette = style, &work.Roulette{Quota: quota, Random: work.NewRandom(random.Uint64())}
	defer func() { step.Roulette = nil }()
	slice.Spend(d.TakeWork())
	walk := &work.Slice{Budget: tuning.maxProbe, Interrupted: slice.Interrupted}
	var all, done float64
	for _, s := range samples {
		if all += s.weight; !walk.Spend(0) {
			continue
		}
		done += s.weight
		loaded := step.Load(s.matrix)
		loading := step.TakeWork()
		cost += s.weight * float64(loading)
		if walk.Spend(loading); !loaded {
			continue
		}
		step.RootWeight = s.weight
		step.Start(nil, s.stabiliser, d.transversals[level])
		for step.Next(walk) == lift.Found {
			if level < d.Height()-1 && walk.Spend(work.Microsecond) {
				lifts = append(lifts, sample{slices.Clone(step.Matrix()), step.Stabiliser(), step.Weight()})
			}
			if len(lifts) > 2*tuning.samples {
				lifts = thinned(lifts, random)
			}
		}
	}
	for _, nodes := range step.Roulette.Seen {
		cost += nodes * float64(tuning.nodeWork)
	}
	if !walk.Spend(0) {
		cost *= tuning.unfinished * all / max(done, 1)
	}
	slice.Spend(walk.Spent())
	return cost, lifts
}

// thinned keeps at most tuning.samples, with chances in proportion to their weights and the same total.
func thinned(samples []sample, random *work.Random) []sample {
	if len(samples) <= tuning.samples {
		return samples
	}
	var total float64
	for _, s := range samples {
		total += s.weight
	}
	share := total / float64(tuning.samples)
	var kept []sample
	reached := share * float64(random.IntN(1024)) / 1024
	for _, s := range samples {
		reached += s.weight
		if times := math.Floor(reached / share); times > 0 {
			s.weight, reached = times*share, reached-times*share
			kept = append(kept, s)
		}
	}
	return kept
}
