package sweep

import (
	"math"

	"dsrgd/internal/catalog"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// memory is what a sweep has done and learnt.
type memory struct {
	// salt blurs the plans, so that sweeps with other seeds find other graphs first.
	salt uint64
	// The chain makes the visits whose hash ends in this residue, of so many bits.
	splits, residue int
	// large counts the places in the arms' lists of large groups that are done.
	large      int
	records    []record
	elites     []elite // oldest first
	thresholds trial.Thresholds
}

// stateVersion 3 is a fingerprint and then the fields of a memory.
const stateVersion = 3

// fingerprint identifies what the numbers in a state stand for.
func (s sweep) fingerprint() work.Fingerprint {
	f := (catalog.Fingerprint() ^ trial.Layout()).With(int(kinds), maxOrbits, maxLarge, tuning.firstLimit, tuning.waveWidth, s.divisor)
	for _, a := range s.arms {
		f = f.With(int(a.kind), a.params.V, a.params.K, a.params.T)
	}
	return f
}

func (s sweep) encode(m *memory) []byte {
	state := work.AppendInts(work.NewPath(stateVersion, s.fingerprint()), int(m.salt), m.splits, m.residue, m.large)
	for _, r := range m.records {
		state = work.AppendInts(state, r.wave, r.place, r.group, r.action, r.repeat, r.micros, r.fresh)
	}
	state = work.AppendInts(state, len(m.elites))
	for _, e := range m.elites {
		state = work.AppendInts(work.AppendInts(state, e.arm, e.order, e.index, int(e.half), e.rounds, len(e.spaces)), e.spaces...)
	}
	return m.thresholds.AppendTo(state)
}

func (s sweep) decode(state []byte) (*memory, error) {
	in := work.NewReader(state, stateVersion)
	in.RequireTree(s.fingerprint())
	count := func() int { return in.Int(0, maxCount) }
	m := &memory{salt: uint64(in.Int(0, math.MaxInt)), splits: in.Int(0, maxSplits)}
	m.residue, m.large = in.Int(0, 1<<m.splits-1), count()
	for range s.arms {
		m.records = append(m.records, record{cursor{in.Int(0, lastWave), count(), count(), count(), count()}, count(), in.Int(0, maxCount>>18)})
	}
	for range in.Int(0, maxElites) {
		e := elite{arm: in.Int(0, len(s.arms)-1), order: in.Int(1, catalog.MaxOrder), index: count(), half: catalog.Half(count()), rounds: count()}
		for range in.Int(1, maxOrbits) {
			e.spaces = append(e.spaces, count())
		}
		m.elites = append(m.elites, e)
	}
	m.thresholds.Read(in)
	return m, in.Close()
}
