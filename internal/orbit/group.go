package orbit

import (
	"slices"

	"dsrgd/internal/perm"
)

// Generators generate the prescribed group.
func (m Matrix) Generators() []perm.Perm {
	if m.Group != nil {
		return m.Group
	}
	return []perm.Perm{m.Shift()}
}

// Orbits lists the vertices of each orbit.
func (m Matrix) Orbits() [][]int {
	return perm.Orbits(m.Starts()[len(m.Lengths)], m.Generators())
}

// PrimeGenerator returns a generator of a group, if its order is 1 or a prime.
func PrimeGenerator(degree int, gens []perm.Perm) (generator perm.Perm, ok bool) {
	first := slices.IndexFunc(gens, func(g perm.Perm) bool { return !g.IsIdentity() })
	if first < 0 {
		return perm.Identity(degree), true
	}
	generator = gens[first]
	if generator.PrimeOrder() == 0 {
		return nil, false
	}
	powers := map[string]bool{}
	for power := generator; !powers[power.Key()]; power = power.Then(generator) {
		powers[power.Key()] = true
	}
	return generator, !slices.ContainsFunc(gens, func(g perm.Perm) bool { return !powers[g.Key()] })
}

// Standard returns a matrix of a group of order 1 or a prime without its Group, and the
// name under that group of each vertex of a graph that it admits. Those are nil if it had none.
func (m Matrix) Standard() (standard Matrix, names perm.Perm) {
	if m.Group == nil {
		return m, nil
	}
	generator, _ := PrimeGenerator(m.Starts()[len(m.Lengths)], m.Group)
	return Matrix{Lengths: m.Lengths, Rows: m.Rows}, slices.Concat(generator.Cycles()...)
}
