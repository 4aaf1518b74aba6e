package boltstore

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"dsrgd/internal/queue"
)

// farOwner plays a server on another machine, whose lock this one cannot see.
var farOwner = sign{host: "node17", boot: "another", pid: 4711, token: "theirs"}

func TestOwnerOnAnotherMachine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir := t.TempDir()
		path, beating := filepath.Join(dir, OwnerFileName), farOwner
		must(t, beating.write(path, os.O_CREATE))
		time.AfterFunc(ownerSilence/2, func() {
			beating.beats++
			must(t, beating.write(path, 0))
		})
		if _, err := Open(dir, Options{}); !errors.Is(err, queue.ErrLocked) || !strings.Contains(err.Error(), "process 4711 on node17") {
			t.Fatalf("got %v", err)
		}
		if _, err := os.Stat(filepath.Join(dir, FileName)); err == nil {
			t.Fatal("the database was touched")
		}

		// Its allocation has ended.
		began := time.Now()
		s := open(t, dir)
		if waited := time.Since(began); waited < ownerSilence {
			t.Fatalf("waited only %v", waited)
		}
		before, _ := readSign(path)
		time.Sleep(2 * ownerBeat)
		if after, _ := readSign(path); after.beats <= before.beats || after.pid != os.Getpid() {
			t.Fatalf("the sign went from %+v to %+v", before, after)
		}
		must(t, s.Close())
		began = time.Now()
		if open(t, dir); time.Since(began) > 0 {
			t.Fatalf("a folder that was given back took %v", time.Since(began))
		}
	})
}

func TestOustedOwnerWritesNothing(t *testing.T) {
	dir := t.TempDir()
	s := open(t, dir)
	must(t, create(t.Context(), s, "a"))
	lease := claim(t, s)
	must(t, farOwner.write(filepath.Join(dir, OwnerFileName), 0))
	before, err := os.ReadFile(s.path)
	must(t, err)
	for _, err := range []error{s.Commit(t.Context(), lease, bulky(0)), s.Maintain(t.Context(), 0), s.Ping(t.Context())} {
		if !errors.Is(err, queue.ErrUnavailable) {
			t.Errorf("got %v", err)
		}
	}
	must(t, s.Close())
	after, _ := os.ReadFile(s.path)
	if owner, _ := readSign(filepath.Join(dir, OwnerFileName)); owner != farOwner || !bytes.Equal(before, after) {
		t.Fatalf("the folder was changed; its owner is %+v", owner)
	}
}
