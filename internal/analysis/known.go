package analysis

import (
	"context"
	"errors"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/format"
	"dsrgd/internal/wire"
)

// Parameters judges a set of parameters, and says what is known of it.
func Parameters(p digraph.Params) api.Feasibility {
	answer := wire.Feasibility(p)
	answer.Knowledge = existence.Know(p)
	return answer
}

// Witness returns the verified graph that shows a set to exist, or else the
// problem no_graph_known.
func Witness(p digraph.Params) (*digraph.Graph, api.Existence, error) {
	g, verdict, err := existence.Graph(p)
	switch {
	case !errors.Is(err, existence.ErrNoGraph):
	case verdict.Status == api.StatusImpossible:
		err = api.Problemf(api.CodeNoGraphKnown, "no DSRG%v exists. %s", p, verdict.Reason)
	case p.V > api.MaxVerticesSearch:
		err = api.Problemf(api.CodeNoGraphKnown, "dsrgd knows no DSRG%v; it constructs graphs with v ≤ %d, and searches for those with v ≤ %d",
			p, api.MaxVerticesClassify, api.MaxVerticesSearch)
	default:
		err = api.Problemf(api.CodeNoGraphKnown, "dsrgd knows no DSRG%v; a job with these params searches for one", p)
	}
	return g, verdict, err
}

// KnownGraph gives Witness's graph with its id, group and origin.
func KnownGraph(ctx context.Context, p digraph.Params) (api.KnownGraph, error) {
	g, verdict, err := Witness(p)
	if err != nil {
		return api.KnownGraph{}, err
	}
	aut, err := new(canon.Labeller).Label(ctx, g, nil)
	if err != nil {
		return api.KnownGraph{}, err
	}
	found := api.FoundGraph{
		ID: aut.ID(), Digraph6: format.Digraph6(g), Matrix: wire.Matrix(g),
		AutomorphismGroup: wire.PermutationGroup(ctx, g.Order(), aut.Generators, aut.Order).AutomorphismGroup,
	}
	return api.KnownGraph{FoundGraph: found, Params: api.Params(p), Origin: verdict.Reason, Existence: verdict}, ctx.Err()
}
