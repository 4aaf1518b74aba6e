package generate

import (
	"maps"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver/exact"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// graphsUnder indexes every orbit matrix for a prime and these numbers of fixed
// points, and gives the order of the full group of each graph by its id.
func graphsUnder(t *testing.T, p digraph.Params, prime int, fixedPoints []int) map[string]int64 {
	t.Helper()
	var l canon.Labeller
	orders := map[string]int64{}
	emit := func(s work.Solution) bool {
		aut, err := l.Label(t.Context(), s.Graph, nil)
		if err != nil || !verify.Graph(s.Graph, p).Valid() {
			t.Fatalf("%v: a graph is no DSRG, or has no label: %v", p, err)
		}
		fresh := orders[aut.ID()] == 0
		orders[aut.ID()] = aut.Order.Int64()
		return fresh
	}
	for _, fixed := range fixedPoints {
		for _, m := range all(t, New(p, prime, fixed)) {
			if state, err := exact.New(p, m).Run(&work.Slice{Budget: 600 * work.Second, Emit: emit}, nil); err != nil || state != nil {
				t.Fatalf("%v: indexing %v did not end: %v", p, m, err)
			}
		}
	}
	return orders
}

func checkOrders(t *testing.T, orders map[string]int64, want map[int64]int) {
	t.Helper()
	got := map[int64]int{}
	for _, order := range orders {
		got[order]++
	}
	if !maps.Equal(got, want) {
		t.Errorf("graphs by group order: %v, want %v", got, want)
	}
}

// Maksimović and Rukavina (arXiv:2412.10901) show that no prime above 3 occurs, and
// construct 472 graphs. Only 134 of that number have an automorphism of order 3;
// involutions with 6 or 8 fixed points make up the rest.
func TestAutomorphismsOn22Vertices(t *testing.T) {
	p := params(22, 9, 6, 3, 4)
	for _, prime := range []int{5, 7, 11, 13, 17, 19} {
		checkOrders(t, graphsUnder(t, p, prime, orbit.FixedPoints(p, prime)), nil)
	}
	orders := graphsUnder(t, p, 3, orbit.FixedPoints(p, 3))
	checkOrders(t, orders, map[int64]int{3: 120, 6: 14})
	if testenv.Long() {
		maps.Copy(orders, graphsUnder(t, p, 2, []int{6, 8}))
		checkOrders(t, orders, map[int64]int{2: 320, 3: 120, 4: 14, 6: 14, 8: 4})
	}
}
