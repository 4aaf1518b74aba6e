package seek

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// differences describes a left factor for t = μ whose rows sum to 1. A few are patterns with
// a negative entry, such as e₁ + e₂ − e₃, and unit rows make up the column sums.
//
// The diagonal of YX is κ − d, and a unit row adds nothing to it. So the patterns must carry
// from the points with κ < d to those with κ > d.
type differences struct {
	turns, scale int
	// grain divides each column sum, so that κ is whole.
	grain    int
	sums     []int // the column sum in each run of points
	patterns []pattern
}

type pattern struct {
	entries []int
	copies  int
}

// template fails if a pattern is too long, if the patterns leave no whole number of unit
// rows, or if no column of Y can have the right sum.
func (d differences) template(p digraph.Params) (template, bool) {
	t := template{shape: "unit rows and their differences", turns: d.turns, scale: d.scale, points: len(d.sums) * d.turns}
	left, common := slices.Clone(d.sums), 0
	for _, sum := range left {
		common = perm.GCD(common, sum)
	}
	if common == 0 || d.scale*p.K%common != 0 {
		return t, false
	}
	for _, p := range d.patterns {
		r, sum := row{}, 0
		for point, entry := range p.entries {
			sum += entry
			if left[point/d.turns] -= entry * p.copies; entry != 0 {
				r.terms = append(r.terms, term{int32(point), int32(entry)})
			}
		}
		if sum != d.scale || len(r.terms) < 3 || len(r.terms) > 3+2*d.scale || slices.Max(p.entries) > d.scale || slices.Min(p.entries) < -d.scale {
			return t, false
		}
		t.rows = append(t.rows, slices.Repeat([]row{r}, p.copies)...)
	}
	for run, sum := range left {
		if sum < 0 || sum%d.scale != 0 {
			return t, false
		}
		t.rows = append(t.rows, slices.Repeat([]row{{terms: []term{{int32(run * d.turns), int32(d.scale)}}}}, sum/d.scale)...)
	}
	return t, true
}

// drawDifferences spreads the column sums about evenly, and gives each point with κ < d
// patterns that carry what it lacks.
func (s *Searcher) drawDifferences(p digraph.Params, scale int) (differences, bool) {
	gap := p.Mu - p.Lambda
	points, d := p.K/gap+1, differences{turns: 1, scale: scale, grain: p.K / perm.GCD(p.K, p.Mu)}
	if scale*p.V%d.grain != 0 {
		return d, false
	}
	grains := scale * p.V / d.grain
	if scale == 1 {
		d.turns = s.drawDivisor(perm.GCD(grains, points))
	}
	runs := points / d.turns
	d.sums = make([]int, runs)
	// With halves, four points have an odd number of grains, and the others an even one.
	odd := 4 * (scale - 1)
	if runs <= odd || grains < odd || grains%scale != 0 {
		return d, false
	}
	for run := range odd {
		d.sums[run] = d.grain
	}
	for range (grains/d.turns - odd) / scale {
		d.sums[slices.Index(d.sums, slices.Min(d.sums))] += scale * d.grain
	}
	for moves := s.random.IntN(1 + s.random.IntN(2+runs)); moves > 0; moves-- {
		s.moveGrain(d)
	}
	excess := make([]int, runs)
	for run, sum := range d.sums {
		excess[run] = sum*p.Mu/p.K - scale*gap
	}
	point := func(run int) int { return run*d.turns + s.random.IntN(d.turns) }
	for low := range runs {
		for excess[low] < 0 {
			high := s.random.IntN(runs)
			if excess[high] <= 0 {
				continue
			}
			entries, carried := make([]int, points), min(-excess[low], excess[high])
			if low < odd {
				copy(entries, []int{1, 1, 1, 1})
				entries[low], entries[(low+1+s.random.IntN(odd-1))%odd] = -1, -1
			} else {
				entries[point(low)] -= scale
				entries[s.random.IntN(points)] += scale
			}
			entries[point(high)] += scale
			excess[low], excess[high] = excess[low]+carried, excess[high]-carried
			d.patterns = append(d.patterns, pattern{entries, carried + s.random.IntN(2)})
		}
	}
	return d, true
}

// moveGrain moves a little of one column sum to another.
func (s *Searcher) moveGrain(d differences) {
	if from := s.random.IntN(len(d.sums)); d.sums[from] >= d.scale*d.grain {
		d.sums[from] -= d.scale * d.grain
		d.sums[s.random.IntN(len(d.sums))] += d.scale * d.grain
	}
}

// mutate returns a copy with one small change.
func (s *Searcher) mutate(d differences) differences {
	d.sums, d.patterns = slices.Clone(d.sums), slices.Clone(d.patterns)
	kind := s.random.IntN(12)
	if len(d.patterns) == 0 || kind == 0 {
		s.moveGrain(d)
		return d
	}
	p := &d.patterns[s.random.IntN(len(d.patterns))]
	switch {
	case kind < 3:
		p.copies += d.scale
	case kind < 5:
		p.copies -= min(p.copies, d.scale)
	case kind < 7:
		p.copies--
		d.patterns[s.random.IntN(len(d.patterns))].copies++
	default:
		entries := slices.Clone(p.entries)
		// Moving from a positive entry, or to a negative one, keeps the pattern short.
		from, to := s.random.IntN(len(entries)), s.random.IntN(len(entries))
		for tries := 0; tries < 2*len(entries) && entries[from] <= 0 && entries[to] >= 0; tries++ {
			from, to = s.random.IntN(len(entries)), s.random.IntN(len(entries))
		}
		entries[from] -= d.scale
		entries[to] += d.scale
		if p.copies > 1 && kind < 9 {
			p.copies--
			d.patterns = append(d.patterns, pattern{entries, 1})
		} else {
			p.entries = entries
		}
	}
	d.patterns = slices.DeleteFunc(d.patterns, func(p pattern) bool { return p.copies == 0 })
	return d
}
