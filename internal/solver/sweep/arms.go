package sweep

import (
	"math"
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// kind is what an arm does with an action.
type kind int

const (
	// direct walks among the graphs that the group preserves.
	direct kind = iota
	// liftedInGroup walks on a quotient by a normal subgroup, and lifts under the whole group.
	liftedInGroup
	// liftedFreely walks among the orbit matrices of a fixed-point-free automorphism of prime
	// order that the group preserves, and lifts them without it.
	liftedFreely
	// switching searches among the switching classes that a group of signed permutations preserves.
	switching
)

// arm is one plan of the sweep.
type arm struct {
	kind kind
	// params are those of the graphs sought, which blowUp, if it has copies, turns into solutions.
	params digraph.Params
	blowUp blowUp
	// prime is the number of vertices for each point of an action.
	prime int
	// weight is its share of the time before anything is learnt.
	weight int
}

// degree is the number of points of an action.
func (a arm) degree() int {
	if a.kind == switching {
		return 2 * a.params.V
	}
	return a.params.V / a.prime
}

func (a arm) lifts() bool { return a.kind == liftedInGroup || a.kind == liftedFreely }

// relaxes reports whether an action gets a relaxed search.
func (a arm) relaxes(of action) bool {
	return a.kind == switching || a.kind == direct && trial.Relaxes(of.Orbitals+len(of.spaces))
}

// newArms lists the plans that suit some parameters.
func newArms(p digraph.Params) []arm {
	arms := []arm{{kind: direct, params: p, prime: 1, weight: fullWeight}}
	for _, b := range blowUps(p) {
		arms = append(arms, arm{kind: direct, params: b.base, blowUp: b, prime: 1, weight: tuning.blowUpWeight})
	}
	if _, own, ok := construct.Sibling(p); ok && p.T != p.Mu && p.T != p.Lambda+1 {
		// A regular graph needs a vector of signs in the eigenspace of its own root, which is likelier in the larger.
		weight := tuning.switchingWeights[0]
		if other := p.Lambda - p.Mu - own; (2*own+1)*(2*own+1) <= (2*other+1)*(2*other+1) {
			weight = tuning.switchingWeights[1]
		}
		arms = append(arms, arm{kind: switching, params: p, prime: 1, weight: weight})
	}
	arms = append(arms, arm{kind: liftedInGroup, params: p, prime: 1, weight: tuning.inGroupWeight})
	for i, prime := range []int{2, 3} {
		if p.V > prime && slices.Contains(orbit.FixedPoints(p, prime), 0) {
			arms = append(arms, arm{kind: liftedFreely, params: p, prime: prime, weight: tuning.freeWeights[i]})
		}
	}
	return slices.DeleteFunc(arms, func(a arm) bool { return a.weight == 0 })
}

const fullWeight = 100

// record is how far an arm has come, and what it has done lately.
type record struct {
	cursor
	// micros is its work, fresh the number of its tries that gave a new graph, and
	// promising the number of matrices that its last lift could not refute at once.
	micros, fresh, promising int
}

// weight is an arm's share of the time. One that lifts has to earn all but a quarter of it.
func (t *turn) weight(number int) int {
	a, r := t.arms[number], t.records[number]
	weight := 4 * a.weight
	if a.lifts() && r.micros > tuning.probation && r.promising*tuning.probation < r.micros {
		weight /= 4
	}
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
	for r.micros += 1 + int(spent/work.Microsecond); max(r.micros, r.promising, r.fresh<<18) > maxCount; {
		for n := range t.records {
			old := &t.records[n]
			old.micros, old.fresh, old.promising = old.micros/2, old.fresh/2, old.promising/2
		}
	}
}
