package orbital

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// MaxExactOrbitals is the most orbitals for which the exact search is worth
// offering. It is correct for any number, but seldom ends beyond this one.
const MaxExactOrbitals = 64

// exactVersion 2 is the tree's fingerprint, and then the path to the next node to
// visit. Each decision names its orbital, so a state does not depend on the rule
// that chose it.
const exactVersion = 2

type exactSearch struct {
	params digraph.Params
	gens   []perm.Perm
}

// NewExact returns a complete search, which emits once each labelled DSRG that the
// group preserves.
func NewExact(p digraph.Params, gens []perm.Perm) solver.Solver {
	return exactSearch{params: p, gens: gens}
}

func (s exactSearch) Run(slice *work.Slice, state []byte) ([]byte, error) {
	var trial Trial
	possible := trial.Load(slice, s.params, s.gens, 0)
	path, tree, err := decodePath(state)
	switch {
	case err != nil:
		return nil, err
	case state != nil && tree != trial.orbitals.fingerprint(s.params):
		return nil, work.ErrOutdated
	case slices.ContainsFunc(path, func(d decision) bool { return d.orbital >= trial.Orbitals() }):
		return nil, work.ErrDamaged
	}
	if !possible {
		return nil, nil
	}
	t := &trial.tree
	t.reset(slice, s.params, &trial.orbitals)
	for more := t.replay(path); more; {
		if t.solved() {
			slice.BestFitness = s.params.MaxFitness()
			slice.Found(work.Solution{Graph: t.graph()})
		}
		if more = t.advance(); more && !slice.Spend(0) {
			return encodePath(t.path, t.fingerprint(s.params)), nil
		}
	}
	return nil, nil
}

// Split gives away the pending branch nearest the root.
func (s exactSearch) Split(state []byte) (kept, rest []byte, err error) {
	path, tree, err := decodePath(state)
	if err != nil {
		return nil, nil, err
	}
	i := slices.IndexFunc(path, func(d decision) bool { return d.pending })
	if i < 0 {
		return state, nil, nil
	}
	path[i].pending = false
	return encodePath(path, tree), encodePath(append(path[:i:i], path[i].opposite()), tree), nil
}

func (exactSearch) Proves() solver.Proof { return solver.Completeness }

// fingerprint identifies the numbering of the orbitals.
func (o *orbitals) fingerprint(p digraph.Params) work.Fingerprint {
	tree := work.Fingerprint(0).With(p.V, p.K, p.T, p.Lambda, p.Mu)
	for orbital := range o.count {
		tree = tree.With(o.first(orbital)).With(o.size(orbital))
	}
	return tree
}

// The low bits of a stored decision.
const (
	pendingBit = 1 << iota
	presentBit
	orbitalUnit
)

func encodePath(path []decision, tree work.Fingerprint) []byte {
	state := work.NewPath(exactVersion, tree)
	for _, d := range path {
		code := d.orbital * orbitalUnit
		if d.pending {
			code |= pendingBit
		}
		if d.value == present {
			code |= presentBit
		}
		state = work.AppendInts(state, code)
	}
	return state
}

func decodePath(state []byte) (path []decision, tree work.Fingerprint, err error) {
	if state == nil {
		return nil, 0, nil
	}
	in := work.NewReader(state, exactVersion)
	for tree = in.Tree(); in.More(); {
		code := in.Int(0, 1<<30)
		d := decision{orbital: code / orbitalUnit, value: absent, pending: code&pendingBit != 0}
		if code&presentBit != 0 {
			d.value = present
		}
		path = append(path, d)
	}
	return path, tree, in.Close()
}
