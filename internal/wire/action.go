package wire

import (
	"errors"
	"fmt"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/tower"
)

// readGroup checks a group, and gives at least one generator.
func readGroup(field string, p digraph.Params, given api.Group) ([]perm.Perm, error) {
	if count(given.Generators != nil, given.Cycles != "") != 1 {
		return nil, invalid("%s needs exactly one of generators and cycles", field)
	}
	var generators []perm.Perm
	if given.Cycles != "" {
		var err error
		if generators, err = format.ParseCycles(given.Cycles, p.V); errors.Is(err, format.ErrTooLarge) {
			return nil, api.Problemf(api.CodeTooLarge, "%s.cycles: %v", field, err)
		} else if err != nil {
			return nil, invalid("%s.cycles: %v", field, err)
		}
	}
	for i, images := range given.Generators {
		if len(images) != p.V {
			return nil, invalid("%s.generators[%d] has degree %d, but must list the images of all v = %d vertices", field, i, len(images), p.V)
		}
		if err := perm.Check(images, p.V); err != nil {
			return nil, invalid("%s.generators[%d] is no permutation of 0 … %d: %v", field, i, p.V-1, err)
		}
		generators = append(generators, images)
	}
	if len(generators) > api.MaxGenerators {
		return nil, api.Problemf(api.CodeTooLarge, "%s has %d generators, but the limit is %d; GAP's SmallGeneratingSet gives fewer", field, len(generators), api.MaxGenerators)
	}
	if len(generators) == 0 {
		generators = append(generators, perm.Identity(p.V))
	}
	return generators, nil
}

// matrixGroup gives the group that an orbit matrix comes with, beside it or inside it, or nil.
func matrixGroup(p digraph.Params, m api.OrbitMatrix, beside *api.Group) ([]perm.Perm, error) {
	var generators []perm.Perm
	for n, given := range []*api.Group{beside, m.Group} {
		if given == nil {
			continue
		}
		next, err := readGroup([]string{"group", "orbit_matrix.group"}[n], p, *given)
		if err != nil {
			return nil, err
		}
		if generators != nil && !slices.EqualFunc(generators, next, slices.Equal) {
			return nil, invalid("group and orbit_matrix.group have different generators; give only one of them")
		}
		generators = next
	}
	return generators, nil
}

// checkAction names the first orbit at which a group does not fit its orbit matrix.
func checkAction(p digraph.Params, m orbit.Matrix) error {
	const rule = "row i belongs to the orbit with the i-th smallest least vertex"
	orbits := perm.Orbits(p.V, m.Group)
	// Both lists add up to v, so if they differ in number they differ at a place that both have.
	for i, points := range orbits {
		if len(points) != m.Lengths[i] {
			return invalid("orbit_matrix.orbit_lengths[%d] is %d, but orbit %d of the group, whose least vertex is %d (%d in cycles), has length %d; %s",
				i, m.Lengths[i], i, points[0], points[0]+1, len(points), rule)
		}
	}
	top := tower.Flat(p.V, m.Group).Level(0)
	for i, row := range m.Rows {
		for j, entry := range row {
			if values := &top.Unknowns[top.At(i, j)].Values; !values.Has(entry) {
				return invalid("orbit_matrix has each vertex of orbit %d (least vertex %d) send %d arcs to orbit %d (least vertex %d), but the group's orbitals allow only %.80s; %s",
					i, orbits[i][0], entry, j, orbits[j][0], fmt.Sprint(slices.Collect(values.All())), rule)
			}
		}
	}
	return nil
}

const (
	maxOrders = 100
	// maxOrder is above that of any subgroup which a derivation can list.
	maxOrder = 1 << 22
)

// Orders checks a list of composite orders of subgroups.
func Orders(field string, orders []int) error {
	if len(orders) > maxOrders {
		return invalid("%s has %d entries; list at most %d", field, len(orders), maxOrders)
	}
	for i, order := range orders {
		if isPrime(order) {
			return invalid("%s[%d] is %d, which is prime; list it in primes", field, i, order)
		}
		if order < 4 || order > maxOrder {
			return invalid("%s[%d] is %d, but must be a composite number from 4 to %d", field, i, order, maxOrder)
		}
	}
	return nil
}
