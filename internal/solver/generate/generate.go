package generate

import (
	"fmt"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// Generator lists the orbit matrices of one problem. It holds no search of its
// own, so it is cheap to make and safe for concurrent use.
type Generator struct {
	params       digraph.Params
	prime, fixed int
}

// New returns the generator for feasible parameters and a group of this prime
// order with so many fixed points. A "prime" of 1 is the trivial group, which
// fixes every vertex whatever fixed says.
func New(p digraph.Params, prime, fixed int) *Generator {
	if prime == 1 {
		fixed = p.V
	}
	return &Generator{params: p, prime: prime, fixed: fixed}
}

// List continues from state, which is nil at the start, until slice.Spend returns
// false, and returns the state to continue from, or nil at the end. It always
// makes progress, and uses neither the slice's Seed nor its Emit.
//
// The orbit matrix of every graph with such an automorphism is emitted, up to
// reordering of orbits; one that no graph can have may be left out. A class comes
// once, unless it is too symmetric to be compared with its reorderings in a
// bounded time. Emit may keep the matrix, spend the slice's work, or stop it.
func (g *Generator) List(slice *work.Slice, state []byte, emit func(orbit.Matrix)) (next []byte, err error) {
	lengths, err := g.lengths()
	if err != nil {
		return nil, err
	}
	// The greatest matrix of the sparser graph starts with a small neighbourhood, which fails sooner.
	p, complemented := orbit.Sparser(g.params)
	s := newSearch(p, g.prime, lengths)
	found := func() { emit(s.matrix(complemented)) }
	if state == nil {
		s.extend(0, found)
	} else if path, err := g.decode(state, lengths); err != nil {
		return nil, err
	} else if !s.resume(path) {
		return nil, work.ErrOutdated
	}
	// The way back to the frontier is paid for last, or a deep search would spend
	// all of each short slice on it.
	defer slice.Spend(s.work)
	for more := true; more && len(s.path) > 0; {
		before := s.work
		s.advance(found)
		slice.Evaluations++
		more = slice.Spend(s.work - before)
	}
	return g.encode(s.path, lengths), nil
}

// lengths puts the fixed points first, since their lines have few values. Where
// they far outnumber the long orbits, those are the more constrained and go first.
func (g *Generator) lengths() ([]int, error) {
	moved := g.params.V - g.fixed
	if g.prime != 1 && (g.prime < 1 || g.fixed < 0 || moved <= 0 || moved%g.prime != 0) {
		return nil, fmt.Errorf("an automorphism of order %d cannot fix %d of %d vertices; "+
			"the number that it moves must be a positive multiple of its order", g.prime, g.fixed, g.params.V)
	}
	long := moved / g.prime
	lengths := slices.Concat(slices.Repeat([]int{1}, g.fixed), slices.Repeat([]int{g.prime}, long))
	if g.fixed > min(g.prime, tuning.fixedPerLong)*long {
		slices.Reverse(lengths)
	}
	return lengths, nil
}

// matrix copies the complete matrix, or its complement.
func (b *bounds) matrix(complemented bool) orbit.Matrix {
	m := orbit.Matrix{Lengths: slices.Clone(b.lengths), Rows: make([][]int, b.size)}
	entries := make([]int, b.size*b.size)
	for i := range m.Rows {
		row := entries[i*b.size:][:b.size:b.size]
		for j := range row {
			row[j] = int(b.at(low, i, j))
			if complemented {
				row[j] = b.lengths[j] - row[j]
			}
		}
		if complemented {
			row[i]--
		}
		m.Rows[i] = row
	}
	b.work += work.Work(100 + 2*len(entries))
	return m
}
