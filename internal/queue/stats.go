package queue

import (
	"context"
	"sync/atomic"
	"time"
)

// Stats is what this process's workers have done since it started.
type Stats struct {
	// Tasks by outcome. A lost task's job ended, or its lease expired, while it ran.
	Committed, Failed, HandedBack, Lost int64
	// Evaluations and Graphs are summed over the committed results, so Graphs
	// includes the few that the store then drops.
	Evaluations, Graphs int64
	// Busy is the number of workers that hold a task now.
	Busy int64
}

type counters struct {
	committed, failed, handedBack, lost atomic.Int64
	evaluations, graphs, busy           atomic.Int64
}

// Stats does not touch the store, so it also works during an outage.
func (q *Queue) Stats() Stats {
	c := &q.counters
	return Stats{
		Committed: c.committed.Load(), Failed: c.failed.Load(), HandedBack: c.handedBack.Load(), Lost: c.lost.Load(),
		Evaluations: c.evaluations.Load(), Graphs: c.graphs.Load(), Busy: c.busy.Load(),
	}
}

// Depth returns the unfinished work of all processes.
func (q *Queue) Depth(ctx context.Context) (Depth, error) { return q.store.Depth(ctx) }

// AwaitIdle reports true once no worker of this process has held a task for
// a whole period, and false if ctx is done first.
func (q *Queue) AwaitIdle(ctx context.Context, period time.Duration) bool {
	last, since := q.Stats(), time.Now()
	for sleep(ctx, retryPause); ctx.Err() == nil; sleep(ctx, retryPause) {
		if now := q.Stats(); now != last || now.Busy > 0 {
			last, since = now, time.Now()
		} else if time.Since(since) >= period {
			return true
		}
	}
	return false
}
