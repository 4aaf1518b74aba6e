package derive

import (
	"math/big"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

const (
	// tinyOrder is the order up to which listing a group beats looking for twins.
	tinyOrder = 256
	// maxListed bounds order times degree for a group whose elements are listed.
	maxListed = 1 << 22
)

// symmetric is a graph with coloured vertices, and its full automorphism group.
type symmetric struct {
	graph   *digraph.Graph
	colours []int // nil if all are equal
	gens    []perm.Perm
	order   *big.Int
}

func (s symmetric) colour(x int) int {
	if s.colours == nil {
		return 0
	}
	return s.colours[x]
}

func (s symmetric) orderAtMost(limit int) bool {
	return s.order.IsInt64() && s.order.Int64() <= int64(limit)
}

// subgroups returns generators of subgroups whose order is one of wanted, or any
// prime if that is nil. They meet every conjugacy class, some perhaps twice,
// unless it sets d.partial. The class of known, which may be nil, may be missing.
func (d *deriver) subgroups(s symmetric, wanted []int, known perm.Perm) ([]perm.Perm, error) {
	degree := s.graph.Order()
	primes := slices.DeleteFunc(perm.PrimeDivisors(s.order, degree), func(p int) bool {
		return wanted != nil && !slices.Contains(wanted, p)
	})
	switch {
	case len(primes) == 0:
		return nil, nil
	case s.orderAtMost(primes[0]):
		return []perm.Perm{slices.Clone(s.gens[0])}, nil
	case s.orderAtMost(tinyOrder):
		return d.byListing(s, primes, known)
	}
	if twins := twinClasses(s); len(twins) < degree {
		return d.byLifting(s, twins, primes)
	}
	if s.orderAtMost(maxListed / degree) {
		return d.byListing(s, primes, known)
	}
	found, rest := d.bySylow(s, primes)
	counted, err := d.byCounting(s, rest)
	return append(found, counted...), err
}

// byListing goes through all the elements.
func (d *deriver) byListing(s symmetric, primes []int, known perm.Perm) ([]perm.Perm, error) {
	degree := s.graph.Order()
	group, err := perm.NewGroupOfOrder(d.ctx, degree, s.gens, s.order)
	if err != nil {
		return nil, err
	}
	table := group.Table(maxListed)
	d.work += int64(100*degree + table.Order()*(3*degree+100))
	elements := make([]int, table.Order()-1)
	for i := range elements {
		elements[i] = i + 1
	}
	classes := table.Classes(elements, table.Generators())
	covered := make([]bool, table.Order())
	cover := func(a int) {
		for power := a; power != 0; power = table.Then(power, a) {
			covered[power] = true
		}
	}
	if known != nil && known.PrimeOrder() != 0 && group.Contains(known) {
		cover(table.Number(known))
	}
	var found []perm.Perm
	for _, class := range classes {
		if slices.Contains(primes, table.OrderOf(class[0])) && !slices.ContainsFunc(class, func(a int) bool { return covered[a] }) {
			cover(class[0])
			found = append(found, table.Perm(class[0]))
		}
	}
	return found, nil
}

// bySylow settles the primes whose square does not divide the order: their
// subgroups are Sylow subgroups, so any one will do. It returns the other primes.
func (d *deriver) bySylow(s symmetric, primes []int) (found []perm.Perm, rest []int) {
	degree := s.graph.Order()
	sampler := perm.NewSampler(degree, s.gens)
	for _, p := range primes {
		var x perm.Perm
		// At least one element in degree has an order that p divides.
		for tries := 20 * degree; tries > 0 && x == nil && perm.Multiplicity(s.order, p) == 1; tries-- {
			x = sampler.Next().PowerOfOrder(p)
			d.work += int64(50 * degree)
		}
		if x == nil {
			rest = append(rest, p)
		} else {
			found = append(found, x)
		}
	}
	return found, rest
}
