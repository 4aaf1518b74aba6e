package sweep

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

const (
	// stages is the number of walks in a race, each four times as long as the last.
	stages = 4
	// firstSteps is the length of the first walk, for each orbital.
	firstSteps = 4
	// tinyOrbitals is the most orbitals for which backtracking beats a walk.
	tinyOrbitals = 14
	tinyNodes    = 300
)

// fewestOrbitals is the number of orbitals below which a stage adds nothing, because
// the earlier ones have covered so small a space.
var fewestOrbitals = [stages]int{0, 22, 32, 56}

// outcome is how far an action got in a race.
type outcome struct {
	ranked bool // it was compared with its peers
	passed int  // the number of stages after which it was ahead of them
	fresh  bool // it gave a new graph
}

// race gives an action a short walk, and a longer one each time that it comes closer
// than most with as many orbitals. The first byes stages are passed unranked.
func (t *turn) race(gens []perm.Perm, name func() string, byes int) (result outcome) {
	if !t.trial.Load(t.slice, t.params, gens, t.random.Uint64()) {
		return result
	}
	emit := func(g *digraph.Graph) bool {
		fresh := t.slice.Found(work.Solution{Graph: g, Group: &work.Group{Name: name(), Generators: gens}})
		result.fresh = result.fresh || fresh
		return fresh
	}
	orbitals := t.trial.Orbitals()
	if orbitals <= tinyOrbitals {
		t.trial.Exhaust(tinyNodes, func(g *digraph.Graph) bool {
			emit(g)
			return t.slice.Spend(0)
		})
		return result
	}
	for stage := 0; stage < stages && orbitals >= fewestOrbitals[stage]; stage++ {
		steps := firstSteps * orbitals << (2 * stage)
		taken, solved := t.trial.Walk(steps)
		if solved {
			t.harvest(emit, 4*steps)
			return result
		}
		if taken < steps {
			break
		}
		if stage >= byes {
			result.ranked = true
			if !t.bars[sizeClass(orbitals)][stage].clears(t.trial.LeastCost() * 1024 / orbitals) {
				break
			}
		}
		result.passed++
	}
	return result
}

// harvest emits the solution at which the walk stands, and walks on while that gives
// new ones.
func (t *turn) harvest(emit func(*digraph.Graph) bool, steps int) {
	const patience = 3
	for chances, solved := 1, true; solved; _, solved = t.trial.Walk(steps) {
		if emit(t.trial.Graph()) {
			chances = patience
		} else if chances--; chances > 0 {
			t.trial.Restart()
		}
		if chances == 0 || !t.slice.Spend(0) {
			return
		}
	}
}
