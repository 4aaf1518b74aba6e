package boltstore

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

type storedLedger struct {
	Serial int64  `json:"serial"`
	Stamp  string `json:"stamp"`
	Open   bool   `json:"open"`
	Head   []byte `json:"head"`
}

func readLedger(tx *bolt.Tx, id string) (queue.Ledger, error) {
	data := tx.Bucket(ledgersBucket).Get([]byte(id))
	if data == nil {
		return queue.Ledger{}, queue.ErrNotFound
	}
	var stored storedLedger
	if err := json.Unmarshal(data, &stored); err != nil {
		return queue.Ledger{}, fmt.Errorf("%w: %w", codec.ErrDamaged, err)
	}
	return queue.Ledger{ID: id, Serial: stored.Serial, Stamp: stored.Stamp, Open: stored.Open, Head: stored.Head}, nil
}

func hasStamp(tx *bolt.Tx, id, stamp string) bool {
	ledger, err := readLedger(tx, id)
	return err == nil && ledger.Stamp == stamp
}

// WriteLedger implements queue.Store.
func (s *Store) WriteLedger(_ context.Context, write queue.LedgerWrite) error {
	transact := s.insist
	if write.From == "" {
		transact = s.grow
	}
	err := s.locked(func() error { return transact(func(tx *bolt.Tx) error { return writeLedger(tx, write) }) })
	if err == nil && write.Announce {
		s.signals.Ended(write.ID)
		s.signals.Ended(queue.AnyLedger)
	}
	return err
}

func writeLedger(tx *bolt.Tx, write queue.LedgerWrite) error {
	before, err := readLedger(tx, write.ID)
	if err != nil && !errors.Is(err, queue.ErrNotFound) {
		return err
	}
	if before.Stamp != write.From || slices.ContainsFunc(write.Witnessed, func(job queue.Job) bool {
		r, err := findRecord(tx, job.ID)
		return err != nil || r.Ended != job.Ended.UnixMicro()
	}) {
		return queue.ErrStale
	}
	bucket, err := tx.Bucket(rowsBucket).CreateBucketIfNotExists([]byte(write.ID))
	if err != nil {
		return err
	}
	rows := batch{bucket, map[string][]byte{}}
	if write.From == "" {
		sequence, err := tx.Bucket(ledgersBucket).NextSequence()
		if err != nil {
			return err
		}
		before.Serial = int64(sequence)
		rows.put(planKey, write.Plan)
	}
	for i, row := range write.Rows {
		rows.put(number(int64(i)), row)
	}
	data, err := json.Marshal(storedLedger{Serial: before.Serial, Stamp: write.Stamp, Open: write.Open, Head: write.Head})
	return errors.Join(err, flush(rows), tx.Bucket(ledgersBucket).Put([]byte(write.ID), data))
}

// Ledger implements queue.Store.
func (s *Store) Ledger(_ context.Context, id string, whole bool) (ledger queue.Ledger, err error) {
	err = s.view(func(tx *bolt.Tx) error {
		if ledger, err = readLedger(tx, id); err != nil || !whole {
			return err
		}
		ledger.Rows = map[int][]byte{}
		for key, value := range scan(tx.Bucket(rowsBucket).Bucket([]byte(id)), nil, nil) {
			if bytes.Equal(key, planKey) {
				ledger.Plan = bytes.Clone(value)
			} else {
				ledger.Rows[int(readNumber(key))] = bytes.Clone(value)
			}
		}
		return nil
	})
	return ledger, err
}

// Ledgers implements queue.Store.
func (s *Store) Ledgers(_ context.Context, onlyOpen bool) (ledgers []queue.Ledger, err error) {
	err = s.view(func(tx *bolt.Tx) error {
		for id := range scan(tx.Bucket(ledgersBucket), nil, nil) {
			ledger, err := readLedger(tx, string(id))
			if err != nil {
				return err
			}
			if ledger.Open || !onlyOpen {
				ledgers = append(ledgers, ledger)
			}
		}
		return nil
	})
	slices.SortFunc(ledgers, func(a, b queue.Ledger) int { return cmp.Compare(b.Serial, a.Serial) })
	return ledgers, err
}

// DeleteLedger implements queue.Store.
func (s *Store) DeleteLedger(_ context.Context, id string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.insist(func(tx *bolt.Tx) error {
		if tx.Bucket(ledgersBucket).Get([]byte(id)) == nil {
			return queue.ErrNotFound
		}
		return errors.Join(tx.Bucket(ledgersBucket).Delete([]byte(id)), tx.Bucket(rowsBucket).DeleteBucket([]byte(id)))
	})
}

// Load implements queue.Store.
func (s *Store) Load(context.Context) (queue.Load, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	load := queue.Load{Unfinished: make(map[string]queue.State, len(s.active)), Idle: s.idle}
	for id, j := range s.active {
		load.Unfinished[id] = j.State
		load.RunningTasks += len(j.leases)
	}
	return load, nil
}

// OnDuty implements queue.Store.
func (*Store) OnDuty() bool { return true }
