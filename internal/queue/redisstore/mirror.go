package redisstore

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
)

const (
	// viewLife is how long a task's questions are answered without a look at Redis.
	viewLife = 300 * time.Millisecond
	// mirrorLife is how long an unused mirror is kept.
	mirrorLife = time.Minute
)

// mirror is this process's copy of the digests of a job's graphs. Redis only appends
// them and hands out ranges: a set there would cost it more than finding a small graph
// costs a worker.
type mirror struct {
	mu sync.Mutex
	// offsets only grows, and is replaced if Redis has lost the commit that stamp marks.
	offsets map[codec.Digest]int32
	stamp   string
	// used is guarded by mirrors.mu.
	used time.Time
}

// view is the part of a mirror that Redis has confirmed for one lease.
type view struct {
	mirror  *mirror
	offsets map[codec.Digest]int32
	count   int
	taken   time.Time
}

func (v view) has(digests []codec.Digest) []bool {
	v.mirror.mu.Lock()
	defer v.mirror.mu.Unlock()
	has := make([]bool, len(digests))
	for i, digest := range digests {
		offset, known := v.offsets[digest]
		has[i] = known && int(offset) < v.count
	}
	return has
}

// mirrors holds a mirror for each job, and a view for each lease, that has needed one.
type mirrors struct {
	mu      sync.Mutex
	byJob   map[string]*mirror
	byToken map[string]view
}

func (m *mirrors) of(lease *queue.Lease) (*mirror, view) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.byJob[lease.JobID] == nil {
		m.byJob[lease.JobID] = &mirror{}
	}
	m.byJob[lease.JobID].used = time.Now()
	return m.byJob[lease.JobID], m.byToken[lease.Token]
}

func (m *mirrors) keep(lease *queue.Lease, v view) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.byToken[lease.Token] = v
}

func (m *mirrors) endLease(lease *queue.Lease) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.byToken, lease.Token)
}

func (m *mirrors) endJob(id string) {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.byJob, id)
}

func (m *mirrors) dropUnused() {
	m.mu.Lock()
	defer m.mu.Unlock()
	maps.DeleteFunc(m.byJob, func(_ string, kept *mirror) bool { return time.Since(kept.used) > mirrorLife })
}

// view returns the lease's view if it is younger than age, and else takes a new one.
func (s *Store) view(ctx context.Context, lease *queue.Lease, age time.Duration) (view, error) {
	m, v := s.mirrors.of(lease)
	if v.mirror != nil && time.Since(v.taken) < age {
		return v, nil
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	answer, err := s.write(ctx, digestsScript, lease.JobID, lease.Token, lease.Reads, len(m.offsets), m.stamp)
	if err != nil {
		return view{}, err
	}
	lease.Reads, m.stamp = answer.number(0), answer.text(3)
	offset, digests := answer.number(1), []byte(answer.text(2))
	if offset == 0 {
		m.offsets = make(map[codec.Digest]int32, len(digests)/codec.DigestSize)
	}
	for digest := range slices.Chunk(digests, codec.DigestSize) {
		m.offsets[codec.Digest(digest)] = int32(offset)
		offset++
	}
	v = view{mirror: m, offsets: m.offsets, count: offset, taken: time.Now()}
	s.mirrors.keep(lease, v)
	return v, nil
}

// HasGraphs implements queue.Store.
func (s *Store) HasGraphs(ctx context.Context, lease *queue.Lease, graphIDs []string) ([]bool, error) {
	v, err := s.view(ctx, lease, viewLife)
	if err != nil {
		return nil, err
	}
	digests := make([]codec.Digest, len(graphIDs))
	for i, id := range graphIDs {
		digests[i] = codec.Sum(id)
	}
	return v.has(digests), nil
}
