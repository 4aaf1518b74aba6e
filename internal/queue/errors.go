package queue

import "errors"

// Errors to test for with errors.Is.
var (
	ErrNotFound    = errors.New("not found")
	ErrWrongState  = errors.New("the job's state does not allow this")
	ErrQueueFull   = errors.New("too many unfinished jobs")
	ErrUnavailable = errors.New("the store is unreachable")
	ErrStoreFull   = errors.New("the store is full")
	ErrBadCursor   = errors.New("the cursor does not belong to this list")
	ErrKeyConflict = errors.New("the idempotency key was used for a different request")
	ErrNewerFormat = errors.New("the store was written by a newer dsrgd")
	ErrStale       = errors.New("the ledger has changed since it was read")
	ErrLocked      = errors.New("another dsrgd is using the data folder")

	// ErrLeaseLost tells a worker that its lease has expired or its job has ended.
	ErrLeaseLost = errors.New("the lease is no longer held")
)
