//go:build linux

package faulttest

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"net/http"
	"reflect"
	"slices"
	"syscall"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// witness keeps a server busy, and remembers all that it was promised and shown.
type witness struct {
	t          *testing.T
	request    []byte
	accepted   []string
	unfinished []string
	shown      map[string][]api.FoundGraph
}

// call reports false once the server is dead.
func call[T any](t *testing.T, server *servertest.Server, method, path string, body []byte, status int) (value T, alive bool) {
	response, err := server.Try(method, path, body)
	if err != nil {
		return value, false
	}
	return servertest.Decode[T](t, response, status), true
}

func (w *witness) watchUntilDead(server *servertest.Server) {
	for ; ; time.Sleep(10 * time.Millisecond) {
		if len(w.unfinished) < 2 {
			// A kill may swallow the answer, and the key keeps the retry from making a second job.
			server.Header.Set("Idempotency-Key", fmt.Sprint(len(w.accepted)))
			job, alive := call[api.Job](w.t, server, http.MethodPost, "/v1/jobs", w.request, http.StatusAccepted)
			if !alive {
				return
			}
			w.accepted, w.unfinished = append(w.accepted, job.ID), append(w.unfinished, job.ID)
		}
		for _, id := range slices.Clone(w.unfinished) {
			path := fmt.Sprintf("/v1/jobs/%s/graphs?limit=1000&cursor=%d", id, len(w.shown[id]))
			page, alive := call[api.GraphList](w.t, server, http.MethodGet, path, nil, http.StatusOK)
			w.shown[id] = append(w.shown[id], page.Graphs...)
			job, stillAlive := call[api.Job](w.t, server, http.MethodGet, "/v1/jobs/"+id, nil, http.StatusOK)
			if !alive || !stillAlive {
				return
			}
			if job.State.Ended() {
				w.unfinished = slices.DeleteFunc(w.unfinished, func(other string) bool { return other == id })
			}
		}
	}
}

func TestKillsLoseNothing(t *testing.T) {
	onEachStore(t, func(t *testing.T, s store) {
		w := &witness{t: t, request: exactJob(t), shown: map[string][]api.FoundGraph{}}
		kills, seen, fruitless, oldest := 0, 0, 0, ""
		// On a slow machine it takes more rounds until some graph has been shown.
		for ; kills < quickOrLong(5, 500) || seen == 0; kills++ {
			server := s.serve(t, "2")
			time.AfterFunc(rand.N(300*time.Millisecond+time.Duration(fruitless)*50*time.Millisecond), server.Kill)
			w.watchUntilDead(server)
			if server.Wait() != -1 {
				t.Fatal("the server exited before it was killed")
			}
			seen = 0
			for _, graphs := range w.shown {
				seen += len(graphs)
			}
			// Lives grow until the oldest job ends. If its longest task never fitted, it would rightly fail at MaxCrashes.
			if fruitless++; len(w.unfinished) > 0 && w.unfinished[0] != oldest {
				fruitless, oldest = 0, w.unfinished[0]
			}
		}
		t.Logf("%d kills, %d jobs, %d graphs shown in between", kills, len(w.accepted), seen)

		server := s.serve(t, "2")
		for _, id := range w.accepted {
			graphs := expectComplete(t, server, id)
			for i, g := range w.shown[id] {
				if !reflect.DeepEqual(g, graphs[i]) {
					t.Fatalf("graph %d of job %s was %+v, and now is %+v", i, id, g, graphs[i])
				}
			}
		}
		// The last request may have been stored but not answered.
		list := servertest.Decode[struct{ Jobs []json.RawMessage }](t, server.Do(http.MethodGet, "/v1/jobs?limit=1000", nil), http.StatusOK)
		if len(list.Jobs) > len(w.accepted)+1 {
			t.Fatalf("%d requests made %d jobs", len(w.accepted), len(list.Jobs))
		}
	})
}

func TestSIGTERMHandsTasksBack(t *testing.T) {
	onEachStore(t, func(t *testing.T, s store) {
		// With such a lease, only a hand-back can free a task.
		s = append(s, "--lease", "1h")
		server := s.serve(t, "1")
		id := server.Submit(endlessJob(t))
		go func() { _, _ = server.Try(http.MethodGet, "/v1/jobs/"+id+"?wait=60", nil) }()
		process.Await(t, "a task runs", func() bool { return server.Metric(runningTasks) > 0 })
		terminate(t, server)

		server = s.serve(t, "0")
		if running, waiting := server.Metric(runningTasks), server.Metric(waitingTasks); running != 0 || waiting == 0 {
			t.Fatalf("%v tasks are leased and %v wait", running, waiting)
		}
		before := server.Job(id).Progress.Evaluations
		terminate(t, server)
		server = s.serve(t, "1")
		process.Await(t, "the job goes on", func() bool { return server.Job(id).Progress.Evaluations > before })
	})
}

func TestSIGTERMWhileRedisIsCutOff(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t, redistest.Options{})
	server := redisStore(redis).serve(t, "1")
	server.Submit(endlessJob(t))
	process.Await(t, "a task runs", func() bool { return server.Metric(runningTasks) > 0 })
	redis.Signal(syscall.SIGSTOP)
	terminate(t, server)
}

func terminate(t *testing.T, server *servertest.Server) {
	t.Helper()
	began := time.Now()
	server.Signal(syscall.SIGTERM)
	if code := server.Wait(); code != 0 || time.Since(began) > 5*time.Second {
		t.Fatalf("exit code %d after %v", code, time.Since(began))
	}
}
