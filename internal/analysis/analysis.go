// Package analysis answers the questions about given graphs that need no job.
package analysis

import (
	"context"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/verify"
	"dsrgd/internal/wire"
)

// Verify says whether a graph is a DSRG.
func Verify(_ context.Context, request api.VerifyRequest) (api.Verification, error) {
	g, err := wire.Graph("graph", request.Graph, api.MaxVerticesVerify)
	if err != nil {
		return api.Verification{}, err
	}
	if request.Params == nil {
		return VerifyGraph(g, nil), nil
	}
	p, err := wire.Params(request.Params)
	if err != nil {
		return api.Verification{}, err
	}
	return VerifyGraph(g, &p), nil
}

// VerifyGraph checks g against params, or against those that fit it best if that is nil.
func VerifyGraph(g *digraph.Graph, params *digraph.Params) api.Verification {
	p, valid := verify.Recognize(g)
	if params != nil {
		p = *params
	} else if !valid {
		p = verify.Infer(g)
	}
	report, fitness := verify.Graph(g, p), p.MaxFitness()
	if !report.Valid() {
		fitness = verify.Fitness(g, p)
	}
	return api.Verification{
		Valid: report.Valid(), Params: api.Params(p),
		Fitness: fitness, MaxFitness: p.MaxFitness(),
		Violations: wire.Violations(report), ViolationCount: report.Count,
	}
}

// Analyze gives the canonical form and the automorphism group of any digraph.
func Analyze(ctx context.Context, request api.AnalyzeRequest) (api.Analysis, error) {
	g, err := wire.Graph("graph", request.Graph, api.MaxVerticesClassify)
	if err != nil {
		return api.Analysis{}, err
	}
	aut, err := new(canon.Labeller).Label(ctx, g, nil)
	if err != nil {
		return api.Analysis{}, err
	}
	return api.Analysis{
		ID: aut.ID(), CanonicalDigraph6: format.Digraph6(aut.Form), Params: paramsOf(g),
		AutomorphismGroup: wire.PermutationGroup(ctx, g.Order(), aut.Generators, aut.Order),
	}, ctx.Err()
}

// paramsOf returns nil if g is no DSRG.
func paramsOf(g *digraph.Graph) *api.Params {
	if p, valid := verify.Recognize(g); valid {
		return new(api.Params(p))
	}
	return nil
}

// Derive gives the orbit matrices of a DSRG under its subgroups.
func Derive(ctx context.Context, request api.DeriveRequest) (api.Derivation, error) {
	if err := wire.Primes("primes", request.Primes); err != nil {
		return api.Derivation{}, err
	}
	if err := wire.Orders("orders", request.Orders); err != nil {
		return api.Derivation{}, err
	}
	g, p, err := wire.DSRG("graph", request.Graph, nil, api.MaxVerticesClassify)
	if err != nil {
		return api.Derivation{}, err
	}
	var labeller canon.Labeller
	aut, err := labeller.Label(ctx, g, nil)
	if err != nil {
		return api.Derivation{}, err
	}
	derivation, err := derive.With(ctx, &labeller, g, aut, derive.Options{Primes: request.Primes, Orders: request.Orders})
	if err != nil {
		return api.Derivation{}, err
	}
	answer := api.Derivation{Params: api.Params(p), Partial: derivation.Partial, OrbitMatrices: []api.OrbitMatrix{}}
	for _, derived := range derivation.Matrices {
		m := wire.OrbitMatrix(derived.Matrix)
		m.Automorphism = derived.Automorphism
		answer.OrbitMatrices = append(answer.OrbitMatrices, m)
	}
	return answer, nil
}
