package handlers

import (
	"context"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/format"
	"dsrgd/internal/verify"
	"dsrgd/internal/wire"
)

func pathParams(c echo.Context) (digraph.Params, error) {
	text := c.Param("params")
	if unescaped, err := url.PathUnescape(text); err == nil {
		text = unescaped // generated clients escape the commas, and Echo leaves them so
	}
	return wire.ParseParams(text)
}

// @ID			getParameters
// @Summary		Test parameters for feasibility and existence
// @Tags		parameters
// @Param		params	path		string	true	"v,k,t,lambda,mu"	example(36,10,5,2,3)
// @Success		200		{object}	api.Feasibility
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/parameters/{params} [get]
func (s *server) getParameters(c echo.Context) error {
	p, err := pathParams(c)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, analysis.Parameters(p))
}

// @ID			getKnownGraph
// @Summary		Get a graph with these parameters
// @Description	A verified graph, constructed or stored, for each set whose existence.status is exists. The others give no_graph_known.
// @Tags		parameters
// @Param		params	path		string	true	"v,k,t,lambda,mu"	example(36,10,5,2,3)
// @Param		format	query		string	false	"json gives the details, svg a picture, the others a file"	default(json)
// @Success		200		{object}	api.KnownGraph
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/parameters/{params}/graph [get]
func (s *server) getKnownGraph(c echo.Context) error {
	p, err := pathParams(c)
	if err != nil {
		return err
	}
	if _, err := includesMatrix(c); err != nil {
		return err
	}
	if !wantsJSON(c) {
		return s.downloadKnownGraph(c, p)
	}
	return s.gate.admit(c, func(ctx context.Context, _ *pass) error {
		known, err := analysis.KnownGraph(ctx, p)
		if err != nil {
			return err
		}
		return c.JSON(http.StatusOK, known)
	})
}

func (s *server) downloadKnownGraph(c echo.Context, p digraph.Params) error {
	name, err := outputFormat(c, "format")
	picture := c.QueryParam("format") == "svg"
	if err != nil && !picture {
		return api.Problemf(api.CodeBadQuery, `%v, or "svg"`, err)
	}
	var g *digraph.Graph
	err = s.gate.admit(c, func(context.Context, *pass) (err error) {
		g, _, err = analysis.Witness(p)
		return err
	})
	if err != nil {
		return err
	}
	stem := fmt.Sprintf("dsrg-%d-%d-%d-%d-%d", p.V, p.K, p.T, p.Lambda, p.Mu)
	if !picture {
		return download(c, stem, name, func(yield func(*digraph.Graph, error) bool) { yield(g, nil) })
	}
	c.Response().Header().Set(echo.HeaderContentType, "image/svg+xml")
	nameFile(c, "inline", stem+".svg")
	return format.SVG(c.Response(), g, nil)
}

// @ID			listParameters
// @Summary		List the feasible parameter sets
// @Description	Those with 0 < t < k < v/2, computed from Duval's conditions.
// @Tags		parameters
// @Param		v_min	query		int		false	"The smallest v"	default(1)		minimum(0)
// @Param		v_max	query		int		false	"The largest v"		default(110)	minimum(0)	maximum(1024)
// @Param		status	query		string	false	"Only the sets with this existence.status"	Enums(exists, impossible, unknown)
// @Param		limit	query		int		false	"The most sets to return; all if absent"	minimum(1)
// @Param		cursor	query		string	false	"A next_cursor"
// @Success		200		{object}	api.ParameterTable
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/parameters [get]
func (s *server) listParameters(c echo.Context) error {
	vMin, err := queryInt(c, "v_min", 0, 1)
	if err != nil {
		return err
	}
	vMax, err := queryInt(c, "v_max", 0, existence.TableVertices)
	if err != nil {
		return err
	}
	if vMax > api.MaxVerticesClassify {
		return api.Problemf(api.CodeTooLarge, "v_max is %d, but the limit is %d; ask for one larger set at /v1/parameters/v,k,t,lambda,mu", vMax, api.MaxVerticesClassify)
	}
	if vMin > vMax {
		return api.Problemf(api.CodeBadQuery, "v_min is %d, above v_max = %d; raise v_max", vMin, vMax)
	}
	status := api.Status(c.QueryParam("status"))
	if statuses := []api.Status{api.StatusExists, api.StatusImpossible, api.StatusUnknown}; status != "" && !slices.Contains(statuses, status) {
		return api.Problemf(api.CodeBadQuery, "status is %.40q; use one of %q", status, statuses)
	}
	limit, err := queryInt(c, "limit", 1, math.MaxInt)
	if err != nil {
		return err
	}
	skip, err := queryInt(c, "cursor", 0, 0)
	if err != nil {
		return errBadCursor
	}
	return s.gate.admit(c, func(ctx context.Context, _ *pass) error {
		list, index := api.ParameterTable{Parameters: []api.ParameterRow{}}, -1
		for p := range verify.FeasibleSets(vMin, vMax) {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			if index++; index < skip {
				continue
			}
			known := existence.Know(p)
			if status != "" && known.Existence.Status != status {
				continue
			}
			if len(list.Parameters) == limit {
				list.NextCursor = new(strconv.Itoa(index))
				break
			}
			list.Parameters = append(list.Parameters, api.ParameterRow{V: p.V, K: p.K, T: p.T, Lambda: p.Lambda, Mu: p.Mu, Knowledge: known})
		}
		return c.JSON(http.StatusOK, list)
	})
}
