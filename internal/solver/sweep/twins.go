package sweep

import (
	"fmt"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// blowUp is one of Duval's two constructions that replace each vertex x of a smaller
// DSRG by twins x·copies, x·copies + 1, …. They are independent if t = μ, and form a
// clique if t = λ + 1.
type blowUp struct {
	base   digraph.Params
	copies int
	clique bool
}

// blowUps lists the ways to get parameters from smaller feasible ones.
func blowUps(p digraph.Params) []blowUp {
	var found []blowUp
	for copies := 2; copies < p.V; copies++ {
		if p.V%copies != 0 || p.Mu%copies != 0 {
			continue
		}
		base := digraph.Params{V: p.V / copies, K: p.K / copies, T: p.T / copies, Lambda: p.Lambda / copies, Mu: p.Mu / copies}
		independent := p.T == p.Mu && p.K%copies == 0 && p.Lambda%copies == 0
		clique := p.T == p.Lambda+1 && (p.K+1)%copies == 0 && (p.T+1)%copies == 0
		if clique {
			base.Lambda = max(0, base.T-1)
		}
		if (independent || clique && (base.T > 0 || base.K == 0)) && verify.Parameters(base).Feasible() {
			found = append(found, blowUp{base, copies, clique})
		}
	}
	return found
}

func (b blowUp) graph(base *digraph.Graph) *digraph.Graph {
	g := digraph.New(base.Order() * b.copies)
	for x := range g.Order() {
		for y := range g.Order() {
			if base.Has(x/b.copies, y/b.copies) || b.clique && x != y && x/b.copies == y/b.copies {
				g.Set(x, y)
			}
		}
	}
	return g
}

// group gives the wreath product that also rotates each set of twins.
func (b blowUp) group(base *work.Group) *work.Group {
	degree := b.base.V * b.copies
	wreath := &work.Group{Name: fmt.Sprintf("C%d wr (%s)", b.copies, base.Name)}
	for _, gen := range base.Generators {
		lifted := make(perm.Perm, degree)
		for x := range lifted {
			lifted[x] = gen[x/b.copies]*b.copies + x%b.copies
		}
		wreath.Generators = append(wreath.Generators, lifted)
	}
	for _, orbit := range perm.Orbits(b.base.V, base.Generators) {
		rotation, first := perm.Identity(degree), orbit[0]*b.copies
		for i := range b.copies {
			rotation[first+i] = first + (i+1)%b.copies
		}
		wreath.Generators = append(wreath.Generators, rotation)
	}
	return wreath
}
