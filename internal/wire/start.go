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
	"dsrgd/internal/search"
	"dsrgd/internal/verify"
)

const maxRounds = 100

// start checks the parameters of a job and what it starts from.
func start(r *api.JobRequest) (digraph.Params, search.Start, error) {
	if n := count(r.OrbitMatrix != nil, r.FromGraphs != nil, r.Automorphism != nil, r.Group != nil); n > 1 {
		return digraph.Params{}, nil, invalid("the request has %d of orbit_matrix, from_graphs, automorphism and group; give at most one", n)
	}
	if r.Params == nil && r.FromGraphs != nil {
		if err := inferParams(r); err != nil {
			return digraph.Params{}, nil, err
		}
	}
	p, err := Params(r.Params)
	if err == nil {
		p = verify.Normalize(p)
		err = searchableParams(p)
	}
	if err != nil {
		return p, nil, err
	}

	var from search.Start = search.FromParams{}
	switch {
	case r.OrbitMatrix != nil:
		from, err = fromOrbitMatrix(p, r.OrbitMatrix)
	case r.FromGraphs != nil:
		from, err = fromGraphs(p, r.FromGraphs)
	case r.Automorphism != nil:
		from, err = fromAutomorphism(p, *r.Automorphism)
	case r.Group != nil:
		from, err = fromGroup(p, *r.Group)
	}
	return p, from, err
}

var errNoStartGraph = invalid("from_graphs.graphs is empty; give at least one graph")

func inferParams(r *api.JobRequest) error {
	if len(r.FromGraphs.Graphs) == 0 {
		return errNoStartGraph
	}
	_, p, err := DSRG("from_graphs.graphs[0]", r.FromGraphs.Graphs[0], nil, api.MaxVerticesSearch)
	r.Params = new(api.Params(p))
	return err
}

func fromOrbitMatrix(p digraph.Params, given *api.OrbitMatrix) (search.Start, error) {
	if given.Kind == "" {
		given.Kind = api.KindRow
	}
	m, err := searchableMatrix(p, *given)
	return search.FromMatrix{Matrix: m}, err
}

func fromGraphs(p digraph.Params, given *api.FromGraphs) (search.Start, error) {
	if len(given.Graphs) == 0 {
		return nil, errNoStartGraph
	}
	if err := Primes("from_graphs.primes", given.Primes); err != nil {
		return nil, err
	}
	if given.Primes == nil {
		given.Primes = []int{2, 3}
	}
	from := search.FromGraphs{
		Primes:    slices.Compact(slices.Sorted(slices.Values(given.Primes))),
		Rounds:    fill(&given.Rounds, 1),
		Switching: given.Switching,
	}
	if from.Rounds < 0 || from.Rounds > maxRounds {
		return nil, invalid("from_graphs.rounds is %d, but must be from 1 to %d, or 0 to go on until nothing is new", from.Rounds, maxRounds)
	}
	for i, graph := range given.Graphs {
		g, _, err := DSRG(fmt.Sprintf("from_graphs.graphs[%d]", i), graph, &p, api.MaxVerticesSearch)
		if err != nil {
			return nil, err
		}
		from.Graphs = append(from.Graphs, g)
		given.Graphs[i] = api.Graph{Digraph6: format.Digraph6(g)}
	}
	return from, nil
}

func fromAutomorphism(p digraph.Params, given api.Automorphism) (search.Start, error) {
	prime := given.Order
	if !isPrime(prime) || prime > p.V {
		return nil, invalid("automorphism.order is %d, but must be a prime of at most v = %d; for another order, give a generator as group", prime, p.V)
	}
	if given.FixedPoints == nil {
		return search.FromAutomorphism{Prime: prime, FixedPoints: orbit.FixedPoints(p, prime)}, nil
	}
	fixed := *given.FixedPoints
	if fixed < 0 || fixed >= p.V || (p.V-fixed)%prime != 0 {
		return nil, invalid("automorphism.fixed_points is %d, but the other vertices fall into orbits of length %d, so it must be below v = %d and congruent to %d modulo %d",
			fixed, prime, p.V, p.V%prime, prime)
	}
	return search.FromAutomorphism{Prime: prime, FixedPoints: []int{fixed}}, nil
}

func fromGroup(p digraph.Params, given api.Group) (search.Start, error) {
	if count(given.Generators != nil, given.Cycles != "") != 1 {
		return nil, invalid("group needs exactly one of generators and cycles")
	}
	var generators []perm.Perm
	if given.Cycles != "" {
		var err error
		if generators, err = format.ParseCycles(given.Cycles, p.V); errors.Is(err, format.ErrTooLarge) {
			return nil, api.Problemf(api.CodeTooLarge, "group.cycles: %v", err)
		} else if err != nil {
			return nil, invalid("group.cycles: %v", err)
		}
	}
	for i, images := range given.Generators {
		if len(images) != p.V {
			return nil, invalid("group.generators[%d] has degree %d, but must list the images of all v = %d vertices", i, len(images), p.V)
		}
		if err := perm.Check(images, p.V); err != nil {
			return nil, invalid("group.generators[%d] is no permutation of 0 … %d: %v", i, p.V-1, err)
		}
		generators = append(generators, images)
	}
	if len(generators) > api.MaxGenerators {
		return nil, api.Problemf(api.CodeTooLarge, "group has %d generators, but the limit is %d; GAP's SmallGeneratingSet gives fewer", len(generators), api.MaxGenerators)
	}
	return search.FromGroup{Generators: generators}, nil
}
