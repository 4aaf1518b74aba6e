//go:build linux

package faulttest

import (
	"cmp"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

const (
	runningTasks = `dsrgd_queue_depth{state="running"}`
	waitingTasks = `dsrgd_queue_depth{state="waiting"}`
	lostTasks    = `dsrgd_tasks_total{outcome="lost"}`

	// classes is the number of graphs that exactJob finds.
	classes = 5668
)

// exactJob is a complete search of several tasks.
func exactJob(t *testing.T) []byte {
	return servertest.Example(t, "orbit_52-12-3-2-3_z2_f12.json", api.MethodExact, 1_000_000, 3600)
}

// shortJob finds the one graph that there is.
func shortJob(t *testing.T) []byte {
	return servertest.Example(t, "orbit_36-10-5-2-3_z2_f0.json", api.MethodExact, 1000, 3600)
}

// endlessJob goes on looking for a second graph.
func endlessJob(t *testing.T) []byte {
	return servertest.Example(t, "orbit_36-10-5-2-3_z2_f0.json", api.MethodLocal, 1000, 3600)
}

func quickOrLong[T any](quick, long T) T {
	if testenv.Long() {
		return long
	}
	return quick
}

// store is the flags that select a store.
type store []string

func boltStore(t *testing.T) store { return store{"--data-dir", t.TempDir()} }

func redisStore(server *redistest.Server) store { return store{"--redis-url", server.URL} }

func onEachStore(t *testing.T, test func(*testing.T, store)) {
	t.Parallel()
	t.Run("bbolt", func(t *testing.T) {
		t.Parallel()
		test(t, boltStore(t))
	})
	t.Run("redis", func(t *testing.T) {
		t.Parallel()
		test(t, redisStore(redistest.Start(t, redistest.Options{})))
	})
}

func (s store) options(args ...string) servertest.Options {
	return servertest.Options{Args: slices.Concat([]string{"--lease", "1s"}, s, args)}
}

func (s store) serve(t *testing.T, workers string, args ...string) *servertest.Server {
	t.Helper()
	return servertest.Start(t, s.options(append(args, "--workers", workers)...))
}

var undisturbed struct {
	sync.Mutex
	ids []string
}

// undisturbedIDs returns the sorted ids that exactJob finds when nothing goes wrong.
func undisturbedIDs(t *testing.T) []string {
	undisturbed.Lock()
	defer undisturbed.Unlock()
	if undisturbed.ids == nil {
		server := boltStore(t).serve(t, "1")
		defer server.Kill()
		undisturbed.ids = sortedIDs(server.Graphs(server.AwaitJob(server.Submit(exactJob(t))).ID))
	}
	if len(undisturbed.ids) != classes {
		t.Fatalf("an undisturbed run finds %d graphs, not %d", len(undisturbed.ids), classes)
	}
	return undisturbed.ids
}

func sortedIDs(graphs []api.FoundGraph) []string {
	ids := make([]string, len(graphs))
	for i, g := range graphs {
		ids[i] = g.ID
	}
	slices.Sort(ids)
	return ids
}

// expectComplete waits for an exactJob, which must find each graph of an undisturbed run once.
func expectComplete(t *testing.T, server *servertest.Server, id string) []api.FoundGraph {
	t.Helper()
	job := server.AwaitJob(id)
	tabled := 0
	for _, row := range job.Groups {
		tabled += row.Count
	}
	graphs := server.Graphs(id)
	if !job.Exhaustive || job.Progress.Graphs != classes || tabled != classes || !slices.Equal(sortedIDs(graphs), undisturbedIDs(t)) {
		t.Fatalf("job %s is %s (exhaustive: %v, error: %q); it counts %d graphs, tables %d and lists %d, but an undisturbed run has %d",
			id, job.State, job.Exhaustive, *cmp.Or(job.Error, new("")), job.Progress.Graphs, tabled, len(graphs), classes)
	}
	return graphs
}

func awaitReady(t *testing.T, servers ...*servertest.Server) {
	t.Helper()
	for _, server := range servers {
		process.Await(t, "the server is ready", func() bool { return server.Do(http.MethodGet, "/readyz", nil).Status == http.StatusOK })
	}
}

// expectUnavailable checks for a 503 with the code, a Retry-After, and a word in its detail.
func expectUnavailable(t *testing.T, response servertest.Response, code api.Code, word string) {
	t.Helper()
	problem := servertest.Decode[api.Problem](t, response, http.StatusServiceUnavailable)
	if problem.Code != code || response.Header.Get("Retry-After") == "" || !strings.Contains(problem.Detail, word) {
		t.Fatalf("got %+v with %v; want %s and %q", problem, response.Header, code, word)
	}
}

// expectRefusal checks that a server exits by itself with a failure that has a phrase in it.
func expectRefusal(t *testing.T, options servertest.Options, phrase string) string {
	t.Helper()
	server := servertest.Launch(t, options)
	if code := server.Wait(); code == 0 || !strings.Contains(server.Output(), phrase) {
		t.Fatalf("exit code %d; want a failure that says %q", code, phrase)
	}
	return server.Output()
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
