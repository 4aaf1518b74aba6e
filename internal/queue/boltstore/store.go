package boltstore

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"dsrgd/internal/queue"
)

const (
	// FileName is the store's file in the data folder.
	FileName = "dsrgd.db"
	// Format is the version of the file's layout.
	Format = 2

	lockTimeout = 200 * time.Millisecond
	// firstMapping holds the reserve, which bbolt would copy at each doubling of a smaller one.
	firstMapping = 4 << 20
)

// Options configures a Store. The zero value is ready for use.
type Options struct {
	// Now replaces time.Now.
	Now func() time.Time
}

// Store implements queue.Store.
type Store struct {
	// db is replaced by reopen.
	db      atomic.Pointer[bolt.DB]
	path    string
	now     func() time.Time
	signals *queue.Signals
	// owner is nil for a temporary file.
	owner *ownership
	// scratch says that the file is a temporary one.
	scratch bool
	// shared maps the id of each unfinished job to its *sharedState.
	shared sync.Map
	// touched estimates the bytes read from the file since pages were last unmapped.
	touched atomic.Int64

	// mu is held for every write, and guards the rest.
	mu     sync.Mutex
	active map[string]*activeJob
	turns  turns
	// idle says that a worker has found no task.
	idle bool
	// lastWrite is the id of the last transaction that active reflects.
	lastWrite int
	// broken is returned for any write, until the file has been opened again.
	broken error
	// abandoned says that it never will be.
	abandoned bool
	// full is returned for any write that needs room, until fullUntil.
	full      error
	fullUntil time.Time
}

var (
	_ queue.Store   = (*Store)(nil)
	_ queue.Chainer = (*Store)(nil)
)

// Open opens the store in a data folder, and creates both if need be. It fails
// with queue.ErrLocked or queue.ErrNewerFormat.
func Open(dir string, options Options) (*Store, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("cannot create the data folder: %w; choose another with --data-dir", err)
	}
	s := &Store{path: filepath.Join(dir, FileName)}
	db, err := s.openOwned(dir)
	if errors.Is(err, bolterrors.ErrTimeout) {
		err = fmt.Errorf("%w %s", queue.ErrLocked, dir)
	}
	if errors.Is(err, queue.ErrLocked) {
		return nil, fmt.Errorf("%w; stop it, choose another folder with --data-dir, or share jobs with --redis-url", err)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open %s: %w; restore it from a backup, or choose another folder with --data-dir", s.path, err)
	}
	return start(s, db, options)
}

// openOwned reads the file only once it owns the folder, as bbolt panics at one that changes under it.
func (s *Store) openOwned(dir string) (*bolt.DB, error) {
	probe, err := bolt.Open(s.path, 0o600, &bolt.Options{ReadOnly: true, Timeout: lockTimeout})
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, err
	} else if err == nil {
		_ = probe.Close()
	}
	// A full disk with no owner's file yet must still let jobs be deleted.
	if s.owner, err = own(dir); err != nil && !errors.Is(classify(err), queue.ErrStoreFull) {
		return nil, err
	}
	db, err := bolt.Open(s.path, 0o600, boltOptions())
	if err != nil && s.owner != nil {
		s.owner.release()
	}
	return db, err
}

// OpenScratch opens an empty store that is not durable and leaves no file after
// Close. Except on Windows, it leaves none after a kill either.
func OpenScratch(options Options) (*Store, error) {
	file, err := os.CreateTemp("", "dsrgd-*.db")
	if err != nil {
		return nil, fmt.Errorf("cannot create a temporary file: %w", err)
	}
	_ = os.Remove(file.Name()) // Where this fails, Close does it.
	o := boltOptions()
	o.NoSync, o.NoGrowSync = true, true
	o.OpenFile = func(string, int, os.FileMode) (*os.File, error) { return file, nil }
	db, err := bolt.Open(file.Name(), 0o600, o)
	if err != nil {
		_ = os.Remove(file.Name())
		return nil, fmt.Errorf("cannot use the temporary file %s: %w", file.Name(), err)
	}
	return start(&Store{path: file.Name(), scratch: true}, db, options)
}

// boltOptions leaves the list of free pages out of commits: after a large job is
// deleted it would be most of what each one writes.
func boltOptions() *bolt.Options {
	return &bolt.Options{Timeout: lockTimeout, NoFreelistSync: true, FreelistType: bolt.FreelistMapType, InitialMmapSize: firstMapping}
}

func start(s *Store, db *bolt.DB, options Options) (*Store, error) {
	s.db.Store(db)
	s.now, s.signals, s.active = options.Now, queue.NewSignals(), map[string]*activeJob{}
	if s.now == nil {
		s.now = time.Now
	}
	err := s.prepare()
	if err == nil {
		err = s.view(s.loadActive)
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", s.path, err)
		return nil, errors.Join(err, s.closeFile())
	}
	s.unmapPages()
	return s, nil
}

// Signals implements queue.Store.
func (s *Store) Signals() *queue.Signals { return s.signals }

// Ping implements queue.Store.
func (s *Store) Ping(context.Context) error { return s.view(func(*bolt.Tx) error { return nil }) }

// Close implements queue.Store.
func (s *Store) Close() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.scratch {
		// Saving the free pages spares the next Open a scan of the file, no more.
		s.db.Load().NoFreelistSync = false
		_ = s.update(func(*bolt.Tx) error { return nil })
	}
	s.broken, s.abandoned = errClosed, true
	err := s.closeFile()
	s.signals.Missed()
	return err
}

func (s *Store) closeFile() error {
	err := s.db.Load().Close()
	if s.owner != nil {
		s.owner.release()
		s.owner = nil
	}
	if s.scratch {
		_ = os.Remove(s.path)
	}
	return err
}
