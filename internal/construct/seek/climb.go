package seek

import (
	"math"
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

const (
	// climbPatience is the number of left factors without a new record after which a climb starts afresh.
	climbPatience = 150
	// climbSteps is the length of a walk, for each unknown. A promising factor gets up to climbWalks.
	climbSteps, climbWalks = 4, 4
	// climbDrift is the number of rejections after which a factor with one more error is accepted.
	climbDrift = 8
	// maxClimbUnknowns keeps one step of a climb far below a slice.
	maxClimbUnknowns = 6000
)

// Climb is a hill climb among left factors for a set with t = μ, towards one whose right
// factor has no errors. The zero value has yet to start.
type Climb struct {
	best             differences
	record, patience int
}

// attempt is a left factor, and the right factor that a walk has reached for it.
type attempt struct {
	template
	*linear
}

// inherit starts from the columns of Y that an earlier attempt has at equal rows of X.
func (a attempt) inherit(from attempt) {
	taken := make([]bool, len(from.rows))
	for i, r := range a.rows {
		source := i
		for j, old := range from.rows {
			if !taken[j] && slices.Equal(r.terms, old.terms) {
				source, taken[j] = j, true
				break
			}
		}
		for point := range a.points {
			if from.isSet(source*a.points + point) {
				a.flip(i*a.points + point)
			}
		}
	}
}

// Continue goes on with a climb until it reaches a graph or has used its effort.
func (s *Searcher) Continue(c *Climb, p digraph.Params, effort work.Work) (construct.Recipe, bool) {
	const mostMisses = 200
	var best attempt
	// bar is climbDrift times the most errors that are accepted.
	bar, misses := 0, 0
	for end := s.slice.Spent() + effort; misses < mostMisses && s.going(end); {
		d, drawn := c.best, true
		switch {
		case c.patience == 0:
			best, c.record = attempt{}, math.MaxInt32
			d, drawn = s.drawDifferences(p, 1+s.random.IntN(3)/2)
		case best.linear != nil:
			d = s.mutate(d)
		}
		t, valid := d.template(p)
		if misses++; !drawn || !valid || len(t.rows)*t.turns != p.V || len(t.rows)*t.points > maxClimbUnknowns {
			if best.linear == nil || misses == mostMisses {
				c.patience = 0
			}
			continue
		}
		misses = 0
		a := attempt{t, s.posed(t, p, 0, p.Lambda-p.Mu)}
		if best.linear != nil {
			a.inherit(best)
		}
		for walks := 0; walks == 0 || walks < climbWalks && (best.linear == nil || a.least*climbDrift <= bar); walks++ {
			if a.walk(s, climbSteps*len(a.sign)) {
				c.patience = 0
				return construct.Ready(t.graph(a.linear), t.origin()), true
			}
		}
		if c.patience--; a.least < c.record {
			c.record, c.patience = a.least, climbPatience
		}
		if bar++; best.linear == nil || a.least*climbDrift <= bar {
			best, bar, c.best = a, min(a.least, math.MaxInt32)*climbDrift, d
		}
	}
	return construct.Recipe{}, false
}

// Append adds the climb to a state.
func (c *Climb) Append(state []byte) []byte {
	if state = work.AppendInts(state, max(0, c.patience)); c.patience <= 0 {
		return state
	}
	d := c.best
	state = work.AppendInts(state, c.record, d.turns, d.scale, len(d.patterns))
	state = work.AppendInts(state, d.sums...)
	for _, p := range d.patterns {
		state = work.AppendInts(state, p.copies)
		for _, entry := range p.entries {
			state = work.AppendInts(state, entry+d.scale)
		}
	}
	return state
}

// ReadClimb reads what Append wrote.
func ReadClimb(in *work.Reader, p digraph.Params) (c Climb) {
	if c.patience = in.Int(0, climbPatience); c.patience == 0 {
		return c
	}
	points := p.K/(p.Mu-p.Lambda) + 1
	c.record = in.Int(0, math.MaxInt32)
	d := differences{turns: in.Int(1, points), scale: in.Int(1, 2), grain: p.K / perm.GCD(p.K, p.Mu)}
	in.Require(points%d.turns == 0)
	d.sums, d.patterns = make([]int, points/d.turns), make([]pattern, in.Int(0, p.V))
	for run := range d.sums {
		d.sums[run] = in.Int(0, 2*p.V)
	}
	for i := range d.patterns {
		d.patterns[i] = pattern{make([]int, points), in.Int(1, p.V)}
		for point := range points {
			d.patterns[i].entries[point] = in.Int(0, 2*d.scale) - d.scale
		}
	}
	c.best = d
	return c
}
