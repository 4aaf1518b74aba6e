package trial

import (
	"cmp"

	"dsrgd/internal/digraph"
	"dsrgd/internal/lift"
	"dsrgd/internal/relax"
	"dsrgd/internal/tabu"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// Trial runs tries during one slice, and reuses its memory.
type Trial struct {
	Params     digraph.Params
	Slice      *work.Slice
	Random     *work.Random
	Thresholds *Thresholds
	walk       tabu.Walk
	search     relax.Search
}

// Try is a level of a tower to search on.
type Try struct {
	Tower *tower.Tower
	Level int
	// Known is a matrix that the graphs must have. If it is of Level, there is no walk.
	Known tabu.Known
	// Emit receives the graphs, and reports whether each is new.
	Emit func(*digraph.Graph) bool
	// Guide may be nil.
	Guide Guide
	// Byes is the number of rounds that are passed unranked, and MaxRounds, if not 0, the most that are run.
	Byes, MaxRounds int
}

// Outcome is how far a try got.
type Outcome struct {
	// Ranked says that it was compared with its peers, and Passed after how many rounds it was ahead.
	Ranked bool
	Passed int
	// Progress counts the matrices that reached the last lift, with more for those that it had to search.
	Progress int
	// Fresh says that it gave a new graph.
	Fresh bool
	// Cut says that the slice ended first.
	Cut bool
}

// attempt is a try under way.
type attempt struct {
	*Trial
	Try
	Outcome
	ladder    *lift.Ladder
	rotations [][]tower.Symmetry
	// seen holds the hashes of the walk's solutions.
	seen map[work.Fingerprint]bool
	// patience is the work that one lift may take.
	patience work.Work
}

// Run gives a try its rounds.
func (t *Trial) Run(try Try) Outcome {
	a := &attempt{Trial: t, Try: try}
	level := try.Tower.Level(try.Level)
	t.Slice.Spend(try.Tower.TakeWork())
	unknowns, league, play := len(level.Unknowns), quotient, a.walkAndLift
	switch {
	case try.Known.Level == level:
		// Their scores measure the search that is left, and so all sizes compete together.
		league, play, unknowns = lifting, a.liftKnown, 0
	case level.Cells == t.Params.V && Relaxes(unknowns):
		return t.Relax(a.problem(), try)
	case !tabu.Fits(t.Params, level):
		return a.Outcome
	default:
		t.walk.Load(t.Slice, t.Params, level, try.Known, t.Random.Uint64())
		if level.Cells == t.Params.V {
			league, play = direct, a.walkDirectly
		}
	}
	return a.race(&t.Thresholds[league][sizeClass(unknowns)], tuning.odds, unknowns, play)
}

// race plays rounds for as long as they clear their thresholds.
func (a *attempt) race(thresholds *[Rounds]threshold, odds, unknowns int, play func(round, unknowns int) (score int, goesOn bool)) Outcome {
	for round := range cmp.Or(a.MaxRounds, Rounds) {
		score, goesOn := play(round, unknowns)
		if a.Cut = !a.Slice.Spend(0); !goesOn || a.Cut {
			break
		}
		if round >= a.Byes {
			if a.Ranked = true; !thresholds[round].clears(score, odds) {
				break
			}
		}
		a.Passed++
	}
	return a.Outcome
}

// steps is the length of a round's walk.
func steps(round, unknowns int) int { return tuning.firstSteps * max(unknowns, 16) << (2 * round) }

// exhausted reports whether the walks up to a round have covered so small a space.
func exhausted(round, unknowns int) bool { return unknowns < tuning.fewestUnknowns[round] }

func (a *attempt) closeness(unknowns int) int { return 1 + 16*a.walk.LeastCost()/unknowns }

// walkDirectly goes on after a graph while that gives new ones.
func (a *attempt) walkDirectly(round, unknowns int) (score int, goesOn bool) {
	level := a.Tower.Level(a.Level)
	_, solved := a.walk.Run(a.Slice, steps(round, unknowns))
	if !solved {
		return a.closeness(unknowns), !exhausted(round, unknowns)
	}
	for chances := 1; solved; _, solved = a.walk.Run(a.Slice, 4*steps(round, unknowns)) {
		a.Slice.Spend(work.Work(level.Cells * level.Cells))
		if a.Emit(level.Graph(a.walk.Matrix())) {
			a.Fresh, chances = true, tuning.chances
		} else if chances--; chances > 0 {
			a.walk.Restart(a.Slice)
		}
		if chances == 0 || !a.Slice.Spend(0) {
			break
		}
	}
	return 0, false
}

// walkAndLift ranks a walk that has found matrices above any that has not.
func (a *attempt) walkAndLift(round, unknowns int) (score int, goesOn bool) {
	const solvedScore = 1 << 12
	a.patience = tuning.firstLift << round
	before, repeats := a.Progress, 0
	left, end := steps(round, unknowns), a.Slice.Spent()+tuning.firstLift<<(2*round)
	for left > 0 && (a.seen == nil || a.Slice.Spent() < end) && a.Slice.Spend(0) {
		taken, solved := a.walk.Run(a.Slice, left)
		if left -= taken; !solved {
			break
		}
		hash := work.Fingerprint(0).With(a.walk.Matrix()...)
		a.Slice.Spend(work.Work(100 + 3*unknowns))
		if a.seen[hash] {
			repeats++
			a.walk.Restart(a.Slice)
			continue
		}
		if a.seen == nil {
			a.seen = map[work.Fingerprint]bool{}
		}
		a.seen[hash] = true
		a.lift(a.Slice, a.Level, a.walk.Matrix())
	}
	if a.seen == nil {
		return solvedScore + a.closeness(unknowns), !exhausted(round, unknowns)
	}
	return solvedScore / (1 + a.Progress - before), repeats < tuning.chances*len(a.seen)
}

// reach counts a matrix that has come to the last lift.
func (a *attempt) reach(unrefuted bool) {
	if a.Progress++; unrefuted {
		a.Progress += tuning.unrefuted
	}
}

// liftKnown ranks by the size of the space that the congruences leave.
func (a *attempt) liftKnown(round, _ int) (score int, goesOn bool) {
	a.patience = tuning.firstLift << (2 * round)
	if a.Level < a.Tower.Height()-2 {
		a.patience /= 4
	}
	var finished bool
	a.Slice.Nest(0, tuning.firstLift<<(2*round), func(inner *work.Slice) { finished = a.lift(inner, a.Level, a.Known.Values) })
	if finished {
		return 0, false
	}
	return 64 * (1 + max(0, a.ladder.Step(a.Level+1).Entropy())), true
}

// lift searches below a matrix in a random order, and reports whether it has seen all there is.
func (a *attempt) lift(slice *work.Slice, level int, matrix []int) (finished bool) {
	last := a.Tower.Height() - 1
	if level == last {
		slice.Spend(work.Work(a.Params.V * a.Params.V))
		a.Fresh = a.Emit(a.Tower.Level(last).Graph(matrix)) || a.Fresh
		return true
	}
	if a.ladder == nil {
		a.ladder, a.rotations = lift.NewLadder(a.Params, a.Tower), make([][]tower.Symmetry, last+1)
		a.ladder.Random = a.Random
	}
	step := a.ladder.Step(level + 1)
	if a.Random.IntN(2) == 0 {
		step.Style = lift.Style(a.Random.IntN(int(lift.Styles)))
	}
	loaded := step.Load(matrix)
	if level == last-1 {
		a.reach(loaded)
	}
	if loaded && a.rotations[level+1] == nil {
		a.rotations[level+1] = a.Tower.Normaliser().Rotations(level + 1)
	}
	if more := slice.Spend(a.ladder.TakeWork()); !loaded || !more {
		return !loaded
	}
	step.Start(nil, nil, a.rotations[level+1])
	finished = true
	// The lifts of one matrix are much alike, so only a few are followed.
	for left, children := a.patience, tuning.children; left > 0 && children > 0 && slice.Spend(0); {
		outcome := lift.Paused
		slice.Nest(0, left, func(inner *work.Slice) {
			outcome = step.Next(inner)
			left -= inner.Spent()
		})
		if outcome != lift.Found {
			return finished && outcome == lift.Ended
		}
		fresh := a.Fresh
		a.Fresh = false
		if finished = a.lift(slice, level+1, step.Matrix()) && finished; a.Fresh {
			left, children = a.patience, tuning.children
		}
		a.Fresh, children = a.Fresh || fresh, children-1
	}
	return false
}
