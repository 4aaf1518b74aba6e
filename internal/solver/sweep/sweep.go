package sweep

import (
	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

type sweep struct {
	params digraph.Params
	arms   []arm
	// divisor divides the order of every group that is tried.
	divisor int
}

// New returns a search that chooses its own groups, and names one with each
// solution. It never ends.
func New(p digraph.Params) solver.Solver { return sweep{p, newArms(p), 1} }

// Multiples is New for the groups whose order is a multiple of a number, and that preserve the graph itself.
func Multiples(p digraph.Params, of int) solver.Solver {
	return sweep{p, []arm{{kind: direct, slopes: &steep, params: p, weight: fullWeight}}, of}
}

func (sweep) Proves() solver.Proof { return solver.Nothing }

// turn is a sweep during one slice.
type turn struct {
	sweep
	*memory
	slice *work.Slice
	trial trial.Trial

	lengths  map[lengthsKey][][]int
	feasible map[possibleKey]bool
	fixed    map[fixedKey][]int
	listed   []orderList // by arm
}

type orderList struct {
	wave   int
	orders []int
}

func (s sweep) newTurn(slice *work.Slice, m *memory) *turn {
	t := &turn{sweep: s, memory: m, slice: slice, lengths: map[lengthsKey][][]int{}, feasible: map[possibleKey]bool{}, fixed: map[fixedKey][]int{}}
	t.trial = trial.Trial{Slice: slice, Random: new(work.NewRandom(slice.Seed)), Thresholds: &m.thresholds}
	t.listed = make([]orderList, len(s.arms))
	return t
}

func (s sweep) Run(slice *work.Slice, state []byte) ([]byte, error) {
	m := &memory{salt: work.Mix(slice.Seed) >> 2, records: make([]record, len(s.arms))}
	if state != nil {
		var err error
		if m, err = s.decode(state); err != nil {
			return nil, err
		}
	}
	t := s.newTurn(slice, m)
	for more := true; more; more = slice.Spend(work.Microsecond) {
		number, before := t.choose(), slice.Spent()
		switch {
		case t.large < len(s.arms)*maxLarge:
			number = t.tryLarge()
		case len(t.elites) > 0 && t.trial.Random.IntN(100) < tuning.eliteShare:
			number = t.revisit()
		default:
			t.visit(number)
		}
		t.charge(number, slice.Spent()-before)
	}
	return s.encode(m), nil
}

// maxLarge is more than the number of large groups of any degree.
const maxLarge = 32

// tryLarge takes the next large group of an arm that walks among graphs.
func (t *turn) tryLarge() (number int) {
	number, index := t.large/maxLarge, t.large%maxLarge
	var groups []catalog.Named
	if t.arms[number].kind == direct {
		groups = catalog.Large(t.arms[number].degree())
		t.slice.Spend(work.Work(30 * len(groups) * t.params.V))
	}
	if t.large++; index >= len(groups) {
		t.large = (number + 1) * maxLarge
		return number
	}
	// They nearly all have orbitals that commute, and so preserve only undirected graphs and tournaments.
	byes := 0
	if t.params.T == t.params.K || t.params.T == 0 {
		byes = 2
	}
	if run := t.prepareGroup(t.arms[number], groups[index].Generators, trial.Try{}, func() string { return groups[index].Name }); run != nil {
		t.run(number, run, byes)
	}
	return number
}

// elite is an action that has given a new graph, with the rounds that it took.
type elite struct {
	arm, order, index int
	half              catalog.Half
	spaces            []int
	rounds            int
}

const maxElites = 32

func (t *turn) remember(e elite) {
	t.elites = append(t.elites[max(0, len(t.elites)+1-maxElites):], e)
}

// revisit tries the oldest elite again. It stays one only if it gives another new graph.
func (t *turn) revisit() (number int) {
	e := t.elites[0]
	t.elites = t.elites[1:]
	h := t.open(e.arm, e.order, e.index%catalog.Count(e.order))
	if !h.Has(e.half) || (e.half != 0) != (t.arms[e.arm].kind == reversal) || !h.Acts(e.spaces, t.arms[e.arm].degree()) {
		return e.arm
	}
	a := action{spaces: e.spaces, half: e.half, Character: t.arms[e.arm].character(h.Group, e.half, e.spaces)}
	if run := h.prepare(a); run != nil {
		h.try(a, run, max(e.rounds, 1))
	}
	return e.arm
}

// maxSplits bounds how finely the visits are dealt out. Further chains draw plans of their own.
const maxSplits = 6

// Split deals out the visits that are still to come, and the elites. Both chains keep the thresholds.
func (s sweep) Split(state []byte) (kept, rest []byte, err error) {
	m, err := s.decode(state)
	if err != nil {
		return nil, nil, err
	}
	other := *m
	if m.splits < maxSplits {
		other.residue |= 1 << m.splits
		m.splits, other.splits = m.splits+1, m.splits+1
	} else {
		m.salt, other.salt = work.Mix(m.salt)>>2, work.Mix(m.salt+1)>>2
	}
	half := len(m.elites) / 2
	m.elites, other.elites, other.large = m.elites[half:], m.elites[:half], len(s.arms)*maxLarge
	return s.encode(m), s.encode(&other), nil
}
