package redisstore

import (
	"context"
	"fmt"
	"time"

	"dsrgd/internal/queue"
)

const (
	// maintainedEvent starts the event that follows each maintenance, with its retention and process.
	maintainedEvent = "maintained"
	// relief is how long one process's maintenance stands in for that of the others.
	relief = 3 * queue.MaintenancePeriod / 2
	// idleTerm is how long a process counts as idle after it last asked for work.
	idleTerm = 3 * queue.LongestIdle
)

// maintenance is one that another process has done.
type maintenance struct {
	heard     time.Time
	retention time.Duration
}

// Maintain implements queue.Store. It does nothing while another process does the same,
// so Redis sees about one maintenance in each period, however many processes there are.
func (s *Store) Maintain(ctx context.Context, retention time.Duration) error {
	s.mirrors.dropUnused()
	if other := s.relievedBy.Load(); other != nil && time.Since(other.heard) < relief &&
		(retention == 0 || other.retention > 0 && other.retention <= retention) {
		s.onDuty.Store(false)
		return nil
	}
	if !s.onDuty.Swap(true) {
		s.signals.Ended(queue.AnyLedger)
	}
	_, err := s.write(ctx, maintainScript, retention.Microseconds())
	return err
}

// hear acts on an event: a call to work, news of a maintenance, or a topic of Signals.Ended.
func (s *Store) hear(event string) {
	var (
		microseconds time.Duration
		process      string
	)
	if event == "" {
		s.signals.Work()
	} else if _, err := fmt.Sscanf(event, maintainedEvent+" %d %s", &microseconds, &process); err != nil {
		s.mirrors.endJob(event)
		s.signals.Ended(event)
	} else if process != s.process {
		s.relievedBy.Store(&maintenance{heard: time.Now(), retention: microseconds * time.Microsecond})
	}
}
