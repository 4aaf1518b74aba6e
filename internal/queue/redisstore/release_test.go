package redisstore

import (
	"errors"
	"strings"
	"testing"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
	"dsrgd/internal/testenv/redistest"
)

func expectWait(t *testing.T, s *Store, id, reason string) {
	t.Helper()
	lease, err := s.Claim(t.Context(), time.Hour)
	must(t, err)
	job, err := s.Get(t.Context(), id)
	if err != nil || lease != nil || job.State.Ended() || !strings.Contains(job.Declined, reason) {
		t.Fatalf("got the lease %+v and the job %+v, %v; want a wait for %q", lease, job, err, reason)
	}
}

func TestUnknownFieldOfAJob(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "running"))
	lease := claim(t, s)
	must(t, create(t, s, "queued"))
	for _, id := range []string{"running", "queued"} {
		must(t, server.Client.HSet(ctx, key("job", id), "audit", "1").Err())
	}
	if err := s.Commit(ctx, lease, task.Result{}); !errors.Is(err, queue.ErrLeaseLost) {
		t.Fatalf("got %v", err)
	}
	expectWait(t, s, "running", "audit")
	expectWait(t, s, "queued", "audit")
	must(t, s.Cancel(ctx, "queued"))
	if server.Client.HGet(ctx, key("job", "queued"), "audit").Val() != "1" {
		t.Fatal("the field was dropped")
	}

	// For a process that knows the field, the task is still there.
	must(t, server.Client.HDel(ctx, key("job", "running"), "audit").Err())
	claim(t, open(t, server.URL, Options{}))
}

func TestUnknownFlagOfATask(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	for number, stored := range server.Client.HGetAll(ctx, key("tasks", "a")).Val() {
		changed := []byte(stored)
		changed[taskHeaderSize+2] = 2 // after the empty key and family
		must(t, server.Client.HSet(ctx, key("tasks", "a"), number, changed).Err())
	}
	expectWait(t, s, "a", "flags")
}

func TestFormat1IsRaisedWheneverItAppears(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	must(t, create(t, s, "a"))
	before := claim(t, s)
	must(t, server.Client.Set(ctx, formatKey, 1, 0).Err())
	if again := claim(t, s); again.Crashes != 0 || server.Client.Get(ctx, formatKey).Val() != "2" {
		t.Fatalf("got %+v", again)
	}
	if err := s.Commit(ctx, before, task.Result{}); !errors.Is(err, queue.ErrLeaseLost) {
		t.Fatalf("a lease of format 1 gave %v", err)
	}
}
