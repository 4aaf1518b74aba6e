package derive

import (
	"encoding/binary"
	"math/big"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
)

// compositeShare is the percentage of MaxWork at which the listing of subgroups of composite order stops.
const compositeShare = 70

// subgroup is a subgroup of a listed group, by the numbers of its elements.
type subgroup struct{ gens, members []int }

// lattice lists subgroups up to conjugacy.
type lattice struct {
	*deriver
	table *perm.Table
	// seen holds the members of every conjugate of every subgroup found.
	seen   map[string]bool
	inside []bool
}

// composite returns the orbit matrix of one subgroup from each conjugacy class with one of the
// orders. If the group is too large to list, it returns none and sets d.partial.
func (d *deriver) composite(s symmetric, orders []int) ([]Derived, error) {
	orders = slices.DeleteFunc(slices.Clone(orders), func(order int) bool {
		return new(big.Int).Rem(s.order, big.NewInt(int64(order))).Sign() != 0
	})
	degree := s.graph.Order()
	if len(orders) == 0 {
		return nil, nil
	}
	if !s.orderAtMost(maxListed / degree) {
		d.partial = true
		return nil, nil
	}
	group, err := perm.NewGroupOfOrder(d.ctx, degree, s.gens, s.order)
	if err != nil {
		return nil, err
	}
	l := lattice{deriver: d, table: group.Table(maxListed), seen: map[string]bool{}}
	l.inside = make([]bool, l.table.Order())
	d.work += int64(100*degree + l.table.Order()*(3*degree+100))
	classes := l.classes(orders)
	slices.SortStableFunc(classes, func(a, b subgroup) int { return len(a.members) - len(b.members) })
	var matrices []Derived
	for _, h := range classes {
		if !slices.Contains(orders, len(h.members)) {
			continue
		}
		if d.partial = d.partial || len(matrices) == d.maxMatrices; len(matrices) == d.maxMatrices || len(matrices) > 0 && d.spent(keyingShare) {
			break
		}
		var gens []perm.Perm
		for _, gen := range h.gens {
			gens = append(gens, l.table.Perm(gen))
		}
		m := matrixUnder(s.graph, gens)
		key, err := l.key(m, h)
		if err != nil {
			return nil, err
		}
		matrices = append(matrices, Derived{Matrix: m, Key: key})
	}
	return matrices, d.ctx.Err()
}

// classes lists the subgroups whose order divides one of orders. Each is a smaller one with one
// more generator, and it is enough to extend one of each class, by one element of each coset.
func (l *lattice) classes(orders []int) []subgroup {
	divides := func(n int) bool { return slices.ContainsFunc(orders, func(order int) bool { return order%n == 0 }) }
	var useful []int
	for x := 1; x < l.table.Order(); x++ {
		if divides(l.table.OrderOf(x)) {
			useful = append(useful, x)
		}
	}
	classes, covered := []subgroup{{members: []int{0}}}, make([]bool, l.table.Order())
	for next := 0; next < len(classes); next++ {
		h, limit := classes[next], 0
		for _, order := range orders {
			if order%len(h.members) == 0 && order > len(h.members) {
				limit = max(limit, order)
			}
		}
		clear(covered)
		for n := 0; n < len(useful) && limit > 0; n++ {
			if covered[useful[n]] {
				continue
			}
			if l.spent(compositeShare) || l.ctx.Err() != nil {
				return classes
			}
			for _, member := range h.members {
				covered[l.table.Then(member, useful[n])] = true
			}
			k := subgroup{gens: append(slices.Clip(h.gens), useful[n])}
			if k.members = l.span(k.gens, limit); k.members != nil && len(k.members) > len(h.members) && divides(len(k.members)) && l.isNew(k.members) {
				classes = append(classes, k)
			}
		}
	}
	return classes
}

// span lists the subgroup that gens generate, or returns nil if it has more than limit elements.
func (l *lattice) span(gens []int, limit int) []int {
	members := []int{0}
	l.inside[0] = true
	for next := 0; next < len(members) && len(members) <= limit; next++ {
		for _, gen := range gens {
			if product := l.table.Then(members[next], gen); !l.inside[product] {
				l.inside[product], members = true, append(members, product)
			}
		}
	}
	for _, member := range members {
		l.inside[member] = false
	}
	if l.work += int64(100 + 30*len(members)*(1+len(gens))); len(members) > limit {
		return nil
	}
	return members
}

// isNew reports whether no conjugate of a subgroup has been seen, and marks them all.
func (l *lattice) isNew(members []int) bool {
	mark := func(members []int) (added bool) {
		var name []byte
		for _, member := range slices.Sorted(slices.Values(members)) {
			name = binary.AppendUvarint(name, uint64(member))
		}
		l.work += int64(200 + 80*len(members))
		added, l.seen[string(name)] = !l.seen[string(name)], true
		return added
	}
	if !mark(members) {
		return false
	}
	for queue := [][]int{members}; len(queue) > 0; queue = queue[1:] {
		for _, by := range l.table.Generators() {
			conjugate := make([]int, len(members))
			for i, member := range queue[0] {
				conjugate[i] = l.table.Conjugate(member, by)
			}
			if mark(conjugate) {
				queue = append(queue, conjugate)
			}
		}
	}
	return true
}

// matrixUnder returns the row orbit matrix of a group of automorphisms.
func matrixUnder(g *digraph.Graph, gens []perm.Perm) orbit.Matrix {
	m := tabulate(g, perm.Orbits(g.Order(), gens))
	m.Group = gens
	return m
}
