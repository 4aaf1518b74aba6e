package storetest

import (
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

func testTurns(f *fixture) {
	f.submit(newJob("a1", "a2", "a3", "a4"))
	limited := newJob("b1", "b2", "b3")
	limited.Workers = 2
	f.submit(limited)
	f.claim("a1")
	first := f.claim("b1")
	f.claim("a2")
	f.submit(newJob("c1", "c2"))
	for _, name := range []string{"c1", "b2", "a3", "c2", "a4", ""} {
		f.claim(name)
	}
	f.commit(first, task.Result{})
	f.claim("b3")
}

func testSpare(f *fixture) {
	for workers, want := range [][]bool{0: {false, true}, 1: {false, false}, 2: {false, false}, 3: {false, true}} {
		job := newJob("a", "b")
		job.Workers = workers
		f.submit(job)
		first := f.claim("a")
		if workers == 1 {
			f.commit(first, task.Result{})
		}
		equal(f, "spare", []bool{first.Spare, f.claim("b").Spare}, want)
	}
}

func testFencing(f *fixture) {
	id := f.submit(newJob("a", "b"))
	stale, renewed := f.claim("a"), f.claim("b")
	f.advance(term - time.Microsecond)
	f.ok(f.renew(renewed))
	f.ok(f.store.Maintain(f.Context(), 0))
	f.claim("")
	f.advance(time.Microsecond)
	f.ok(f.store.Maintain(f.Context(), 0))
	current := f.claim("a")
	f.claim("")

	refused := func(lease *queue.Lease) {
		before, depth := f.get(id), f.depth()
		result := task.Result{Graphs: graphs(10, 20), Next: named("x"), Solutions: 1, Gap: task.GapPartial}
		f.fails(f.store.Commit(f.Context(), lease, result), queue.ErrLeaseLost)
		f.fails(f.renew(lease), queue.ErrLeaseLost)
		f.fails(f.store.Release(f.Context(), lease, "no"), queue.ErrLeaseLost)
		equal(f, "job", f.get(id), before)
		equal(f, "depth", f.depth(), depth)
	}
	refused(stale)
	f.commit(current, task.Result{Graphs: graphs(0, 1)})
	refused(current)
	f.commit(renewed, task.Result{})
	refused(renewed)
	equal(f, "ending", endingOf(f.get(id)), exhaustive)
}

func testFailures(f *fixture) {
	id := f.submit(newJob("a", "b"))
	for range 2 * queue.MaxFailures {
		f.ok(f.store.Release(f.Context(), f.claim("a"), ""))
	}
	for range queue.MaxFailures - 1 {
		f.ok(f.store.Release(f.Context(), f.claim("a"), "passing"))
	}
	f.commit(f.claim("a"), task.Result{Graphs: graphs(0, 2)})
	for range queue.MaxFailures {
		f.ok(f.store.Release(f.Context(), f.claim("b"), "the reason"))
	}
	job := f.get(id)
	equal(f, "ending", endingOf(job), ending{state: queue.Failed})
	equal(f, "error", job.Error, "the reason")
	equal(f, "graphs", f.allGraphs(id), graphs(0, 2))
	f.claim("")
}

func testCrashes(f *fixture) {
	id := f.submit(newJob("a"))
	for crashes := range queue.MaxCrashes {
		equal(f, "crashes", f.claim("a").Crashes, crashes)
		if crashes%2 == 0 {
			f.reopen(f.now)
		}
		f.expire()
	}
	other := f.submit(newJob("b", "c"))
	f.claim("b")
	f.claim("c")
	job := f.get(id)
	equal(f, "ending", endingOf(job), ending{state: queue.Failed})
	equal(f, "error", job.Error, queue.CrashedError)
	equal(f, "the other job", endingOf(f.get(other)), running)
}

func testDecline(f *fixture) {
	id := f.submit(newJob("a", "b", "c"))
	for range queue.MaxFailures + 1 {
		f.reopen(f.now)
		lease := f.claim("a")
		equal(f, "crashes", lease.Crashes, 0)
		equal(f, "reason while a task runs", f.get(id).Declined, "")
		f.ok(f.store.Decline(f.Context(), lease, "too new"))
		f.fails(f.store.Decline(f.Context(), lease, "twice"), queue.ErrLeaseLost)
		other := f.submit(newJob("x", "y"))
		f.commit(f.claim("x"), task.Result{})
		f.commit(f.claim("y"), task.Result{})
		f.expire()
		f.claim("")
		equal(f, "the other job", endingOf(f.get(other)), exhaustive)
		equal(f, "ending", endingOf(f.get(id)), running)
		equal(f, "reason", f.get(id).Declined, "too new")
	}
	f.reopen(f.now)
	for _, name := range []string{"a", "b", "c"} {
		f.commit(f.claim(name), task.Result{})
	}
	equal(f, "ending", endingOf(f.get(id)), exhaustive)
	equal(f, "reason", f.get(id).Declined, "")
}

// testChain checks that a claim which comes with a commit keeps to the turns and the limits.
func testChain(f *fixture) {
	chain := func(lease *queue.Lease, result task.Result, name string) *queue.Lease {
		f.Helper()
		next, err := f.store.(queue.Chainer).CommitAndClaim(f.Context(), lease, result, term)
		f.ok(err)
		equal(f, "chained task", nameOf(next), name)
		return next
	}
	job := newJob("a1")
	job.MaxGraphs = 2
	id := f.submit(job)
	lease := chain(f.claim("a1"), task.Result{Next: named("a2", "a3"), Graphs: graphs(0, 1)}, "a2")
	equal(f, "wanted", lease.Wanted, 1)
	f.claim("a3")
	f.submit(newJob("b1"))
	lease = chain(lease, task.Result{Next: named("a4")}, "b1")
	lease = chain(lease, task.Result{}, "a4")
	chain(lease, task.Result{Next: named("a5"), Graphs: graphs(1, 2)}, "")
	equal(f, "ending", endingOf(f.get(id)), stopped(queue.StopMaxGraphs))
}

func testParts(f *fixture) {
	batch := func(names ...string) task.Task {
		t := task.Task{Payload: []byte("+")}
		for _, name := range names {
			t.Parts = append(t.Parts, task.Part{Key: name, Payload: []byte(name)})
		}
		return t
	}
	job := newJob()
	job.Tasks = []task.Task{batch("a", "b", "a"), {Key: "c", Payload: []byte("c")}}
	id := f.submit(job)
	f.commit(f.claim("+ab"), task.Result{Next: []task.Task{batch("b", "c"), batch("c", "d", "e"), {Key: "e"}, {Payload: []byte("f")}}})
	lease := f.claim("c")
	has, err := f.store.HasKeys(f.Context(), lease, []string{"d", "f"})
	f.ok(err)
	equal(f, "has keys", has, []bool{true, false})
	f.commit(lease, task.Result{})
	f.commit(f.claim("+de"), task.Result{})
	f.commit(f.claim("f"), task.Result{Next: []task.Task{batch("a")}})
	equal(f, "ending", endingOf(f.get(id)), exhaustive)
}
