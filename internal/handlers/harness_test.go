package handlers_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
	"github.com/getkin/kin-openapi/routers/legacy"
	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"dsrgd/api"
	"dsrgd/internal/format"
	"dsrgd/internal/handlers"
	"dsrgd/internal/queue"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/queue/redisstore"
	"dsrgd/internal/search"
	"dsrgd/internal/survey"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/openapi"
)

// The smallest DSRG.
const (
	sixParams = `"params":{"v":6,"k":2,"t":1,"lambda":0,"mu":1}`
	sixGraph  = `{"adjacency":[[2,3],[4,5],[0,1],[4,5],[0,1],[2,3]]}`
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var description = sync.OnceValues(func() (*openapi3.T, routers.Router) {
	openapi3filter.RegisterBodyDecoder("image/svg+xml", openapi3filter.FileBodyDecoder)
	for _, name := range format.OutputNames() {
		if mediaType, _, _ := strings.Cut(name.ContentType(), ";"); name != format.NameJSON {
			openapi3filter.RegisterBodyDecoder(mediaType, openapi3filter.FileBodyDecoder)
		}
	}
	document := must(openapi3.NewLoader().LoadFromData(openapi.V3))
	document.Servers = nil
	for _, schema := range document.Components.Schemas {
		schema.Value.WithoutAdditionalProperties() // so that an undocumented field fails a test
	}
	return document, must(legacy.NewRouter(document))
})

type options struct {
	store    queue.Store // a scratch bbolt file if nil
	idle     bool        // no workers
	maxJobs  int
	access   handlers.Access
	basePath string
}

// client talks to a server of its own, and checks every response against the
// OpenAPI description.
type client struct {
	t        *testing.T
	url      string
	logs     *observer.ObservedLogs
	shutDown func()
}

func serve(t *testing.T, o options) client {
	if o.store == nil {
		o.store = must(boltstore.OpenScratch(boltstore.Options{}))
	}
	workers := 2
	if o.idle {
		workers = 0
	}
	core, logs := observer.New(zap.DebugLevel)
	ctx, stop := context.WithCancel(context.Background())
	jobs := queue.New(o.store, queue.Options{MaxUnfinished: o.maxJobs})
	var running sync.WaitGroup
	running.Go(func() { jobs.Run(ctx, search.Runner{Cores: workers}, workers) })
	running.Go(func() { survey.New(jobs).Drive(ctx, zap.New(core)) })
	o.access.Loopback = true
	server := httptest.NewServer(handlers.New(handlers.Config{Queue: jobs, Log: zap.New(core), Version: "test", Lifetime: ctx, Immediate: 2, Access: o.access, BasePath: o.basePath}))
	t.Cleanup(func() {
		stop()
		server.Close()
		running.Wait()
		if err := o.store.Close(); err != nil {
			t.Error(err)
		}
	})
	return client{t: t, url: server.URL, logs: logs, shutDown: stop}
}

func onEachStore(t *testing.T, test func(t *testing.T, c client)) {
	t.Run("bbolt", func(t *testing.T) {
		test(t, serve(t, options{store: must(boltstore.Open(t.TempDir(), boltstore.Options{}))}))
	})
	t.Run("redis", func(t *testing.T) {
		redis := redistest.Start(t, redistest.Options{})
		test(t, serve(t, options{store: must(redisstore.Open(t.Context(), redis.URL, redisstore.Options{}))}))
	})
}

type response struct {
	t      *testing.T
	status int
	header http.Header
	body   string
}

// do sends a request with headers given as name, value, name, value, …
func (c client) do(method, path string, body io.Reader, headers ...string) response {
	c.t.Helper()
	request := must(http.NewRequestWithContext(c.t.Context(), method, c.url+path, body))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded") // as curl does
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	answer, err := http.DefaultClient.Do(request)
	if err != nil {
		c.t.Fatal(err)
	}
	defer answer.Body.Close()
	r := response{t: c.t, status: answer.StatusCode, header: answer.Header, body: string(must(io.ReadAll(answer.Body)))}

	_, router := description()
	route, parameters, err := router.FindRoute(request)
	if err != nil {
		if strings.HasPrefix(path, "/v1/") && r.status < http.StatusBadRequest {
			c.t.Errorf("%s %s is served but not described: %v", method, path, err)
		}
		return r
	}
	if r.status == http.StatusOK && strings.Contains(path, "=latex") && route.Operation.Responses.Status(r.status).Value.Content["text/plain"] == nil {
		return r // described in words only
	}
	if err := openapi3filter.ValidateResponse(c.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: &openapi3filter.RequestValidationInput{Request: request, PathParams: parameters, Route: route},
		Status:                 r.status, Header: r.header, Body: io.NopCloser(strings.NewReader(r.body)),
	}); err != nil {
		c.t.Errorf("%s %s breaks the description: %.1000v", method, path, err)
	}
	return r
}

func (c client) get(path string, headers ...string) response {
	c.t.Helper()
	return c.do(http.MethodGet, path, nil, headers...)
}

func (c client) post(path, body string, headers ...string) response {
	c.t.Helper()
	return c.do(http.MethodPost, path, strings.NewReader(body), headers...)
}

// as decodes a successful response.
func as[T any](r response) (value T) {
	r.t.Helper()
	if r.status >= http.StatusMultipleChoices {
		r.t.Fatalf("status %d: %s", r.status, r.body)
	}
	if err := json.Unmarshal([]byte(r.body), &value); err != nil {
		r.t.Fatal(err)
	}
	return value
}

// wantProblem checks an error's code, and that its detail mentions the cause.
func (r response) wantProblem(code api.Code, cause string) {
	r.t.Helper()
	var problem api.Problem
	err := json.Unmarshal([]byte(r.body), &problem)
	if err != nil || r.status != code.Status() || problem.Code != code || !strings.Contains(problem.Detail, cause) ||
		r.header.Get("Content-Type") != "application/problem+json" {
		r.t.Errorf("got %d %.300s, want %s that mentions %q", r.status, r.body, code, cause)
	}
}

// finish posts a job and waits for its end.
func (c client) finish(body string) api.Job {
	c.t.Helper()
	job := as[api.Job](c.post("/v1/jobs", body))
	for !job.State.Ended() {
		job = as[api.Job](c.get("/v1/jobs/" + job.ID + "?wait=60"))
	}
	if job.State != api.StateFinished {
		c.t.Fatalf("the job is %s: %s", job.State, toJSON(job.Error))
	}
	return job
}

// example is the body of an example job with more fields.
func example(t *testing.T, name, fields string) string {
	body := must(os.ReadFile(filepath.Join(testenv.Root(t), "examples", name+".json")))
	return "{" + fields + "," + string(body[1:])
}

func toJSON[T any](value T) string { return string(must(json.Marshal(value))) }
