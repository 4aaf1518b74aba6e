package handlers

import (
	"cmp"
	"context"
	"net/http"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/wire"
)

type immediate interface {
	api.Validation | api.Verification | api.Analysis | api.Derivation
}

// appetite is how much memory the answer to a short request can take.
type appetite bool

const littleMemory, muchMemory appetite = false, true

// route says how a request is read, and how its answer is computed and typeset.
type route[Request wire.Body, Answer immediate] struct {
	needs   appetite
	compute func(context.Context, Request) (Answer, error)
	// fromFile makes the request from a posted file's graph, which may have maxOrder vertices.
	fromFile func(api.Graph) (Request, error)
	maxOrder int
	typeset  func(Request, Answer) (string, error)
}

// serve answers a request at once.
func (r route[Request, Answer]) serve(s *server, c echo.Context) error {
	latex, err := wantsLaTeX(c, "to")
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(ctx context.Context, p *pass) error {
		var request Request
		if r.fromFile == nil {
			request, err = wire.Decode[Request](p.body)
		} else {
			request, err = oneGraph(ctx, c, p, r.maxOrder, r.fromFile)
		}
		if err == nil && r.needs == muchMemory {
			err = p.becomeHeavy(ctx)
		}
		if err != nil {
			return err
		}
		result, err := r.compute(ctx, request)
		if err != nil {
			return err
		}
		if !latex {
			return c.JSON(http.StatusOK, result)
		}
		text, err := r.typeset(request, result)
		if err != nil {
			return err
		}
		return sendLaTeX(c, text)
	})
}

// @ID			validateOrbitMatrix
// @Summary		Check an orbit matrix
// @Description	Tests every condition of the row or the column definition, and says whether a job can index the matrix.
// @Tags		orbit matrices
// @Param		request	body		api.ValidateRequest	true	"The parameters and the matrix"
// @Success		200		{object}	api.Validation
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/orbit-matrices/validate [post]
func (s *server) validate(c echo.Context) error {
	return route[api.ValidateRequest, api.Validation]{
		needs: littleMemory,
		compute: func(_ context.Context, request api.ValidateRequest) (api.Validation, error) {
			return wire.Validate(request)
		},
		typeset: func(request api.ValidateRequest, answer api.Validation) (string, error) {
			if !answer.Valid {
				return "", api.Problemf(api.CodeInvalidField, "%s; only a valid matrix is typeset", answer.Violations[0].Message)
			}
			return analysis.LaTeXMatrices([]api.OrbitMatrix{request.OrbitMatrix}), nil
		},
	}.serve(s, c)
}

// @ID			deriveOrbitMatrices
// @Summary		Derive the orbit matrices of a DSRG
// @Description	One for each conjugacy class of subgroups of prime order, without those that differ only by a reordering of orbits.
// @Tags		orbit matrices
// @Param		request	body		api.DeriveRequest	true	"The graph"
// @Success		200		{object}	api.Derivation
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/orbit-matrices/derive [post]
func (s *server) derive(c echo.Context) error {
	return route[api.DeriveRequest, api.Derivation]{
		needs: muchMemory, compute: analysis.Derive, maxOrder: api.MaxVerticesClassify,
		fromFile: func(g api.Graph) (api.DeriveRequest, error) {
			primes, err := queryList(c, "primes")
			orders, ordersErr := queryList(c, "orders")
			return api.DeriveRequest{Graph: g, Primes: primes, Orders: orders}, cmp.Or(err, ordersErr)
		},
		typeset: func(_ api.DeriveRequest, answer api.Derivation) (string, error) {
			return analysis.LaTeXDerivation(answer), nil
		},
	}.serve(s, c)
}

// @ID			verifyGraph
// @Summary		Check that a graph is a DSRG
// @Description	Tests loops, degrees and the equation.
// @Tags		graphs
// @Param		request	body		api.VerifyRequest	true	"The graph"
// @Success		200		{object}	api.Verification
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/graphs/verify [post]
func (s *server) verify(c echo.Context) error {
	return route[api.VerifyRequest, api.Verification]{
		needs: littleMemory, compute: analysis.Verify, maxOrder: api.MaxVerticesVerify,
		fromFile: func(g api.Graph) (api.VerifyRequest, error) {
			params, err := queryParams(c)
			return api.VerifyRequest{Graph: g, Params: params}, err
		},
	}.serve(s, c)
}

// @ID			analyzeGraph
// @Summary		Get a graph's canonical form and automorphism group
// @Tags		graphs
// @Param		request	body		api.AnalyzeRequest	true	"The graph"
// @Success		200		{object}	api.Analysis
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/graphs/analyze [post]
func (s *server) analyze(c echo.Context) error {
	return route[api.AnalyzeRequest, api.Analysis]{
		needs: littleMemory, compute: analysis.Analyze, maxOrder: api.MaxVerticesClassify,
		fromFile: func(g api.Graph) (api.AnalyzeRequest, error) { return api.AnalyzeRequest{Graph: g}, nil },
	}.serve(s, c)
}
