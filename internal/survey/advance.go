package survey

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/wire"
)

// advance enters the endings of a survey's jobs, and starts others until it has a window
// of them. After an error the record must be read again.
func (s *Service) advance(ctx context.Context, r *record, load queue.Load, window int) error {
	if r.unread != nil {
		return r.unread
	}
	unsubmitted, err := s.collect(ctx, r, load)
	if err != nil {
		return err
	}
	wasRunning := !r.State.Ended()
	if wasRunning {
		unsubmitted = append(unsubmitted, r.schedule(window)...)
	}
	if len(r.changed) > 0 || wasRunning && r.State.Ended() {
		if err := s.write(ctx, r); err != nil {
			return err
		}
	}
	for _, i := range unsubmitted {
		if err := s.submit(ctx, r, r.searches[i]); err != nil {
			return err
		}
	}
	return nil
}

// collect enters the jobs that have ended, after cancelling all if the survey is cancelled.
// It returns the searches whose jobs are still to be submitted.
func (s *Service) collect(ctx context.Context, r *record, load queue.Load) (unsubmitted []int, _ error) {
	for i := range r.searches {
		one := &r.searches[i].row
		if !one.active() || load.Unfinished[one.Job] != "" && !r.State.Ended() {
			continue
		}
		if r.State.Ended() {
			if _, err := s.jobs.Cancel(ctx, one.Job); err != nil && !errors.Is(err, queue.ErrWrongState) && !errors.Is(err, queue.ErrNotFound) {
				return nil, err
			}
		}
		job, err := s.jobs.Get(ctx, one.Job)
		switch {
		case errors.Is(err, queue.ErrNotFound) && r.State.Ended():
			one.Job, one.Earlier, one.Limit, one.Passes = one.Earlier, "", 0, one.Passes-1
			r.changed[i] = true
		case errors.Is(err, queue.ErrNotFound):
			unsubmitted = append(unsubmitted, i)
		case err != nil:
			return nil, err
		case job.State.Ended():
			r.enter(one, job)
			r.changed[i], r.witnessed = true, append(r.witnessed, job)
		}
	}
	return unsubmitted, nil
}

func (r *record) enter(one *row, job queue.Job) {
	one.Done = !job.Continuable() || one.Limit >= *r.Request.Job.Stop.MaxSeconds
	one.Earlier, one.Limit = "", 0
	one.Seconds, one.Graphs, one.Exhaustive, one.Error = job.Elapsed.Seconds(), job.Graphs, job.Exhaustive, job.Error
	if job.State == queue.Cancelled && !r.State.Ended() {
		one.Error = "its job was cancelled"
	}
}

// schedule gives new jobs to the searches that have had the fewest passes, and returns
// those. It ends the survey if there is nothing left to do, or no time.
func (r *record) schedule(window int) (started []int) {
	// left is the budget that is neither spent nor promised to a job.
	left, active := *r.Request.Budget.MaxSeconds, 0
	var waiting []int
	for i, one := range r.searches {
		if left -= max(one.Seconds, one.Limit); one.active() {
			active++
		} else if !one.Done {
			waiting = append(waiting, i)
		}
	}
	slices.SortStableFunc(waiting, func(i, j int) int { return cmp.Compare(r.searches[i].Passes, r.searches[j].Passes) })
	first := *r.Request.Budget.FirstSeconds
	// A remainder that is small beside the shortest pass is not worth a job.
	least := min(first, *r.Request.Budget.MaxSeconds) / 10
	for ; len(waiting) > 0 && active < window && left >= least; waiting = waiting[1:] {
		i := waiting[0]
		one := &r.searches[i]
		r.changed[i] = true
		if one.Passes == 0 && r.settleAtOnce(one) {
			continue
		}
		// A job may overrun its limit, and the next must still add to it.
		limit := max(first*math.Pow(api.SurveyGrowth, float64(one.Passes)), 2*one.Seconds)
		one.Limit = min(limit, one.Seconds+left, *r.Request.Job.Stop.MaxSeconds)
		one.Job, one.Earlier, one.Passes = queue.NewID(), one.Job, one.Passes+1
		left, active, started = left-max(0, one.Limit-one.Seconds), active+1, append(started, i)
	}
	switch {
	case active > 0:
	case len(waiting) == 0:
		r.end(api.StateFinished, new(api.SurveyDone))
	case left < least:
		r.end(api.StateFinished, new(api.SurveyBudgetSpent))
	}
	return started
}

// settleAtOnce ends a search whose job would be refused, or would have no task, as for most large primes.
func (r *record) settleAtOnce(one *search) bool {
	planned, err := wire.NewJob(r.job(one.set.Params, one.order, 1))
	if err != nil {
		one.Done, one.Error = true, err.Error()
	} else if len(planned.Tasks) == 0 {
		one.Done, one.Exhaustive = true, true
	}
	return one.Done
}

func (s *Service) submit(ctx context.Context, r *record, one search) error {
	planned, err := wire.NewJob(r.job(one.set.Params, one.order, one.Limit))
	if err != nil {
		return err
	}
	planned.Owner, planned.OwnerStamp, planned.Continues = r.ID, r.stamp, one.Earlier
	_, err = s.jobs.SubmitAs(ctx, one.Job, planned, r.MaxJobs)
	if errors.Is(err, queue.ErrWrongState) {
		// The store has lost the earlier job, so the search starts afresh.
		planned.Continues = ""
		_, err = s.jobs.SubmitAs(ctx, one.Job, planned, r.MaxJobs)
	}
	if errors.Is(err, queue.ErrQueueFull) {
		return nil // The next round finds the job missing.
	}
	return err
}
