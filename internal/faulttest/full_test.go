//go:build linux

package faulttest

import (
	"net/http"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"

	"dsrgd/api"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// limitFiles stands in for a full disk, which only root could arrange: the
// process's writes beyond that size of a file fail.
func limitFiles(t *testing.T, p *process.Process, size uint64) {
	t.Helper()
	must(t, unix.Prlimit(p.PID(), unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: size, Max: unix.RLIM_INFINITY}, nil))
}

// expectStall checks what users see of a full store, and that they can still delete a job.
func expectStall(t *testing.T, server *servertest.Server, stalled, ended string) {
	t.Helper()
	var job api.Job
	process.Await(t, "the job says that the store is full", func() bool {
		job = server.Job(stalled)
		return job.Error != nil || job.State.Ended()
	})
	if job.State != api.StateRunning || !strings.Contains(*job.Error, "full") {
		t.Fatalf("got %+v", job)
	}
	// Redis counts its buffers too, so one more commit may fit while the graphs are read.
	if read, after := len(server.Graphs(stalled)), server.Job(stalled).Progress.Graphs; read < job.Progress.Graphs || read > after {
		t.Fatalf("read %d graphs, between counts of %d and %d", read, job.Progress.Graphs, after)
	}
	server.AwaitOutput("the store is full")
	if response := server.Do(http.MethodDelete, "/v1/jobs/"+ended, nil); response.Status != http.StatusNoContent {
		t.Fatalf("deleting gave %d %s", response.Status, response.Body)
	}
}

func TestFullDisk(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	s := store{"--data-dir", dir}
	server := s.serve(t, "1")
	ended := server.AwaitJob(server.Submit(shortJob(t))).ID
	file, err := os.Stat(filepath.Join(dir, boltstore.FileName))
	must(t, err)
	limitFiles(t, server.Process, uint64(file.Size()))

	// What room the file has left is too little for these graphs.
	id := server.Submit(exactJob(t))
	expectStall(t, server, id, ended)
	request := shortJob(t)
	var response servertest.Response
	process.Await(t, "a job is refused", func() bool {
		response = server.Do(http.MethodPost, "/v1/jobs", request)
		return response.Status != http.StatusAccepted
	})
	expectUnavailable(t, response, api.CodeStoreFull, "full")

	limitFiles(t, server.Process, unix.RLIM_INFINITY)
	server.AwaitJob(id)
	server.Kill() // so that the next start checks the whole file
	expectComplete(t, s.serve(t, "0"), id)
}

func TestRedisAtMaxmemory(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t, redistest.Options{})
	s := redisStore(redis)
	front := s.serve(t, "0")
	ended, id := front.Submit(shortJob(t)), front.Submit(exactJob(t))
	front.Do(http.MethodPost, "/v1/jobs/"+ended+"/cancel", nil)

	// The graphs alone are larger, so the limit strikes part of the way through.
	redis.Set("maxmemory", "3mb")
	server := s.serve(t, "1")
	expectStall(t, server, id, ended)
	redis.Set("maxmemory", "1")
	expectUnavailable(t, front.Do(http.MethodPost, "/v1/jobs", shortJob(t)), api.CodeStoreFull, "full")

	redis.Set("maxmemory", "0")
	expectComplete(t, front, id)
}

func TestRedisWithAFullDisk(t *testing.T) {
	t.Parallel()
	signal.Ignore(syscall.SIGXFSZ) // Redis inherits this, and so sees an error instead of dying.
	redis := redistest.Start(t, redistest.Options{})
	server := redisStore(redis).serve(t, "1")
	limitFiles(t, redis.Process, 1<<20)
	id := server.Submit(exactJob(t))
	redis.AwaitOutput("AOF file")

	expectUnavailable(t, server.Do(http.MethodPost, "/v1/jobs", shortJob(t)), api.CodeStoreFull, "full")
	server.AwaitOutput("cannot write to its disk")
	server.Job(id)

	limitFiles(t, redis.Process, unix.RLIM_INFINITY)
	redis.AwaitOutput("AOF write error looks solved")
	server.AwaitJob(id)
	redis.Signal(syscall.SIGTERM)
	redis.Wait()
	redis.Restart()
	awaitReady(t, server)
	expectComplete(t, server, id)
}
