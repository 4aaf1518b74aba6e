// Package supergroup indexes an orbit matrix of a group of prime order under random larger
// groups, which the symmetries of the matrix and the multipliers give.
//
// Each such group divides the unknowns by its index. Some groups get a tabu search, and
// others an exact lift, whose congruences refute most at once. Both go in rounds of growing length.
package supergroup

import (
	"math/rand/v2"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/tabu"
	"dsrgd/internal/tower"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

type method struct {
	params digraph.Params
	matrix orbit.Matrix
}

// New returns the search for a valid, searchable orbit matrix. It ends only if the matrix has no long orbit.
func New(p digraph.Params, m orbit.Matrix) solver.Solver { return method{p, m} }

func (method) Proves() solver.Proof { return solver.Nothing }

// run is the search during one slice.
type run struct {
	method
	*orbit.Layout
	trial.Trial
	rng *rand.Rand // draws from Random
	// automorphisms generate the group of the orbit matrix. They are found on first use.
	automorphisms orbit.Symmetries
	tabu          tabuRun
}

// stateVersion 1 is the layout of the thresholds, and those.
const stateVersion = 1

func decode(state []byte) (*trial.Thresholds, error) {
	thresholds := new(trial.Thresholds)
	if state == nil {
		return thresholds, nil
	}
	in := work.NewReader(state, stateVersion)
	in.RequireTree(trial.Layout())
	thresholds.Read(in)
	return thresholds, in.Close()
}

func (m method) newRun(slice *work.Slice, thresholds *trial.Thresholds) *run {
	random := new(work.NewRandom(slice.Seed))
	return &run{
		method: m, Layout: orbit.NewLayout(m.matrix), rng: rand.New(random),
		Trial: trial.Trial{Params: m.params, Slice: slice, Random: random, Thresholds: thresholds},
	}
}

func (m method) Run(slice *work.Slice, state []byte) ([]byte, error) {
	thresholds, err := decode(state)
	if err != nil {
		return nil, err
	}
	r := m.newRun(slice, thresholds)
	if r.Orbits == 0 {
		return nil, nil
	}
	own := tower.New(m.params.V, m.matrix.Generators(), 0)
	var lifting work.Work
	for more := true; more; more = slice.Spend(own.TakeWork() + work.Microsecond) {
		if before := slice.Spent(); 100*lifting < before*work.Work(tuning.liftShare) {
			r.lift(own)
			lifting += slice.Spent() - before
		} else {
			r.walk(tuning.turn)
		}
	}
	return thresholds.AppendTo(work.NewPath(stateVersion, trial.Layout())), nil
}

// worthTrying decides at random, since a small group costs much and seldom gives a graph.
func (r *run) worthTrying(index int) bool {
	blocks := r.Orbits * r.Orbits / index
	return blocks <= tuning.fewBlocks || r.Random.IntN(blocks*blocks) < tuning.fewBlocks*tuning.fewBlocks
}

// permutations gives the symmetries on the vertices. A fixed vertex goes to one with the image of its neighbours.
func (r *run) permutations(generators []symmetry) []perm.Perm {
	starts := r.matrix.Starts()
	perms := make([]perm.Perm, len(generators))
	for n, g := range generators {
		perms[n] = perm.Identity(r.params.V)
		for i, to := range g.rows {
			perms[n][starts[i]] = starts[to]
		}
		for i, row := range r.Long {
			for s := range r.Prime {
				perms[n][starts[row]+s] = starts[r.Long[g.image[i]]] + (g.multiplier*s+g.offset[i])%r.Prime
			}
		}
	}
	return perms
}

// lift draws a group, and solves its congruences and searches what they leave.
func (r *run) lift(own *tower.Tower) {
	generators, elements := r.drawGroup()
	if !r.worthTrying(len(elements)) {
		return
	}
	r.drawOffsets(generators, elements)
	larger := own.Extended(r.permutations(generators))
	level := larger.Level(1)
	r.Trial.Run(trial.Try{Tower: larger, Level: 1, Known: tabu.Known{Level: level, Values: level.Values(r.matrix.Rows)}, Emit: r.emit})
}

func (r *run) emit(g *digraph.Graph) (fresh bool) {
	r.Slice.BestFitness = r.params.MaxFitness()
	return r.Slice.Found(work.Solution{Graph: g})
}

// Split lets both chains keep the thresholds. Their seeds send them different ways.
func (method) Split(state []byte) (kept, rest []byte, err error) {
	_, err = decode(state)
	return state, state, err
}

func (r *run) spend(effort work.Work) { r.Slice.Spend(effort) }

// term is a value at a place of a sparse vector.
type term struct{ place, value int }
