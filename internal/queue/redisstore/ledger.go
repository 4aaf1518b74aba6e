package redisstore

import (
	"context"
	"slices"
	"strconv"

	"dsrgd/internal/queue"
)

// WriteLedger implements queue.Store.
func (s *Store) WriteLedger(ctx context.Context, write queue.LedgerWrite) error {
	script, topic := updateLedgerScript, ""
	if write.From == "" {
		script = createLedgerScript
	}
	if write.Announce {
		topic = queue.AnyLedger
	}
	args := []any{write.ID, write.From, len(write.Witnessed)}
	for _, job := range write.Witnessed {
		args = append(args, job.ID, job.Ended.UnixMicro())
	}
	args = append(args, write.Stamp, write.Open, write.Head, write.Plan, topic)
	for i, row := range write.Rows {
		args = append(args, i, row)
	}
	_, err := s.write(ctx, script, args...)
	return err
}

// decodeLedger reads what ledger of read.lua returns.
func decodeLedger(r reply) queue.Ledger {
	serial, _ := strconv.ParseInt(r.text(1), 10, 64)
	return queue.Ledger{ID: r.text(0), Serial: serial, Stamp: r.text(2), Open: r.text(3) == "1", Head: []byte(r.text(4))}
}

// Ledger implements queue.Store.
func (s *Store) Ledger(ctx context.Context, id string, whole bool) (queue.Ledger, error) {
	answer, err := s.run(ctx, readScript, "ledger", id, whole)
	if err != nil {
		return queue.Ledger{}, err
	}
	ledger := decodeLedger(answer.array(0))
	if whole {
		ledger.Plan, ledger.Rows = []byte(answer.text(1)), map[int][]byte{}
		for pair := range slices.Chunk(answer.array(2), 2) {
			i, _ := strconv.Atoi(pair.text(0))
			ledger.Rows[i] = []byte(pair.text(1))
		}
	}
	return ledger, nil
}

// Ledgers implements queue.Store.
func (s *Store) Ledgers(ctx context.Context, onlyOpen bool) (ledgers []queue.Ledger, err error) {
	answer, err := s.run(ctx, readScript, "ledgers", onlyOpen)
	for i := range answer {
		ledgers = append(ledgers, decodeLedger(answer.array(i)))
	}
	return ledgers, err
}

// DeleteLedger implements queue.Store.
func (s *Store) DeleteLedger(ctx context.Context, id string) error {
	_, err := s.write(ctx, deleteLedgerScript, id)
	return err
}

// Load implements queue.Store.
func (s *Store) Load(ctx context.Context) (queue.Load, error) {
	answer, err := s.run(ctx, readScript, "load")
	load := queue.Load{Unfinished: map[string]queue.State{}, RunningTasks: answer.number(2), Idle: answer.number(3) == 1}
	for i, state := range []queue.State{queue.Queued, queue.Running} {
		ids := answer.array(i)
		for j := range ids {
			load.Unfinished[ids.text(j)] = state
		}
	}
	return load, err
}

// OnDuty implements queue.Store. It is the process that maintains Redis for the others.
func (s *Store) OnDuty() bool { return s.onDuty.Load() }
