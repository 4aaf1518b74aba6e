package derive

import (
	"math/big"
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// twinClasses partitions the vertices into sets within which every transposition
// is an automorphism.
func twinClasses(s symmetric) [][]int {
	var classes [][]int
	for _, orbit := range perm.Orbits(s.graph.Order(), s.gens) {
		start := len(classes)
		for _, x := range orbit {
			i := slices.IndexFunc(classes[start:], func(class []int) bool { return swappable(s.graph, class[0], x) })
			if i < 0 {
				classes = append(classes, []int{x})
			} else {
				classes[start+i] = append(classes[start+i], x)
			}
		}
	}
	return classes
}

// swappable reports whether (x y) is an automorphism, for x and y in one orbit.
func swappable(g *digraph.Graph, x, y int) bool {
	for z := range g.Order() {
		if z != x && z != y && (g.Has(x, z) != g.Has(y, z) || g.Has(z, x) != g.Has(z, y)) {
			return false
		}
	}
	return g.Has(x, y) == g.Has(y, x)
}

// quotient shrinks each class of twins to a vertex, coloured by what it replaces.
func (s symmetric) quotient(twins [][]int) symmetric {
	type kind struct {
		colour, size int
		joined       bool
	}
	q := symmetric{graph: digraph.New(len(twins)), gens: perm.Induced(s.gens, twins), order: new(big.Int).Set(s.order)}
	colours := map[kind]int{}
	for i, class := range twins {
		k := kind{s.colour(class[0]), len(class), s.graph.Has(class[0], class[len(class)-1])}
		if _, ok := colours[k]; !ok {
			colours[k] = len(colours)
		}
		q.colours = append(q.colours, colours[k])
		q.order.Quo(q.order, new(big.Int).MulRange(1, int64(len(class))))
		for j, other := range twins {
			if s.graph.Has(class[0], other[0]) {
				q.graph.Set(i, j)
			}
		}
	}
	return q
}

// lift describes an automorphism x with x^prime = 1, up to conjugacy by the
// permutations of twins.
type lift struct {
	prime int
	top   perm.Perm // the action on the classes of twins
	// cycles counts the cycles of length prime inside each class that top fixes.
	cycles []int
	// symmetries generate the quotient's automorphisms that keep top and cycles.
	symmetries []perm.Perm
}

// fullLift is the lift of top that has the most cycles.
func fullLift(prime int, top perm.Perm, twins [][]int) lift {
	l := lift{prime: prime, top: top, cycles: make([]int, len(twins))}
	for i, class := range twins {
		if top[i] == i {
			l.cycles[i] = len(class) / prime
		}
	}
	return l
}

func (l lift) automorphism(twins [][]int, degree int) perm.Perm {
	x := make(perm.Perm, degree)
	for i, class := range twins {
		for position, vertex := range class {
			if position < l.cycles[i]*l.prime {
				position += (position+1)%l.prime - position%l.prime
			}
			x[vertex] = twins[l.top[i]][position]
		}
	}
	return x
}

// lifter collects lifts, one for each conjugacy class.
type lifter struct {
	*deriver
	quotient symmetric
	twins    [][]int
	degree   int
	tried    map[string]bool // by the Key of the automorphism
	seen     map[liftClass]bool
	lifts    []lift
	found    []perm.Perm
}

type liftClass struct {
	prime int
	pair  pairID
}

// byLifting uses that the group is the product of the symmetric groups of the
// classes of twins, extended by the group of the quotient. So its conjugacy
// classes are the orbits of the latter on lifts. Starting from the full lifts it
// removes one cycle at a time, breadth first, so few fixed points come first.
func (d *deriver) byLifting(s symmetric, twins [][]int, primes []int) ([]perm.Perm, error) {
	f := &lifter{
		deriver: d, quotient: s.quotient(twins), twins: twins, degree: s.graph.Order(),
		tried: map[string]bool{}, seen: map[liftClass]bool{},
	}
	tops, err := d.subgroups(f.quotient, primes, nil)
	if err != nil {
		return nil, err
	}
	var next []lift
	for _, p := range primes {
		next = append(next, fullLift(p, perm.Identity(len(twins)), twins))
	}
	for _, top := range tops {
		next = append(next, fullLift(top.PrimeOrder(), top, twins))
	}
	for parent := 0; ; parent++ {
		for _, l := range next {
			if len(f.found) > d.maxMatrices || len(f.found) > 0 && d.spent(liftingShare) {
				d.partial = true
				return f.found, nil
			}
			if err := f.visit(l); err != nil {
				return nil, err
			}
		}
		if parent == len(f.lifts) {
			return f.found, nil
		}
		next = f.lifts[parent].children()
	}
}

// children are the lifts with one cycle less, up to symmetry.
func (l lift) children() []lift {
	var children []lift
	for _, orbit := range perm.Orbits(len(l.top), l.symmetries) {
		if i := orbit[0]; l.cycles[i] > 0 {
			child := lift{prime: l.prime, top: l.top, cycles: slices.Clone(l.cycles)}
			child.cycles[i]--
			children = append(children, child)
		}
	}
	return children
}

// visit keeps l if its class is new.
func (f *lifter) visit(l lift) error {
	x := l.automorphism(f.twins, f.degree)
	key := x.Key()
	f.work += int64(20 * f.degree)
	if x.IsIdentity() || f.tried[key] {
		return nil
	}
	f.tried[key] = true
	if len(f.quotient.gens) > 0 {
		id, centraliser, err := f.labelPair(f.quotient, l.top, l.cycles)
		class := liftClass{l.prime, id}
		if err != nil || f.seen[class] {
			return err
		}
		f.seen[class] = true
		l.symmetries = centraliser.Generators
	}
	f.lifts, f.found = append(f.lifts, l), append(f.found, x)
	return nil
}
