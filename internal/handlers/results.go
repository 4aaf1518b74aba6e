package handlers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/perm"
	"dsrgd/internal/queue"
	"dsrgd/internal/search"
	"dsrgd/internal/task"
	"dsrgd/internal/wire"
)

// matrixGrowth is how much longer a JSON matrix is than its digraph6.
const matrixGrowth = 12

// @ID			listGraphs
// @Summary		List or download a job's graphs
// @Description	In the order found, also during the run. With a format other than json, the whole set comes as one file.
// @Tags		jobs
// @Param		id		path		string	true	"The job's id"
// @Param		format	query		string	false	"json gives a page, the others a file"	default(json)
// @Param		include	query		string	false	"Adds the adjacency matrices"	Enums(matrix)
// @Param		limit	query		int		false	"The most graphs to return; a page holds at most 1000"	default(1000)	minimum(1)
// @Param		cursor	query		string	false	"A next_cursor or a resume_cursor"
// @Success		200		{object}	api.GraphList
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id}/graphs [get]
func (s *server) listGraphs(c echo.Context) error {
	withMatrix, err := includesMatrix(c)
	if err != nil {
		return err
	}
	if !wantsJSON(c) {
		return s.downloadGraphs(c)
	}
	graphs, page, err := resultPage(c, s.Queue.Graphs, func(g task.Graph) int {
		if withMatrix {
			return matrixGrowth * len(g.Digraph6)
		}
		return len(g.Digraph6)
	})
	if err != nil {
		return err
	}
	list := api.GraphList{Graphs: make([]api.FoundGraph, len(graphs)), Page: page}
	for i, stored := range graphs {
		list.Graphs[i] = wire.FoundGraph(stored)
		if withMatrix {
			g, err := format.ParseDigraph6(stored.Digraph6, 0)
			if err != nil {
				return err
			}
			list.Graphs[i].Matrix = wire.Matrix(g)
		}
	}
	return c.JSON(http.StatusOK, list)
}

func wantsJSON(c echo.Context) bool {
	return c.QueryParam("format") == "" || c.QueryParam("format") == string(format.NameJSON)
}

func includesMatrix(c echo.Context) (bool, error) {
	include := c.QueryParam("include")
	if include != "" && include != "matrix" {
		return false, api.Problemf(api.CodeBadQuery, "include is %.40q, but only matrix can be included", include)
	}
	return include != "", nil
}

func (s *server) downloadGraphs(c echo.Context) error {
	name, err := outputFormat(c, "format")
	if err != nil {
		return err
	}
	stem, err := s.fileStem(c, c.Param("id"))
	if err != nil {
		return err
	}
	ctx, id := c.Request().Context(), c.Param("id")
	job, err := s.Queue.Get(ctx, id)
	if err != nil {
		return err
	}
	return download(c, stem, name, func(yield func(*digraph.Graph, error) bool) {
		for stored, err := range s.Queue.FirstGraphs(ctx, id, job.Graphs) {
			if header := c.Response().Header(); name == format.NameDigraph6 && header.Get(echo.HeaderContentLength) == "" {
				// All lines are equally long, so this file need not be held back to be measured.
				header.Set(echo.HeaderContentLength, strconv.Itoa(job.Graphs*(len(stored.Digraph6)+1)))
			}
			var g *digraph.Graph
			if err == nil {
				g, err = format.ParseDigraph6(stored.Digraph6, 0)
			}
			if !yield(g, err) {
				return
			}
		}
	})
}

// fileStem names a download after the job's parameters and a stored id.
func (s *server) fileStem(c echo.Context, id string) (string, error) {
	stored, err := s.Queue.Request(c.Request().Context(), c.Param("id"))
	if err != nil {
		return "", err
	}
	var request struct{ Params api.Params }
	err = json.Unmarshal(stored, &request)
	p := request.Params
	return fmt.Sprintf("dsrg-%d-%d-%d-%d-%d-%s", p.V, p.K, p.T, p.Lambda, p.Mu, id), err
}

// @ID			getGraph
// @Summary		Get one graph, with what it came from
// @Description	The format svg draws the adjacency matrix with the orbit boundaries.
// @Tags		jobs
// @Param		id			path		string	true	"The job's id"
// @Param		graph_id	path		string	true	"The graph's id"
// @Param		format		query		string	false	"json gives the details, the others a file"	default(json)
// @Success		200			{object}	api.GraphDetail
// @Failure		default		{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id}/graphs/{graph_id} [get]
func (s *server) getGraph(c echo.Context) error {
	ctx, id := c.Request().Context(), c.Param("id")
	stored, err := s.Queue.Graph(ctx, id, c.Param("graph_id"))
	if errors.Is(err, queue.ErrNotFound) {
		if _, err = s.Queue.Get(ctx, id); err == nil {
			return api.Problemf(api.CodeNotFound, "the job has no graph %.80q; /v1/jobs/%s/graphs lists its graphs", c.Param("graph_id"), id)
		}
	}
	if err != nil {
		return err
	}
	g, err := format.ParseDigraph6(stored.Digraph6, 0)
	if err != nil {
		return err
	}
	source, err := s.sourceOf(ctx, id, stored)
	if err != nil {
		return err
	}
	if !wantsJSON(c) {
		return s.downloadGraph(c, stored.ID, g, source)
	}
	return s.gate.admit(c, func(ctx context.Context, _ *pass) error {
		detail := api.GraphDetail{FoundGraph: wire.FoundGraph(stored), Origin: wire.Origin(source)}
		detail.Matrix = wire.Matrix(g)
		if source.Matrix != nil {
			detail.OrbitMatrix = new(wire.OrbitMatrix(*source.Matrix))
		}
		if source.Group != nil {
			if detail.Group, err = wire.PrescribedGroup(ctx, g.Order(), *source.Group); err != nil {
				return err
			}
		}
		return c.JSON(http.StatusOK, detail)
	})
}

func (s *server) sourceOf(ctx context.Context, id string, g task.Graph) (search.Source, error) {
	if g.Source == "" {
		return search.Source{}, nil
	}
	stored, err := s.Queue.Source(ctx, id, g.Source)
	if err != nil {
		return search.Source{}, err
	}
	return search.ReadSource(stored.Data)
}

func (s *server) downloadGraph(c echo.Context, graphID string, g *digraph.Graph, source search.Source) error {
	stem, err := s.fileStem(c, graphID)
	if err != nil {
		return err
	}
	if c.QueryParam("format") != "svg" {
		name, err := outputFormat(c, "format")
		if err != nil {
			return api.Problemf(api.CodeBadQuery, `%v, or "svg"`, err)
		}
		return download(c, stem, name, func(yield func(*digraph.Graph, error) bool) { yield(g, nil) })
	}
	var orbits [][]int
	switch {
	case source.Matrix != nil:
		orbits = source.Matrix.Orbits()
	case source.Group != nil:
		orbits = perm.Orbits(g.Order(), source.Group.Generators)
	}
	c.Response().Header().Set(echo.HeaderContentType, "image/svg+xml")
	nameFile(c, "inline", stem+".svg")
	return format.SVG(c.Response(), g, orbits)
}

// @ID			listOrbitMatrices
// @Summary		List the orbit matrices that a job was given, derived or generated
// @Tags		jobs
// @Param		id		path		string	true	"The job's id"
// @Param		limit	query		int		false	"The most matrices to return; a page holds at most 1000"	default(1000)	minimum(1)
// @Param		cursor	query		string	false	"A next_cursor or a resume_cursor"
// @Success		200		{object}	api.OrbitMatrixList
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id}/orbit-matrices [get]
func (s *server) listOrbitMatrices(c echo.Context) error {
	sources, page, err := resultPage(c, s.Queue.Sources, func(source task.Source) int { return len(source.Data) })
	if err != nil {
		return err
	}
	list := api.OrbitMatrixList{OrbitMatrices: make([]api.OrbitMatrix, len(sources)), Page: page}
	for i, stored := range sources {
		source, err := search.ReadSource(stored.Data)
		if err != nil {
			return err
		}
		list.OrbitMatrices[i] = wire.OrbitMatrix(*source.Matrix)
	}
	return c.JSON(http.StatusOK, list)
}
