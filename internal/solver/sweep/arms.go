package sweep

import (
	"math"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// kind is what an arm does with an action.
type kind int

const (
	// direct searches among the graphs that the group preserves.
	direct kind = iota
	// switching searches among the switching classes that a group of signed permutations preserves.
	switching
	// reversal searches among the graphs that half of the group preserves, and the other half takes to their converses.
	reversal
	kinds
)

// arm is one plan of the sweep.
type arm struct {
	kind kind
	// params are those of the graphs sought, which blowUp, if it has copies, turns into solutions.
	params digraph.Params
	blowUp blowUp
	*slopes
	// weight is its share of the time before anything is learnt.
	weight int
}

// signs is the number of points that stand for one vertex.
func (a arm) signs() int {
	if a.kind == switching {
		return 2
	}
	return 1
}

// degree is the number of points of an action.
func (a arm) degree() int { return a.signs() * a.params.V }

// relaxes reports whether an action gets a relaxed search.
func (a arm) relaxes(of action) bool {
	return a.kind != direct || trial.Relaxes(of.Orbitals+len(of.spaces))
}

// newArms lists the plans that suit some parameters.
func newArms(p digraph.Params) []arm {
	arms := []arm{{kind: direct, slopes: &broad, params: p, weight: fullWeight}}
	for _, b := range blowUps(p) {
		arms = append(arms, arm{kind: direct, slopes: &broad, params: b.base, blowUp: b, weight: tuning.blowUpWeight})
	}
	if _, own, ok := construct.Sibling(p); ok && p.T != p.Mu && p.T != p.Lambda+1 {
		// A regular graph needs a vector of signs in the eigenspace of its own root, which is likelier in the larger.
		weight := tuning.switchingWeights[0]
		if other := p.Lambda - p.Mu - own; (2*own+1)*(2*own+1) <= (2*other+1)*(2*other+1) {
			weight = tuning.switchingWeights[1]
		}
		arms = append(arms, arm{kind: switching, slopes: &broad, params: p, weight: weight})
	}
	// An undirected graph is its own converse.
	if p.T < p.K {
		arms = append(arms, arm{kind: reversal, slopes: &broad, params: p, weight: tuning.reversalWeight})
	}
	return arms
}

const fullWeight = 100

// record is how far an arm has come, and what it has done lately.
type record struct {
	cursor
	// micros is its work, and fresh the number of its tries that gave a new graph.
	micros, fresh int
}

// weight is an arm's share of the time.
func (t *turn) weight(number int) int {
	a, r := t.arms[number], t.records[number]
	weight := 4 * a.weight
	if r.fresh > 0 {
		weight = (weight + fullWeight) * (1 + r.fresh)
	}
	return weight
}

// choose returns the arm that has had least of its share.
func (t *turn) choose() (best int) {
	least := math.MaxInt
	for number := range t.arms {
		// The first arm goes first, as most sets need no other.
		used := t.records[number].micros + min(number, 1)*tuning.headStart*t.arms[number].weight/fullWeight
		if share := used << 16 / t.weight(number); share < least {
			best, least = number, share
		}
	}
	return best
}

// maxCount bounds the numbers of a record. All fade when one passes it.
const maxCount = 1 << 24

func (t *turn) charge(number int, spent work.Work) {
	r := &t.records[number]
	for r.micros += 1 + int(spent/work.Microsecond); max(r.micros, r.fresh<<18) > maxCount; {
		for n := range t.records {
			old := &t.records[n]
			old.micros, old.fresh = old.micros/2, old.fresh/2
		}
	}
}
