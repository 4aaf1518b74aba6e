package trial

import (
	"math/bits"

	"dsrgd/internal/work"
)

const (
	// Rounds is the most rounds of one try.
	Rounds      = 6
	sizeClasses = 24
)

// league tells apart the tries whose scores cannot be compared.
type league int

const (
	direct    league = iota // a walk among graphs
	quotient                // a walk on a coarser level, and lifts
	lifting                 // lifts of a known matrix
	relaxed                 // a relaxed search among graphs
	switching               // one among switching classes
	leagues
)

// Thresholds is what has been learnt of the scores of tries. It is all integers, so that
// every machine makes the same choices.
type Thresholds [leagues][sizeClasses][Rounds]threshold

// sizeClass groups numbers of unknowns from 8 upwards, four classes to a doubling.
func sizeClass(unknowns int) int {
	unknowns = max(unknowns, 8)
	doublings := bits.Len(uint(unknowns)) - 3
	return min(4*doublings+unknowns>>doublings-8, sizeClasses-1)
}

// threshold follows the score that about one try in so many gets below. It is 0 at first.
type threshold int

const maxScore = 1 << 30

// clears reports whether a score is below the threshold, and moves that towards it.
func (t *threshold) clears(score, odds int) bool {
	own, step := threshold(min(max(score, 1), maxScore)), 1+*t/64
	switch {
	case *t == 0:
		*t = own
		return false
	case own < *t:
		*t = max(own, *t-threshold(odds-1)*step)
		return true
	}
	*t = min(*t+step, maxScore)
	return false
}

func (t *Thresholds) each(visit func(place int, value *threshold)) {
	for place := range int(leagues) * sizeClasses * Rounds {
		visit(place, &t[place/Rounds/sizeClasses][place/Rounds%sizeClasses][place%Rounds])
	}
}

// Layout identifies what AppendTo writes.
func Layout() work.Fingerprint { return work.Fingerprint(0).With(int(leagues), sizeClasses, Rounds) }

// AppendTo appends the thresholds that are set to a state.
func (t *Thresholds) AppendTo(state []byte) []byte {
	var set []int
	t.each(func(place int, value *threshold) {
		if *value != 0 {
			set = append(set, place, int(*value))
		}
	})
	return work.AppendInts(work.AppendInts(state, len(set)/2), set...)
}

// Read reads what AppendTo wrote.
func (t *Thresholds) Read(in *work.Reader) {
	for range in.Count() {
		place := in.Int(0, int(leagues)*sizeClasses*Rounds-1)
		t[place/Rounds/sizeClasses][place/Rounds%sizeClasses][place%Rounds] = threshold(in.Int(1, maxScore))
	}
}
