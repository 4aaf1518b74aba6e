package sweep

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/work"
)

// stateVersion 2 is a fingerprint, the counters of a memory with each run of zeros as
// a zero and its length, and the leads.
const stateVersion = 2

// fingerprint identifies what the numbers in a state stand for.
func fingerprint() work.Fingerprint {
	return catalog.Fingerprint().With(sizeClasses, stages, maxOrbits)
}

// counters lists the numbers of fixed place in a state.
func (m *memory) counters() []*int {
	counters := []*int{&m.visits}
	for class := range m.bars {
		for stage := range m.bars[class] {
			counters = append(counters, (*int)(&m.bars[class][stage]))
		}
	}
	for _, tallies := range [][]tally{m.byOrbits[:], m.byOrder[:]} {
		for i := range tallies {
			counters = append(counters, &tallies[i].walks, &tallies[i].ahead)
		}
	}
	return counters
}

func (m *memory) encode() []byte {
	state := work.NewPath(stateVersion, fingerprint())
	put := func(numbers ...int) {
		for _, n := range numbers {
			state = work.AppendInts(state, min(n, maxCounter))
		}
	}
	for counters := m.counters(); len(counters) > 0; {
		run := 1
		if put(*counters[0]); *counters[0] == 0 {
			for run < len(counters) && *counters[run] == 0 {
				run++
			}
			put(run)
		}
		counters = counters[run:]
	}
	for _, l := range m.leads {
		put(l.order, l.index, l.merit, l.visits, len(l.spaces))
		put(l.spaces...)
	}
	return state
}

// maxCounter keeps products of counters from overflowing.
const maxCounter = 1 << 30

func decode(state []byte) (*memory, error) {
	m := &memory{}
	if state == nil {
		return m, nil
	}
	in := work.NewReader(state, stateVersion)
	in.RequireTree(fingerprint())
	for counters := m.counters(); len(counters) > 0; {
		run := 1
		if *counters[0] = in.Int(0, maxCounter); *counters[0] == 0 {
			run = in.Int(1, len(counters))
		}
		counters = counters[run:]
	}
	for in.More() && len(m.leads) < maxLeads {
		var l lead
		l.order, l.index = in.Int(1, catalog.MaxOrder), in.Int(0, maxCounter)
		l.merit, l.visits = in.Int(0, fruitful), in.Int(0, maxCounter)
		for range in.Int(1, maxOrbits) {
			l.spaces = append(l.spaces, in.Int(0, maxCounter))
		}
		m.leads = append(m.leads, l)
	}
	return m, in.Close()
}
