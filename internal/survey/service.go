package survey

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"iter"
	"strconv"
	"time"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/wire"
)

// Service is one process's view of the surveys in a store. It is safe for concurrent use.
// Its errors are the queue's, or an *api.Problem.
type Service struct {
	jobs    *queue.Queue
	ledgers queue.Ledgers
}

// New returns the surveys of a queue. They go on only while some process calls Drive.
func New(jobs *queue.Queue) *Service { return &Service{jobs: jobs, ledgers: jobs.Ledgers()} }

func shortHash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:10])
}

// Submit checks and stores a survey. If one has the same idempotency key, it returns that.
func (s *Service) Submit(ctx context.Context, request api.SurveyRequest, key string) (api.Survey, error) {
	r := &record{head: head{SurveySummary: api.SurveySummary{ID: queue.NewID(), State: api.StateRunning, CreatedAt: time.Now().UTC()}}}
	asGiven, err := json.Marshal(request)
	if err != nil {
		return api.Survey{}, err
	}
	if key != "" {
		r.ID, r.Fingerprint = shortHash([]byte("survey "+key)), shortHash(asGiven)
	}
	if r.plan, err = newPlan(ctx, request); err != nil {
		return api.Survey{}, err
	}
	r.MaxJobs = s.jobs.MaxUnfinished()
	r.listSearches()
	open, err := s.ledgers.Ledgers(ctx, true)
	if err != nil {
		return api.Survey{}, err
	}
	err = api.Problemf(api.CodeQueueFull, "too many unfinished surveys; wait for some to end, or cancel them")
	if len(open) < r.MaxJobs {
		if err = s.write(ctx, r); err == nil {
			return r.survey(), nil
		}
	}
	if earlier, readErr := s.read(ctx, r.ID); readErr == nil && earlier.Fingerprint == r.Fingerprint {
		return earlier.survey(), nil
	} else if readErr == nil {
		return api.Survey{}, queue.ErrKeyConflict
	}
	return api.Survey{}, err
}

func summarize(ledger queue.Ledger) (api.SurveySummary, error) {
	var h head
	err := decode(ledger.Head, &h, new(error))
	return h.SurveySummary, err
}

// Get returns a survey with its table.
func (s *Service) Get(ctx context.Context, id string) (api.Survey, error) {
	r, err := s.read(ctx, id)
	if err != nil {
		return api.Survey{}, err
	}
	return r.survey(), nil
}

// Wait returns a survey's summary as soon as it and all its jobs have ended, or as it is after the timeout.
func (s *Service) Wait(ctx context.Context, id string, timeout time.Duration) (api.SurveySummary, error) {
	news, stop := s.jobs.Watch(id)
	defer stop()
	expired := time.After(timeout)
	for last := timeout <= 0; ; {
		ledger, err := s.ledgers.Ledger(ctx, id, false)
		if err != nil {
			return api.SurveySummary{}, explain(id, err)
		}
		if last || !ledger.Open {
			return summarize(ledger)
		}
		select {
		case <-news:
		case <-expired:
			last = true
		case <-ctx.Done():
			return api.SurveySummary{}, ctx.Err()
		}
	}
}

// List returns surveys, newest first, from a cursor ("" for the start). An empty state means all.
func (s *Service) List(ctx context.Context, state api.State, cursor string, limit int) (api.SurveyList, error) {
	list := api.SurveyList{Surveys: []api.SurveySummary{}}
	from, err := strconv.ParseInt(cursor, 10, 64)
	if cursor != "" && (err != nil || from < 0) {
		return list, queue.ErrBadCursor
	}
	ledgers, err := s.ledgers.Ledgers(ctx, false)
	for _, ledger := range ledgers {
		summary, err := summarize(ledger)
		if err != nil {
			return list, err
		}
		if cursor != "" && ledger.Serial > from || state != "" && summary.State != state {
			continue
		}
		if len(list.Surveys) == limit {
			list.NextCursor = new(strconv.FormatInt(ledger.Serial, 10))
			break
		}
		list.Surveys = append(list.Surveys, summary)
	}
	return list, err
}

// Cancel stops a survey and its jobs, and keeps what they found. Cancelling twice is harmless.
func (s *Service) Cancel(ctx context.Context, id string) (api.Survey, error) {
	for {
		r, err := s.read(ctx, id)
		if err != nil {
			return api.Survey{}, err
		}
		switch r.State {
		case api.StateFinished:
			return api.Survey{}, api.Problemf(api.CodeWrongState, "the survey has already ended, so there is nothing to cancel")
		case api.StateRunning:
			// From this write on no job can be submitted, and a driver would do the rest.
			r.end(api.StateCancelled, nil)
			err = s.write(ctx, r)
		}
		if err == nil {
			err = s.advance(ctx, r, queue.Load{}, 0)
		}
		if !errors.Is(err, queue.ErrStale) {
			return r.survey(), err
		}
	}
}

// Delete removes an ended survey with its jobs.
func (s *Service) Delete(ctx context.Context, id string) error {
	r, err := s.read(ctx, id)
	if err != nil {
		return err
	}
	if !r.State.Ended() || r.Progress.Jobs > 0 {
		return api.Problemf(api.CodeWrongState, "the survey has not ended; cancel it first")
	}
	for _, one := range r.searches {
		if one.Job == "" {
			continue
		}
		if err := s.jobs.Delete(ctx, one.Job); err != nil && !errors.Is(err, queue.ErrNotFound) {
			return err
		}
	}
	return explain(id, s.ledgers.DeleteLedger(ctx, id))
}

// CheckUnowned refuses a job that belongs to a survey, whose table and graphs rest on it.
func (s *Service) CheckUnowned(ctx context.Context, jobID string) error {
	job, err := s.jobs.Get(ctx, jobID)
	if err != nil || job.Owner == "" {
		return err
	}
	return api.Problemf(api.CodeWrongState, "the job belongs to the survey %s; delete that instead", job.Owner)
}

// Graphs yields each class that a survey's table counts, once. An error is the last thing that it yields.
func (s *Service) Graphs(ctx context.Context, id string) (iter.Seq2[api.SurveyGraph, error], error) {
	r, err := s.read(ctx, id)
	if err != nil {
		return nil, err
	}
	return func(yield func(api.SurveyGraph, error) bool) {
		for set, searches := range r.bySet() {
			sent := map[string]bool{}
			for _, one := range searches {
				if one.Graphs == 0 {
					continue
				}
				job := s.holder(ctx, one.row)
				for g, err := range s.jobs.FirstGraphs(ctx, job, one.Graphs) {
					if errors.Is(err, queue.ErrNotFound) {
						err = api.Problemf(api.CodeBusy, "the survey went on to another pass, or was deleted, during the download; try again")
					}
					if err == nil && sent[g.ID] {
						continue
					}
					if len(searches) > 1 {
						sent[g.ID] = true
					}
					if !yield(api.SurveyGraph{FoundGraph: wire.FoundGraph(g), Params: set.Params, Job: job}, err) || err != nil {
						return
					}
				}
			}
		}
	}, nil
}

// holder is the job that has a row's graphs: the earlier one until the latest is submitted.
func (s *Service) holder(ctx context.Context, r row) string {
	if r.Earlier != "" {
		if _, err := s.jobs.Get(ctx, r.Earlier); err == nil {
			return r.Earlier
		}
	}
	return r.Job
}
