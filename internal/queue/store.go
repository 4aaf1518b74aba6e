package queue

import (
	"context"
	"time"

	"dsrgd/internal/task"
)

// Rules that every Store applies.
const (
	// MaxFailures is how often a task may return an error or panic before its job fails.
	MaxFailures = 3
	// MaxCrashes is how often a task may lose its process before its job fails. It
	// is high because the task is seldom to blame.
	MaxCrashes = 100
	// Overrun is how long past its time limit a job waits for its running tasks.
	Overrun = 2 * time.Second
	// MaxSilence is the longest time between two signs of life from a job's workers
	// that still counts as running. In a longer one they were down, asleep or frozen.
	MaxSilence = 2 * time.Second
	// MaxHistory bounds Job.History.
	MaxHistory = 200
)

// CrashedError is the Error of a job that reached MaxCrashes.
const CrashedError = "a task lost its worker too many times; it may be what kills the process, so look for a lack of memory in the system log"

// UnknownRecord explains that a store declined a job for a field of its own record.
const UnknownRecord = "the job's record has a field that this release of dsrgd does not know: "

// Store keeps jobs. Each method is atomic, safe for concurrent use, and durable
// once it returns. Package storetest defines the behaviour in full.
//
// Any method may fail with ErrUnavailable, and one that writes with ErrStoreFull.
type Store interface {
	Reader
	Leaser
	Ledgers

	// Create stores a job under id, or returns the job that has its idempotency
	// key. It fails with ErrKeyConflict or ErrQueueFull, with ErrStale for the wrong
	// OwnerStamp, and with ErrWrongState if it cannot continue the job that it names.
	Create(ctx context.Context, id string, job NewJob, maxUnfinished int) (Job, error)
	// Cancel ends a job and voids its leases. It does nothing to a cancelled job,
	// and fails with ErrWrongState for one that ended otherwise.
	Cancel(ctx context.Context, id string) error
	// Delete removes a job, or fails with ErrWrongState if it has not ended.
	Delete(ctx context.Context, id string) error
	// Maintain takes back expired leases, deletes jobs that ended more than
	// retention ago unless that is 0, and frees space. It does a bounded amount
	// of work, and is to be called regularly.
	Maintain(ctx context.Context, retention time.Duration) error

	// Signals is where the store announces what any of its users has changed.
	Signals() *Signals
	Ping(ctx context.Context) error
	Close() error
}

// Reader is the part of a Store that changes nothing. A method that takes a
// job's id fails with ErrNotFound if there is no such job.
type Reader interface {
	Get(ctx context.Context, id string) (Job, error)
	Request(ctx context.Context, id string) ([]byte, error)
	// List returns, newest first, the jobs in a state ("" for all) whose serial number
	// is below before (0 for all). If there are more, next is the before that gets them.
	List(ctx context.Context, state State, before int64, limit int) (jobs []Job, next int64, err error)
	// Graphs returns up to limit graphs from an offset in the order found, and how many the job has.
	Graphs(ctx context.Context, id string, offset, limit int) (graphs []task.Graph, total int, err error)
	Graph(ctx context.Context, id, graphID string) (task.Graph, error)
	// Sources is like Graphs, for the listed sources.
	Sources(ctx context.Context, id string, offset, limit int) (sources []task.Source, total int, err error)
	Source(ctx context.Context, id, key string) (task.Source, error)
	Depth(ctx context.Context) (Depth, error)
}

// Leaser is the part of a Store that workers use. A method that takes a lease
// fails with ErrLeaseLost, and changes nothing, once the lease is committed,
// released or taken back, or its job has ended.
type Leaser interface {
	// Claim leases the best waiting task of the job whose turn it is, or returns
	// nil. Jobs take turns, and one that has not yet had a turn goes first.
	Claim(ctx context.Context, term time.Duration) (*Lease, error)
	// Renew extends a lease to term from now.
	Renew(ctx context.Context, lease *Lease, term time.Duration, activity Activity) error
	// Commit applies a result, removes the task, and ends the job if it is due.
	Commit(ctx context.Context, lease *Lease, result task.Result) error
	// Release returns a task to its place among the waiting. A failure that is not
	// empty counts towards MaxFailures, and becomes the job's Error with the last.
	Release(ctx context.Context, lease *Lease, failure string) error
	// Decline is Release for a task that this process does not understand. It counts
	// no try, and shows the reason as Job.Declined. This Store then claims no more
	// tasks of the job, which is left to other processes.
	Decline(ctx context.Context, lease *Lease, reason string) error

	// HasGraphs and HasKeys answer task.Index, one call at a time for each lease.
	// The answers hold if the lease's commit is accepted: a store that has lost
	// writes since, as Redis can, refuses that commit.
	HasGraphs(ctx context.Context, lease *Lease, graphIDs []string) ([]bool, error)
	HasKeys(ctx context.Context, lease *Lease, keys []string) ([]bool, error)
}

// Chainer is a Leaser that can save a worker the wait for its next claim.
type Chainer interface {
	// CommitAndClaim is Commit, and then Claim with no other write in between. If
	// only the claim fails, both results are nil, and it announces work.
	CommitAndClaim(ctx context.Context, lease *Lease, result task.Result, term time.Duration) (*Lease, error)
}

// Activity is what the holder of a lease has been doing since it last renewed.
type Activity string

// The activities.
const (
	// Working counts as running time.
	Working Activity = "working"
	// Stalled does not, and shows as Job.Stalled until the job's next commit.
	Stalled Activity = "stalled"
)

// Lease is the right to commit one task.
type Lease struct {
	JobID string
	// Token differs for every lease, also of the same task.
	Token string
	Task  task.Task
	// Spec, Wanted and Spare are as in task.Assignment.
	Spec   []byte
	Wanted int
	Spare  bool
	// Remaining is the running time that the job has left.
	Remaining time.Duration
	// Crashes is how many earlier holders are known to have vanished.
	Crashes int
	// Reads is for a store that can lose writes: it counts the answers that the task
	// may rest on.
	Reads int
}

// Depth is the unfinished work in a store, over all processes.
type Depth struct {
	QueuedJobs, RunningJobs    int
	WaitingTasks, RunningTasks int
}
