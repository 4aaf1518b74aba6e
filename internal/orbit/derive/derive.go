// Package derive finds the orbit matrices of a known graph.
package derive

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
)

// The default limits of a derivation.
const (
	DefaultMaxMatrices = 4096
	DefaultMaxWork     = 3_000_000_000

	// entriesPerMatrix bounds the memory: all matrices together have at most this
	// many entries for each that the cap, or the default cap, allows.
	entriesPerMatrix = 64 * 64
)

// The percentage of MaxWork at which each stage stops, leaving the rest to the next.
const (
	countingShare = 60
	liftingShare  = 80
	keyingShare   = 100
)

// Derived is the orbit matrix of one subgroup. For a prime order the fixed points come
// first. For a composite one the matrix has its Group, on the vertices of the given graph.
type Derived struct {
	Matrix orbit.Matrix
	Key    string
	// Automorphism generates a subgroup of prime order, on the vertices of the given graph.
	// Its fixed points and then its other cycles, each by least vertex, are the orbits.
	Automorphism perm.Perm
}

// Derivation holds the orbit matrices of a graph. Those for primes come first, no two
// with the same Key, by ascending prime and then by ascending number of fixed points. One
// follows for each conjugacy class of subgroups of composite order, by ascending order.
type Derivation struct {
	Matrices []Derived
	// Partial is false only if it is proved that no matrix is missing.
	Partial bool
	// Work is a deterministic measure of the effort, roughly in nanoseconds.
	Work int64
}

// Options narrows a derivation. The zero value asks for everything, within
// the default limits.
type Options struct {
	// Primes are the orders of the subgroups; nil means all.
	Primes []int
	// Orders are the composite orders of further subgroups.
	Orders []int
	// Known is an automorphism whose matrix the caller has already, or nil. That
	// matrix may then be left out: a group of prime order costs nothing.
	Known perm.Perm
	// MaxMatrices caps the number of matrices. Those with few fixed points are kept.
	MaxMatrices int
	// MaxWork caps Work, which may pass it by a few canonical labellings.
	MaxWork int64
	// Interrupted, if set, is polled. Once it reports true, the derivation ends as
	// at the cap on work: soon, and Partial if anything was left to do.
	Interrupted func() bool
}

// Matrices returns the orbit matrices of g under the subgroups of aut, its full
// automorphism group, whose order is one of primes, or any prime if that is nil.
// It fails if ctx ends.
func Matrices(ctx context.Context, l *canon.Labeller, g *digraph.Graph, aut canon.Result, primes []int) (Derivation, error) {
	return With(ctx, l, g, aut, Options{Primes: primes})
}

// With is Matrices with options. It reads only the Generators and Order of aut.
func With(ctx context.Context, l *canon.Labeller, g *digraph.Graph, aut canon.Result, o Options) (Derivation, error) {
	if o.Known != nil && aut.Order.IsInt64() && int64(o.Known.PrimeOrder()) == aut.Order.Int64() {
		return Derivation{}, nil
	}
	d := newDeriver(ctx, l, o)
	whole := symmetric{graph: g, gens: aut.Generators, order: aut.Order}
	subgroups, err := d.subgroups(whole, o.Primes, o.Known)
	if err != nil {
		return Derivation{}, fmt.Errorf("derive orbit matrices: %w", err)
	}
	matrices, err := d.matrices(g, subgroups)
	if err != nil {
		return Derivation{}, fmt.Errorf("derive orbit matrices: %w", err)
	}
	// They have limits of their own, so that asking for them takes nothing from the primes.
	further := newDeriver(ctx, l, o)
	composite, err := further.composite(whole, o.Orders)
	if err != nil {
		return Derivation{}, fmt.Errorf("derive orbit matrices: %w", err)
	}
	return Derivation{Matrices: append(matrices, composite...), Partial: d.partial || further.partial, Work: d.work + further.work}, nil
}

// deriver holds the budget of one derivation.
type deriver struct {
	ctx           context.Context
	labeller      *canon.Labeller
	maxMatrices   int
	work, maxWork int64
	interrupted   func() bool
	partial       bool
}

func newDeriver(ctx context.Context, l *canon.Labeller, o Options) *deriver {
	return &deriver{
		ctx: ctx, labeller: l, interrupted: o.Interrupted,
		maxMatrices: cmp.Or(o.MaxMatrices, DefaultMaxMatrices), maxWork: cmp.Or(o.MaxWork, DefaultMaxWork),
	}
}

// spent reports whether the work has passed a share of its limit or is
// interrupted, and if so records that something is left undone.
func (d *deriver) spent(share int64) bool {
	over := d.work > d.maxWork/100*share || d.interrupted != nil && d.interrupted()
	d.partial = d.partial || over
	return over
}

// matrices turns generators of subgroups into distinct orbit matrices.
func (d *deriver) matrices(g *digraph.Graph, subgroups []perm.Perm) ([]Derived, error) {
	slices.SortStableFunc(subgroups, func(a, b perm.Perm) int { return fixedPoints(a) - fixedPoints(b) })
	var matrices []Derived
	seen, entries := map[string]bool{}, 0
	for _, automorphism := range subgroups {
		if len(matrices) > 0 && d.spent(keyingShare) {
			break
		}
		m := matrixOf(g, automorphism)
		key, labelling, err := m.KeyAndWork(d.ctx, d.labeller)
		if err != nil {
			return nil, err
		}
		d.work += labelling + keyWork(len(m.Lengths))
		if seen[key] {
			continue
		}
		entries += len(m.Lengths) * len(m.Lengths)
		if len(matrices) == d.maxMatrices || entries/entriesPerMatrix > max(d.maxMatrices, DefaultMaxMatrices) {
			d.partial = true
			break
		}
		seen[key] = true
		matrices = append(matrices, Derived{Matrix: m, Key: key, Automorphism: automorphism})
	}
	slices.SortStableFunc(matrices, func(a, b Derived) int { return a.Matrix.Prime() - b.Matrix.Prime() })
	return matrices, nil
}

// keyWork estimates the cost of building and hashing a matrix.
func keyWork(orbits int) int64 { return int64(2000 + 20*orbits*orbits) }

func fixedPoints(p perm.Perm) int {
	count := 0
	for x, y := range p {
		if x == y {
			count++
		}
	}
	return count
}

// matrixOf returns the row orbit matrix of an automorphism, fixed points first.
func matrixOf(g *digraph.Graph, automorphism perm.Perm) orbit.Matrix {
	orbits := automorphism.Cycles()
	slices.SortStableFunc(orbits, func(a, b []int) int { return len(a) - len(b) })
	return tabulate(g, orbits)
}

func tabulate(g *digraph.Graph, orbits [][]int) orbit.Matrix {
	n := len(orbits)
	m := orbit.Matrix{Lengths: make([]int, n), Rows: make([][]int, n)}
	orbitOf := make([]int, g.Order())
	for i, points := range orbits {
		m.Lengths[i] = len(points)
		for _, x := range points {
			orbitOf[x] = i
		}
	}
	entries := make([]int, n*n)
	for i, points := range orbits {
		m.Rows[i] = entries[i*n : (i+1)*n : (i+1)*n]
		for y := range g.Out(points[0]) {
			m.Rows[i][orbitOf[y]]++
		}
	}
	return m
}
