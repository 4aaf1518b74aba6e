package wire

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"strings"

	"dsrgd/api"
	"dsrgd/internal/format"
)

// Body is a JSON request body.
type Body interface {
	api.JobRequest | api.SurveyRequest | api.ValidateRequest | api.VerifyRequest | api.AnalyzeRequest | api.DeriveRequest
}

// Decode reads one JSON object strictly.
func Decode[T Body](data []byte) (T, error) {
	var body T
	data, err := format.Text(data)
	if err != nil {
		return body, api.Problemf(api.CodeUnreadable, "%v", err)
	}
	if err := checkShape(data); err != nil {
		return body, err
	}
	if data, err = expandPasted(data); err != nil {
		return body, err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&body); err != nil {
		return body, explainJSON(data, err)
	}
	end := int(decoder.InputOffset())
	if rest := bytes.TrimSpace(data[end:]); len(rest) > 0 {
		line := lineAt(data, end+bytes.Index(data[end:], rest[:1]))
		return body, api.Problemf(api.CodeUnreadable, "line %d: text follows the JSON object; send one object", line)
	}
	return body, nil
}

func explainJSON(data []byte, err error) error {
	var (
		problem  *api.Problem
		syntax   *json.SyntaxError
		mismatch *json.UnmarshalTypeError
	)
	switch {
	case errors.As(err, &problem):
		return problem
	case errors.Is(err, io.EOF):
		return api.Problemf(api.CodeUnreadable, "the body is empty; send a JSON object")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return api.Problemf(api.CodeUnreadable, "line %d: the JSON ends early; check that every bracket is closed", lineAt(data, len(data)))
	case errors.As(err, &syntax):
		return api.Problemf(api.CodeUnreadable, "line %d is not JSON: %v", lineAt(data, int(syntax.Offset)-1), syntax)
	case errors.As(err, &mismatch):
		field := mismatch.Field
		if field == "" {
			field = "the body"
		}
		return api.Problemf(api.CodeUnreadable, "%s: found %.80s, where %s belongs", field, mismatch.Value, describeType(mismatch.Type))
	}
	if name, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return api.Problemf(api.CodeUnknownField, "unknown field %.80s; check its spelling and place against /docs", name)
	}
	return api.Problemf(api.CodeUnreadable, "%v", err)
}

func describeType(t reflect.Type) string {
	switch t.Kind() {
	case reflect.Int, reflect.Int64:
		return "an integer of ordinary size"
	case reflect.Float64:
		return "a number"
	case reflect.String:
		return "a string"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}

func lineAt(data []byte, offset int) int {
	return 1 + bytes.Count(data[:max(0, min(offset, len(data)))], []byte("\n"))
}
