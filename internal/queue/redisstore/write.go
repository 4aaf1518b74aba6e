package redisstore

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"errors"
	"slices"
	"strconv"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/codec"
	"dsrgd/internal/task"
)

const (
	tokenLength = 16
	// A stored task starts with its kind and the digest of its family.
	taskHeaderSize = 1 + codec.DigestSize
)

// Create implements queue.Store.
func (s *Store) Create(ctx context.Context, id string, job queue.NewJob, maxUnfinished int) (queue.Job, error) {
	args := []any{
		id, optionalDigest(job.IdempotencyKey), digest(job.Fingerprint), maxUnfinished, job.Owner, job.OwnerStamp, job.Continues,
		job.Workers, job.MaxGraphs, job.TimeLimit().Microseconds(), job.MaxFitness, job.Request, job.Spec,
	}
	snapshot, err := s.write(ctx, createScript, appendTasks(args, job.Tasks)...)
	if err != nil {
		return queue.Job{}, err
	}
	return decodeJob(snapshot)
}

// Cancel implements queue.Store.
func (s *Store) Cancel(ctx context.Context, id string) error {
	_, err := s.write(ctx, cancelScript, id)
	return err
}

// Delete implements queue.Store. Redis frees the memory in the background.
func (s *Store) Delete(ctx context.Context, id string) error {
	_, err := s.write(ctx, deleteScript, id)
	return err
}

// Claim implements queue.Store.
func (s *Store) Claim(ctx context.Context, term time.Duration) (*queue.Lease, error) {
	for {
		token := newToken()
		answer, err := s.write(ctx, claimScript, token, term.Microseconds())
		if err != nil || len(answer) == 0 {
			return nil, err
		}
		if lease, err := s.decodeLease(ctx, token, answer); lease != nil || err != nil {
			return lease, err
		}
	}
}

func newToken() string {
	var random [tokenLength / 2]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return hex.EncodeToString(random[:])
}

// decodeLease reads what lease of turns.lua returns. It hands back a task that it cannot
// read, and returns nil for that as for an empty answer.
func (s *Store) decodeLease(ctx context.Context, token string, answer reply) (*queue.Lease, error) {
	if len(answer) == 0 {
		return nil, nil
	}
	lease := &queue.Lease{
		JobID: answer.text(0), Token: token, Spec: []byte(answer.text(2)),
		Wanted: answer.number(3), Spare: answer.number(4) == 1,
		Remaining: time.Duration(answer.number(5)) * time.Microsecond, Crashes: answer.number(6),
	}
	var err error
	stored := answer.text(1)
	lease.Task, err = codec.Task([]byte(stored[min(taskHeaderSize, len(stored)):]))
	switch {
	case errors.Is(err, task.ErrNotUnderstood):
		return nil, s.Decline(ctx, lease, err.Error())
	case err != nil:
		return nil, s.Release(ctx, lease, err.Error())
	}
	return lease, nil
}

// Renew implements queue.Store.
func (s *Store) Renew(ctx context.Context, lease *queue.Lease, term time.Duration, activity queue.Activity) error {
	_, err := s.write(ctx, renewScript, lease.JobID, lease.Token, term.Microseconds(), string(activity))
	return err
}

// Release implements queue.Store.
func (s *Store) Release(ctx context.Context, lease *queue.Lease, failure string) error {
	s.mirrors.endLease(lease)
	_, err := s.write(ctx, releaseScript, lease.JobID, lease.Token, failure)
	return err
}

// Decline implements queue.Store.
func (s *Store) Decline(ctx context.Context, lease *queue.Lease, reason string) error {
	s.mirrors.endLease(lease)
	_, err := s.write(ctx, declineScript, lease.JobID, lease.Token, reason)
	return err
}

// appendTasks appends what admit of tasks.lua reads.
func appendTasks(args []any, tasks []task.Task) []any {
	args = append(args, len(tasks))
	for _, t := range tasks {
		kind := "r"
		if t.Optional {
			kind = "o"
		}
		args = append(args, slices.Concat([]byte(kind+digest(t.Family)), codec.EncodeTask(t)),
			strconv.FormatFloat(t.Priority, 'g', -1, 64), optionalDigest(t.Key), len(t.Parts))
		for _, part := range t.Parts {
			args = append(args, digest(part.Key), part.Payload)
		}
	}
	return args
}

func digest(name string) string {
	sum := codec.Sum(name)
	return string(sum[:])
}

func optionalDigest(name string) string {
	if name == "" {
		return ""
	}
	return digest(name)
}
