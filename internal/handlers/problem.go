package handlers

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"
	"go.uber.org/zap"

	"dsrgd/api"
	"dsrgd/internal/queue"
)

const (
	retryAfterSeconds = "2"
	// statusClientGone is only ever seen in logs and metrics. The number is nginx's.
	statusClientGone = 499
)

// problemOf explains an error to the user who caused it.
func problemOf(err error, c echo.Context) *api.Problem {
	request := c.Request()
	var problem *api.Problem
	switch {
	case errors.As(err, &problem):
		return problem
	case errors.Is(err, echo.ErrNotFound):
		return api.Problemf(api.CodeNotFound, "there is no route %.200q; /docs lists the routes", request.URL.Path)
	case errors.Is(err, echo.ErrMethodNotAllowed):
		return api.Problemf(api.CodeMethodNotAllowed, "%.200q does not take %.20s; it takes %s", request.URL.Path, request.Method, c.Response().Header().Get(echo.HeaderAllow))
	case errors.Is(err, queue.ErrNotFound):
		return api.Problemf(api.CodeNotFound, "there is no job %.80q; GET /v1/jobs lists the jobs", c.Param("id"))
	case errors.Is(err, queue.ErrBadCursor):
		return errBadCursor
	case errors.Is(err, queue.ErrKeyConflict):
		return api.Problemf(api.CodeKeyReused, "Idempotency-Key was already used for a different request; use a new key for a new job")
	case errors.Is(err, queue.ErrQueueFull):
		return api.Problemf(api.CodeQueueFull, "%v; wait for some to end, or cancel them", err)
	case errors.Is(err, queue.ErrStoreFull):
		return api.Problemf(api.CodeStoreFull, "%v; nothing was lost, so delete old jobs or add space, and try again", err)
	case errors.Is(err, queue.ErrUnavailable):
		return api.Problemf(api.CodeStoreUnavailable, "%v; jobs resume by themselves when it is back, so try again", err)
	case errors.Is(err, queue.ErrNewerFormat):
		return api.Problemf(api.CodeStoreUnavailable, "%v; upgrade this server", err)
	case errors.Is(err, context.DeadlineExceeded):
		return api.Problemf(api.CodeTimeLimit, "the answer takes more than %d s, the limit; send fewer or smaller graphs", api.MaxImmediateSeconds)
	default:
		return api.Problemf(api.CodeInternal, "the server failed; its log has the cause under this request_id")
	}
}

var errBadCursor = api.Problemf(api.CodeBadQuery, "cursor does not belong to this list; pass on a next_cursor unchanged, or leave it out")

// writeProblem is Echo's error handler.
func (s *server) writeProblem(err error, c echo.Context) {
	response := c.Response()
	if response.Committed {
		return
	}
	if errors.Is(err, context.Canceled) {
		response.WriteHeader(statusClientGone)
		return
	}
	problem := *problemOf(err, c)
	header := response.Header()
	problem.RequestID = header.Get(echo.HeaderXRequestID)
	switch problem.Status {
	case http.StatusTooManyRequests, http.StatusServiceUnavailable:
		header.Set(echo.HeaderRetryAfter, retryAfterSeconds)
	case http.StatusUnauthorized:
		header.Set(echo.HeaderWWWAuthenticate, "Bearer")
	case http.StatusInternalServerError:
		s.Log.Error("request failed", zap.String("request_id", problem.RequestID), zap.Error(err))
	}
	header.Del(echo.HeaderContentDisposition)
	header.Set(echo.HeaderContentType, "application/problem+json")
	_ = c.JSON(problem.Status, problem) // it fails only if the client has left
}

func (s *server) recoverPanic(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v\n%s", cause, zap.StackSkip("", 2).String)
			}
		}()
		return next(c)
	}
}
