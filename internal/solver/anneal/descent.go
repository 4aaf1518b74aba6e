package anneal

import "dsrgd/internal/work"

// descent is one run of annealing, from a random candidate down to a solution or
// to a frozen state.
//
// Its schedule prescribes how rare uphill moves are, and a thermostat finds the
// temperature for that. The inverse uphill rate at which order sets in changes far less between
// problems than the temperature does. And once order has set in, the thermostat
// warms the candidate to just below melting, where its defects heal fastest.
type descent struct {
	*landscape
	temperature int
	// inverseUphillRate is the wanted number of tries for each uphill move.
	inverseUphillRate int
	// tried counts the tries at this inverse uphill rate.
	tried int
}

const (
	// The bounds of the values that a state holds.
	firstInverseUphillRate, lastInverseUphillRate = 14, 1500
	minTemperature, maxTemperature                = degree / 2, degree << 12

	maxPace = 1 << 14
)

// descend continues the tactic's descent, or starts new ones, for one turn.
func (r *run) descend(t *tactic) {
	for more := true; more; more = r.spend(0) {
		if t.descent == nil {
			if r.startDescent(t); t.descent == nil {
				continue
			}
		}
		d := t.descent
		r.cool(d, t.pace)
		r.observe(d.landscape)
		switch {
		case d.energy == 0:
			r.arrive(t, d.landscape)
			t.descent, t.pace = nil, max(1, t.pace*3/4)
		case d.inverseUphillRate >= lastInverseUphillRate:
			t.descent, t.pace = nil, t.slower()
		}
	}
}

// slower is the pace after a failure. Past the limit it starts over.
func (t *tactic) slower() int {
	pace := t.pace + 1 + t.pace/4
	if pace > maxPace || t.kind == kindDescendLoosely && pace > tuning.maxLoosePace {
		return 1
	}
	return pace
}

func (r *run) startDescent(t *tactic) {
	d := &descent{inverseUphillRate: firstInverseUphillRate}
	chosen := t.possible
	if t.kind == kindDescendLoosely {
		chosen = chosen.loosened(2+r.rng.IntN(3), r.rng)
	}
	d.landscape = newLandscape(r.params, r.Layout, chosen, nil, r.rng)
	r.spend(d.buildWork())
	if d.energy == 0 {
		r.arrive(t, d.landscape)
	} else if d.moves() > 0 {
		d.temperature = min(d.stiffness()/tuning.firstInverseTemperature, maxTemperature)
		t.descent = d
	}
}

// cool anneals until the descent or the turn ends.
func (r *run) cool(d *descent, pace int) {
	sweep := d.moves()
	for more := true; more && d.energy > 0 && d.inverseUphillRate < lastInverseUphillRate; {
		count := d.metropolis(sweep, d.temperature, &r.random)
		more = r.count(count)
		// Each uphill move cools, and each try warms, by as much as keeps them in the wanted proportion.
		surplus := min(count.uphill*d.inverseUphillRate-count.tried, 4*count.tried)
		d.temperature -= d.temperature * surplus / (max(sweep, 32) * tuning.inertia)
		d.temperature = min(max(d.temperature, minTemperature), maxTemperature)
		stage := sweep * pace
		if d.inverseUphillRate > tuning.criticalInverseUphillRate {
			stage /= 3
		}
		if d.tried += count.tried; d.tried >= stage {
			d.tried, d.inverseUphillRate = 0, d.inverseUphillRate+d.inverseUphillRate/4
		}
	}
}

// arrive emits the solution at the end of a descent. Walks go on from it if it is
// new, and now and then even if not, so that they leave a spent region.
func (r *run) arrive(t *tactic, s *landscape) {
	if r.emit(t, s) || r.solution == nil || r.rng.IntN(8) == 0 {
		r.adopt()
	}
}

// count records the moves of one call of metropolis, and reports whether the turn goes on.
func (r *run) count(moves tally) bool {
	r.slice.Evaluations += int64(moves.tried)
	return r.spend(moves.work)
}

// observe reports the fitness of a candidate.
func (r *run) observe(s *landscape) {
	if best := r.params.MaxFitness(); r.slice.BestFitness < best {
		r.slice.BestFitness = max(r.slice.BestFitness, best-s.shortfall())
		r.spend(work.Work(s.Orbits * s.Width))
	}
}
