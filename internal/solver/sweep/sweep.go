package sweep

import (
	"math/rand/v2"

	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/orbital"
	"dsrgd/internal/work"
)

type sweep struct{ params digraph.Params }

// New returns a search that chooses its own groups, and names one with each
// solution. It never ends.
func New(p digraph.Params) solver.Solver { return sweep{params: p} }

// turn is a sweep during one slice.
type turn struct {
	*memory
	params       digraph.Params
	slice        *work.Slice
	random       *rand.Rand
	trial        *orbital.Trial
	shapes       shapes
	orderWeights []int
}

func newTurn(p digraph.Params, slice *work.Slice, m *memory, trial *orbital.Trial) *turn {
	t := &turn{memory: m, params: p, slice: slice, random: slice.Rand(), trial: trial}
	t.shapes = shapes{turn: t, possible: map[shape]bool{}}
	return t
}

func (t *turn) run() {
	for more := true; more; more = t.slice.Spend(work.Microsecond) {
		t.visit()
	}
}

func (s sweep) Run(slice *work.Slice, state []byte) ([]byte, error) {
	m, err := decode(state)
	if err != nil {
		return nil, err
	}
	t := newTurn(s.params, slice, m, new(orbital.Trial))
	if ways := blowUps(s.params); len(ways) > 0 {
		t.tryBlowUp(ways[t.random.IntN(len(ways))])
	}
	if slice.Spent() == 0 || slice.Spend(0) {
		t.run()
	}
	return m.encode(), nil
}

// Split deals the leads out between two chains. Both keep the statistics, and
// their seeds send them to different new actions.
func (sweep) Split(state []byte) (kept, rest []byte, err error) {
	m, err := decode(state)
	if err != nil {
		return nil, nil, err
	}
	var hands [2][]lead
	for i, l := range m.leads {
		hands[i%2] = append(hands[i%2], l)
	}
	m.leads = hands[0]
	kept = m.encode()
	m.leads = hands[1]
	return kept, m.encode(), nil
}

func (sweep) Proves() solver.Proof { return solver.Nothing }
