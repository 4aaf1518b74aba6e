package anneal

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
)

// kind is what a tactic does with a turn.
type kind int

const (
	// kindDescend anneals from a random candidate under all the possible ties.
	kindDescend kind = iota
	// kindDescendLoosely does so under a random part of them.
	kindDescendLoosely
	// kindWalk moves on from the current solution, keeping the twins that it has.
	kindWalk
)

// tactic is one way to look for graphs, with its record.
type tactic struct {
	kind     kind
	possible ties
	// inverseTemperature divides the stiffness to give the temperature of a walk.
	inverseTemperature int
	// credit is the number of new graphs that the tactic is believed to have found
	// from the outset. While none finds any, time is shared in this proportion.
	credit int

	found, micros int // recent new graphs, and the work that they took
	// pace is the number of sweeps that a descent spends at a critical temperature.
	pace    int
	descent *descent // under way, or nil
}

const (
	// The records are halved when they sum to more than this.
	memoryFound  = 1024
	memoryMicros = 2_000_000
)

// newTactics lists the tactics that suit a problem, the quickest first. The order
// is part of the state's format.
func newTactics(p digraph.Params, l *orbit.Layout) []tactic {
	var tied []ties
	for _, v := range []view{{false, 0}, {true, 0}, {false, 1}, {true, 1}} {
		if t, found := possibleTies(p, l, v); found && !tuning.withoutTies {
			tied = append(tied, t)
		}
	}
	var tactics []tactic
	for _, t := range tied {
		tactics = append(tactics, tactic{kind: kindDescend, possible: t, credit: 1, pace: 1})
	}
	tactics = append(tactics, tactic{kind: kindDescend, possible: noTies(l), credit: 4, pace: 8})
	for _, t := range tied {
		tactics = append(tactics, tactic{kind: kindDescendLoosely, possible: t, credit: 1, pace: 4})
	}
	if tuning.withoutWalks {
		return tactics
	}
	for _, t := range tied {
		for _, inverseTemperature := range []int{3, 5, 8} {
			tactics = append(tactics, tactic{kind: kindWalk, possible: t, inverseTemperature: inverseTemperature, credit: 1, pace: 1})
		}
	}
	for _, inverseTemperature := range []int{7, 9, 11} {
		tactics = append(tactics, tactic{kind: kindWalk, possible: noTies(l), inverseTemperature: inverseTemperature, credit: 1, pace: 1})
	}
	return tactics
}

// choose returns the tactic for the next turn: as a rule, the one that has found
// most new graphs for its work.
func (r *run) choose() *tactic {
	if r.solution != nil && r.rng.IntN(tuning.exploreEvery) == 0 {
		return &r.tactics[r.rng.IntN(len(r.tactics))]
	}
	best := &r.tactics[0]
	for i := range r.tactics {
		t := &r.tactics[i]
		if t.kind == kindWalk && r.solution == nil {
			continue
		}
		if int64(t.found+t.credit)*int64(best.micros) > int64(best.found+best.credit)*int64(t.micros) {
			best = t
		}
	}
	return best
}

// forget fades the records, so that a tactic whose family of graphs has run out
// gives way.
func (r *run) forget() {
	for {
		found, micros := 0, 0
		for i := range r.tactics {
			found += r.tactics[i].found
			micros += r.tactics[i].micros
		}
		if found <= memoryFound && micros <= memoryMicros {
			return
		}
		for i := range r.tactics {
			r.tactics[i].found /= 2
			r.tactics[i].micros /= 2
		}
	}
}
