package boltstore

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

// edit changes the first value of a bucket, behind the store's back.
func edit(t *testing.T, s *Store, bucket []byte, change func(value []byte) []byte) {
	t.Helper()
	must(t, s.db.Load().Update(func(tx *bolt.Tx) error {
		key, value := tx.Bucket(bucket).Cursor().First()
		return tx.Bucket(bucket).Put(key, change(bytes.Clone(value)))
	}))
}

func TestWorkOfALaterReleaseIsLeftAlone(t *testing.T) {
	for _, c := range []struct {
		bucket []byte
		change func([]byte) []byte
		reason string
	}{
		// Without the new field, no required task would mean an exhaustive end.
		{jobsBucket, func(v []byte) []byte {
			return bytes.Replace(v, []byte(`"required":1`), []byte(`"required":0,"audit":[1]`), 1)
		}, "audit"},
		{tasksBucket, func(v []byte) []byte { return append([]byte{0, 0, 2}, v[3:]...) }, "flags"},
	} {
		dir := t.TempDir()
		s := open(t, dir)
		must(t, create(t.Context(), s, "a"))
		edit(t, s, c.bucket, c.change)
		must(t, s.Close())

		s = open(t, dir)
		must(t, create(t.Context(), s, "b"))
		must(t, s.Maintain(t.Context(), 0))
		if lease := claim(t, s); lease.JobID != "b" {
			t.Fatalf("got %+v", lease)
		}
		if job, err := s.Get(t.Context(), "a"); err != nil || job.State.Ended() || !strings.Contains(job.Declined, c.reason) {
			t.Fatalf("got %+v, %v", job, err)
		}
		must(t, s.Cancel(t.Context(), "a"))
		edit(t, s, jobsBucket, func(v []byte) []byte {
			if bytes.Contains(v, []byte(`"audit":[1]`)) != (c.reason == "audit") || !bytes.Contains(v, []byte("cancelled")) {
				t.Errorf("the record is now %s", v)
			}
			return v
		})
	}
}

func TestLeasesAreVoidOnceTheFileHasChanged(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, create(t.Context(), s, "a"))
	lease := claim(t, s)
	edit(t, s, jobsBucket, func(v []byte) []byte { return v })
	if err := s.Commit(t.Context(), lease, task.Result{}); !errors.Is(err, queue.ErrUnavailable) {
		t.Fatalf("got %v", err)
	}
	must(t, s.Maintain(t.Context(), 0))
	if err := s.Renew(t.Context(), lease, time.Hour, queue.Working); !errors.Is(err, queue.ErrLeaseLost) {
		t.Fatalf("got %v", err)
	}
	must(t, s.Commit(t.Context(), claim(t, s), task.Result{}))
}
