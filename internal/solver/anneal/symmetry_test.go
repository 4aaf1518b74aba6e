package anneal

import (
	"math/big"
	"slices"
	"testing"

	"dsrgd/internal/perm"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
)

// The matrices have no fixed points, so that positions are vertices.
func TestCandidatesHaveTheirGroup(t *testing.T) {
	turned := 0
	for _, job := range append(fixture.Jobs(t, "orbit_*_f0*"), solvertest.Paley(31), solvertest.Matching(16)) {
		r, largest := started(job), 0
		for range 40 {
			generators, elements := r.drawGroup()
			r.drawTurns(generators, elements)
			group := []perm.Perm{job.Matrix.Shift()}
			for _, g := range generators {
				vertices := make(perm.Perm, r.Width)
				for x := range vertices {
					vertices[x] = g.image[x/r.Prime]*r.Prime + (x*g.multiplier+g.turn[x/r.Prime])%r.Prime
				}
				group, turned = append(group, vertices), turned+slices.Max(g.turn)
			}
			if order := perm.NewGroup(r.Width, group).Order(); order.Cmp(big.NewInt(int64(r.Prime*len(elements)))) != 0 {
				t.Fatalf("%s: %d symmetries and their turns give a group of order %v", job.Name, len(elements), order)
			}
			f := fold(r.Layout, generators, false)
			if f == nil {
				continue
			}
			ones := make([]bool, f.unknowns)
			for _, c := range f.choices {
				for _, offset := range r.rng.Perm(c.count)[:c.ones] {
					ones[c.first+offset] = true
				}
			}
			r.Expand(f.filling(ones), r.graph)
			if !job.Matrix.Admits(r.graph) || slices.ContainsFunc(group, func(g perm.Perm) bool { return !r.graph.Relabel(g).Equal(r.graph) }) {
				t.Fatalf("%s: a candidate lacks the orbit matrix or the group %v", job.Name, generators)
			}
			largest = max(largest, len(elements))
		}
		if largest < 2 {
			t.Errorf("%s: no larger group was drawn", job.Name)
		}
	}
	if turned == 0 {
		t.Error("no group had turns")
	}
}
