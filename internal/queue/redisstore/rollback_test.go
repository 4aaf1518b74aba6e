package redisstore

import (
	"errors"
	"slices"
	"testing"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
	"dsrgd/internal/testenv/redistest"
)

// race is a job with a required task, whose lease is in the backup, and a second task that finds things first.
type race struct {
	*testing.T
	store         *Store
	slow, quick   *queue.Lease
	restoreBackup func()
}

func startRace(t *testing.T, server *redistest.Server) race {
	must(t, server.Client.FlushAll(t.Context()).Err())
	s := open(t, server.URL, Options{})
	_, err := s.Create(t.Context(), "a", queue.NewJob{Tasks: []task.Task{{}, {Optional: true}}, MaxGraphs: 10_000, MaxSeconds: 3600}, 10)
	must(t, err)
	r := race{T: t, store: s, slow: claim(t, s), quick: claim(t, s)}
	r.restoreBackup = server.Backup()
	return r
}

// commit adds a graph and a task's key, both with this name.
func (r race) commit(name string) {
	r.Helper()
	must(r, r.store.Commit(r.Context(), r.quick, task.Result{
		Graphs: []task.Graph{{ID: name}}, Next: []task.Task{{Key: name, Optional: true, Priority: 1}},
	}))
}

// expectRefusal checks that the slow task does not count, and waits to run again at no cost.
func (r race) expectRefusal(result task.Result) {
	r.Helper()
	if err := r.store.Commit(r.Context(), r.slow, result); !errors.Is(err, queue.ErrLeaseLost) {
		r.Fatalf("the commit gave %v", err)
	}
	if again := claim(r.T, r.store); again.Task.Optional || again.Crashes != 0 {
		r.Fatalf("got %+v", again)
	}
}

// No connection drops in these tests, so only the data can tell of the loss.
func TestNoCommitRestsOnAForgottenAnswer(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	questions := map[string]func(race, string) ([]bool, error){
		"graphs": func(r race, name string) ([]bool, error) {
			return r.store.HasGraphs(r.Context(), r.slow, []string{name})
		},
		"keys": func(r race, name string) ([]bool, error) { return r.store.HasKeys(r.Context(), r.slow, []string{name}) },
	}
	for kind, question := range questions {
		run := func(name string, afterLoss func(race)) {
			t.Run(kind+"/"+name, func(t *testing.T) {
				r := startRace(t, server)
				r.commit("x")
				if has, err := question(r, "x"); err != nil || !slices.Equal(has, []bool{true}) {
					t.Fatalf("got %v, %v", has, err)
				}
				r.restoreBackup()
				afterLoss(r)
			})
		}
		run("lost", func(r race) { r.expectRefusal(task.Result{}) })
		run("lost before a large commit", func(r race) { r.expectRefusal(found(0, 3000)) })
		run("same counters again", func(r race) {
			r.commit("y")
			r.expectRefusal(task.Result{})
		})
		run("same counters and another answer", func(r race) {
			r.commit("y")
			r.store.mirrors.endLease(r.slow) // as if its view had aged
			_, _ = question(r, "y")
			r.expectRefusal(task.Result{})
		})
	}
}

// Wanted, Spare and the task itself come with the lease.
func TestNoCommitRestsOnAForgottenLease(t *testing.T) {
	t.Parallel()
	r := startRace(t, redistest.Start(t, redistest.Options{}))
	r.commit("x")
	forgotten := claim(t, r.store)
	r.restoreBackup()
	r.commit("x")
	if again := claim(t, r.store); again.Wanted != forgotten.Wanted {
		t.Fatalf("got %+v, then %+v", forgotten, again)
	}
	if err := r.store.Commit(t.Context(), forgotten, task.Result{}); !errors.Is(err, queue.ErrLeaseLost) {
		t.Fatalf("the commit gave %v", err)
	}
}

func TestLossAfterTheLastAnswerCostsNothing(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	r := startRace(t, server)
	r.commit("x")
	_, err := r.store.HasGraphs(t.Context(), r.slow, []string{"x"})
	must(t, err)
	restore := server.Backup()
	must(t, r.store.Renew(t.Context(), r.slow, time.Hour, queue.Working))
	restore()
	must(t, r.store.Commit(t.Context(), r.slow, task.Result{}))
}

func TestDownloadNoticesALoss(t *testing.T) {
	t.Parallel()
	r := startRace(t, redistest.Start(t, redistest.Options{}))
	must(t, r.store.Commit(t.Context(), r.quick, found(0, 1500)))
	var last error
	read := 0
	for _, last = range queue.New(r.store, queue.Options{}).AllGraphs(t.Context(), "a", 0) {
		if read++; read == 1 {
			r.restoreBackup()
			must(t, r.store.Commit(t.Context(), r.quick, found(1, 1500)))
		}
	}
	if !errors.Is(last, queue.ErrUnavailable) {
		t.Fatalf("graphs of two histories were joined: %d read, then %v", read, last)
	}
}

func TestMirrorForgetsWhatRedisHasLost(t *testing.T) {
	t.Parallel()
	r := startRace(t, redistest.Start(t, redistest.Options{}))
	for _, name := range []string{"x", "y"} {
		r.restoreBackup()
		r.quick.Reads = 0
		r.commit(name)
		has, err := r.store.HasGraphs(t.Context(), claim(t, r.store), []string{"x", "y"})
		if err != nil || !slices.Equal(has, []bool{name == "x", name == "y"}) {
			t.Fatalf("with %s alone, got %v, %v", name, has, err)
		}
	}
}
