package lift

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// Ladder is a tower with its steps for one parameter set. They are built on first use.
type Ladder struct {
	*tower.Tower
	// Styles gives the style of the step down to each level. Without it they have their usual ones.
	Styles []Style
	// Without and Random are passed on to each step.
	Without Rules
	Random  *work.Random

	params digraph.Params
	steps  []*Step
}

// NewLadder returns the ladder of a tower.
func NewLadder(p digraph.Params, t *tower.Tower) *Ladder {
	return &Ladder{Tower: t, params: p, steps: make([]*Step, t.Height())}
}

// Step returns the step down to a level, which is not the top, with the ladder's settings.
func (l *Ladder) Step(level int) *Step {
	if l.steps[level] == nil {
		l.steps[level] = newStep(l.params, l.Tower, level)
	}
	s := l.steps[level]
	if s.Style, s.Without, s.Random = l.UsualStyle(level), l.Without, l.Random; level < len(l.Styles) {
		s.Style = l.Styles[level]
	}
	return s
}

// UsualStyle is the style that suits a level as a rule.
func (l *Ladder) UsualStyle(level int) Style {
	if tuning.cellsPerOneWay*(l.params.K-l.params.T) <= l.Cells(level) {
		return Paired
	}
	return 0
}

// TakeWork returns the work of the tower and the steps since the last call.
func (l *Ladder) TakeWork() work.Work {
	done := l.Tower.TakeWork()
	for _, s := range l.steps {
		if s != nil {
			done += s.TakeWork()
		}
	}
	return done
}
