package handlers

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/wire"
)

const (
	maxKeyLength = 255
	jobsPerPage  = 100
	// pageBytes is the size at which a page of large items is cut short.
	pageBytes = 8 << 20
)

// storedJob encodes as an api.Job, without decoding the stored request at every poll.
type storedJob struct {
	api.Job
	Request json.RawMessage `json:"request"`
}

func (s *server) withRequest(ctx context.Context, job queue.Job) (storedJob, error) {
	request, err := s.Queue.Request(ctx, job.ID)
	return storedJob{Job: wire.Job(job), Request: request}, err
}

func (s *server) sendJob(c echo.Context, status int, job queue.Job) error {
	body, err := s.withRequest(c.Request().Context(), job)
	if err != nil {
		return err
	}
	return c.JSON(status, body)
}

func idempotencyKey(c echo.Context) (string, error) {
	key := c.Request().Header.Get("Idempotency-Key")
	if len(key) > maxKeyLength {
		return "", api.Problemf(api.CodeUnreadable, "Idempotency-Key has %d bytes, but the limit is %d", len(key), maxKeyLength)
	}
	return key, nil
}

func waitTime(c echo.Context) (time.Duration, error) {
	text := cmp.Or(c.QueryParam("wait"), "0")
	seconds, err := strconv.ParseFloat(text, 64)
	if err != nil || !(seconds >= 0 && seconds <= api.MaxWaitSeconds) {
		return 0, api.Problemf(api.CodeBadQuery, "wait is %.40q, but must be from 0 to %d seconds; to wait longer, ask again", text, api.MaxWaitSeconds)
	}
	return time.Duration(seconds * float64(time.Second)), nil
}

func stateFilter(c echo.Context) (queue.State, error) {
	state := queue.State(c.QueryParam("state"))
	if state != "" && !state.Valid() {
		return "", api.Problemf(api.CodeBadQuery, "state is %.40q; use queued, running, finished, cancelled or failed", state)
	}
	return state, nil
}

// @ID			createJob
// @Summary		Start a search
// @Description	Answers once the job is stored.
// @Tags		jobs
// @Param		request			body		api.JobRequest	true	"The search"
// @Param		Idempotency-Key	header		string			false	"Makes a retry return the same job"	maxlength(255)
// @Success		202				{object}	api.Job
// @Header		202				{string}	Location	"The job's path"
// @Failure		default			{object}	api.Problem
// @Security	token
// @Router		/v1/jobs [post]
func (s *server) createJob(c echo.Context) error {
	key, err := idempotencyKey(c)
	if err != nil {
		return err
	}
	return s.gate.admit(c, func(ctx context.Context, p *pass) error {
		request, err := wire.Decode[api.JobRequest](p.body)
		if err != nil {
			return err
		}
		planned, err := wire.NewJob(request)
		if err != nil {
			return err
		}
		planned.IdempotencyKey = key
		job, err := s.Queue.Submit(ctx, planned)
		if err != nil {
			return err
		}
		s.locate(c, "/v1/jobs/"+job.ID)
		if key != "" {
			return s.sendJob(c, http.StatusAccepted, job) // it may be an earlier job, with another seed
		}
		return c.JSON(http.StatusAccepted, storedJob{Job: wire.Job(job), Request: planned.Request})
	})
}

// @ID			getJob
// @Summary		Get a job
// @Tags		jobs
// @Param		id		path		string	true	"The job's id"
// @Param		wait	query		number	false	"Seconds to wait for the job to end"	default(0)	minimum(0)	maximum(60)
// @Success		200		{object}	api.Job
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id} [get]
func (s *server) getJob(c echo.Context) error {
	timeout, err := waitTime(c)
	if err != nil {
		return err
	}
	job, err := s.awaitJob(c.Request().Context(), c.Param("id"), timeout)
	if err != nil {
		return err
	}
	return s.sendJob(c, http.StatusOK, job)
}

// awaitJob waits for a job to end, but no longer than the server runs.
func (s *server) awaitJob(ctx context.Context, id string, timeout time.Duration) (queue.Job, error) {
	if timeout > 0 {
		waiting, cancel := context.WithCancel(ctx)
		defer cancel()
		defer context.AfterFunc(s.Lifetime, cancel)()
		if job, err := s.Queue.Wait(waiting, id, timeout); err == nil || s.Lifetime.Err() == nil {
			return job, err
		}
	}
	return s.Queue.Get(ctx, id)
}

// @ID			listJobs
// @Summary		List the jobs, newest first
// @Tags		jobs
// @Param		state	query		api.State	false	"Only jobs in this state"
// @Param		limit	query		int			false	"The most jobs to return; a page holds at most 1000"	default(100)	minimum(1)
// @Param		cursor	query		string		false	"A next_cursor"
// @Success		200		{object}	api.JobList
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs [get]
func (s *server) listJobs(c echo.Context) error {
	ctx, cursor := c.Request().Context(), c.QueryParam("cursor")
	state, err := stateFilter(c)
	if err != nil {
		return err
	}
	limit, err := pageSize(c, jobsPerPage)
	if err != nil {
		return err
	}
	for {
		page, err := s.Queue.List(ctx, state, cursor, limit)
		if err != nil {
			return err
		}
		jobs, fitting, err := s.withRequests(ctx, page.Items)
		if err != nil {
			return err
		}
		if fitting < len(page.Items) {
			limit = fitting
			continue
		}
		return c.JSON(http.StatusOK, struct {
			api.JobList
			Jobs []storedJob `json:"jobs"`
		}{api.JobList{NextCursor: nextCursor(page)}, jobs})
	}
}

// withRequests adds the requests to as many of the jobs as fit on a page, and
// passes over a job that was deleted meanwhile.
func (s *server) withRequests(ctx context.Context, listed []queue.Job) (jobs []storedJob, fitting int, err error) {
	jobs = []storedJob{}
	for size := 0; fitting < len(listed) && size < pageBytes; fitting++ {
		job, err := s.withRequest(ctx, listed[fitting])
		if err == nil {
			jobs, size = append(jobs, job), size+len(job.Request)
		} else if !errors.Is(err, queue.ErrNotFound) {
			return nil, 0, err
		}
	}
	return jobs, fitting, nil
}

// @ID			cancelJob
// @Summary		Stop a job and keep its graphs
// @Tags		jobs
// @Param		id		path		string	true	"The job's id"
// @Success		200		{object}	api.Job
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id}/cancel [post]
func (s *server) cancelJob(c echo.Context) error {
	job, err := s.Queue.Cancel(c.Request().Context(), c.Param("id"))
	if errors.Is(err, queue.ErrWrongState) {
		return api.Problemf(api.CodeWrongState, "the job has already ended, so there is nothing to cancel")
	}
	if err != nil {
		return err
	}
	return s.sendJob(c, http.StatusOK, job)
}

// @ID			deleteJob
// @Summary		Remove an ended job with its graphs
// @Tags		jobs
// @Param		id	path	string	true	"The job's id"
// @Success		204
// @Failure		default	{object}	api.Problem
// @Security	token
// @Router		/v1/jobs/{id} [delete]
func (s *server) deleteJob(c echo.Context) error {
	if err := s.surveys.CheckUnowned(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	err := s.Queue.Delete(c.Request().Context(), c.Param("id"))
	if errors.Is(err, queue.ErrWrongState) {
		return api.Problemf(api.CodeWrongState, "the job has not ended; cancel it first")
	}
	if err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
