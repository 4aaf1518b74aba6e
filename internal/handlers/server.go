// Package handlers is the HTTP interface: each route decodes, calls and encodes.
// The comments that start with @ are the source of the OpenAPI description.
//
//	@title			dsrgd
//	@version		1
//	@description	Constructs, verifies and classifies directed strongly regular graphs. Vertices, rows and columns count from 0.
//	@license.name	MIT
//	@accept			json
//	@produce		json
//
//	@securityDefinitions.apikey	token
//	@in							header
//	@name						Authorization
//	@description				"Bearer TOKEN". Needed only if the server was started with a token.
package handlers

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"
	"go.uber.org/zap"

	"dsrgd/internal/queue"
	"dsrgd/internal/survey"
	"dsrgd/internal/web"
)

// Config is what the routes need.
type Config struct {
	Queue   *queue.Queue
	Log     *zap.Logger
	Version string
	Access  Access
	// BasePath is the result of ParseBasePath. If empty, the header X-Forwarded-Prefix counts.
	BasePath string
	// Immediate is the number of immediate answers that may be computed at once.
	Immediate int
	// Lifetime ends when the server shuts down, and with it every wait for a job.
	Lifetime context.Context
}

type server struct {
	Config
	gate    *gate
	surveys *survey.Service
}

var reads = []string{http.MethodGet, http.MethodHead}

// New returns the handler of every route.
func New(config Config) http.Handler {
	s := &server{Config: config, gate: newGate(config.Immediate), surveys: survey.New(config.Queue)}
	metrics := newMetrics(s.Queue)

	e := echo.New()
	e.HTTPErrorHandler = s.writeProblem
	e.Pre(s.stripPrefix)
	e.Use(s.observe(metrics), frame(heldOnDisk), s.recoverPanic, s.Access.guard())

	route := func(method, path string, handler echo.HandlerFunc, query ...string) {
		methods := []string{method}
		if method == http.MethodGet {
			methods = reads
		}
		e.Match(methods, path, handler, s.Access.authorize, allowQuery(query))
	}
	const get, post = http.MethodGet, http.MethodPost
	route(post, "/v1/orbit-matrices/validate", s.validate, "to")
	route(post, "/v1/orbit-matrices/derive", s.derive, "format", "to", "primes", "orders")
	route(post, "/v1/graphs/verify", s.verify, "format", "params")
	route(post, "/v1/graphs/analyze", s.analyze, "format")
	route(post, "/v1/graphs/classify", s.classify, "format", "to")
	route(post, "/v1/graphs/convert", s.convert, "format", "to")
	route(get, "/v1/parameters", s.listParameters, "v_min", "v_max", "status", "limit", "cursor")
	route(get, "/v1/parameters/:params", s.getParameters)
	route(get, "/v1/parameters/:params/graph", s.getKnownGraph, "format", "include")
	route(post, "/v1/cnf", s.writeFormula, "break_symmetry")
	route(post, "/v1/jobs", s.createJob)
	route(get, "/v1/jobs", s.listJobs, "state", "limit", "cursor")
	route(get, "/v1/jobs/:id", orLaTeX(s.getJob, s.typesetGroups), "format", "wait")
	route(http.MethodDelete, "/v1/jobs/:id", s.deleteJob)
	route(post, "/v1/jobs/:id/cancel", s.cancelJob)
	route(get, "/v1/jobs/:id/graphs", s.listGraphs, "format", "include", "limit", "cursor")
	route(get, "/v1/jobs/:id/graphs/:graph_id", s.getGraph, "format", "include")
	route(get, "/v1/jobs/:id/orbit-matrices", orLaTeX(s.listOrbitMatrices, s.typesetOrbitMatrices), "format", "limit", "cursor")
	route(post, "/v1/surveys", s.createSurvey)
	route(get, "/v1/surveys", s.listSurveys, "state", "limit", "cursor")
	route(get, "/v1/surveys/:id", s.getSurvey, "wait", "format")
	route(http.MethodDelete, "/v1/surveys/:id", s.deleteSurvey)
	route(post, "/v1/surveys/:id/cancel", s.cancelSurvey)
	route(get, "/v1/surveys/:id/graphs", s.downloadSurveyGraphs, "format")
	e.Match(reads, "/metrics", metrics.serve(), s.Access.authorize)

	e.Match(reads, "/healthz", s.health)
	e.Match(reads, "/readyz", s.ready)
	s.addDocs(e)
	web.Mount(e)
	return e
}
