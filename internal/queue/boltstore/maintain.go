package boltstore

import (
	"context"
	"errors"
	"slices"
	"time"

	bolt "go.etcd.io/bbolt"
)

// A transaction of Maintain deletes at most this many keys or jobs, and one call
// runs at most so many sweeps.
const (
	sweepKeys    = 1000
	expiredJobs  = 100
	sweepsAtOnce = 20
)

// Maintain implements queue.Store.
func (s *Store) Maintain(ctx context.Context, retention time.Duration) error {
	err := s.locked(s.reopen)
	if err == nil {
		err = s.locked(s.expire)
	}
	if retention > 0 && err == nil {
		err = s.locked(func() error { return s.removeEndedBy(s.now().Add(-retention)) })
	}
	for i := 0; i < sweepsAtOnce && err == nil && ctx.Err() == nil && s.firstKey(trashBucket) != nil; i++ {
		err = s.locked(s.sweep)
	}
	if s.touched.Load() > 0 {
		s.unmapPages()
	}
	return err
}

func (s *Store) locked(write func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return write()
}

func (s *Store) firstKey(bucket []byte) (key []byte) {
	_ = s.view(func(tx *bolt.Tx) error {
		first, _ := tx.Bucket(bucket).Cursor().First()
		key = slices.Clone(first)
		return nil
	})
	return key
}

func (s *Store) expire() error {
	now := s.now()
	for _, j := range s.active {
		for _, held := range j.leases {
			if j.State.Ended() || now.Before(held.expires) {
				continue
			}
			err := s.change(j, held, s.insist, func(tx *bolt.Tx, r *record, _ time.Time) error {
				return r.requeue(tx, held, tries{held.tries.failures, held.tries.crashes + 1})
			})
			if err != nil {
				return err
			}
		}
		// The last process may have died while the job waited for its last tasks.
		if reason, _ := j.stopReason(len(j.leases)); reason != "" && !j.State.Ended() {
			if err := s.settle(j); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *Store) removeEndedBy(cutoff time.Time) error {
	due := func(key []byte) bool { return key != nil && readNumber(key) <= cutoff.UnixMicro() }
	if !due(s.firstKey(endedBucket)) {
		return nil
	}
	return s.insist(func(tx *bolt.Tx) error {
		var records []record
		for key := range scan(tx.Bucket(endedBucket), nil, nil) {
			if !due(key) || len(records) == expiredJobs {
				break
			}
			r, err := readRecord(tx, key[8:])
			if err != nil {
				return err
			}
			records = append(records, r)
		}
		for _, r := range records {
			if err := r.remove(tx); err != nil {
				return err
			}
		}
		return nil
	})
}

// sweep deletes some of the tasks of ended jobs and of the results of deleted ones.
func (s *Store) sweep() error {
	defer s.touch(unmapAfter)
	s.fullUntil = time.Time{}
	return s.insist(func(tx *bolt.Tx) error {
		type entry struct{ bucket, key []byte }
		var doomed []entry
	collect:
		for serial := range scan(tx.Bucket(trashBucket), nil, nil) {
			buckets := workBuckets
			if tx.Bucket(jobsBucket).Get(serial) == nil {
				buckets = slices.Concat(resultBuckets, workBuckets)
			}
			for _, bucket := range buckets {
				for key := range scan(tx.Bucket(bucket), serial, serial) {
					if len(doomed) >= sweepKeys {
						break collect
					}
					doomed = append(doomed, entry{bucket, key})
				}
			}
			doomed = append(doomed, entry{trashBucket, serial})
		}
		var err error
		for _, e := range doomed {
			err = errors.Join(err, tx.Bucket(e.bucket).Delete(e.key))
		}
		return err
	})
}
