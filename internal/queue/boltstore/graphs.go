package boltstore

import (
	"context"
	"errors"
	"slices"

	bolt "go.etcd.io/bbolt"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
	"dsrgd/internal/task"
)

// chunkSize is the size at which a run of graphs is closed. Chunks keep the keys
// few, so that writing, deleting and recovering a million graphs are all quick.
const chunkSize = 30 << 10

func (r *record) appendGraphs(tx *bolt.Tx, graphs []task.Graph, digests []codec.Digest) error {
	chunks, index := tx.Bucket(graphsBucket), tx.Bucket(digestsBucket)
	chunks.FillPercent, index.FillPercent = 1, 1
	var chunk, sums []byte
	for i, g := range graphs {
		chunk, sums = codec.AppendGraph(chunk, g), append(sums, digests[i][:]...)
		r.Graphs++
		if len(chunk) >= chunkSize || i == len(graphs)-1 {
			key := jobKey(r.Serial, number(int64(r.Graphs)))
			if err := errors.Join(chunks.Put(key, slices.Clone(chunk)), index.Put(key, slices.Clone(sums))); err != nil {
				return err
			}
			chunk, sums = chunk[:0], sums[:0]
		}
	}
	return nil
}

// Graphs implements queue.Store.
func (s *Store) Graphs(_ context.Context, id string, offset, limit int) (graphs []task.Graph, total int, err error) {
	read := 0
	err = s.viewJob(id, func(tx *bolt.Tx, r record) error {
		total = r.Graphs
		for key, chunk := range scan(tx.Bucket(graphsBucket), number(r.Serial), jobKey(r.Serial, number(int64(offset)+1))) {
			if len(graphs) >= limit {
				break
			}
			decoded, err := codec.Graphs(chunk)
			if err != nil {
				return err
			}
			first := int(readNumber(key[8:])) - len(decoded)
			graphs = append(graphs, decoded[max(0, offset-first):]...)
			read += len(chunk)
		}
		return nil
	})
	s.touch(read)
	return graphs[:min(limit, len(graphs))], total, err
}

// Graph implements queue.Store. It scans the job's digests: 16 MB for a million graphs.
func (s *Store) Graph(_ context.Context, id, graphID string) (graph task.Graph, err error) {
	wanted, read := codec.Sum(graphID), 0
	err = s.viewJob(id, func(tx *bolt.Tx, r record) error {
		for key, sums := range scan(tx.Bucket(digestsBucket), number(r.Serial), number(r.Serial)) {
			read += len(sums)
			for i := range len(sums) / codec.DigestSize {
				if codec.Digest(sums[i*codec.DigestSize:]) != wanted {
					continue
				}
				graphs, err := codec.Graphs(tx.Bucket(graphsBucket).Get(key))
				if err != nil || i >= len(graphs) {
					return codec.ErrDamaged
				}
				graph = graphs[i]
				return nil
			}
		}
		return queue.ErrNotFound
	})
	s.touch(read)
	return graph, err
}

// HasGraphs implements queue.Store.
func (s *Store) HasGraphs(_ context.Context, lease *queue.Lease, graphIDs []string) ([]bool, error) {
	has := make([]bool, len(graphIDs))
	job := s.sharedState(lease.JobID)
	if job == nil {
		return has, nil
	}
	if err := s.loadDigests(job); err != nil {
		return nil, err
	}
	job.mu.RLock()
	defer job.mu.RUnlock()
	for i, graphID := range graphIDs {
		_, has[i] = job.digests[codec.Sum(graphID)]
	}
	return has, nil
}

// sharedState returns nil unless the job is unfinished.
func (s *Store) sharedState(id string) *sharedState {
	value, _ := s.shared.Load(id)
	job, _ := value.(*sharedState)
	return job
}

func (s *Store) loadDigests(job *sharedState) error {
	job.mu.Lock()
	defer job.mu.Unlock()
	if job.digests != nil {
		return nil
	}
	return s.view(func(tx *bolt.Tx) error {
		job.digests = map[codec.Digest]struct{}{}
		for _, sums := range scan(tx.Bucket(digestsBucket), number(job.serial), number(job.serial)) {
			for sum := range slices.Chunk(sums, codec.DigestSize) {
				job.digests[codec.Digest(sum)] = struct{}{}
			}
		}
		return nil
	})
}

// novel returns the graphs that the job lacks, each once, as far as there is room.
func (job *sharedState) novel(graphs []task.Graph, digests []codec.Digest, room int) (kept []task.Graph, sums []codec.Digest, overflow bool) {
	job.mu.RLock()
	defer job.mu.RUnlock()
	kept = make([]task.Graph, 0, min(room, len(graphs)))
	seen := make(map[codec.Digest]bool, cap(kept))
	for i, digest := range digests {
		if _, known := job.digests[digest]; known || seen[digest] {
			continue
		}
		if len(kept) == room {
			return kept, sums, true
		}
		kept, sums, seen[digest] = append(kept, graphs[i]), append(sums, digest), true
	}
	return kept, sums, false
}

func (job *sharedState) remember(digests []codec.Digest) {
	job.mu.Lock()
	defer job.mu.Unlock()
	for _, digest := range digests {
		job.digests[digest] = struct{}{}
	}
}
