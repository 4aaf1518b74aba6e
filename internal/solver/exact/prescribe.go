package exact

import (
	"math/rand/v2"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// prescriber dives among the solutions that have random symmetries of the orbit
// matrix as further automorphisms. In the phase engine that is a linear condition.
type prescriber struct {
	engine     *phaseEngine
	search     *search
	random     *rand.Rand
	symmetries orbit.Symmetries
}

func newPrescriber(e *phaseEngine, random *rand.Rand) *prescriber {
	p := &prescriber{engine: e, search: newSearch(e.problem, e), random: random}
	// An image of a solution need not have the group, so no symmetry may prune.
	p.search.shuffle, p.search.group.listed = random, true
	var effort work.Work
	p.symmetries, effort = e.matrix.Symmetries()
	e.forms.work += int(effort)
	return p
}

// run builds up one group, and reports whether the slice goes on. It drops a
// symmetry under which the dive ends, and adds another to one under which it does not.
func (p *prescriber) run(slice *work.Slice, budget work.Work) bool {
	e, more := p.engine, true
	for try := 0; try < tuning.symmetryDraws && more; try++ {
		steps := len(e.forms.steps)
		open := e.prescribe(p.draw()) && len(e.forms.steps) > steps && e.propagate()
		if !open || dive(slice, p.search, budget) {
			e.retract()
		}
		more = slice.Spend(e.takeWork())
	}
	for len(e.marks) > 0 {
		e.retract()
	}
	return more
}

// draw returns a random automorphism of small order, with a random multiplier.
func (p *prescriber) draw() *symmetry {
	e := p.engine
	drawn, effort := p.symmetries.Draw(tuning.maxOrder, p.random)
	e.forms.work += int(effort)
	return &symmetry{source: e.source(drawn), multiplier: 1 + p.random.IntN(e.prime-1)}
}

// prescribe assumes that a symmetry, followed by rotations, fixes the solution. It
// reports whether the linear equations stay consistent. Either way retract undoes it.
func (e *phaseEngine) prescribe(sym *symmetry) bool {
	e.marks = append(e.marks, phaseMark{len(e.forms.steps), len(e.saved)})
	sign := -1
	if sym.multiplier != 1 {
		sign = 1
	}
	for v := zeroVariable + 1; v < len(e.block); v++ {
		// This leaves the image of v, but for the multiplier, in the row under construction.
		e.image(sym, v*len(e.block)+zeroVariable)
		if e.forms.include(v, sign); !e.forms.equate() {
			return false
		}
	}
	return true
}
