package wire

import (
	"fmt"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/orbit"
	"dsrgd/internal/search"
	"dsrgd/internal/verify"
)

const maxRounds = 100

// start checks the parameters of a job and what it starts from.
func start(r *api.JobRequest) (digraph.Params, search.Start, error) {
	if n := count(r.OrbitMatrix != nil || r.Group != nil, r.FromGraphs != nil, r.Automorphism != nil); n > 1 {
		return digraph.Params{}, nil, invalid("the request has %d of orbit_matrix, from_graphs, automorphism and group; give at most one, or group with orbit_matrix",
			count(r.OrbitMatrix != nil, r.Group != nil, r.FromGraphs != nil, r.Automorphism != nil))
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
		from, err = fromOrbitMatrix(p, r.OrbitMatrix, r.Group)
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

func fromOrbitMatrix(p digraph.Params, given *api.OrbitMatrix, group *api.Group) (search.Start, error) {
	if given.Kind == "" {
		given.Kind = api.KindRow
	}
	m, err := searchableMatrix(p, *given, group)
	return search.FromMatrix{Matrix: m}, err
}

func fromGraphs(p digraph.Params, given *api.FromGraphs) (search.Start, error) {
	if len(given.Graphs) == 0 {
		return nil, errNoStartGraph
	}
	if err := Primes("from_graphs.primes", given.Primes); err != nil {
		return nil, err
	}
	if err := Orders("from_graphs.orders", given.Orders); err != nil {
		return nil, err
	}
	if given.Primes == nil {
		given.Primes = []int{2, 3}
	}
	from := search.FromGraphs{
		Primes:    slices.Compact(slices.Sorted(slices.Values(given.Primes))),
		Orders:    slices.Compact(slices.Sorted(slices.Values(given.Orders))),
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
	generators, err := readGroup("group", p, given)
	return search.FromGroup{Generators: generators}, err
}
