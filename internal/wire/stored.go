package wire

import (
	"bytes"
	"encoding/json"
	"fmt"

	"dsrgd/api"
	"dsrgd/internal/task"
)

// CheckStored is the queue's CheckRequest. A stored request was valid for the release
// that wrote it, so whatever cannot be read in it is a later release's addition.
func CheckStored(request []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(request))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(new(api.JobRequest))
	if err != nil && json.Valid(request) {
		return fmt.Errorf("%w: its job's request gives %w", task.ErrNotUnderstood, err)
	}
	return err
}
