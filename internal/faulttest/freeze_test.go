//go:build linux

package faulttest

import (
	"bytes"
	"net/http"
	"syscall"
	"testing"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/redisstore"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
)

func openStore(t *testing.T, redis *redistest.Server) queue.Store {
	t.Helper()
	store, err := redisstore.Open(t.Context(), redis.URL, redisstore.Options{})
	must(t, err)
	t.Cleanup(func() { _ = store.Close() })
	return store
}

func TestKilledAndFrozenWorkersChangeNothing(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t, redistest.Options{})
	s, direct := redisStore(redis), openStore(t, redis)
	front, killed, frozen := s.serve(t, "0"), s.serve(t, "1"), s.serve(t, "1")
	running := func() int {
		depth, err := direct.Depth(t.Context())
		must(t, err)
		return depth.RunningTasks
	}
	signal := func(signal syscall.Signal) {
		killed.Signal(signal)
		frozen.Signal(signal)
	}

	// Catch both workers in the middle of tasks of one job.
	id, lostBefore := "", 0.0
	for deadline := time.Now().Add(process.Patience); ; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the two workers never shared a job")
		}
		if id == "" || front.Job(id).State.Ended() {
			id = front.Submit(exactJob(t))
		}
		if lostBefore = frozen.Metric(lostTasks); running() < 2 {
			continue
		}
		signal(syscall.SIGSTOP)
		time.Sleep(200 * time.Millisecond) // for any commit that was on its way
		if running() == 2 {
			break
		}
		signal(syscall.SIGCONT)
	}
	killed.Kill()
	process.Await(t, "the API-only process takes both leases back", func() bool { return running() == 0 })

	// The test now holds every task, so only the late commit could change the job.
	var leases []*queue.Lease
	for {
		lease, err := direct.Claim(t.Context(), time.Hour)
		must(t, err)
		if lease == nil {
			break
		}
		leases = append(leases, lease)
	}
	before := front.Do(http.MethodGet, "/v1/jobs/"+id, nil).Body
	frozen.Signal(syscall.SIGCONT)
	process.Await(t, "the resumed worker gives its task up", func() bool { return frozen.Metric(lostTasks) > lostBefore })
	if after := front.Do(http.MethodGet, "/v1/jobs/"+id, nil).Body; !bytes.Equal(before, after) || running() != len(leases) {
		t.Fatalf("%d of %d leases are left, and the job went from\n%s\nto\n%s", running(), len(leases), before, after)
	}

	for _, lease := range leases {
		must(t, direct.Release(t.Context(), lease, ""))
	}
	expectComplete(t, front, id)
	if tasks := front.Metric(`dsrgd_tasks_total{outcome="committed"}`); tasks != 0 {
		t.Errorf("the API-only process ran %v tasks", tasks)
	}
	expectEmptyStreams(t, redis)
}

func expectEmptyStreams(t *testing.T, redis *redistest.Server) {
	t.Helper()
	streams, _, err := redis.Client.ScanType(t.Context(), 0, "*", 10_000, "stream").Result()
	if len(streams) == 0 {
		t.Fatalf("there is no stream: %v", err)
	}
	for _, stream := range streams {
		if length, err := redis.Client.XLen(t.Context(), stream).Result(); length != 0 || err != nil {
			t.Errorf("%s has %d entries: %v", stream, length, err)
		}
	}
}
