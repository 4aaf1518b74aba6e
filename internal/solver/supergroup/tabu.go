package supergroup

import (
	"math"
	"slices"

	"dsrgd/internal/work"
)

// tabuRun is a tabu search under a larger group. A move exchanges two orbitals within an orbit
// of blocks, so the orbit matrix always holds. It is short, and so is not saved with the state.
//
// Most groups admit no solution, so runs compete by successive halving. One goes on to a round
// that is four times as long only if it has come as low as the last few did in this round.
type tabuRun struct {
	system
	// places lists the unknowns choice by choice, the ones first.
	places []int
	// tabuUntil gives for each unknown the last step at which it may not change.
	tabuUntil []int
	// cost is the sum of the squared errors, and least the lowest that it has been.
	cost, least int
	// The run is over when step is end.
	step, end, round int
	// scores holds, by round, the least energy for each orbital of the latest runs.
	scores [rounds][]int
}

// rounds is the most times that a run is lengthened.
const rounds = 5

// walk searches under one group after another, for so much work.
func (r *run) walk(effort work.Work) {
	g, end := &r.tabu, r.Slice.Spent()+effort
	for more := true; more; more = r.Slice.Spend(0) && r.Slice.Spent() < end {
		if g.step < g.end {
			r.tabuStep()
		} else if !r.startRun() {
			continue
		}
		if g.cost == 0 {
			graph := r.NewGraph()
			r.Expand(g.filling(g.ones), graph)
			r.spend(work.Work(2 * r.params.V * r.params.V))
			// With a new graph the run goes on to its neighbours.
			if g.end = g.step; r.emit(graph) && g.unknowns > 0 {
				g.end, g.round, g.least = g.step+min(4*tuning.firstSteps, g.enough()), rounds, 0
			}
		} else if g.step == g.end && g.winsRound() {
			g.round, g.end = g.round+1, 4*g.end
		}
	}
}

// startRun draws a group and a candidate that has it, and reports whether there is one.
func (r *run) startRun() bool {
	generators, elements := r.drawGroup()
	r.drawOffsets(generators, elements)
	f := fold(r.Layout, generators, r.params.T == r.params.K)
	r.spend(foldWork(r.Layout, len(generators)))
	if f == nil || f.unknowns > tuning.fewUnknowns<<r.rng.IntN(3) {
		return false
	}
	g := &r.tabu
	g.reset(r.params, f)
	g.places, g.tabuUntil = zeroed(g.places, f.unknowns), zeroed(g.tabuUntil, f.unknowns)
	for _, c := range f.choices {
		for n, offset := range r.rng.Perm(c.count) {
			if g.places[c.first+n] = c.first + offset; n < c.ones {
				g.flip(c.first + offset)
			}
		}
	}
	g.cost = g.energy()
	g.least, g.step, g.end, g.round = g.cost, 0, min(tuning.firstSteps, g.enough()), 0
	r.spend(g.buildWork() + work.Work(f.unknowns/2)*g.flipWork())
	return true
}

// enough is a number of steps beyond which a small system has little more to show.
func (g *tabuRun) enough() int { return len(g.choices) * g.unknowns }

func (g *tabuRun) winsRound() bool {
	if g.round == rounds || g.step >= g.enough() {
		return false
	}
	score, earlier := g.least<<10/len(g.orbitals), g.scores[g.round]
	g.scores[g.round] = append(earlier[max(0, len(earlier)+1-tuning.peers):], score)
	return len(earlier) > 0 && score <= slices.Min(earlier)
}

// tabuStep makes the best move that is not tabu.
func (r *run) tabuStep() {
	const tieBits = 8
	g, salt := &r.tabu, r.Random.IntN(1<<tieBits)
	g.step++
	best, tried := math.MaxInt, 0
	var from, to *int
	for _, c := range g.choices {
		ones, zeros := g.places[c.first:][:c.ones], g.places[c.first+c.ones:c.first+c.count]
		for a, one := range ones {
			for b, zero := range zeros {
				if max(g.tabuUntil[one], g.tabuUntil[zero]) >= g.step {
					continue
				}
				tried++
				if key := g.change(one, zero)<<tieBits | tried%(1<<tieBits) ^ salt; key < best {
					best, from, to = key, &ones[a], &zeros[b]
				}
			}
		}
	}
	r.Slice.Evaluations += int64(tried)
	r.spend(work.Work(tried)*g.costWork() + 2*g.flipWork() + work.Work(5*len(g.choices)))
	if from == nil {
		return
	}
	for _, unknown := range [2]int{*from, *to} {
		g.flip(unknown)
		g.tabuUntil[unknown] = g.step + 1 + r.Random.IntN(tuning.maxTenure)
	}
	*from, *to = *to, *from
	g.cost += best >> tieBits
	g.least = min(g.least, g.cost)
}
