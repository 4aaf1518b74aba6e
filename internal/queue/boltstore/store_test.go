package boltstore

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/storetest"
	"dsrgd/internal/task"
)

func backend(tb testing.TB) func(func() time.Time) queue.Store {
	dir := tb.TempDir()
	return func(now func() time.Time) queue.Store {
		s, err := Open(dir, Options{Now: now})
		must(tb, err)
		// A test cannot see a missing fsync, and a busy disk makes them slow.
		_, s.db.Load().NoSync = tb.(*testing.T)
		return s
	}
}

func TestConformance(t *testing.T) { storetest.Run(t, backend) }

func BenchmarkStore(b *testing.B) { storetest.Benchmark(b, backend) }

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func open(t *testing.T, dir string) *Store {
	t.Helper()
	s, err := Open(dir, Options{})
	must(t, err)
	t.Cleanup(func() { must(t, s.Close()) })
	return s
}

func create(ctx context.Context, s *Store, id string) error {
	_, err := s.Create(ctx, id, queue.NewJob{Tasks: []task.Task{{}}, MaxGraphs: 1 << 20, MaxSeconds: 3600, IdempotencyKey: id}, 10)
	return err
}

func claim(t *testing.T, s *Store) *queue.Lease {
	t.Helper()
	lease, err := s.Claim(t.Context(), time.Hour)
	if lease == nil {
		t.Fatalf("no lease: %v", err)
	}
	return lease
}

// bulky returns 100 kB of new graphs, and a successor.
func bulky(round int) task.Result {
	result := task.Result{Next: []task.Task{{Key: fmt.Sprint(round)}, {Optional: true, Priority: 1}}}
	for i := range 100 {
		id := fmt.Sprint(round, "/", i)
		result.Graphs = append(result.Graphs, task.Graph{ID: id, Digraph6: strings.Repeat("?", 1000)})
		result.Sources = append(result.Sources, task.Source{Key: id, Listed: true})
	}
	return result
}

func TestSecondOpenIsRefused(t *testing.T) {
	dir := t.TempDir()
	open(t, dir)
	if _, err := Open(dir, Options{}); !errors.Is(err, queue.ErrLocked) || !strings.Contains(err.Error(), dir) {
		t.Fatalf("got %v", err)
	}
}

func TestUnknownFileIsRefusedUntouched(t *testing.T) {
	for bucket, want := range map[string]string{"meta": queue.ErrNewerFormat.Error(), "other": "not a dsrgd store"} {
		path := filepath.Join(t.TempDir(), FileName)
		db, err := bolt.Open(path, 0o600, boltOptions())
		must(t, err)
		must(t, db.Update(func(tx *bolt.Tx) error {
			b, err := tx.CreateBucket([]byte(bucket))
			must(t, err)
			return b.Put(formatKey, []byte("3"))
		}))
		must(t, db.Close())
		before, err := os.ReadFile(path)
		must(t, err)
		if _, err := Open(filepath.Dir(path), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Error("the file was changed")
		}
	}
}

func TestReopeningFreesLeasesAndCountsOnlyCrashes(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	must(t, create(t.Context(), s, "a"))
	for i, want := range []int{0, 1, 2, 2, 2} {
		lease := claim(t, s)
		if lease.Crashes != want {
			t.Fatalf("start %d: %d crashes, want %d", i, lease.Crashes, want)
		}
		if i >= 2 {
			must(t, s.Release(t.Context(), lease, ""))
		}
		must(t, s.Close())
		s = open(t, dir)
	}
}

func TestScratchLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	t.Setenv("TMPDIR", dir)
	t.Setenv("TMP", dir)
	s, err := OpenScratch(Options{})
	must(t, err)
	must(t, create(t.Context(), s, "a"))
	must(t, s.Commit(t.Context(), claim(t, s), bulky(0)))
	if files, _ := os.ReadDir(dir); len(files) > 0 && runtime.GOOS != "windows" {
		t.Errorf("a kill would leave %v", files)
	}
	must(t, s.Close())
	if files, _ := os.ReadDir(dir); len(files) > 0 {
		t.Errorf("left %v", files)
	}
}

func TestDeleteLeavesNoKey(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, create(t.Context(), s, "a"))
	for round := range 20 {
		must(t, s.Commit(t.Context(), claim(t, s), bulky(round)))
	}
	must(t, s.Release(t.Context(), claim(t, s), "once"))
	empty := func(buckets [][]byte) {
		t.Helper()
		must(t, s.Maintain(t.Context(), 0))
		for _, bucket := range buckets {
			if key := s.firstKey(bucket); key != nil && !bytes.Equal(bucket, metaBucket) {
				t.Errorf("%s still holds %q", bucket, key)
			}
		}
	}
	must(t, s.Cancel(t.Context(), "a"))
	empty(workBuckets)
	must(t, s.Delete(t.Context(), "a"))
	empty(allBuckets())
}

func TestFullFileCanBeEmptied(t *testing.T) {
	s := open(t, t.TempDir())
	s.db.Load().AllocSize, s.db.Load().MaxSize = 1, 8<<20
	must(t, create(t.Context(), s, "a"))
	rounds := 0
	for ; ; rounds++ {
		err := s.Commit(t.Context(), claim(t, s), bulky(rounds))
		if errors.Is(err, queue.ErrStoreFull) {
			break
		}
		must(t, err)
	}
	has, err := s.HasGraphs(t.Context(), &queue.Lease{JobID: "a"}, []string{bulky(rounds).Graphs[0].ID})
	must(t, err)
	if job, _ := s.Get(t.Context(), "a"); rounds == 0 || job.Graphs != 100*rounds || has[0] {
		t.Fatalf("after %d commits there are %d graphs; one of the refused commit: %v", rounds, job.Graphs, has[0])
	}

	// Not even the odd page is left to grow into.
	s.db.Load().MaxSize = 1
	must(t, s.Cancel(t.Context(), "a"))
	must(t, s.Delete(t.Context(), "a"))
	must(t, s.Maintain(t.Context(), 0))
	must(t, create(t.Context(), s, "b"))
	must(t, s.Commit(t.Context(), claim(t, s), bulky(0)))
	must(t, s.view(func(tx *bolt.Tx) error { return <-tx.Check() }))
}

func TestClassify(t *testing.T) {
	for cause, want := range map[error]error{syscall.ENOSPC: queue.ErrStoreFull, syscall.EIO: queue.ErrUnavailable} {
		if err := classify(&os.PathError{Op: "write", Path: FileName, Err: cause}); !errors.Is(err, want) {
			t.Errorf("%v became %v", cause, err)
		}
	}
}
