package boltstore

import (
	"errors"
	"fmt"
	"strconv"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
)

// prepare checks the format, and writes only to a file that is empty or of format 1.
//
// Whatever format 1 holds is valid in format 2. The number differs to keep out the
// release of format 1, which ignores what it does not know in a task.
func (s *Store) prepare() error {
	var format string
	err := s.view(func(tx *bolt.Tx) error {
		s.lastWrite = tx.ID()
		if meta := tx.Bucket(metaBucket); meta != nil && meta.Get(formatKey) != nil {
			format = string(meta.Get(formatKey))
		} else if first, _ := tx.Cursor().First(); first != nil {
			return errors.New("this is not a dsrgd store; choose another folder with --data-dir")
		}
		return nil
	})
	switch {
	case err != nil || format == strconv.Itoa(Format):
		return err
	case format == "":
		return s.grow(writeLayout)
	case format == "1":
		return s.insist(writeLayout)
	}
	return fmt.Errorf("%w: it has format %q, and this one reads format %d; upgrade dsrgd", queue.ErrNewerFormat, format, Format)
}

func writeLayout(tx *bolt.Tx) error {
	for _, name := range allBuckets() {
		if _, err := tx.CreateBucketIfNotExists(name); err != nil {
			return err
		}
	}
	return tx.Bucket(metaBucket).Put(formatKey, []byte(strconv.Itoa(Format)))
}
