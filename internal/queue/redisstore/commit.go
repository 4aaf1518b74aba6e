package redisstore

import (
	"context"
	"encoding/binary"
	"slices"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
	"dsrgd/internal/task"
)

const (
	// chunkSize is just below a size class of Redis's allocator.
	chunkSize = 32_000
	// chunkGraphs lets one byte name a graph in its chunk.
	chunkGraphs = 256
	// stageChunks is how many chunks one script carries. Redis serves nobody else
	// during a script, so a large result is uploaded in pieces before its commit.
	stageChunks = 16
)

// Commit implements queue.Store.
func (s *Store) Commit(ctx context.Context, lease *queue.Lease, result task.Result) error {
	_, err := s.commit(ctx, lease, result)
	return err
}

// CommitAndClaim implements queue.Chainer.
func (s *Store) CommitAndClaim(ctx context.Context, lease *queue.Lease, result task.Result, term time.Duration) (*queue.Lease, error) {
	token := newToken()
	answer, err := s.commit(ctx, lease, result, token, term.Microseconds())
	if err != nil {
		return nil, err
	}
	next, err := s.decodeLease(ctx, token, answer)
	if err != nil || next == nil && len(answer) > 0 {
		s.signals.Work()
	}
	return next, nil
}

// commit passes on the arguments of a claim, if there are any.
func (s *Store) commit(ctx context.Context, lease *queue.Lease, result task.Result, claim ...any) (reply, error) {
	chunks, index := packGraphs(result.Graphs)
	upload := func(first, count int) []any {
		return append([]any{lease.JobID, lease.Token, lease.Reads, first, count}, chunks[first:first+count]...)
	}
	staged := 0
	for ; len(chunks)-staged > stageChunks; staged += stageChunks {
		if _, err := s.write(ctx, stageScript, upload(staged, stageChunks)...); err != nil {
			return nil, err
		}
	}
	args := slices.Concat(upload(staged, len(chunks)-staged),
		[]any{result.Solutions, result.Evaluations, result.BestFitness, string(result.Gap)},
		index, []any{len(result.Sources)})
	for _, source := range result.Sources {
		args = append(args, digest(source.Key), codec.EncodeSource(source), source.Listed)
	}
	return s.write(ctx, commitScript, append(appendTasks(args, result.Next), claim...)...)
}

// packGraphs returns the distinct graphs in chunks, and what addGraphs of commit.lua reads.
func packGraphs(graphs []task.Graph) (chunks, index []any) {
	var (
		rows, digests []any
		chunk, rowOf  []byte
		encoded       []byte
	)
	closeChunk := func() {
		if len(digests) > 0 {
			chunks, index = append(chunks, slices.Clone(chunk)), append(append(index, rowOf), digests...)
			chunk, rowOf, digests = chunk[:0], nil, digests[:0]
		}
	}
	rowNumbers, seen := map[task.Graph]int{}, make(map[string]bool, len(graphs))
	for _, g := range graphs {
		if seen[g.ID] {
			continue
		}
		seen[g.ID] = true
		group := task.Graph{Order: g.Order, Structure: g.Structure}
		row, known := rowNumbers[group]
		if !known {
			row, rowNumbers[group] = len(rows), len(rows)
			rows = append(rows, codec.EncodeGroup(group))
		}
		encoded = codec.AppendGraph(encoded[:0], g)
		if len(chunk)+len(encoded) > chunkSize || len(digests) == chunkGraphs {
			closeChunk()
		}
		chunk, digests = append(chunk, encoded...), append(digests, digest(g.ID))
		rowOf = binary.BigEndian.AppendUint32(rowOf, uint32(row))
	}
	closeChunk()
	return chunks, slices.Concat([]any{len(rows)}, rows, index)
}
