package boltstore

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"dsrgd/internal/queue"
)

// bbolt copies on write, so even deleting needs free pages. The reserve is a
// bucket of zeros that is given up for that when the disk is full.
const (
	reserveValues    = 1024
	reserveValueSize = 1900
)

// unmapAfter is how many bytes of the file may pile up in the process's resident memory.
const unmapAfter = 8 << 20

func (s *Store) view(read func(*bolt.Tx) error) error {
	tx, err := s.db.Load().Begin(false)
	if err != nil {
		return classify(err)
	}
	defer func() { _ = tx.Rollback() }()
	return read(tx)
}

func (s *Store) update(write func(*bolt.Tx) error) error {
	if err := cmp.Or(s.broken, s.checkOwner()); err != nil {
		return err
	}
	tx, err := s.db.Load().Begin(true)
	if err != nil {
		s.broken = classify(err)
		return s.broken
	}
	defer func() { _ = tx.Rollback() }()
	if tx.ID() != s.lastWrite+1 {
		s.broken = errChanged
		return s.broken
	}
	if err := write(tx); err != nil {
		return err
	}
	if err := classify(tx.Commit()); err != nil {
		if s.view(func(*bolt.Tx) error { return nil }) != nil {
			s.broken = err
		}
		return err
	}
	s.lastWrite++
	return nil
}

// grow runs a write that adds data. It succeeds only if the reserve fits too.
func (s *Store) grow(write func(*bolt.Tx) error) error {
	began := time.Now()
	if began.Before(s.fullUntil) {
		return s.full
	}
	err := s.update(func(tx *bolt.Tx) error {
		if err := write(tx); err != nil || s.scratch || tx.Bucket(reserveBucket) != nil {
			return err
		}
		return fillReserve(tx)
	})
	if errors.Is(err, queue.ErrStoreFull) {
		// bbolt scans the file after a failed commit, so retries could starve a Delete.
		s.full, s.fullUntil = err, time.Now().Add(4*time.Since(began))
	}
	return err
}

// insist runs a write that adds next to nothing, and spends the reserve on it if need be.
func (s *Store) insist(write func(*bolt.Tx) error) error {
	err := s.update(write)
	if errors.Is(err, queue.ErrStoreFull) && s.update(func(tx *bolt.Tx) error { return tx.DeleteBucket(reserveBucket) }) == nil {
		return s.update(write)
	}
	return err
}

func fillReserve(tx *bolt.Tx) error {
	reserve, err := tx.CreateBucket(reserveBucket)
	if err != nil {
		return err
	}
	reserve.FillPercent = 1
	zeros := make([]byte, reserveValueSize)
	for i := range int64(reserveValues) {
		if err := reserve.Put(number(i), zeros); err != nil {
			return err
		}
	}
	return nil
}

// classify turns a failure of the file into one of the queue's errors.
func classify(err error) error {
	if err == nil {
		return nil
	}
	full := []error{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG, bolterrors.ErrMaxSizeReached}
	if runtime.GOOS == "windows" {
		const handleDiskFull, diskFull = syscall.Errno(39), syscall.Errno(112)
		full = append(full, handleDiskFull, diskFull)
	}
	// bbolt keeps only the text of some errors.
	if slices.ContainsFunc(full, func(cause error) bool { return strings.Contains(err.Error(), cause.Error()) }) {
		return fmt.Errorf("%w: %w; free some disk space or delete ended jobs", queue.ErrStoreFull, err)
	}
	if strings.Contains(err.Error(), syscall.ENOMEM.Error()) {
		return fmt.Errorf("%w: %w; raise the limit on the process's address space (ulimit -v) or delete ended jobs", queue.ErrStoreFull, err)
	}
	return fmt.Errorf("%w: %w", queue.ErrUnavailable, err)
}

// touch notes that part of the file was read. It must be called outside a transaction.
func (s *Store) touch(bytes int) {
	if s.touched.Add(int64(bytes)) >= unmapAfter {
		s.unmapPages()
	}
}
