package queue_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/queue/storetest"
	"dsrgd/internal/task"
)

// faultyStore is a real store whose commits and index fail on demand.
type faultyStore struct {
	queue.Store
	fault atomic.Pointer[error]
	gets  atomic.Int64
}

func (s *faultyStore) Commit(ctx context.Context, lease *queue.Lease, result task.Result) error {
	if fault := s.fault.Load(); fault != nil {
		return *fault
	}
	return s.Store.Commit(ctx, lease, result)
}

func (s *faultyStore) HasKeys(ctx context.Context, lease *queue.Lease, keys []string) ([]bool, error) {
	if fault := s.fault.Load(); fault != nil {
		return nil, *fault
	}
	return s.Store.HasKeys(ctx, lease, keys)
}

func (s *faultyStore) Get(ctx context.Context, id string) (queue.Job, error) {
	s.gets.Add(1)
	return s.Store.Get(ctx, id)
}

type bench struct {
	*testing.T
	*queue.Queue
	store *faultyStore
}

// inBubble runs a test on simulated time, so its sleeps cost nothing and its durations are exact.
func inBubble(t *testing.T, test func(bench)) {
	synctest.Test(t, func(t *testing.T) {
		scratch, err := boltstore.OpenScratch(boltstore.Options{})
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = scratch.Close() })
		store := &faultyStore{Store: scratch}
		test(bench{t, queue.New(store, queue.Options{Retention: 24 * time.Hour}), store})
	})
}

func (b bench) start(workers int, runner storetest.RunnerFunc) (stop func()) {
	stop = storetest.StartPool(b.Queue, workers, runner)
	b.Cleanup(stop)
	return stop
}

func (b bench) submit(spec string, seconds float64) string {
	b.Helper()
	job, err := b.Submit(b.Context(), queue.NewJob{Spec: []byte(spec), Tasks: []task.Task{{}}, MaxGraphs: 10, MaxSeconds: seconds})
	if err != nil {
		b.Fatal(err)
	}
	return job.ID
}

func (b bench) wait(id string, timeout time.Duration, want queue.State) queue.Job {
	b.Helper()
	job, err := b.Wait(b.Context(), id, timeout)
	if err != nil || job.State != want {
		b.Fatalf("got %+v, %v; want a job that is %s", job, err, want)
	}
	return job
}

func (b bench) expectStats(want queue.Stats) {
	b.Helper()
	synctest.Wait()
	if got := b.Stats(); got != want {
		b.Fatalf("got %+v, want %+v", got, want)
	}
}

func untilAborted(ctx context.Context, _ task.Assignment) (task.Result, error) {
	<-ctx.Done()
	return task.Result{Graphs: []task.Graph{{ID: "discarded"}}}, nil
}

func succeed(context.Context, task.Assignment) (task.Result, error) {
	return task.Result{Graphs: []task.Graph{{ID: "g"}}, Evaluations: 7}, nil
}

func TestIdleWorkerAndWaiterWakeAtOnce(t *testing.T) {
	inBubble(t, func(b bench) {
		b.start(2, succeed)
		time.Sleep(1234 * time.Millisecond)
		began := time.Now()
		b.wait(b.submit("", 1), time.Minute, queue.Finished)
		if took := time.Since(began); took != 0 {
			b.Fatalf("took %v", took)
		}
		b.expectStats(queue.Stats{Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestWaitDoesNotPoll(t *testing.T) {
	inBubble(t, func(b bench) {
		id, began := b.submit("", 1), time.Now()
		b.wait(id, time.Minute, queue.Queued)
		if took, gets := time.Since(began), b.store.gets.Load(); took != time.Minute || gets != 2 {
			b.Fatalf("took %v and %d reads", took, gets)
		}
		ctx, cancel := context.WithTimeout(b.Context(), time.Second)
		defer cancel()
		if _, err := b.Wait(ctx, id, time.Minute); !errors.Is(err, context.DeadlineExceeded) {
			b.Fatalf("got %v", err)
		}
	})
}

func TestBadTaskFailsOnlyItsJob(t *testing.T) {
	inBubble(t, func(b bench) {
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			switch string(a.Spec) {
			case "panic: boom":
				panic("boom")
			case "plain error":
				return task.Result{}, errors.New("plain error")
			case "not a number":
				return task.Result{Next: []task.Task{{Priority: math.NaN()}}}, nil
			}
			return succeed(ctx, a)
		})
		for _, reason := range []string{"panic: boom", "plain error", "not a number"} {
			if job := b.wait(b.submit(reason, 1), time.Minute, queue.Failed); !strings.Contains(job.Error, reason) {
				b.Errorf("got %q, want %q", job.Error, reason)
			}
		}
		b.wait(b.submit("", 1), time.Minute, queue.Finished)
		b.expectStats(queue.Stats{Failed: 3 * queue.MaxFailures, Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestCancelAbortsAtOnce(t *testing.T) {
	inBubble(t, func(b bench) {
		b.start(1, untilAborted)
		id := b.submit("", 3600)
		time.Sleep(5*queue.DefaultLease + time.Millisecond)
		b.expectStats(queue.Stats{Busy: 1})
		if _, err := b.Cancel(b.Context(), id); err != nil {
			b.Fatal(err)
		}
		b.expectStats(queue.Stats{Lost: 1})
	})
}

func TestTimeLimit(t *testing.T) {
	inBubble(t, func(b bench) {
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			if string(a.Spec) == "deaf" {
				return untilAborted(ctx, a)
			}
			time.Sleep(min(700*time.Millisecond, time.Until(a.Deadline)))
			return task.Result{Next: []task.Task{{}}}, nil
		})
		for spec, want := range map[string]time.Duration{"": 3 * time.Second, "deaf": 3*time.Second + queue.Overrun} {
			job := b.wait(b.submit(spec, 3), time.Minute, queue.Finished)
			if job.StopReason != queue.StopMaxSeconds || job.Elapsed != want || job.Graphs != 0 {
				b.Errorf("got %+v, want an end after %v", job, want)
			}
		}
	})
}

func TestShutdownHandsBack(t *testing.T) {
	inBubble(t, func(b bench) {
		id, stuck := b.submit("", 3600), make(chan struct{})
		defer close(stuck)
		deaf := func(context.Context, task.Assignment) (task.Result, error) {
			<-stuck
			return task.Result{}, nil
		}
		for range queue.MaxFailures {
			for _, runner := range []storetest.RunnerFunc{untilAborted, deaf} {
				stop := b.start(1, runner)
				synctest.Wait()
				began := time.Now()
				stop()
				if depth, _ := b.Depth(b.Context()); depth.WaitingTasks != 1 || time.Since(began) > 3*time.Second {
					b.Fatalf("after %v: %+v", time.Since(began), depth)
				}
			}
		}
		b.start(1, succeed)
		b.wait(id, time.Millisecond, queue.Finished)
		b.expectStats(queue.Stats{HandedBack: 2 * queue.MaxFailures, Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

// interruptedStore shuts the pool down during a commit that claims another task.
type interruptedStore struct {
	*boltstore.Store
	shutDown func()
}

func (s interruptedStore) CommitAndClaim(ctx context.Context, lease *queue.Lease, result task.Result, term time.Duration) (*queue.Lease, error) {
	s.shutDown()
	return s.Store.CommitAndClaim(ctx, lease, result, term)
}

func TestShutdownHandsBackAChainedLease(t *testing.T) {
	inBubble(t, func(b bench) {
		b.submit("", 1)
		b.submit("", 1)
		ctx, cancel := context.WithCancel(b.Context())
		defer cancel()
		b.Queue = queue.New(interruptedStore{b.store.Store.(*boltstore.Store), cancel}, queue.Options{})
		b.Queue.Run(ctx, storetest.RunnerFunc(succeed), 1)
		b.expectStats(queue.Stats{Committed: 1, HandedBack: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestOutageOfTheIndexIsNoFailure(t *testing.T) {
	inBubble(t, func(b bench) {
		b.store.fault.Store(&queue.ErrUnavailable)
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			if _, err := a.Index.HasKeys(ctx, []string{"k"}); err != nil {
				return task.Result{}, errors.New("an error that hides its cause")
			}
			return succeed(ctx, a)
		})
		id := b.submit("", 1)
		b.wait(id, 30*time.Second, queue.Running)
		b.store.fault.Store(nil)
		b.wait(id, time.Second, queue.Finished)
	})
}

func TestResultWaitsForRoom(t *testing.T) {
	inBubble(t, func(b bench) {
		full := fmt.Errorf("%w: no space", queue.ErrStoreFull)
		b.store.fault.Store(&full)
		b.start(1, succeed)
		id := b.submit("", 1)
		if job := b.wait(id, time.Minute, queue.Running); !job.Stalled {
			b.Fatalf("got %+v", job)
		}
		b.store.fault.Store(nil)
		if job := b.wait(id, 2*time.Second, queue.Finished); job.Stalled || job.Graphs != 1 || job.Elapsed >= time.Second {
			b.Fatalf("got %+v", job)
		}
		b.expectStats(queue.Stats{Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestPoolWithNoWorkersMaintains(t *testing.T) {
	inBubble(t, func(b bench) {
		id := b.submit("", 1)
		if _, err := b.Cancel(b.Context(), id); err != nil {
			b.Fatal(err)
		}
		time.Sleep(24*time.Hour - time.Minute)
		b.start(0, nil)
		b.wait(id, 0, queue.Cancelled)
		time.Sleep(2 * time.Minute)
		if _, err := b.Get(b.Context(), id); !errors.Is(err, queue.ErrNotFound) {
			b.Fatalf("got %v", err)
		}
	})
}

func TestSubmitChecksLimits(t *testing.T) {
	inBubble(t, func(b bench) {
		for _, job := range []queue.NewJob{
			{MaxSeconds: 1},
			{MaxGraphs: 1},
			{MaxGraphs: 1, MaxSeconds: math.NaN()},
			{MaxGraphs: 1, MaxSeconds: 1, Workers: -1},
			{MaxGraphs: 1, MaxSeconds: 1, Tasks: []task.Task{{Priority: math.NaN()}}},
		} {
			if _, err := b.Submit(b.Context(), job); err == nil {
				b.Errorf("accepted %+v", job)
			}
		}
	})
}

func TestAnswerThatFailedIsNeverCommittedOn(t *testing.T) {
	inBubble(t, func(b bench) {
		b.store.fault.Store(&queue.ErrUnavailable)
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			if has, _ := a.Index.HasKeys(ctx, []string{"k"}); has == nil {
				b.store.fault.Store(nil)
				return task.Result{}, nil
			}
			return succeed(ctx, a)
		})
		b.wait(b.submit("", 1), time.Minute, queue.Finished)
		b.expectStats(queue.Stats{HandedBack: 1, Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestWorkOfAnotherReleaseIsLeftAlone(t *testing.T) {
	inBubble(t, func(b bench) {
		understand := func(text []byte) error {
			if len(text) > 0 {
				return fmt.Errorf("%w: %s", task.ErrNotUnderstood, text)
			}
			return nil
		}
		b.Queue = queue.New(b.store, queue.Options{CheckRequest: understand})
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			if err := understand(a.Spec); err != nil {
				return task.Result{}, err
			}
			return succeed(ctx, a)
		})
		foreign, err := b.Submit(b.Context(), queue.NewJob{Request: []byte("a new field"), Tasks: []task.Task{{}}, MaxGraphs: 1, MaxSeconds: 1})
		if err != nil {
			b.Fatal(err)
		}
		for reason, id := range map[string]string{"a new field": foreign.ID, "a new kind": b.submit("a new kind", 1)} {
			if job := b.wait(id, time.Hour, queue.Running); !strings.Contains(job.Declined, reason) || job.Elapsed != 0 {
				b.Errorf("got %+v, want a wait for %s", job, reason)
			}
		}
		b.wait(b.submit("", 1), time.Millisecond, queue.Finished)
		b.expectStats(queue.Stats{HandedBack: 2, Committed: 1, Evaluations: 7, Graphs: 1})
	})
}

func TestIdleTimeCountsFromTheLastTask(t *testing.T) {
	inBubble(t, func(b bench) {
		b.start(1, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			time.Sleep(2 * time.Minute)
			return succeed(ctx, a)
		})
		began := time.Now()
		time.AfterFunc(50*time.Second, func() { b.submit("", 3600) })
		if idle := b.AwaitIdle(b.Context(), time.Minute); !idle || time.Since(began).Round(5*time.Second) != 230*time.Second {
			b.Fatalf("got %v after %v", idle, time.Since(began))
		}
	})
}
