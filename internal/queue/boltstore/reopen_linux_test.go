package boltstore

import (
	"testing"

	"golang.org/x/sys/unix"
)

func TestFailedRemapIsMended(t *testing.T) {
	s := open(t, t.TempDir())
	must(t, create(t.Context(), s, "a"))
	s.db.Load().MmapFlags = unix.MAP_HUGETLB // which Linux refuses for an ordinary file
	rounds, lease := 0, claim(t, s)
	for ; s.Commit(t.Context(), lease, bulky(rounds)) == nil; rounds++ {
		lease = claim(t, s)
	}
	if s.Ping(t.Context()) == nil {
		t.Fatal("the mapping has survived")
	}
	must(t, s.Maintain(t.Context(), 0))
	must(t, s.Commit(t.Context(), lease, bulky(rounds)))
	if job, err := s.Get(t.Context(), "a"); err != nil || job.Graphs != 100*(rounds+1) {
		t.Fatalf("after %d commits, got %+v, %v", rounds+1, job, err)
	}
}
