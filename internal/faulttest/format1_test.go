//go:build linux

package faulttest

import (
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/testenv/redistest"
)

const format1 = "testdata/format1"

func unzip(t *testing.T, name string) []byte {
	t.Helper()
	file, err := os.Open(filepath.Join(format1, name+".gz"))
	must(t, err)
	defer file.Close()
	reader, err := gzip.NewReader(file)
	must(t, err)
	data, err := io.ReadAll(reader)
	must(t, err)
	return data
}

// The stores were left by the release of format 1 in the middle of every kind of task.
func TestStoresOfFormat1EndRight(t *testing.T) {
	t.Parallel()
	t.Run("bbolt", func(t *testing.T) {
		t.Parallel()
		s := boltStore(t)
		must(t, os.WriteFile(filepath.Join(s[1], boltstore.FileName), unzip(t, boltstore.FileName), 0o600))
		expectFormat1Jobs(t, s)
	})
	t.Run("redis", func(t *testing.T) {
		t.Parallel()
		expectFormat1Jobs(t, redisStore(redistest.Start(t, redistest.Options{Dump: unzip(t, "dump.rdb")})))
	})
}

func expectFormat1Jobs(t *testing.T, s store) {
	type outcome struct {
		ID, IDs    string
		Graphs     int
		Exhaustive bool
	}
	var outcomes []outcome
	data, err := os.ReadFile(filepath.Join(format1, "jobs.json"))
	must(t, err)
	must(t, json.Unmarshal(data, &outcomes))

	server, stored := s.serve(t, "0"), map[string][]api.FoundGraph{}
	for _, want := range outcomes {
		stored[want.ID] = server.Graphs(want.ID)
		if job := server.Job(want.ID); job.State.Ended() != (want.ID == "ended") || job.Progress.Graphs != len(stored[want.ID]) {
			t.Fatalf("before any work, %s is %s and lists %d of %d graphs", want.ID, job.State, len(stored[want.ID]), job.Progress.Graphs)
		}
	}
	terminate(t, server)

	server = s.serve(t, "1")
	for _, want := range outcomes {
		job, graphs := server.AwaitJob(want.ID), server.Graphs(want.ID)
		got := outcome{ID: job.ID, Graphs: job.Progress.Graphs, Exhaustive: job.Exhaustive}
		if job.Exhaustive {
			got.IDs = fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(sortedIDs(graphs), " "))))
		}
		if got != want || job.State != api.StateFinished {
			reason, _ := json.Marshal(job.Error)
			t.Fatalf("the job is %s (error: %s) with\n%+v, want\n%+v", job.State, reason, got, want)
		}
		for i, g := range stored[want.ID] {
			if graphs[i].Digraph6 != g.Digraph6 {
				t.Errorf("graph %d of %s has changed", i, want.ID)
			}
		}
	}
}
