package boltstore

import (
	"bytes"
	"context"
	"errors"
	"slices"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
	"dsrgd/internal/task"
)

// admit adds tasks. The required ones go first, as they decide which families are open.
func (r *record) admit(tx *bolt.Tx, tasks []task.Task) error {
	stored, optional := newBatch(tx, tasksBucket), newBatch(tx, optionalBucket)
	keys, families := newBatch(tx, keysBucket), newBatch(tx, familiesBucket)
	isNew := func(name string) bool {
		key := nameKey(r.Serial, name)
		if keys.get(key) != nil {
			return false
		}
		keys.put(key, present)
		return true
	}
	for _, optionalPass := range []bool{false, true} {
		for i, t := range tasks {
			if t.Optional != optionalPass {
				continue
			}
			family := nameKey(r.Serial, t.Family)
			required := readNumber(families.get(family))
			if t.Optional && required == 0 {
				continue
			}
			if t.Key != "" && !isNew(t.Key) {
				continue
			}
			data, wanted := codec.EncodeTask(t), len(t.Parts) == 0
			for _, part := range t.Parts {
				if isNew(part.Key) {
					data, wanted = append(data, part.Payload...), true
				}
			}
			if !wanted {
				continue
			}
			at := place(t.Priority, r.Admitted+int64(i))
			stored.put(jobKey(r.Serial, at), data)
			r.Tasks++
			if t.Optional {
				optional.put(slices.Concat(family, at), present)
			} else {
				families.put(family, number(required+1))
				r.Required++
			}
		}
	}
	r.Admitted += int64(len(tasks))
	return flush(stored, optional, keys, families)
}

// retire removes a leased task. If that closes its family, the family's waiting
// optional tasks go too.
func (r *record) retire(tx *bolt.Tx, lease *heldLease, running map[string]*heldLease) error {
	if err := r.drop(tx, lease.family, lease.key); err != nil || lease.optional {
		return err
	}
	r.Required--
	families := tx.Bucket(familiesBucket)
	if required := readNumber(families.Get(lease.family)); required > 1 {
		return families.Put(lease.family, number(required-1))
	}
	var waiting [][]byte
	for entry := range scan(tx.Bucket(optionalBucket), lease.family, lease.family) {
		if key := jobKey(r.Serial, entry[len(lease.family):]); running[string(key)] == nil {
			waiting = append(waiting, key)
		}
	}
	for _, key := range waiting {
		if err := r.drop(tx, lease.family, key); err != nil {
			return err
		}
	}
	return families.Delete(lease.family)
}

func (r *record) drop(tx *bolt.Tx, family, key []byte) error {
	r.Tasks--
	return errors.Join(
		tx.Bucket(tasksBucket).Delete(key),
		tx.Bucket(triesBucket).Delete(key),
		tx.Bucket(optionalBucket).Delete(slices.Concat(family, key[8:])))
}

// bestWaiting returns the job's first task that is not running, and its key.
func (j *activeJob) bestWaiting(tx *bolt.Tx) (task.Task, []byte, error) {
	serial := number(j.Serial)
	for key, value := range scan(tx.Bucket(tasksBucket), serial, serial) {
		if j.leases[string(key)] == nil {
			t, err := codec.Task(value)
			return t, bytes.Clone(key), err
		}
	}
	return task.Task{}, nil, codec.ErrDamaged
}

// tries counts the attempts at a task that came to nothing.
type tries struct{ failures, crashes int64 }

func readTries(tx *bolt.Tx, key []byte) tries {
	if value := tx.Bucket(triesBucket).Get(key); len(value) == 16 {
		return tries{readNumber(value), readNumber(value[8:])}
	}
	return tries{}
}

func (t tries) write(tx *bolt.Tx, key []byte) error {
	return tx.Bucket(triesBucket).Put(key, append(number(t.failures), number(t.crashes)...))
}

// HasKeys implements queue.Store.
func (s *Store) HasKeys(_ context.Context, lease *queue.Lease, keys []string) ([]bool, error) {
	has := make([]bool, len(keys))
	return has, s.view(func(tx *bolt.Tx) error {
		serial, admitted := readNumber(tx.Bucket(idsBucket).Get([]byte(lease.JobID))), tx.Bucket(keysBucket)
		for i, key := range keys {
			has[i] = admitted.Get(nameKey(serial, key)) != nil
		}
		return nil
	})
}
