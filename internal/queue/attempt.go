package queue

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"dsrgd/internal/task"
)

const (
	// heartbeat is the longest time between renewals of a lease.
	heartbeat = 500 * time.Millisecond
	// abortGrace is how long a task may take to notice a shutdown before it is
	// handed back all the same.
	abortGrace = time.Second
	// A task that has seen suspectCrashes starts after a random part of suspectDelay.
	// Otherwise one that kills the process would take the same neighbours with it
	// every time, and their jobs would fail too.
	suspectCrashes = 10
	suspectDelay   = 2 * time.Second
)

// errInterrupted marks an attempt that ended through no fault of its task.
var errInterrupted = errors.New("interrupted")

// attempt is one run of a leased task. It is also that task's Index.
type attempt struct {
	*pool
	lease *Lease
	// claimed says that a claim came with the commit, and next is what it gave.
	claimed bool
	next    *Lease
	// asking is held during each question to the Index.
	asking sync.Mutex
	// unanswered records that the store could not answer the Index, whatever the
	// Runner makes of that.
	unanswered atomic.Bool
	stalled    atomic.Bool
}

// supervise keeps the lease alive while the task runs and commits, and gives it
// up if that fails. It returns the worker's next lease, if it has one, and whether
// the store has said that there is none.
func (a *attempt) supervise(ctx context.Context) (next *Lease, idle bool) {
	a.counters.busy.Add(1)
	defer a.counters.busy.Add(-1)
	ended, stop := a.store.Signals().watch(a.lease.JobID)
	defer stop()
	taskCtx, abort := context.WithCancel(ctx)
	defer abort()
	done := make(chan error, 1)
	go func() { done <- a.runAndCommit(taskCtx) }()

	ticker := time.NewTicker(min(heartbeat, a.options.Lease/4))
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
		case <-ended:
		case err := <-done:
			a.conclude(ctx, err)
			return a.next, a.claimed && a.next == nil
		case <-ctx.Done():
			select {
			case err := <-done:
				a.conclude(ctx, err)
				return a.next, false
			case <-time.After(abortGrace):
				a.conclude(ctx, errInterrupted)
				return nil, false
			}
		}
		if taskCtx.Err() == nil && lost(a.renew(ctx)) {
			abort()
		}
	}
}

func (a *attempt) renew(ctx context.Context) error {
	activity := Working
	if a.stalled.Load() {
		activity = Stalled
	}
	return a.store.Renew(ctx, a.lease, a.options.Lease, activity)
}

func (a *attempt) runAndCommit(ctx context.Context) error {
	if a.lease.Crashes >= suspectCrashes {
		sleep(ctx, rand.N(suspectDelay))
	}
	var result task.Result
	err := a.checkRequest(ctx)
	if err == nil {
		result, err = a.run(ctx)
	}
	if ctx.Err() != nil || a.unanswered.Load() {
		return errInterrupted
	}
	if err != nil {
		return err
	}
	if err := checkTasks(result.Next); err != nil {
		return err
	}
	err = a.persist(ctx, "cannot commit a task; retrying", func(ctx context.Context) (err error) {
		if chainer, ok := a.store.(Chainer); ok {
			a.next, err = chainer.CommitAndClaim(ctx, a.lease, result, a.options.Lease)
			a.claimed = err == nil
		} else {
			err = a.store.Commit(ctx, a.lease, result)
		}
		a.stalled.Store(errors.Is(err, ErrStoreFull))
		return err
	})
	if err == nil {
		a.counters.evaluations.Add(result.Evaluations)
		a.counters.graphs.Add(int64(len(result.Graphs)))
	}
	return err
}

// checkRequest applies Options.CheckRequest, unless the job has passed it lately.
func (a *attempt) checkRequest(ctx context.Context) error {
	if a.options.CheckRequest == nil || a.understood.has(a.lease.JobID) {
		return nil
	}
	request, err := a.store.Request(ctx, a.lease.JobID)
	if a.noteSilence(err); err == nil {
		err = a.options.CheckRequest(request)
	}
	if err == nil {
		a.understood.add(a.lease.JobID)
	}
	return err
}

func (a *attempt) run(ctx context.Context) (result task.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			a.options.Log.Error("a task panicked", zap.String("job", a.lease.JobID), zap.Any("cause", cause), zap.Stack("stack"))
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return a.runner.Run(ctx, task.Assignment{
		Task:     a.lease.Task,
		Spec:     a.lease.Spec,
		Wanted:   a.lease.Wanted,
		Spare:    a.lease.Spare,
		Deadline: time.Now().Add(a.lease.Remaining),
		Index:    a,
	})
}

// conclude counts the outcome, and releases a task that did not commit.
func (a *attempt) conclude(ctx context.Context, outcome error) {
	if outcome == nil {
		a.counters.committed.Add(1)
		return
	}
	counter := &a.counters.handedBack
	handBack := func(ctx context.Context) error { return a.store.Release(ctx, a.lease, "") }
	switch {
	case errors.Is(outcome, errInterrupted), lost(outcome):
	case errors.Is(outcome, task.ErrNotUnderstood):
		a.options.Log.Warn("leaving a job to other workers", zap.String("job", a.lease.JobID), zap.Error(outcome))
		handBack = func(ctx context.Context) error { return a.store.Decline(ctx, a.lease, outcome.Error()) }
	default:
		a.options.Log.Warn("a task failed", zap.String("job", a.lease.JobID), zap.Error(outcome))
		counter = &a.counters.failed
		failure := fmt.Sprintf("a task failed %d times: %v", MaxFailures, outcome)
		handBack = func(ctx context.Context) error { return a.store.Release(ctx, a.lease, failure) }
	}
	err := a.persist(ctx, "cannot hand a task back; retrying", handBack)
	if err != nil {
		counter = &a.counters.lost
	}
	counter.Add(1)
	if err == nil && a.unanswered.Load() {
		sleep(ctx, retryPause)
	}
}

// persist tries a write at least once, and again for as long as the store is
// unreachable or full. The lease makes a repeat harmless.
func (a *attempt) persist(ctx context.Context, complaint string, write func(context.Context) error) error {
	for pause := retryPause; ; pause = min(2*pause, 4*retryPause) {
		err := write(context.WithoutCancel(ctx))
		if !passing(err) {
			return err
		}
		a.complain(complaint, err)
		if sleep(ctx, pause); ctx.Err() != nil {
			return errInterrupted
		}
	}
}

func (a *attempt) HasGraphs(ctx context.Context, ids []string) ([]bool, error) {
	return a.ask(ctx, a.store.HasGraphs, ids)
}

func (a *attempt) HasKeys(ctx context.Context, keys []string) ([]bool, error) {
	return a.ask(ctx, a.store.HasKeys, keys)
}

func (a *attempt) ask(ctx context.Context, question func(context.Context, *Lease, []string) ([]bool, error), names []string) ([]bool, error) {
	a.asking.Lock()
	defer a.asking.Unlock()
	has, err := question(ctx, a.lease, names)
	a.noteSilence(err)
	return has, err
}

func (a *attempt) noteSilence(err error) {
	if passing(err) || lost(err) {
		a.unanswered.Store(true)
	}
}

// lost reports whether an error means that this process may no longer commit the task.
func lost(err error) bool { return errors.Is(err, ErrLeaseLost) || errors.Is(err, ErrNewerFormat) }
