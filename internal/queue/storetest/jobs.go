package storetest

import (
	"slices"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

func testLife(f *fixture) {
	first := task.Task{Key: "k\x00", Family: "f\xff", Priority: -0.1, Payload: []byte("a")}
	created, err := f.queue.Submit(f.Context(), queue.NewJob{
		Request: []byte(`{"x":1}`), Spec: []byte("spec\x00"), Tasks: []task.Task{first},
		Workers: 1, MaxGraphs: 10, MaxSeconds: 1.5, MaxFitness: 99,
	})
	f.ok(err)
	want := queue.Job{ID: created.ID, State: queue.Queued, Created: epoch, MaxFitness: 99, History: []queue.Sample{}}
	equal(f, "created job", created, want)
	equal(f, "depth", f.depth(), queue.Depth{QueuedJobs: 1, WaitingTasks: 1})

	f.advance(time.Second)
	lease := f.claim("a")
	equal(f, "lease", *lease, queue.Lease{
		JobID: want.ID, Token: lease.Token, Task: first, Spec: []byte("spec\x00"), Wanted: 10, Remaining: 1500 * time.Millisecond,
	})
	want.State, want.Started = queue.Running, f.now()
	equal(f, "running job", f.get(want.ID), want)
	equal(f, "depth", f.depth(), queue.Depth{RunningJobs: 1, RunningTasks: 1})

	const tick = 100 * time.Millisecond
	f.advance(tick)
	f.commit(lease, task.Result{Graphs: graphs(0, 3), Next: named("b"), Solutions: 5, Evaluations: 1 << 60, BestFitness: 90})
	lease = f.claim("b")
	equal(f, "wanted", lease.Wanted, 7)
	equal(f, "remaining", lease.Remaining, 14*tick)
	f.advance(tick)
	f.commit(lease, task.Result{Graphs: graphs(2, 4), Solutions: 2, Evaluations: 1, BestFitness: 80})

	want.State, want.Ended, want.StopReason, want.Exhaustive = queue.Finished, f.now(), queue.StopExhausted, true
	want.Graphs, want.Solutions, want.Evaluations, want.BestFitness, want.Elapsed = 4, 7, 1<<60+1, 90, 2*tick
	want.History = []queue.Sample{{Elapsed: tick, Graphs: 3, BestFitness: 90}, {Elapsed: 2 * tick, Graphs: 4, BestFitness: 90}}
	want.Groups = []queue.GroupCount{{Order: "3", Structure: "C3", Count: 3}, {Order: "12", Count: 1}}
	f.ok(f.store.Maintain(f.Context(), 0))
	equal(f, "finished job", f.get(want.ID), want)
	equal(f, "graphs", f.allGraphs(want.ID), graphs(0, 4))
	equal(f, "depth", f.depth(), queue.Depth{})
	request, err := f.queue.Request(f.Context(), want.ID)
	f.ok(err)
	equal(f, "request", string(request), `{"x":1}`)
	f.claim("")
	f.ok(f.queue.Ping(f.Context()))
}

func (f *fixture) absent(id string) {
	f.Helper()
	q, ctx := f.queue, f.Context()
	for _, err := range []error{
		errorOf(q.Get(ctx, id)), errorOf(q.Wait(ctx, id, time.Hour)), errorOf(q.Request(ctx, id)),
		errorOf(q.Graphs(ctx, id, "", 1)), errorOf(q.Graph(ctx, id, graphs(0, 1)[0].ID)),
		errorOf(q.Sources(ctx, id, "", 1)), errorOf(q.Source(ctx, id, "s")),
		errorOf(q.Cancel(ctx, id)), q.Delete(ctx, id),
	} {
		f.fails(err, queue.ErrNotFound)
	}
}

func testUnknownJob(f *fixture) {
	id := f.submit(newJob("a"))
	for _, unknown := range []string{"", "nothing", id + ":tasks", "*", "\x00"} {
		f.absent(unknown)
	}
}

func testIdempotency(f *fixture) {
	job := newJob("a")
	job.IdempotencyKey, job.Fingerprint = "key", "one"
	id := f.submit(job)
	equal(f, "repeated id", f.submit(job), id)
	f.commit(f.claim("a"), task.Result{})
	equal(f, "repeated id after the end", f.submit(job), id)
	f.claim("")

	job.Fingerprint = "two"
	f.fails(errorOf(f.queue.Submit(f.Context(), job)), queue.ErrKeyConflict)
	f.ok(f.queue.Delete(f.Context(), id))
	if f.submit(job) == id {
		f.Fatal("the key outlived its job")
	}
}

func testQueueFull(f *fixture) {
	f.queue = queue.New(f.store, queue.Options{MaxUnfinished: 2})
	keyed := newJob("a")
	keyed.IdempotencyKey = "key"
	id := f.submit(keyed)
	f.submit(newJob("b"))
	lease := f.claim("a")
	f.fails(errorOf(f.queue.Submit(f.Context(), newJob("c"))), queue.ErrQueueFull)
	equal(f, "repeated id", f.submit(keyed), id)
	f.commit(lease, task.Result{})
	f.submit(newJob("c"))
}

func testList(f *fixture) {
	var all, finished, queued []string
	for i := range 8 {
		job, list := newJob("a"), &queued
		if i%2 == 0 {
			job, list = newJob(), &finished
		}
		id := f.submit(job)
		all, *list = slices.Insert(all, 0, id), slices.Insert(*list, 0, id)
	}
	for state, want := range map[queue.State][]string{"": all, queue.Finished: finished, queue.Queued: queued, queue.Failed: nil, queue.Running: nil} {
		for limit := 1; limit <= 5; limit++ {
			var got []string
			for page := (queue.Page[queue.Job]{More: true}); page.More; {
				var err error
				page, err = f.queue.List(f.Context(), state, page.Next, limit)
				f.ok(err)
				equal(f, "page size", len(page.Items), min(limit, len(want)-len(got)))
				for _, job := range page.Items {
					got = append(got, job.ID)
				}
				equal(f, "more", page.More, len(got) < len(want))
			}
			equal(f, "jobs in state "+string(state), got, want)
		}
	}

	page, err := f.queue.List(f.Context(), "", "", 2)
	f.ok(err)
	f.submit(newJob())
	f.ok(f.queue.Delete(f.Context(), all[1]))
	page, err = f.queue.List(f.Context(), "", page.Next, 1)
	f.ok(err)
	equal(f, "page after a change", page.Items, []queue.Job{f.get(all[2])})
	f.fails(errorOf(f.queue.List(f.Context(), "", "-1", 1)), queue.ErrBadCursor)
}

func testCancelAndDelete(f *fixture) {
	id := f.submit(newJob("a", "b", "c"))
	f.commit(f.claim("a"), task.Result{Graphs: graphs(0, 5), Sources: []task.Source{{Key: "s"}}})
	lease := f.claim("b")
	neighbour := f.submit(newJob("n"))
	f.commit(f.claim("n"), task.Result{Graphs: graphs(0, 2)})
	unstarted := f.submit(newJob("u"))
	f.fails(f.queue.Delete(f.Context(), id), queue.ErrWrongState)
	f.fails(f.queue.Delete(f.Context(), unstarted), queue.ErrWrongState)
	f.fails(errorOf(f.queue.Cancel(f.Context(), neighbour)), queue.ErrWrongState)

	for _, victim := range []string{id, id, unstarted} {
		job, err := f.queue.Cancel(f.Context(), victim)
		f.ok(err)
		equal(f, "ending", endingOf(job), ending{state: queue.Cancelled})
		equal(f, "time of ending", job.Ended, f.now())
	}
	f.claim("")
	f.fails(f.renew(lease), queue.ErrLeaseLost)
	f.fails(f.store.Commit(f.Context(), lease, task.Result{Graphs: graphs(5, 9)}), queue.ErrLeaseLost)
	equal(f, "graphs", f.allGraphs(id), graphs(0, 5))

	f.ok(f.queue.Delete(f.Context(), id))
	f.absent(id)
	f.expire()
	equal(f, "the neighbour's graphs", f.allGraphs(neighbour), graphs(0, 2))
}

func testRetention(f *fixture) {
	old, unfinished := f.submit(newJob()), f.submit(newJob("a"))
	f.advance(time.Hour)
	young := f.submit(newJob())
	f.advance(time.Hour)
	f.ok(f.store.Maintain(f.Context(), 0))
	f.get(old)
	f.ok(f.store.Maintain(f.Context(), 90*time.Minute))
	f.absent(old)
	f.get(young)
	f.get(unfinished)
}

func testReopen(f *fixture) {
	job := newJob("a", "b")
	job.IdempotencyKey = "key"
	id := f.submit(job)
	f.commit(f.claim("a"), task.Result{Graphs: graphs(0, 100), Next: []task.Task{{Key: "k", Payload: []byte("c")}}})
	f.claim("b")
	before := f.get(id)

	f.reopen(f.now)
	f.expire()
	equal(f, "job", f.get(id), before)
	equal(f, "repeated id", f.submit(job), id)
	lease := f.claim("b")
	has, err := f.store.HasGraphs(f.Context(), lease, []string{graphs(99, 100)[0].ID, "other"})
	f.ok(err)
	equal(f, "has graphs", has, []bool{true, false})
	f.commit(lease, task.Result{Graphs: graphs(50, 150), Next: []task.Task{{Key: "k", Payload: []byte("again")}}})
	f.commit(f.claim("c"), task.Result{})
	equal(f, "graphs", f.allGraphs(id), graphs(0, 150))
	equal(f, "ending", endingOf(f.get(id)), exhaustive)
}
