//go:build linux

package faulttest

import (
	"net/http"
	"syscall"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

func TestRedisOutage(t *testing.T) {
	t.Parallel()
	for name, fault := range map[string]struct{ begin, end func(*redistest.Server) }{
		"restart": {func(r *redistest.Server) { r.Kill() }, (*redistest.Server).Restart},
		// Like a cut cable, a stopped process neither answers nor refuses.
		"cut off": {func(r *redistest.Server) { r.Signal(syscall.SIGSTOP) }, func(r *redistest.Server) { r.Signal(syscall.SIGCONT) }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			redis := redistest.Start(t, redistest.Options{Durable: true})
			server := redisStore(redis).serve(t, "1")
			id := server.Submit(exactJob(t))
			process.Await(t, "the job starts", func() bool { return server.Job(id).State != api.StateQueued })

			fault.begin(redis)
			began := time.Now()
			// The first request waits until the silence is noticed.
			expectUnavailable(t, server.Do(http.MethodGet, "/v1/jobs/"+id, nil), api.CodeStoreUnavailable, "")
			t.Logf("noticed after %v", time.Since(began))
			for outage := quickOrLong(time.Duration(0), 30*time.Second); ; time.Sleep(time.Second) {
				expectOnlyJobsDown(t, server, id)
				if time.Since(began) > outage {
					break
				}
			}
			fault.end(redis)

			awaitReady(t, server)
			expectComplete(t, server, id)
			if failed := server.Metric(`dsrgd_tasks_total{outcome="failed"}`); failed != 0 {
				t.Errorf("the outage was blamed on %v tasks", failed)
			}
			expectEmptyStreams(t, redis)
		})
	}
}

func expectOnlyJobsDown(t *testing.T, server *servertest.Server, id string) {
	t.Helper()
	job, request := "/v1/jobs/"+id, shortJob(t)
	routes := [][2]string{
		{http.MethodPost, "/v1/jobs"}, {http.MethodGet, "/v1/jobs"}, {http.MethodGet, job + "?wait=60"}, {http.MethodGet, job + "/graphs"},
		{http.MethodGet, job + "/graphs?format=digraph6"}, {http.MethodPost, job + "/cancel"}, {http.MethodDelete, job},
	}
	began := time.Now()
	for _, route := range routes {
		expectUnavailable(t, server.Do(route[0], route[1], request), api.CodeStoreUnavailable, "")
	}
	// Waiting for Redis would take two seconds each.
	if took := time.Since(began); took > time.Duration(len(routes))*time.Second {
		t.Fatalf("%d refusals took %v", len(routes), took)
	}
	if status := server.Do(http.MethodGet, "/readyz", nil).Status; status != http.StatusServiceUnavailable {
		t.Fatalf("/readyz answers %d", status)
	}
	if status := server.Do(http.MethodGet, "/healthz", nil).Status; status != http.StatusOK {
		t.Fatalf("/healthz answers %d", status)
	}
	triangle := []byte(`{"graph":{"adjacency":[[1],[2],[0]]}}`)
	if !servertest.Decode[struct{ Valid bool }](t, server.Do(http.MethodPost, "/v1/graphs/verify", triangle), http.StatusOK).Valid {
		t.Fatal("the directed triangle was not verified")
	}
}
