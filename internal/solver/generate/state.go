package generate

import (
	"slices"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// stateVersion 2 is the tree's fingerprint, and then three numbers for each choice on
// the path: the step from the line before, the position, and twice the value plus 1
// if it is open.
const stateVersion = 2

// tree identifies the order in which entries are filled and matrices compared.
// Narrowing is no part of it: a path that narrowing no longer leads along is noticed
// when it is resumed.
func (g *Generator) tree() work.Fingerprint {
	p, _ := orbit.Sparser(g.params)
	tree := work.Fingerprint(0).With(g.params.K, p.V, p.K, p.T, p.Lambda, p.Mu).With(g.lengths...).With(g.kinds...).With(g.places...)
	for l := range line(2 * len(g.lengths)) {
		tree = tree.With(l.entry(len(g.lengths)))
	}
	return tree
}

// encode returns nil for the empty path of a search that has ended.
func (g *Generator) encode(path []choice) []byte {
	if len(path) == 0 {
		return nil
	}
	state := work.AppendInts(work.NewPath(stateVersion, g.tree()), len(path))
	var before line
	for _, c := range path {
		value := int(c.value) << 1
		if c.open {
			value |= 1
		}
		state = work.AppendInts(state, int(c.line-before), c.position, value)
		before = c.line
	}
	return state
}

func (g *Generator) decode(state []byte) ([]choice, error) {
	in := work.NewReader(state, stateVersion)
	in.RequireTree(g.tree())
	path := make([]choice, in.Count())
	in.Require(len(path) > 0)
	var l line
	for n := range path {
		l += line(in.Int(0, 2*len(g.lengths)-1-int(l)))
		position, value := in.Int(0, len(g.lengths)-1), in.Int(0, 2*g.params.V+1)
		c := choice{line: l, position: position, value: int32(value >> 1), open: value&1 == 1}
		i, j := l.entry(position)
		in.Require(c.value <= g.most(i, j) && g.below(i, j, c.value) == c.value && (!c.open || c.value > 0))
		path[n] = c
	}
	return path, in.Close()
}

// Split divides the work left in a state, as a solver.Solver does. Subtrees of
// an orderly search differ wildly in size, so rest gets every other open choice,
// starting from the root, and not only the first.
func (g *Generator) Split(state []byte) (kept, rest []byte, err error) {
	if g.err != nil || state == nil {
		return nil, nil, g.err
	}
	path, err := g.decode(state)
	if err != nil {
		return nil, nil, err
	}
	other, end, give := slices.Clone(path), 0, true
	for n, c := range path {
		if !c.open {
			continue
		}
		path[n].open, other[n].open = !give, give
		if give {
			end = n + 1
		}
		give = !give
	}
	if end > 0 {
		last := &other[end-1]
		i, j := last.line.entry(last.position)
		last.value = g.below(i, j, last.value-1)
		last.open = last.value > 0
	}
	return g.encode(path), g.encode(other[:end]), nil
}
