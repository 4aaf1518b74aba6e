package sweep

import (
	"math/big"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func TestBlowUpsOfTheSmallestGraph(t *testing.T) {
	// The arcs of a triangle, each joined to those that leave its head.
	base, arcs := digraph.New(6), [][2]int{{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 1}, {0, 2}}
	for x, first := range arcs {
		for y, second := range arcs {
			if first[1] == second[0] {
				base.Set(x, y)
			}
		}
	}
	rotation := &work.Group{Name: "C3", Generators: []perm.Perm{{1, 2, 0, 4, 5, 3}}}
	for _, p := range []digraph.Params{params(30, 10, 5, 0, 5), params(30, 14, 9, 8, 5)} {
		ways := blowUps(p)
		if len(ways) != 1 || ways[0].base != params(6, 2, 1, 0, 1) {
			t.Fatalf("%v comes from %v", p, ways)
		}
		if !verify.Graph(ways[0].graph(base), p).Valid() {
			t.Errorf("%v: the blow-up is no DSRG", p)
		}
		group := ways[0].group(rotation)
		if order := perm.NewGroup(p.V, group.Generators).Order(); group.Name != "C5 wr (C3)" || order.Cmp(big.NewInt(15625*3)) != 0 {
			t.Errorf("%s has order %v", group.Name, order)
		}
	}
}
