package exact

import (
	"math/bits"
	"math/rand/v2"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// NewDiver returns a random search for graphs with a valid, searchable orbit
// matrix. It constructs solutions with twin vertices where the matrix has them,
// and restarts the search of New in random directions and, for p = 2 and 3, under
// random larger groups. It never ends, and proves nothing.
func NewDiver(p digraph.Params, m orbit.Matrix) solver.Solver {
	return diver{newProblem(p, m)}
}

type diver struct{ problem *problem }

// diverVersion is the whole state of a diver.
const diverVersion = 1

func (diver) Proves() solver.Proof { return solver.Nothing }

func (d diver) Run(slice *work.Slice, state []byte) ([]byte, error) {
	next, _, err := d.Split(state)
	if err != nil {
		return nil, err
	}
	random, builders := slice.Rand(), twinBuilders(d.problem)
	var s *search
	var p *prescriber
	for round := uint(1); ; round++ {
		for _, b := range builders {
			if !tuning.withoutTwins && !construct(slice, random, b) {
				return next, nil
			}
		}
		if s == nil {
			s = newSearch(d.problem, newDivingEngine(d.problem))
			s.shuffle = random
		}
		budget := tuning.shortestDive << bits.TrailingZeros(round)
		if !tuning.withoutDives {
			dive(slice, s, budget)
		}
		if !slice.Spend(work.Microsecond) {
			return next, nil
		}
		if e, linear := s.engine.(*phaseEngine); linear && p == nil && !tuning.withoutGroups {
			p = newPrescriber(e, random)
		}
		if p != nil && !p.run(slice, budget/2) {
			return next, nil
		}
	}
}

// newDivingEngine affords the phase engine a longer set-up than newEngine does.
func newDivingEngine(pr *problem) engine {
	if blocks := pr.partialBlocks(); pr.prime <= 3 && blocks > tuning.maxPhaseBlocks && blocks <= tuning.maxDivingPhaseBlocks {
		return newPhaseEngine(pr)
	}
	return newEngine(pr)
}

func (d diver) Split(state []byte) (kept, rest []byte, err error) {
	if err := work.NewReader(state, diverVersion).Close(); state != nil && err != nil {
		return nil, nil, err
	}
	return []byte{diverVersion}, []byte{diverVersion}, nil
}

// construct builds solutions while they are new, and reports whether the slice goes on.
func construct(slice *work.Slice, random *rand.Rand, b *twinBuilder) bool {
	g := digraph.New(b.params.V)
	for stale, failed := 0, 0; stale < tuning.patience && failed < tuning.twinAttempts; {
		slice.Evaluations++
		switch {
		case !b.build(random, g):
			failed++
		case slice.Found(work.Solution{Graph: g}):
			stale, failed = 0, 0
		default:
			stale++
		}
		if !slice.Spend(b.takeWork()) {
			return false
		}
	}
	return true
}

// dive searches from the root until it has gone for a budget without a new
// solution, and reports whether it has seen the whole tree.
func dive(slice *work.Slice, s *search, budget work.Work) (ended bool) {
	slice.Nest(0, budget, func(inner *work.Slice) {
		stale := 0
		inner.Emit = func(solution work.Solution) bool {
			fresh := slice.Found(solution)
			if stale++; fresh {
				stale, inner.Budget = 0, inner.Spent()+budget
			} else if stale == tuning.patience {
				inner.Stop()
			}
			return fresh
		}
		_, more := s.run(inner, nil)
		inner.Spend(work.Microsecond)
		ended = !more
	})
	return ended
}
