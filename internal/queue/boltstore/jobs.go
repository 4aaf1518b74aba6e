package boltstore

import (
	"bytes"
	"context"
	"errors"
	"time"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

// Create implements queue.Store.
func (s *Store) Create(_ context.Context, id string, job queue.NewJob, maxUnfinished int) (queue.Job, error) {
	r := record{
		ID: id, State: queue.Queued, Owner: job.Owner, Stride: 1,
		Workers: job.Workers, MaxGraphs: job.MaxGraphs, TimeLimit: job.TimeLimit(), MaxFitness: job.MaxFitness,
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if job.IdempotencyKey != "" {
		key, fingerprint := codec.Sum(job.IdempotencyKey), codec.Sum(job.Fingerprint)
		r.Idempotency, r.Fingerprint = key[:], fingerprint[:]
		if earlier, err := s.findEarlier(r); !errors.Is(err, queue.ErrNotFound) {
			return earlier, err
		}
	}
	if len(s.active) >= maxUnfinished {
		return queue.Job{}, queue.ErrQueueFull
	}
	var created queue.Job
	err := s.grow(func(tx *bolt.Tx) (err error) {
		switch {
		case job.Owner != "" && !hasStamp(tx, job.Owner, job.OwnerStamp):
			err = queue.ErrStale
		case job.Continues != "":
			err = r.takeOver(tx, job, s.now())
		default:
			err = r.insert(tx, job, s.now())
		}
		if err == nil {
			created, err = s.snapshot(tx, r)
		}
		return err
	})
	if err != nil {
		return queue.Job{}, err
	}
	s.activate(r)
	return created, nil
}

// findEarlier returns the job that has the idempotency key of r.
func (s *Store) findEarlier(r record) (job queue.Job, err error) {
	err = s.view(func(tx *bolt.Tx) error {
		serial := tx.Bucket(idempotencyBucket).Get(r.Idempotency)
		if serial == nil {
			return queue.ErrNotFound
		}
		earlier, err := readRecord(tx, serial)
		if err != nil {
			return err
		}
		if !bytes.Equal(earlier.Fingerprint, r.Fingerprint) {
			return queue.ErrKeyConflict
		}
		job, err = s.snapshot(tx, earlier)
		return err
	})
	return job, err
}

func (r *record) insert(tx *bolt.Tx, job queue.NewJob, now time.Time) error {
	sequence, err := tx.Bucket(jobsBucket).NextSequence()
	if err != nil {
		return err
	}
	r.Serial, r.Created = int64(sequence), now.UnixMicro()
	serial := number(r.Serial)
	request, err := tx.Bucket(requestsBucket).CreateBucket(serial)
	if err != nil {
		return err
	}
	if r.Idempotency != nil {
		err = tx.Bucket(idempotencyBucket).Put(r.Idempotency, serial)
	}
	return errors.Join(err,
		request.Put(requestKey, job.Request),
		tx.Bucket(specsBucket).Put(serial, job.Spec),
		tx.Bucket(idsBucket).Put([]byte(r.ID), serial),
		r.admit(tx, job.Tasks),
		r.save(tx, "", 0, now))
}

// takeOver makes r the record of the job that it continues. That keeps its serial, and
// with it everything else in the file.
func (r *record) takeOver(tx *bolt.Tx, job queue.NewJob, now time.Time) error {
	earlier, err := findRecord(tx, job.Continues)
	if errors.Is(err, queue.ErrNotFound) || err == nil && !earlier.continuable() {
		return queue.ErrWrongState
	} else if err != nil {
		return err
	}
	later, serial := earlier, number(earlier.Serial)
	later.ID, later.TimeLimit, later.Idempotency, later.Fingerprint = r.ID, r.TimeLimit, r.Idempotency, r.Fingerprint
	later.State, later.StopReason, later.Started, later.Ended = queue.Queued, "", 0, 0
	*r = later
	ids, keys := newBatch(tx, idsBucket), newBatch(tx, idempotencyBucket)
	ids.put([]byte(earlier.ID), nil)
	ids.put([]byte(later.ID), serial)
	if earlier.Idempotency != nil {
		keys.put(earlier.Idempotency, nil)
	}
	if later.Idempotency != nil {
		keys.put(later.Idempotency, serial)
	}
	return errors.Join(flush(ids, keys),
		tx.Bucket(requestsBucket).Bucket(serial).Put(requestKey, job.Request),
		r.save(tx, earlier.State, 0, now))
}

// Cancel implements queue.Store.
func (s *Store) Cancel(_ context.Context, id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if j := s.active[id]; j != nil {
		return s.change(j, nil, s.insist, func(_ *bolt.Tx, r *record, _ time.Time) error {
			r.State = queue.Cancelled
			return nil
		})
	}
	return s.viewJob(id, func(_ *bolt.Tx, r record) error {
		if r.State != queue.Cancelled {
			return queue.ErrWrongState
		}
		return nil
	})
}

// Delete implements queue.Store. The job is gone at once, but most of the space
// of a large one is freed by Maintain.
func (s *Store) Delete(_ context.Context, id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	err := s.insist(func(tx *bolt.Tx) error {
		r, err := findRecord(tx, id)
		if err != nil {
			return err
		}
		if !r.State.Ended() {
			return queue.ErrWrongState
		}
		return r.remove(tx)
	})
	if err == nil {
		_ = s.sweep() // Maintain tries again, and reports.
	}
	return err
}

func (r *record) remove(tx *bolt.Tx) (err error) {
	serial := number(r.Serial)
	if r.Idempotency != nil {
		err = tx.Bucket(idempotencyBucket).Delete(r.Idempotency)
	}
	return errors.Join(err,
		tx.Bucket(jobsBucket).Delete(serial),
		tx.Bucket(idsBucket).Delete([]byte(r.ID)),
		tx.Bucket(statesBucket).Delete(stateKey(r.State, r.Serial)),
		tx.Bucket(endedBucket).Delete(r.endedKey()),
		tx.Bucket(requestsBucket).DeleteBucket(serial),
		tx.Bucket(trashBucket).Put(serial, present))
}
