package queue

import (
	"context"
	"time"
)

// Ledger is the durable record of something that runs jobs of its own, such as a
// survey. The queue does not read what it holds.
type Ledger struct {
	ID string
	// Serial orders the ledgers by creation.
	Serial int64
	// Stamp is different after each write.
	Stamp string
	// Open says that the ledger still needs a driver.
	Open bool
	// Head is small. Plan never changes.
	Head, Plan []byte
	Rows       map[int][]byte
}

// LedgerWrite replaces a ledger's Stamp, Open and Head, and the Rows that it names.
type LedgerWrite struct {
	Ledger
	// From is the stamp that the ledger must have, or empty to create it with its Plan.
	From string
	// Witnessed are ended jobs that the write reports on. They must still have ended at those times.
	Witnessed []Job
	// Announce wakes the ledger's driver and its waiters.
	Announce bool
}

// Load is what a driver must know to take its share of the workers.
type Load struct {
	// Unfinished maps each queued or running job to its state.
	Unfinished   map[string]State
	RunningTasks int
	// Idle reports that some worker has found no task.
	Idle bool
}

// Ledgers is the part of a Store that keeps ledgers. A method that takes an id
// fails with ErrNotFound if there is no such ledger.
type Ledgers interface {
	// WriteLedger fails with ErrStale, and changes nothing, if a condition does not hold.
	WriteLedger(ctx context.Context, write LedgerWrite) error
	// Ledger leaves out Plan and Rows unless whole is set.
	Ledger(ctx context.Context, id string, whole bool) (Ledger, error)
	// Ledgers returns all ledgers or the open ones, newest first, without Plan and Rows.
	Ledgers(ctx context.Context, onlyOpen bool) ([]Ledger, error)
	// DeleteLedger leaves the ledger's jobs as they are.
	DeleteLedger(ctx context.Context, id string) error
	Load(ctx context.Context) (Load, error)
	// OnDuty reports whether this process should drive the ledgers. As a rule one does.
	OnDuty() bool
}

// Topics that Watch takes besides the id of a job or a ledger.
const (
	// AnyEnding is whatever is announced to Signals.Ended.
	AnyEnding = ""
	// AnyLedger is every announced write of a ledger.
	AnyLedger = "ledgers"
)

// Ledgers returns the store's ledgers.
func (q *Queue) Ledgers() Ledgers { return q.store }

// Watch returns a channel that receives when something may have happened to a topic.
func (q *Queue) Watch(topic string) (news <-chan struct{}, stop func()) {
	return q.store.Signals().watch(topic)
}

// SubmitAs is Submit for a driver, which has written the job's id into its ledger
// beforehand. Submitting the same id again returns the same job.
func (q *Queue) SubmitAs(ctx context.Context, id string, job NewJob, maxUnfinished int) (Job, error) {
	if err := job.check(); err != nil {
		return Job{}, err
	}
	job.IdempotencyKey, job.Fingerprint = "\x00"+id, "" // No header can hold that key.
	return q.store.Create(ctx, id, job, maxUnfinished)
}

// MaxUnfinished is Options.MaxUnfinished.
func (q *Queue) MaxUnfinished() int { return q.options.MaxUnfinished }

// Retention is Options.Retention.
func (q *Queue) Retention() time.Duration { return q.options.Retention }
