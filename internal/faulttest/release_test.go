//go:build linux

package faulttest

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// The test plays a later release by adding to what is stored. Once it takes that
// out again, any new process is one that understands the job.
func TestWorkOfALaterReleaseWaits(t *testing.T) {
	t.Parallel()
	redis, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := redisStore(redis)
	front := s.serve(t, "0")
	withField := func(part string) func(id string) {
		return func(id string) {
			stored := redis.Client.Get(ctx, "dsrgd:"+part+":"+id).Val()
			must(t, redis.Client.Set(ctx, "dsrgd:"+part+":"+id, strings.Replace(stored, "{", `{"new_in_`+part+`":1,`, 1), 0).Err())
		}
	}
	changes := map[string]func(id string){
		"new_in_spec": withField("spec"), "new_in_request": withField("request"),
		"new_in_job": func(id string) { must(t, redis.Client.HSet(ctx, "dsrgd:job:"+id, "new_in_job", 1).Err()) },
		"novel": func(id string) {
			for number, stored := range redis.Client.HGetAll(ctx, "dsrgd:tasks:"+id).Val() {
				changed := bytes.Replace([]byte(stored), []byte(`"kind":"exact"`), []byte(`"kind":"novel"`), 1)
				must(t, redis.Client.HSet(ctx, "dsrgd:tasks:"+id, number, changed).Err())
			}
		},
	}
	ids := map[string]string{}
	for word := range changes {
		ids[word] = front.Submit(shortJob(t))
	}
	restore := redis.Backup()
	for word, change := range changes {
		change(ids[word])
	}

	older := s.serve(t, "2")
	if job := front.AwaitJob(front.Submit(shortJob(t))); !job.Exhaustive {
		t.Fatalf("another job gave %+v", job)
	}
	for word, id := range ids {
		process.Await(t, "the job says why it waits", func() bool { return front.Job(id).Error != nil })
		if job := front.Job(id); job.State.Ended() || !strings.Contains(*job.Error, word) || !strings.Contains(*job.Error, "upgrade") {
			t.Errorf("the job with %s is %s: %s", word, job.State, *job.Error)
		}
	}
	if failed, declined := older.Metric(`dsrgd_tasks_total{outcome="failed"}`), older.Metric(`dsrgd_tasks_total{outcome="handed_back"}`); failed > 0 || declined > 3 {
		t.Errorf("%v tasks failed, and %v were handed back", failed, declined)
	}
	terminate(t, older)
	restore()
	s.serve(t, "1")
	for _, id := range ids {
		if job := front.AwaitJob(id); !job.Exhaustive || job.Error != nil {
			t.Errorf("got %+v", job)
		}
	}
}

func TestReleaseOfFormat1IsKeptOut(t *testing.T) {
	if !testenv.Long() {
		t.Skip("building the earlier release is part of the long form")
	}
	program := servertest.Release(t, servertest.Format1Release)
	oldOptions := func(s store) servertest.Options {
		options := s.options("--workers", "2")
		options.Program = program
		return options
	}
	// startOld returns a server of that release in the middle of a job.
	startOld := func(t *testing.T, s store) (*servertest.Server, string) {
		old := servertest.Start(t, oldOptions(s))
		id := old.Submit(exactJob(t))
		old.Submit(endlessJob(t))
		process.Await(t, "the job has graphs", func() bool { return old.Job(id).Progress.Graphs > 0 })
		return old, id
	}
	t.Run("bbolt", func(t *testing.T) {
		s := boltStore(t)
		old, id := startOld(t, s)
		old.Kill()
		server := s.serve(t, "2")
		expectComplete(t, server, id)
		terminate(t, server)
		expectRefusal(t, oldOptions(s), "newer dsrgd")
	})
	t.Run("redis", func(t *testing.T) {
		s := redisStore(redistest.Start(t, redistest.Options{}))
		old, id := startOld(t, s)
		front := s.serve(t, "0")
		fresh := front.Submit(shortJob(t))
		before := front.Do(http.MethodGet, "/v1/jobs", nil).Body
		process.Await(t, "the old workers have given up", func() bool { return old.Metric("dsrgd_busy_workers") == 0 })
		old.AwaitOutput("newer dsrgd")
		if after := front.Do(http.MethodGet, "/v1/jobs", nil).Body; !bytes.Equal(before, after) || front.Job(fresh).State != api.StateQueued {
			t.Fatalf("the jobs went from\n%s\nto\n%s", before, after)
		}
		expectRefusal(t, oldOptions(s), "newer dsrgd")
		expectComplete(t, s.serve(t, "2"), id)
	})
}
