package boltstore

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

// activeJob is an unfinished job. Its record equals the stored one, except that
// Elapsed may be ahead.
type activeJob struct {
	record
	*sharedState
	// leases are by the key of their task.
	leases map[string]*heldLease
	// inherited is how many tasks had been admitted when the file was opened.
	inherited int64
	hasTurn   bool
}

// sharedState is the part of an active job that is read without Store.mu.
type sharedState struct {
	serial  int64
	stalled atomic.Bool
	// declined is why this process leaves the job alone, or nil.
	declined atomic.Pointer[string]

	mu sync.RWMutex
	// digests holds the digests of the ids of the job's graphs, or is nil until
	// needed. As a tree in the file it would cost a page written for each graph.
	digests map[codec.Digest]struct{}
}

// runnable reports whether the job can use another worker.
func (j *activeJob) runnable() bool {
	return !j.State.Ended() && j.declined.Load() == nil && j.Tasks > len(j.leases) && j.allowsMore() && j.Elapsed < j.TimeLimit
}

func (j *activeJob) allowsMore() bool { return j.Workers == 0 || len(j.leases) < j.Workers }

func (s *Store) loadActive(tx *bolt.Tx) error {
	for _, state := range []queue.State{queue.Running, queue.Queued} {
		for key := range scan(tx.Bucket(statesBucket), []byte(state), []byte(state)) {
			r, err := readRecord(tx, key[len(state):])
			if err != nil {
				return err
			}
			s.activate(r).inherited = r.Admitted
		}
	}
	return nil
}

func (s *Store) activate(r record) *activeJob {
	j := &activeJob{record: r, sharedState: &sharedState{serial: r.Serial}, leases: map[string]*heldLease{}}
	if len(r.unknown) > 0 {
		j.declined.Store(new(queue.UnknownRecord + slices.Min(slices.Collect(maps.Keys(r.unknown)))))
	}
	s.active[j.ID] = j
	s.shared.Store(j.ID, j.sharedState)
	s.schedule(j)
	return j
}

// change edits a copy of a job's record in a transaction, and adopts the copy
// only once that has committed. The lease that is leaving, if any, ends with it.
func (s *Store) change(j *activeJob, leaving *heldLease, write func(func(*bolt.Tx) error) error,
	edit func(tx *bolt.Tx, r *record, now time.Time) error,
) error {
	running := len(j.leases)
	if leaving != nil {
		running--
	}
	var r record
	err := write(func(tx *bolt.Tx) error {
		r = j.record
		now := s.now()
		if err := edit(tx, &r, now); err != nil {
			return err
		}
		return r.save(tx, j.State, running, now)
	})
	if err != nil {
		return err
	}
	j.record = r
	if leaving != nil {
		delete(j.leases, string(leaving.key))
		j.stalled.Store(false)
	}
	s.schedule(j)
	return nil
}

// schedule gives a job a turn exactly if it is runnable, and forgets it if it has ended.
func (s *Store) schedule(j *activeJob) {
	switch runnable := j.runnable(); {
	case runnable && !j.hasTurn:
		s.turns.add(j)
		s.signals.Work()
	case !runnable && j.hasTurn:
		s.turns.remove(j)
	}
	if j.State.Ended() {
		delete(s.active, j.ID)
		s.shared.Delete(j.ID)
		s.signals.Ended(j.ID)
	}
}

// turns is the line of runnable jobs. Those not yet started stand at its head.
type turns []*activeJob

func (t *turns) add(j *activeJob) {
	at := len(*t)
	if j.State == queue.Queued {
		at = 0
		for at < len(*t) && (*t)[at].State == queue.Queued {
			at++
		}
	}
	*t, j.hasTurn = slices.Insert(*t, at, j), true
}

func (t *turns) remove(j *activeJob) {
	*t, j.hasTurn = slices.DeleteFunc(*t, func(other *activeJob) bool { return other == j }), false
}
