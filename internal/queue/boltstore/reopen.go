package boltstore

import (
	"errors"
	"fmt"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
)

var (
	errClosed  = fmt.Errorf("%w: its file is closed", queue.ErrUnavailable)
	errChanged = fmt.Errorf("%w: its file is not as this process left it, and will be read again", queue.ErrUnavailable)
)

// reopen mends a broken store. After a failed remap, bbolt refuses every transaction
// until the file is opened again, and the leases survive that. If the file has changed
// behind the active jobs, as by a commit that reported a failure and yet took effect,
// they are read again, and their leases are void.
func (s *Store) reopen() error {
	if err := s.checkOwner(); err != nil {
		return err
	}
	if s.broken == nil || s.scratch {
		return s.broken
	}
	_ = s.db.Load().Close() // It has nothing to write.
	db, err := bolt.Open(s.path, 0o600, boltOptions())
	if err != nil {
		return classify(err)
	}
	s.db.Store(db)
	expected := s.lastWrite
	s.broken = nil
	if err = s.prepare(); err == nil && s.lastWrite != expected {
		s.active, s.turns = map[string]*activeJob{}, nil
		s.shared.Clear()
		err = s.view(s.loadActive)
	}
	if err != nil {
		s.lastWrite, s.broken = -1, errChanged
	}
	s.signals.Missed()
	return err
}

// checkOwner gives the file up for good once another process has taken the folder.
func (s *Store) checkOwner() error {
	if s.abandoned {
		return s.broken
	}
	if s.owner == nil {
		return nil
	}
	err := s.owner.check()
	if errors.Is(err, queue.ErrLocked) {
		s.broken, s.abandoned = classify(err), true
		_ = s.db.Load().Close() // It has nothing to write.
	}
	return classify(err)
}
