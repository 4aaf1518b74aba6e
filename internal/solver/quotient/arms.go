package quotient

import (
	"math"

	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// An arm is a way to spend time: a variant of the tower and a number of lifts below the
// walk, or the larger groups.
type arm int

const (
	variants = 6
	maxLifts = 5
	larger   = arm(variants * (maxLifts + 1))
)

func (a arm) variant() int { return int(a) / (maxLifts + 1) }
func (a arm) lifts() int   { return int(a) % (maxLifts + 1) }

// The priors of an arm.
const (
	untried = iota
	useless
	leastWeight
	fullWeight = 1 << 10
)

// record is what an arm has done lately.
type record struct {
	prior, tries int
	// micros is its work, progress that of its tries, and fresh the number of those that gave a new graph.
	micros, progress, fresh int
}

type memory struct {
	arms       [larger + 1]record
	thresholds trial.Thresholds
}

// choose returns the arm that has had least of its share.
func (t *turn) choose() arm {
	if direct := t.arms[0]; direct.prior == fullWeight*tuning.directWeight && work.Work(direct.micros)*work.Microsecond < tuning.headStart {
		return 0
	}
	var weights [larger + 1]int
	own, bestRate := 0, 1
	rate := func(r record) int { return r.progress << 20 / (r.micros + 1) }
	for _, r := range t.arms[:larger] {
		bestRate = max(bestRate, rate(r))
	}
	for a, r := range t.arms[:larger] {
		if r.prior == untried && (a == 0 || t.arms[larger].micros > 0) {
			return arm(a)
		}
		if weights[a] = r.prior; r.prior == useless {
			weights[a] = 0
		} else if arm(a).lifts() > 0 {
			// From an eighth for an arm that reaches nothing to the whole for the best.
			weights[a] = 1 + r.prior*(32+7*int(math.Sqrt(float64(rate(r)<<10/bestRate))))>>8
		}
		own += weights[a]
	}
	weights[larger] = 1 + own*tuning.largerShare/100
	if t.arms[0].prior > fullWeight {
		weights[larger] /= 4 // The group's own graphs are within easy reach.
	}
	t.Slice.Spend(300)
	best, least := larger, math.MaxInt
	for a, r := range t.arms {
		weight := weights[a]
		if r.fresh > 0 {
			weight = (weight + fullWeight) * (1 + tuning.freshBonus*r.fresh)
		}
		if weight > 0 && r.micros<<20/weight < least {
			best, least = arm(a), r.micros<<20/weight
		}
	}
	return best
}

// maxCount bounds the numbers of a record. All fade when one passes it.
const maxCount = 1 << 22

func (t *turn) record(a arm, outcome trial.Outcome, spent work.Work) {
	r := &t.arms[a]
	r.micros, r.progress = r.micros+1+int(spent/work.Microsecond), r.progress+outcome.Progress
	if outcome.Fresh {
		r.fresh++
	}
	for max(r.micros, r.progress, r.tries, r.fresh<<16) > maxCount {
		for n := range t.arms {
			old := &t.arms[n]
			old.tries, old.micros, old.progress, old.fresh = old.tries%(maxCount/2), old.micros/2, old.progress/2, old.fresh/2
		}
	}
}

// stateVersion 1 is a fingerprint of the layout, the records and the thresholds.
const stateVersion = 1

func layout() work.Fingerprint { return trial.Layout().With(variants, maxLifts) }

func (m *memory) encode() []byte {
	state := work.NewPath(stateVersion, layout())
	for _, r := range m.arms {
		state = work.AppendInts(state, r.prior, r.tries, r.micros, r.progress, r.fresh)
	}
	return m.thresholds.AppendTo(state)
}

func decode(state []byte) (*memory, error) {
	m := &memory{}
	if state == nil {
		return m, nil
	}
	in := work.NewReader(state, stateVersion)
	in.RequireTree(layout())
	for n := range m.arms {
		m.arms[n] = record{in.Int(0, maxCount), in.Int(0, maxCount), in.Int(0, maxCount), in.Int(0, maxCount), in.Int(0, maxCount>>16)}
	}
	m.thresholds.Read(in)
	return m, in.Close()
}
