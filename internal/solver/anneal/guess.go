package anneal

import (
	"math"
	"slices"

	"dsrgd/internal/work"
)

// guess is a tabu search under a random group that contains the prescribed one. It
// is short, and so is not saved with the state.
//
// Most groups admit no solution, so guesses race. One goes on to a round that is
// four times as long only if it has come as low as the last few did in this round.
type guess struct {
	system
	// places lists the unknowns choice by choice, the ones first.
	places []int
	// barred gives for each unknown the last step at which it may not change.
	barred []int
	// height is the energy, and least the lowest that it has been.
	height, least int
	// The guess is over when step is end.
	step, end, round int
	// scores holds, by round, the least energy for each orbital of the latest guesses.
	scores [rounds][]int
}

const (
	firstSteps, rounds, rivals = 24, 5, 3
	// maxTenure is the most steps for which an unknown cannot change back.
	maxTenure = 8
	// A guess has at most 1, 2 or 4 times so many unknowns, as small ones are cheap.
	fewUnknowns = 160
)

// guessGroups searches under one group after another, for one turn.
func (r *run) guessGroups(t *tactic) {
	g := &r.guess
	for more := true; more; more = r.spend(0) {
		if g.step < g.end {
			r.tabuStep()
		} else if !r.startGuess() {
			continue
		}
		if g.height == 0 {
			s := newLandscape(r.params, r.Layout, noTies(r.Layout), g.filling(g.ones), nil)
			r.spend(s.buildWork())
			r.arrive(t, s)
			g.end = g.step
		} else if g.step == g.end && g.winsRound() {
			g.round, g.end = g.round+1, 4*g.end
		}
	}
}

// startGuess draws a group and a candidate that has it, and reports whether there is one.
func (r *run) startGuess() bool {
	generators, elements := r.drawGroup()
	r.drawTurns(generators, elements)
	f := fold(r.Layout, generators, r.params.T == r.params.K)
	r.spend(foldWork(r.Layout, len(generators)))
	if f == nil || f.unknowns > fewUnknowns<<r.rng.IntN(3) {
		return false
	}
	g := &r.guess
	g.reset(r.params, f)
	g.places, g.barred = zeroed(g.places, f.unknowns), zeroed(g.barred, f.unknowns)
	for _, c := range f.choices {
		for n, offset := range r.rng.Perm(c.count) {
			if g.places[c.first+n] = c.first + offset; n < c.ones {
				g.flip(c.first + offset)
			}
		}
	}
	g.height = g.energy()
	g.least, g.step, g.end, g.round = g.height, 0, min(firstSteps, g.enough()), 0
	r.spend(g.buildWork() + work.Work(f.unknowns/2)*g.flipWork())
	return true
}

// enough is a number of steps beyond which a small system has little more to show.
func (g *guess) enough() int { return len(g.choices) * g.unknowns }

func (g *guess) winsRound() bool {
	if g.round == rounds || g.step >= g.enough() {
		return false
	}
	score, earlier := g.least<<10/len(g.orbitals), g.scores[g.round]
	g.scores[g.round] = append(earlier[max(0, len(earlier)+1-rivals):], score)
	return len(earlier) > 0 && score <= slices.Min(earlier)
}

// tabuStep makes the best move that is not barred.
func (r *run) tabuStep() {
	const tieBits = 8
	g, salt := &r.guess, r.random.IntN(1<<tieBits)
	g.step++
	best, tried := math.MaxInt, 0
	var from, to *int
	for _, c := range g.choices {
		ones, zeros := g.places[c.first:][:c.ones], g.places[c.first+c.ones:c.first+c.count]
		for a, one := range ones {
			for b, zero := range zeros {
				if max(g.barred[one], g.barred[zero]) >= g.step {
					continue
				}
				tried++
				if key := g.cost(one, zero)<<tieBits | tried%(1<<tieBits) ^ salt; key < best {
					best, from, to = key, &ones[a], &zeros[b]
				}
			}
		}
	}
	r.count(tally{tried: tried, work: work.Work(tried)*g.costWork() + 2*g.flipWork() + work.Work(5*len(g.choices))})
	if from == nil {
		return
	}
	for _, unknown := range [2]int{*from, *to} {
		g.flip(unknown)
		g.barred[unknown] = g.step + 1 + r.random.IntN(maxTenure)
	}
	*from, *to = *to, *from
	g.height += best >> tieBits
	g.least = min(g.least, g.height)
}
