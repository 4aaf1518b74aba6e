package handlers

import (
	"context"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/format"
	"dsrgd/internal/wire"
)

// This file lets the routes that take one graph take it as a file, with the other fields
// of their request in the query.

var (
	objectStart = regexp.MustCompile(`^\s*(?:\{\s*(?:[^{\s]|$)|$)`)
	// requestField matches the fields that only a request has, and no file of graphs.
	requestField = regexp.MustCompile(`(?i)"(?:graph|params|primes|orders)"\s*:`)
)

// oneGraph reads a request from JSON, or has build make it from the graph in a file.
func oneGraph[Request wire.Body](ctx context.Context, c echo.Context, p *pass, maxOrder int, build func(api.Graph) (Request, error)) (Request, error) {
	var none Request
	text, _ := format.Text(p.body) // a binary file gives nil
	isObject := text != nil && objectStart.Match(text) && c.QueryParam("format") == ""
	var asJSON error
	if isObject || len(p.body) == 0 {
		request, err := wire.Decode[Request](p.body)
		var problem *api.Problem
		if err == nil {
			return request, refuseQuery(c)
		}
		if asJSON = err; !errors.As(err, &problem) || problem.Code != api.CodeUnknownField || requestField.Match(text) {
			return none, err
		}
	}
	graphs, err := readGraphs(ctx, c, p, maxOrder)
	var problem *api.Problem
	switch {
	case asJSON != nil && errors.As(err, &problem) && problem.Code == api.CodeUnreadable:
		return none, asJSON
	case err != nil:
		return none, err
	case len(graphs) != 1:
		return none, api.Problemf(api.CodeInvalidField, "the file holds %d graphs, but this route takes one; /v1/graphs/classify checks them all", len(graphs))
	}
	return build(api.Graph{Digraph6: format.Digraph6(graphs[0])})
}

// refuseQuery keeps a field in the query from being ignored beside a JSON request.
func refuseQuery(c echo.Context) error {
	for name := range c.QueryParams() {
		if name != "to" && c.QueryParam(name) != "" {
			return api.Problemf(api.CodeBadQuery, "%s in the query goes with a file; put it in the JSON request", name)
		}
	}
	return nil
}

func queryParams(c echo.Context) (*api.Params, error) {
	text := c.QueryParam("params")
	if text == "" {
		return nil, nil
	}
	p, err := wire.ParseParams(text)
	if err != nil {
		return nil, api.Problemf(api.CodeBadQuery, "params: %v", err)
	}
	return new(api.Params(p)), nil
}

// queryList reads "2,3", and gives nil if the parameter is absent.
func queryList(c echo.Context, name string) ([]int, error) {
	text := strings.Trim(c.QueryParam(name), "[] ")
	if text == "" {
		return nil, nil
	}
	var list []int
	for field := range strings.SplitSeq(text, ",") {
		n, err := strconv.Atoi(strings.TrimSpace(field))
		if err != nil {
			return nil, api.Problemf(api.CodeBadQuery, "%s is %.40q, but must be integers with commas between them, as in 2,3", name, text)
		}
		list = append(list, n)
	}
	return list, nil
}
