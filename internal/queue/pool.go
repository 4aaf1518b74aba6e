package queue

import (
	"context"
	"errors"
	"sync"
	"time"

	"go.uber.org/zap"

	"dsrgd/internal/task"
)

const (
	// retryPause separates attempts to use a store that is unreachable or full.
	retryPause = 250 * time.Millisecond
	// MaintenancePeriod is the longest time between calls of Store.Maintain.
	MaintenancePeriod = time.Second
	// LongestIdle is the longest time between claims of a process with an idle worker,
	// in case a call to work has gone astray.
	LongestIdle = time.Minute
	// shutdownGrace bounds how long Run outlasts its context.
	shutdownGrace = 3 * time.Second
	// complaintPeriod is the least time between two log lines about the store.
	complaintPeriod = 30 * time.Second
)

// Run does tasks on the given number of workers, and maintains the store, until
// ctx is done. It then hands the running tasks back and returns within 3 s. It
// outlives any failure of the store or of a task. A process with no workers
// should call it too, for the maintenance.
func (q *Queue) Run(ctx context.Context, runner task.Runner, workers int) {
	p := &pool{Queue: q, runner: runner, workers: workers}
	var group sync.WaitGroup
	group.Go(func() { p.maintain(ctx) })
	group.Go(func() {
		for sleep(ctx, LongestIdle); ctx.Err() == nil; sleep(ctx, LongestIdle) {
			q.store.Signals().Work()
		}
	})
	for range workers {
		group.Go(func() { p.work(ctx) })
	}
	<-ctx.Done()
	stopped := make(chan struct{})
	go func() {
		group.Wait()
		close(stopped)
	}()
	select {
	case <-stopped:
	case <-time.After(shutdownGrace):
		q.options.Log.Warn("stopping without some workers; their tasks will run again")
	}
}

type pool struct {
	*Queue
	runner  task.Runner
	workers int
	// understood holds the jobs that passed Options.CheckRequest.
	understood recentJobs

	mu            sync.Mutex
	lastComplaint time.Time
}

func (p *pool) maintain(ctx context.Context) {
	for ctx.Err() == nil {
		if err := p.store.Maintain(ctx, p.options.Retention); err != nil && ctx.Err() == nil {
			p.complain("cannot maintain the store", err)
		}
		sleep(ctx, min(MaintenancePeriod, p.options.Lease/4))
	}
}

func (p *pool) work(ctx context.Context) {
	signals := p.store.Signals()
	for ctx.Err() == nil {
		// A claim that was cut short could leave a task leased to nobody.
		lease, err := p.store.Claim(context.WithoutCancel(ctx), p.options.Lease)
		if err != nil {
			p.complain("cannot claim a task; retrying", err)
			sleep(ctx, retryPause)
			continue
		}
		idle := lease == nil
		if !idle && p.workers > 1 {
			signals.Work()
		}
		// Even after ctx is done, a lease must be supervised, which hands it back.
		for lease != nil {
			lease, idle = (&attempt{pool: p, lease: lease}).supervise(ctx)
		}
		if idle {
			select {
			case <-signals.work:
			case <-ctx.Done():
			}
		}
	}
}

// complain logs trouble with the store, which every worker meets several times a second.
func (p *pool) complain(message string, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Since(p.lastComplaint) >= complaintPeriod {
		p.lastComplaint = time.Now()
		p.options.Log.Error(message, zap.Error(err))
	}
}

// passing reports whether an error is the store's fault and may go away.
func passing(err error) bool {
	return errors.Is(err, ErrUnavailable) || errors.Is(err, ErrStoreFull)
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-time.After(d):
	case <-ctx.Done():
	}
}

// recentJobs is a set of ids that starts afresh when it is full.
type recentJobs struct {
	mu  sync.Mutex
	ids map[string]bool
}

func (r *recentJobs) has(id string) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.ids[id]
}

func (r *recentJobs) add(id string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ids == nil || len(r.ids) == 10*DefaultMaxUnfinished {
		r.ids = map[string]bool{}
	}
	r.ids[id] = true
}
