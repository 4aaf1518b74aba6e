package queue

import (
	"cmp"
	"context"
	"crypto/rand"
	"encoding/hex"
	"time"

	"go.uber.org/zap"

	"dsrgd/internal/task"
)

// Defaults for Options.
const (
	DefaultMaxUnfinished = 1000
	DefaultLease         = 10 * time.Second
)

// Options configures a Queue. The zero value is ready for use.
type Options struct {
	// MaxUnfinished is the number of queued and running jobs at which Submit refuses more.
	MaxUnfinished int
	// Lease is how long a silent worker keeps its task.
	Lease time.Duration
	// Retention is how long ended jobs are kept, or 0 to keep them until deleted.
	Retention time.Duration
	// CheckRequest, if not nil, sees a job's NewJob.Request before this process runs
	// any of its tasks. An error that wraps task.ErrNotUnderstood declines the job.
	CheckRequest func(request []byte) error
	Log          *zap.Logger
}

// Queue is one process's view of the jobs in a store. It is safe for concurrent
// use. A method that takes a job's id fails with ErrNotFound if there is no such
// job, and any method may fail with ErrUnavailable.
type Queue struct {
	store    Store
	options  Options
	counters counters
}

// New returns a queue over a store, which the caller closes after Run has returned.
func New(store Store, options Options) *Queue {
	options.MaxUnfinished = cmp.Or(options.MaxUnfinished, DefaultMaxUnfinished)
	options.Lease = cmp.Or(options.Lease, DefaultLease)
	options.Log = cmp.Or(options.Log, zap.NewNop())
	return &Queue{store: store, options: options}
}

// Submit stores a job durably. If a job has the same idempotency key and
// fingerprint, it returns that one. It fails with ErrKeyConflict, ErrQueueFull
// or ErrStoreFull.
func (q *Queue) Submit(ctx context.Context, job NewJob) (Job, error) {
	if err := job.check(); err != nil {
		return Job{}, err
	}
	return q.store.Create(ctx, NewID(), job, q.options.MaxUnfinished)
}

// Get returns a job.
func (q *Queue) Get(ctx context.Context, id string) (Job, error) { return q.store.Get(ctx, id) }

// Request returns a job's NewJob.Request, which never changes.
func (q *Queue) Request(ctx context.Context, id string) ([]byte, error) {
	return q.store.Request(ctx, id)
}

// Wait returns a job as soon as it has ended, or as it is after the timeout.
// It does not poll.
func (q *Queue) Wait(ctx context.Context, id string, timeout time.Duration) (Job, error) {
	ended, stop := q.store.Signals().watch(id)
	defer stop()
	timer := time.NewTimer(timeout)
	defer timer.Stop()
	for last := timeout <= 0; ; {
		job, err := q.store.Get(ctx, id)
		if err != nil || last || job.State.Ended() {
			return job, err
		}
		select {
		case <-ended:
		case <-timer.C:
			last = true
		case <-ctx.Done():
			return Job{}, ctx.Err()
		}
	}
}

// Graph returns one graph of a job, or ErrNotFound.
func (q *Queue) Graph(ctx context.Context, id, graphID string) (task.Graph, error) {
	return q.store.Graph(ctx, id, graphID)
}

// Source returns one source of a job, listed or not, or ErrNotFound.
func (q *Queue) Source(ctx context.Context, id, key string) (task.Source, error) {
	return q.store.Source(ctx, id, key)
}

// Cancel stops a job, keeps its graphs, and returns it. Cancelling twice is
// harmless, but a job that finished or failed gives ErrWrongState.
func (q *Queue) Cancel(ctx context.Context, id string) (Job, error) {
	if err := q.store.Cancel(ctx, id); err != nil {
		return Job{}, err
	}
	return q.store.Get(ctx, id)
}

// Delete removes an ended job. Any other gives ErrWrongState.
func (q *Queue) Delete(ctx context.Context, id string) error { return q.store.Delete(ctx, id) }

// Ping reports whether the store can be reached.
func (q *Queue) Ping(ctx context.Context) error { return q.store.Ping(ctx) }

// NewID returns a random id for a job or a ledger.
func NewID() string {
	var random [10]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return hex.EncodeToString(random[:])
}
