package survey

import (
	"context"
	"errors"
	"time"

	"go.uber.org/zap"

	"dsrgd/internal/queue"
)

const (
	// lookEvery separates rounds while a survey runs and no job ends, so that it notices new workers.
	lookEvery = 250 * time.Millisecond
	// sweepEvery is the longest time between rounds, and between looks for surveys past the retention.
	sweepEvery = time.Minute
	// rest is how many times longer than its question for the load the driver pauses after a
	// round. That bounds its share of the store, however fast jobs end.
	rest = 10
)

type driver struct {
	*Service
	log *zap.Logger
	// records holds the open surveys as last written.
	records       map[string]*record
	swept, warned time.Time
}

// Drive advances all surveys whenever this process is on duty, until ctx is done.
func (s *Service) Drive(ctx context.Context, log *zap.Logger) {
	d := &driver{Service: s, log: log}
	ledgerNews, stopLedgerNews := s.jobs.Watch(queue.AnyLedger)
	defer stopLedgerNews()
	endings, stopEndings := s.jobs.Watch(queue.AnyEnding)
	defer stopEndings()
	for ctx.Err() == nil {
		var ended <-chan struct{}
		pause := sweepEvery
		if retention := s.jobs.Retention(); retention > 0 {
			pause = min(pause, max(retention, queue.MaintenancePeriod))
		}
		if !s.ledgers.OnDuty() {
			d.records = nil
		} else if busy, err := d.round(ctx); err != nil || busy {
			d.warn(ctx, err)
			pause, ended = lookEvery, endings
		}
		select {
		case <-ledgerNews:
		case <-ended:
		case <-time.After(pause):
		case <-ctx.Done():
		}
	}
}

func (d *driver) warn(ctx context.Context, err error) {
	if err != nil && ctx.Err() == nil && time.Since(d.warned) > sweepEvery {
		d.warned = time.Now()
		d.log.Warn("cannot advance a survey; retrying", zap.Error(err))
	}
}

// round advances each open survey once, and reports whether there is any.
func (d *driver) round(ctx context.Context) (busy bool, failure error) {
	failure = d.sweep(ctx)
	open, err := d.ledgers.Ledgers(ctx, true)
	if err != nil || len(open) == 0 {
		d.records = nil
		return false, errors.Join(failure, err)
	}
	known, active := d.records, 0
	d.records = map[string]*record{}
	for _, ledger := range open {
		r := known[ledger.ID]
		if r == nil || r.stamp != ledger.Stamp {
			if r, err = d.read(ctx, ledger.ID); err != nil {
				failure = err
				continue
			}
		}
		d.records[r.ID] = r
	}

	began := time.Now()
	load, err := d.ledgers.Load(ctx)
	if err != nil {
		return true, err
	}
	pause := min(rest*time.Since(began), lookEvery)
	defer time.Sleep(pause)
	shares := map[string]share{}
	for id, r := range d.records {
		shares[id] = r.share(load)
		active += shares[id].jobs
	}
	rivals := len(load.Unfinished) - active + len(d.records) - 1
	for id, r := range d.records {
		if err := d.advance(ctx, r, load, r.window(shares[id], rivals, load)); err != nil {
			if r.unread == nil {
				delete(d.records, id)
			}
			if !errors.Is(err, queue.ErrStale) {
				failure = err
			}
		}
	}
	return true, failure
}

// share counts a survey's unfinished jobs, and those of them that have not had a turn.
type share struct{ jobs, queued int }

func (r *record) share(load queue.Load) (own share) {
	for _, one := range r.searches {
		if state := load.Unfinished[one.Job]; state != "" {
			if own.jobs++; state == queue.Queued {
				own.queued++
			}
		}
	}
	return own
}

// window is how many unfinished jobs a survey may have. Towards its rivals, which are the other
// jobs and surveys, the whole survey counts as one job. It also takes the workers that nobody
// wants, but leaves half of --max-jobs to others.
func (r *record) window(own share, rivals int, load queue.Load) int {
	// The one beyond its share waits in line, like a job that wants every worker.
	window := load.RunningTasks/(rivals+1) / *r.Request.Job.Workers + 1
	// Short jobs end between two rounds, so what counts is how many the last round left.
	switch last := r.Progress.Jobs; {
	case load.Idle && own.queued == 0:
		window = max(window, last+1+last/2)
	case rivals == 0:
		window = max(window+window/8, last*7/8)
	}
	return max(1, min(window, r.MaxJobs/2-(len(load.Unfinished)-own.jobs)))
}

// sweep deletes the surveys that ended longer ago than the retention.
func (d *driver) sweep(ctx context.Context) error {
	retention := d.jobs.Retention()
	if retention == 0 || time.Since(d.swept) < min(retention, sweepEvery) {
		return nil
	}
	d.swept = time.Now()
	ledgers, err := d.ledgers.Ledgers(ctx, false)
	for _, ledger := range ledgers {
		if summary, _ := summarize(ledger); !ledger.Open && summary.EndedAt != nil && time.Since(*summary.EndedAt) >= retention {
			err = errors.Join(err, d.Delete(ctx, ledger.ID))
		}
	}
	return err
}
