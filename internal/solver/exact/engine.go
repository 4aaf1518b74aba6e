package exact

import "dsrgd/internal/work"

// engine holds a partial solution and draws its consequences. A choice is a
// quantity that has one of at most three values in every solution. Deductions
// never discard a solution whose anchored blocks have centre 0.
type engine interface {
	// numbering extends a fingerprint by what the numbers of choices and values stand for.
	numbering(tree work.Fingerprint) work.Fingerprint
	// knows reports whether the choice exists and its values include these.
	knows(choice int, values valueSet) bool
	// assume fixes a choice, and returns false if no solution is left. Either way
	// retract undoes it.
	assume(choice, value int) bool
	retract()
	// branch proposes an open choice and the values that it may still take. It
	// returns no values if the solution is complete.
	branch() (choice int, values valueSet)
	// image is the value of a choice in the image under sym, rotated to anchor
	// the forest again, of every solution that extends the present one.
	image(sym *symmetry, choice int) (value int, known bool)
	// has reports whether the complete solution takes a position of a partial block.
	has(block, position int) bool
	// takeWork returns the work done since the last call.
	takeWork() work.Work
}

// The kinds of choice, as fingerprints tell them apart.
const (
	phaseChoices = iota
	arcChoices
)

// newEngine returns nil if the problem is refuted without any decision.
func newEngine(pr *problem) engine {
	if s := pr.spectrum(); s.integral && !s.feasible {
		return nil
	}
	if pr.n == 0 || pr.prime <= 3 && pr.partialBlocks() <= tuning.maxPhaseBlocks {
		return newPhaseEngine(pr)
	}
	return newArcEngine(pr)
}

// meter gives an engine its takeWork.
type meter struct{ work int }

func (m *meter) takeWork() work.Work {
	effort := work.Work(m.work)
	m.work = 0
	return effort
}
