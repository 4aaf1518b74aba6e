package boltstore

import (
	"bytes"
	"context"
	"crypto/rand"
	"errors"
	"time"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

// taskKeySize is the length of a serial and a place. A token starts with that key.
const taskKeySize = 24

type heldLease struct {
	token    string
	key      []byte
	family   []byte
	optional bool
	expires  time.Time
	// tries is the task's count before this lease.
	tries tries
}

// Claim implements queue.Store.
func (s *Store) Claim(_ context.Context, term time.Duration) (*queue.Lease, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.idle = false // If another worker is idle, it asks next.
	return s.claimNext(term)
}

func (s *Store) claimNext(term time.Duration) (*queue.Lease, error) {
	for len(s.turns) > 0 {
		if lease, err := s.claim(s.turns[0], term); lease != nil || err != nil {
			return lease, err
		}
	}
	s.idle = true
	return nil, nil
}

// claim leases a task of a runnable job, or returns nil if it ended or declined the job instead.
func (s *Store) claim(j *activeJob, term time.Duration) (*queue.Lease, error) {
	lease, held := &queue.Lease{JobID: j.ID}, &heldLease{}
	err := s.view(func(tx *bolt.Tx) (err error) {
		if lease.Task, held.key, err = j.bestWaiting(tx); err == nil {
			held.tries = readTries(tx, held.key)
			lease.Spec = bytes.Clone(tx.Bucket(specsBucket).Get(number(j.Serial)))
		}
		return err
	})
	switch {
	case errors.Is(err, queue.ErrUnavailable):
		return nil, err
	case errors.Is(err, task.ErrNotUnderstood):
		s.leaveAlone(j, err.Error())
		return nil, nil
	case err != nil:
		// Left at the head of the line, a damaged job would hold up all the others.
		return nil, s.fail(j, err.Error())
	}
	if held.tries.crashes >= queue.MaxCrashes {
		return nil, s.fail(j, queue.CrashedError)
	}
	// A task that is older than this process may be what killed the last one. So its
	// crash is written down in advance, and taken back if it does not happen.
	if inherited := readNumber(held.key[16:]) < j.inherited; inherited || j.State == queue.Queued {
		err := s.change(j, nil, s.insist, func(tx *bolt.Tx, r *record, now time.Time) error {
			if r.State == queue.Queued {
				r.State, r.Started = queue.Running, now.UnixMicro()
			}
			return tries{held.tries.failures, held.tries.crashes + 1}.write(tx, held.key)
		})
		if err != nil || j.State.Ended() {
			return nil, err
		}
	}

	now := s.now()
	if len(j.leases) == 0 {
		j.accounted = now
	}
	held.token, held.expires = string(held.key)+rand.Text(), now.Add(term)
	held.family, held.optional = nameKey(j.Serial, lease.Task.Family), lease.Task.Optional
	j.leases[string(held.key)] = held
	s.turns.remove(j)
	s.schedule(j)

	lease.Token, lease.Crashes = held.token, int(held.tries.crashes)
	lease.Wanted = j.MaxGraphs - j.Graphs
	lease.Spare = j.Tasks == len(j.leases) && j.allowsMore()
	lease.Remaining = j.TimeLimit - j.Elapsed
	if silence := now.Sub(j.accounted); silence <= queue.MaxSilence {
		lease.Remaining -= silence
	}
	return lease, nil
}

func (s *Store) fail(j *activeJob, reason string) error {
	return s.change(j, nil, s.insist, func(_ *bolt.Tx, r *record, _ time.Time) error {
		r.State, r.Error = queue.Failed, reason
		return nil
	})
}

func (s *Store) held(lease *queue.Lease) (*activeJob, *heldLease, error) {
	if j := s.active[lease.JobID]; j != nil && len(lease.Token) > taskKeySize {
		if held := j.leases[lease.Token[:taskKeySize]]; held != nil && held.token == lease.Token {
			return j, held, nil
		}
	}
	return nil, nil, queue.ErrLeaseLost
}

// Renew implements queue.Store. It writes nothing unless it ends the job.
func (s *Store) Renew(_ context.Context, lease *queue.Lease, term time.Duration, activity queue.Activity) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	j, held, err := s.held(lease)
	if err != nil {
		return err
	}
	now := s.now()
	held.expires = now.Add(term)
	j.account(now, activity)
	if activity == queue.Stalled {
		j.stalled.Store(true)
	}
	if reason, _ := j.stopReason(len(j.leases)); reason == "" {
		s.schedule(j)
		return nil
	}
	if err := s.settle(j); err != nil {
		return err
	}
	return queue.ErrLeaseLost
}

// settle finishes a job that is due.
func (s *Store) settle(j *activeJob) error {
	return s.change(j, nil, s.insist, func(*bolt.Tx, *record, time.Time) error { return nil })
}

// Release implements queue.Store.
func (s *Store) Release(_ context.Context, lease *queue.Lease, failure string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	j, held, err := s.held(lease)
	if err != nil {
		return err
	}
	return s.release(j, held, failure)
}

// Decline implements queue.Store. The job is offered again when the file is next opened.
func (s *Store) Decline(_ context.Context, lease *queue.Lease, reason string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	j, held, err := s.held(lease)
	if err != nil {
		return err
	}
	s.leaveAlone(j, reason)
	return s.release(j, held, "")
}

func (s *Store) leaveAlone(j *activeJob, reason string) {
	j.declined.Store(&reason)
	s.schedule(j)
}

func (s *Store) release(j *activeJob, held *heldLease, failure string) error {
	count := held.tries
	if failure != "" {
		count.failures++
	}
	return s.change(j, held, s.insist, func(tx *bolt.Tx, r *record, now time.Time) error {
		r.account(now, queue.Working)
		if count.failures >= queue.MaxFailures {
			r.State, r.Error = queue.Failed, failure
		}
		return r.requeue(tx, held, count)
	})
}

// requeue lets a task wait again, unless it is optional and its family has closed.
func (r *record) requeue(tx *bolt.Tx, held *heldLease, count tries) error {
	if held.optional && tx.Bucket(familiesBucket).Get(held.family) == nil {
		return r.drop(tx, held.family, held.key)
	}
	return count.write(tx, held.key)
}
