package api

import (
	"fmt"
	"net/http"
)

// Code is the stable name of a kind of error.
type Code string

// The error codes.
const (
	CodeUnreadable       Code = "unreadable"
	CodeUnknownField     Code = "unknown_field"
	CodeBadQuery         Code = "bad_query"
	CodeUnauthorized     Code = "unauthorized"
	CodeForbidden        Code = "forbidden"
	CodeNotFound         Code = "not_found"
	CodeNoGraphKnown     Code = "no_graph_known"
	CodeMethodNotAllowed Code = "method_not_allowed"
	CodeWrongState       Code = "wrong_state"
	CodeTooLarge         Code = "too_large"
	CodeInvalidField     Code = "invalid_field"
	CodeInfeasible       Code = "infeasible_parameters"
	CodeNotOffered       Code = "method_not_offered"
	CodeKeyReused        Code = "idempotency_key_reused"
	CodeTimeLimit        Code = "time_limit"
	CodeQueueFull        Code = "queue_full"
	CodeBusy             Code = "busy"
	CodeInternal         Code = "internal"
	CodeStoreUnavailable Code = "store_unavailable"
	CodeStoreFull        Code = "store_full"
)

// Status is the HTTP status that goes with the code.
func (c Code) Status() int {
	switch c {
	case CodeUnreadable, CodeUnknownField, CodeBadQuery:
		return http.StatusBadRequest
	case CodeUnauthorized:
		return http.StatusUnauthorized
	case CodeForbidden:
		return http.StatusForbidden
	case CodeNotFound, CodeNoGraphKnown:
		return http.StatusNotFound
	case CodeMethodNotAllowed:
		return http.StatusMethodNotAllowed
	case CodeWrongState:
		return http.StatusConflict
	case CodeTooLarge:
		return http.StatusRequestEntityTooLarge
	case CodeInvalidField, CodeInfeasible, CodeNotOffered, CodeKeyReused, CodeTimeLimit:
		return http.StatusUnprocessableEntity
	case CodeQueueFull, CodeBusy:
		return http.StatusTooManyRequests
	case CodeStoreUnavailable, CodeStoreFull:
		return http.StatusServiceUnavailable
	default:
		return http.StatusInternalServerError
	}
}

// Problem is the body of every error: RFC 9457's application/problem+json.
type Problem struct {
	Type   string `json:"type" example:"about:blank"`
	Title  string `json:"title" example:"Unprocessable Entity"`
	Status int    `json:"status" example:"422"`
	Code   Code   `json:"code"`
	// The field or line, the cause and the remedy.
	Detail string `json:"detail" example:"stop.max_graphs is 0, but must be at least 1"`
	// The id under which the server logged the request.
	RequestID string `json:"request_id,omitempty"`
}

// Problemf returns the problem with this code and a formatted detail.
func Problemf(code Code, detail string, args ...any) *Problem {
	status := code.Status()
	return &Problem{
		Type: "about:blank", Title: http.StatusText(status), Status: status,
		Code: code, Detail: fmt.Sprintf(detail, args...),
	}
}

// Error returns the detail.
func (p *Problem) Error() string { return p.Detail }
