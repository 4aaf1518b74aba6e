//go:build linux

package faulttest

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// loseWrites kills Redis, and restarts it without the last moments of its append-only file.
func loseWrites(t *testing.T, redis *redistest.Server, last time.Duration) (lost int64) {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(redis.Dir, "appendonlydir", "*.incr.aof"))
	if len(files) != 1 {
		t.Fatalf("the append-only files are %q: %v", files, err)
	}
	size := func() int64 {
		file, err := os.Stat(files[0])
		must(t, err)
		return file.Size()
	}
	kept := size()
	time.Sleep(last)
	redis.Kill()
	lost = size() - kept
	must(t, os.Truncate(files[0], kept))
	redis.Restart()
	return lost
}

// Under auto, the exact search leaves out the graphs that the random ones have committed.
func TestRollbacksNeverFalsifyAProof(t *testing.T) {
	if !testenv.Long() {
		t.Skip("random rollbacks are part of the long form; package redisstore has the deterministic ones")
	}
	t.Parallel()
	request := servertest.Example(t, "orbit_52-12-3-2-3_z2_f12.json", api.MethodAuto, 1_000_000, 3600)
	want, rollbacks, jobs := 200, 0, 0
	for ; rollbacks < want; jobs++ {
		redis := redistest.Start(t, redistest.Options{Args: []string{"--auto-aof-rewrite-percentage", "0"}})
		// The leases must outlast the outage, or no late commit would be tried.
		s := append(redisStore(redis), "--lease", "3s")
		servers := []*servertest.Server{s.serve(t, "2"), s.serve(t, "2")}
		id := servers[0].Submit(request)
		process.Await(t, "the job has graphs", func() bool { return servers[0].Job(id).Progress.Graphs > 0 })
		// More would mostly strike tasks that an earlier one has doomed already.
		for range min(2, want-rollbacks) {
			time.Sleep(rand.N(50 * time.Millisecond))
			if loseWrites(t, redis, 10*time.Millisecond+rand.N(90*time.Millisecond)) > 0 {
				rollbacks++
			}
			awaitReady(t, servers...)
		}
		expectComplete(t, servers[0], id)
		servers[0].Kill()
		servers[1].Kill()
		redis.Kill()
	}
	t.Logf("%d rollbacks in %d jobs", rollbacks, jobs)
}
