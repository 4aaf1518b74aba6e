package redisstore

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/storetest"
	"dsrgd/internal/task"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
)

func backend(server *redistest.Server) storetest.Backend {
	return func(tb testing.TB) func(func() time.Time) queue.Store {
		must(tb, server.Client.FlushAll(tb.Context()).Err())
		return func(now func() time.Time) queue.Store { return open(tb, server.URL, Options{Now: now}) }
	}
}

func TestConformance(t *testing.T) {
	t.Parallel()
	storetest.Run(t, backend(redistest.Start(t, redistest.Options{})))
}

func BenchmarkStore(b *testing.B) {
	storetest.Benchmark(b, backend(redistest.Start(b, redistest.Options{})))
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func open(tb testing.TB, url string, options Options) *Store {
	tb.Helper()
	s, err := Open(tb.Context(), url, options)
	must(tb, err)
	tb.Cleanup(func() { must(tb, s.Close()) })
	return s
}

func create(tb testing.TB, s *Store, id string) error {
	_, err := s.Create(tb.Context(), id, queue.NewJob{Tasks: []task.Task{{}}, MaxGraphs: 1 << 30, MaxSeconds: 3600, IdempotencyKey: id}, 10)
	return err
}

func claim(tb testing.TB, s *Store) *queue.Lease {
	tb.Helper()
	lease, err := s.Claim(tb.Context(), time.Hour)
	if lease == nil {
		tb.Fatalf("no lease: %v", err)
	}
	return lease
}

// found returns a result with new graphs of the size of those on 55 vertices, and a successor.
func found(round, graphs int) task.Result {
	result := task.Result{Next: []task.Task{{Payload: make([]byte, 200)}}, Evaluations: 1000, Solutions: int64(graphs)}
	for i := range graphs {
		result.Graphs = append(result.Graphs, task.Graph{
			ID: fmt.Sprintf("%016x%016x", round, i), Digraph6: strings.Repeat("?", 507), Order: "3", Structure: "C3",
		})
	}
	return result
}

func TestNothingIsLeftBehind(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	result := found(0, 5000)
	result.Next = append(result.Next, task.Task{Key: "k"}, task.Task{Optional: true})
	result.Sources = []task.Source{{Key: "s", Listed: true}}
	must(t, s.Commit(ctx, claim(t, s), result))
	must(t, s.Release(ctx, claim(t, s), "once"))
	claim(t, s)
	must(t, create(t, s, "b"))
	for _, id := range []string{"a", "b"} {
		must(t, s.Cancel(ctx, id))
		must(t, s.Delete(ctx, id))
	}
	keys := server.Client.Keys(ctx, "*").Val()
	slices.Sort(keys)
	if want := []string{"dsrgd:format", "dsrgd:serial", "dsrgd:tickets", "dsrgd:tickets:count", "dsrgd:tickets:first"}; !slices.Equal(keys, want) {
		t.Fatalf("left %q, want %q", keys, want)
	}
	if left := server.Client.XLen(ctx, keys[2]).Val() + server.Client.XLen(ctx, keys[4]).Val(); left != 0 {
		t.Errorf("%d tickets are left", left)
	}
}

func TestUncommittedChunksAreDeleted(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	upload := func(lease *queue.Lease, first int) error {
		_, err := s.write(ctx, stageScript, "a", lease.Token, 0, first, 2, "x", "y")
		return err
	}
	for _, end := range []func(*queue.Lease) error{
		func(lease *queue.Lease) error { return s.Release(ctx, lease, "") },
		func(*queue.Lease) error { return s.Cancel(ctx, "a") },
	} {
		lease := claim(t, s)
		if err := upload(lease, 2); !errors.Is(err, queue.ErrUnavailable) {
			t.Fatalf("an upload with a gap gave %v", err)
		}
		must(t, upload(lease, 0))
		must(t, upload(lease, 2))
		must(t, end(lease))
		if err, left := upload(lease, 0), server.Client.HLen(ctx, key("chunks", "a")).Val(); left != 0 || !errors.Is(err, queue.ErrLeaseLost) {
			t.Fatalf("%d chunks are left, and a late upload gave %v", left, err)
		}
	}
}

func TestWaitHearsAnotherProcess(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	waiter, worker := queue.New(open(t, server.URL, Options{}), queue.Options{}), open(t, server.URL, Options{})
	must(t, create(t, worker, "a"))
	lease := claim(t, worker)
	must(t, server.Client.ConfigResetStat(t.Context()).Err())
	ended := make(chan queue.Job)
	go func() {
		job, _ := waiter.Wait(t.Context(), "a", time.Hour)
		ended <- job
	}()
	process.Await(t, "the waiter has looked", func() bool {
		return strings.Contains(server.Client.Info(t.Context(), "commandstats").Val(), "cmdstat_hgetall")
	})
	must(t, worker.Commit(t.Context(), lease, task.Result{}))
	if job := <-ended; job.State != queue.Finished {
		t.Fatalf("got %+v", job)
	}
}

func TestOutage(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{Durable: true})
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	lease := claim(t, s)
	server.Kill()
	if err := s.Commit(t.Context(), lease, found(0, 3)); !errors.Is(err, queue.ErrUnavailable) {
		t.Fatalf("got %v", err)
	}
	server.Restart()
	process.Await(t, "Redis is back", func() bool { return s.Ping(t.Context()) == nil })
	must(t, s.Commit(t.Context(), lease, found(0, 3)))
	server.Restart()
	process.Await(t, "Redis is back", func() bool {
		var err error
		lease, err = s.Claim(t.Context(), time.Hour)
		return !errors.Is(err, queue.ErrUnavailable)
	})
	if lease == nil {
		t.Fatal("the successor was lost")
	}
	if want := 1<<30 - 3; lease.Wanted != want {
		t.Fatalf("%d graphs wanted, not %d", lease.Wanted, want)
	}

	// As after a restart with no persistence.
	must(t, server.Client.FlushAll(t.Context()).Err())
	process.Await(t, "a job can be created", func() bool { return create(t, s, "b") == nil })
	claim(t, s)
}

func TestMaxmemory(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	lease := claim(t, s)
	must(t, create(t, s, "b"))
	server.Set("maxmemory", "1")
	for _, err := range []error{create(t, s, "c"), s.Commit(ctx, lease, found(0, 3))} {
		if !errors.Is(err, queue.ErrStoreFull) || !strings.Contains(err.Error(), "maxmemory") {
			t.Fatalf("got %v", err)
		}
	}
	must(t, s.Renew(ctx, lease, time.Hour, queue.Stalled))
	must(t, s.Cancel(ctx, "b"))
	must(t, s.Delete(ctx, "b"))
	server.Set("maxmemory", "0")
	must(t, s.Commit(ctx, lease, found(0, 3)))
	jobs, _, err := s.List(ctx, "", 0, 10)
	if err != nil || len(jobs) != 1 || jobs[0].Graphs != 3 || jobs[0].Evaluations != 1000 {
		t.Fatalf("got %+v, %v", jobs, err)
	}
}

func TestEvictedTasksFailTheirJob(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	must(t, create(t, s, "b"))
	must(t, server.Client.Del(t.Context(), key("tasks", "a")).Err())
	if lease := claim(t, s); lease.JobID != "b" {
		t.Fatalf("got %+v", lease)
	}
	if job, _ := s.Get(t.Context(), "a"); job.State != queue.Failed || !strings.Contains(job.Error, "noeviction") {
		t.Fatalf("got %+v", job)
	}
}

func TestNewerFormatIsRefusedUntouched(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	running := open(t, server.URL, Options{})
	must(t, server.Client.Set(t.Context(), formatKey, Format+1, 0).Err())
	_, err := Open(t.Context(), server.URL, Options{})
	for _, err := range []error{err, create(t, running, "a"), running.Maintain(t.Context(), 0)} {
		if !errors.Is(err, queue.ErrNewerFormat) {
			t.Errorf("got %v", err)
		}
	}
	if keys := server.Client.DBSize(t.Context()).Val(); keys != 1 {
		t.Errorf("there are %d keys", keys)
	}
}

func TestWarnings(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	for _, step := range []struct {
		setting, value string
		want           []string
	}{
		{"appendonly", "yes", nil},
		{"maxmemory-policy", "allkeys-lru", []string{"evict"}},
		{"appendonly", "no", []string{"persistence", "evict"}},
	} {
		server.Set(step.setting, step.value)
		core, logs := observer.New(zap.WarnLevel)
		open(t, server.URL, Options{Log: zap.New(core)})
		if !slices.EqualFunc(logs.All(), step.want, func(e observer.LoggedEntry, word string) bool { return strings.Contains(e.Message, word) }) {
			t.Errorf("%s %s: got %v, want %q", step.setting, step.value, logs.All(), step.want)
		}
	}
}

func TestErrorsHideThePassword(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{Password: "right/?#@%"})
	must(t, open(t, server.URL, Options{}).Ping(t.Context()))
	secure := redistest.Start(t, redistest.Options{Password: "sesame", TLS: true})
	for url, want := range map[string]string{
		"redis://:sesame@" + server.Addr:               "WRONGPASS",
		"redis://" + server.Addr:                       "NOAUTH",
		"redis://:sesame@" + process.FreeAddr(t):       "unreachable",
		secure.URL:                                     "certificate",
		"redis://:sesame%@" + server.Addr:              "not valid",
		"redis://:sesame/@" + server.Addr:              "not valid",
		"redis://" + server.Addr + "#sesame@x":         "not valid",
		"redis://:sesame@" + server.Addr + "/sesame":   "not valid",
		"redis://:sesame@" + server.Addr + "?sesame=1": "not valid",
		"sesame:sesame@" + server.Addr:                 "not valid",
	} {
		_, err := Open(t.Context(), url, Options{})
		if err == nil || strings.Contains(err.Error(), "sesame") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", url, err, want)
		}
	}
}
