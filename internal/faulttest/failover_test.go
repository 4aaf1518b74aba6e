//go:build linux

package faulttest

import (
	"strings"
	"syscall"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

func TestSentinel(t *testing.T) {
	t.Parallel()
	group := redistest.StartGroup(t)
	s := store{"--redis-url", group.URL}
	front := s.serve(t, "1")
	if job := front.AwaitJob(front.Submit(shortJob(t))); !job.Exhaustive {
		t.Fatalf("got %+v", job)
	}
	if !testenv.Long() {
		return
	}

	worker := servertest.Work(t, group.URL, "--lease", "5s")
	request := servertest.Example(t, "orbit_52-12-3-2-3_z2_f12.json", api.MethodAuto, 1_000_000, 3600)
	// failOver cuts the replica off, so that the master dies with writes that only it has.
	failOver := func(master, replica *redistest.Server, stop func()) {
		id := front.Submit(request)
		process.Await(t, "the replica has the job", func() bool { return replica.Client.Exists(t.Context(), "dsrgd:job:"+id).Val() == 1 })
		replica.Set("masterauth", "wrong")
		must(t, master.Client.Do(t.Context(), "CLIENT", "KILL", "TYPE", "replica").Err())
		process.Await(t, "the job has graphs", func() bool { return front.Job(id).Progress.Graphs > 0 })
		stop()
		process.Await(t, "the replica is promoted", func() bool { return replica.Client.InfoMap(t.Context()).Item("Replication", "role") == "master" })
		replica.Set("masterauth", master.Client.Options().Password)
		awaitReady(t, front)
		expectComplete(t, front, id)
	}
	failOver(group.Master, group.Replica, func() { group.Master.Signal(syscall.SIGSTOP) })

	// The old master comes back believing that it still is one.
	group.Master.Signal(syscall.SIGCONT)
	group.Master.AwaitOutput("Finished with success")
	failOver(group.Replica, group.Master, func() { group.Replica.Kill() })

	if said := front.Output() + worker.Output(); strings.Contains(said, group.Master.Client.Options().Password) {
		t.Fatalf("the password shows in:\n%s", said)
	}
}
