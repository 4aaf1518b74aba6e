package boltstore

import (
	bolt "go.etcd.io/bbolt"
	"golang.org/x/sys/unix"
)

// unmapPages takes the file's pages out of the process's resident memory, which
// would otherwise grow to the size of whatever was exported. They stay in the
// system's cache.
func (s *Store) unmapPages() {
	s.touched.Store(0)
	// The transaction keeps the mapping in place.
	_ = s.view(func(tx *bolt.Tx) error {
		_, _, _ = unix.Syscall(unix.SYS_MADVISE, tx.DB().Info().Data, uintptr(tx.Size()), unix.MADV_DONTNEED)
		return nil
	})
}
