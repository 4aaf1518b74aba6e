package storetest

import (
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

func (f *fixture) writeLedger(id, from, stamp string, open bool, rows map[int][]byte, witnessed ...queue.Job) error {
	return f.store.WriteLedger(f.Context(), queue.LedgerWrite{
		Ledger: queue.Ledger{ID: id, Stamp: stamp, Open: open, Head: []byte("head " + stamp), Plan: []byte("plan " + stamp), Rows: rows},
		From:   from, Witnessed: witnessed,
	})
}

func testLedgers(f *fixture) {
	ids := func(onlyOpen bool) (ids []string) {
		ledgers, err := f.store.Ledgers(f.Context(), onlyOpen)
		f.ok(err)
		for _, ledger := range ledgers {
			ids = append(ids, ledger.ID)
		}
		return ids
	}
	f.ok(f.writeLedger("z", "", "1", true, map[int][]byte{0: []byte("a"), 700: []byte("b")}))
	f.ok(f.writeLedger("y", "", "1", true, nil))
	ended := f.get(f.submit(newJob()))
	earlier := ended
	earlier.Ended = ended.Ended.Add(-time.Microsecond)
	for _, err := range []error{
		f.writeLedger("z", "", "x", true, nil), f.writeLedger("z", "0", "x", true, nil), f.writeLedger("absent", "1", "x", true, nil),
		f.writeLedger("z", "1", "x", true, nil, earlier), f.writeLedger("z", "1", "x", true, nil, queue.Job{ID: "absent", Ended: ended.Ended}),
	} {
		f.fails(err, queue.ErrStale)
	}
	f.ok(f.writeLedger("z", "1", "2", false, map[int][]byte{0: []byte("c")}, ended))

	f.reopen(f.now)
	got, err := f.store.Ledger(f.Context(), "z", true)
	f.ok(err)
	equal(f, "ledger", got, queue.Ledger{
		ID: "z", Serial: 1, Stamp: "2", Head: []byte("head 2"), Plan: []byte("plan 1"), Rows: map[int][]byte{0: []byte("c"), 700: []byte("b")},
	})
	equal(f, "all", ids(false), []string{"y", "z"})
	equal(f, "open", ids(true), []string{"y"})
	f.ok(f.store.DeleteLedger(f.Context(), "y"))
	f.fails(f.store.DeleteLedger(f.Context(), "y"), queue.ErrNotFound)
	f.fails(errorOf(f.store.Ledger(f.Context(), "y", false)), queue.ErrNotFound)
	equal(f, "open", ids(true), nil)
}

func testContinuation(f *fixture) {
	f.ok(f.writeLedger("owner", "", "1", true, nil))
	submit := func(id, continues, stamp string, seconds float64) error {
		job := newJob("a", "b", "c")
		job.Request, job.Spec, job.Owner, job.OwnerStamp, job.Continues, job.MaxSeconds = []byte(id), []byte(id), "owner", stamp, continues, seconds
		return errorOf(f.queue.SubmitAs(f.Context(), id, job, 10))
	}
	f.fails(submit("first", "", "0", 1), queue.ErrStale)
	f.ok(submit("first", "", "1", 1))
	f.fails(submit("second", "first", "1", 9), queue.ErrWrongState)
	f.commit(f.claim("a"), task.Result{Graphs: graphs(0, 3), Next: []task.Task{{Key: "k", Payload: []byte("d")}}, Solutions: 5})

	// The time runs out while a task is running.
	overrun := f.claim("b")
	for f.renew(overrun) == nil {
		f.advance(time.Second)
	}
	equal(f, "continuable", f.get("first").Continuable(), true)
	f.advance(time.Hour)
	f.ok(f.store.Maintain(f.Context(), time.Minute))
	f.reopen(f.now)
	for range 2 {
		f.ok(submit("second", "first", "1", 9))
	}
	f.fails(submit("third", "first", "1", 9), queue.ErrWrongState)
	f.fails(errorOf(f.queue.Get(f.Context(), "first")), queue.ErrNotFound)
	request, err := f.queue.Request(f.Context(), "second")
	f.ok(err)
	equal(f, "request", string(request), "second")
	equal(f, "ending", endingOf(f.get("second")), ending{state: queue.Queued})

	lease := f.claim("b")
	equal(f, "spec", string(lease.Spec), "first")
	equal(f, "remaining", lease.Remaining, 8*time.Second-queue.Overrun)
	f.commit(lease, task.Result{Graphs: graphs(2, 5), Next: []task.Task{{Key: "k", Payload: []byte("again")}}, Solutions: 1})
	f.commit(f.claim("c"), task.Result{})
	f.commit(f.claim("d"), task.Result{})
	job := f.get("second")
	equal(f, "ending", endingOf(job), exhaustive)
	equal(f, "solutions", job.Solutions, 6)
	equal(f, "graphs", f.allGraphs("second"), graphs(0, 5))
	jobs, _, err := f.store.List(f.Context(), "", 0, 10)
	f.ok(err)
	equal(f, "jobs", jobs, []queue.Job{job})
	f.ok(f.queue.Delete(f.Context(), "second"))
}

func testLoad(f *fixture) {
	expect := func(want queue.Load) {
		f.Helper()
		load, err := f.store.Load(f.Context())
		f.ok(err)
		equal(f, "load", load, want)
	}
	f.claim("")
	expect(queue.Load{Unfinished: map[string]queue.State{}, Idle: true})
	first, second := f.submit(newJob("a")), f.submit(newJob("b"))
	f.claim("a")
	expect(queue.Load{Unfinished: map[string]queue.State{first: queue.Running, second: queue.Queued}, RunningTasks: 1})
}
