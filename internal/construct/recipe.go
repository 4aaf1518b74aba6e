package construct

import (
	"fmt"
	"strings"

	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
)

// MaxOrder is the most vertices that a Recipe builds.
const MaxOrder = 1024

// Recipe is a way to a graph that cannot fail.
type Recipe struct {
	// Origin says how the graph is made. It completes "The graph is …".
	Origin string
	Build  func() *digraph.Graph
}

// Ready is the recipe for a graph that is made already.
func Ready(g *digraph.Graph, origin string) Recipe {
	return Recipe{origin, func() *digraph.Graph { return g }}
}

// Sentence gives the origin as a text that stands alone.
func (r Recipe) Sentence() string { return strings.ToUpper(r.Origin[:1]) + r.Origin[1:] }

// Stock is what constructions may start from, besides formulas.
type Stock struct {
	// Layers holds layers for gluing, by their line.
	Layers map[Line][]*Layer
	// Graphs, if set, gives a graph that is at hand. Plan uses it only as a part.
	Graphs func(digraph.Params) (Recipe, bool)
}

// formulas need nothing but the parameters. Each is asked for a set and for its complement.
var formulas = []func(digraph.Params) (Recipe, bool){cliques, partitions, windows, circulant, paley, net, flags}

// Plan returns a recipe for a feasible set, if a mechanism applies to it.
func (s Stock) Plan(p digraph.Params) (Recipe, bool) {
	if p.V > MaxOrder {
		return Recipe{}, false
	}
	for _, formula := range formulas {
		if recipe, ok := eitherSide(p, formula); ok {
			return recipe, true
		}
	}
	if recipe, ok := eitherSide(p, s.blowUp); ok {
		return recipe, true
	}
	return eitherSide(p, s.glue)
}

// Part returns a recipe for a graph that is to be part of another.
func (s Stock) Part(p digraph.Params) (Recipe, bool) {
	if !verify.Parameters(p).Feasible() {
		return Recipe{}, false
	}
	if recipe, ok := s.Plan(p); ok || s.Graphs == nil {
		return recipe, ok
	}
	return eitherSide(p, s.Graphs)
}

// eitherSide tries a mechanism on a set, and then on its complement.
func eitherSide(p digraph.Params, mechanism func(digraph.Params) (Recipe, bool)) (Recipe, bool) {
	if recipe, ok := mechanism(p); ok {
		return recipe, true
	}
	other := verify.Normalize(p.Complement())
	recipe, ok := mechanism(other)
	if !ok {
		return Recipe{}, false
	}
	return recipe.Complement(other), true
}

// Complement turns the recipe for a set into one for its complement.
func (r Recipe) Complement(of digraph.Params) Recipe {
	return Recipe{
		Origin: fmt.Sprintf("the complement of a DSRG%v, which is %s", of, r.Origin),
		Build:  func() *digraph.Graph { return Complement(r.Build()) },
	}
}
