package wire

import (
	"encoding/json"
	"errors"
	"regexp"

	"dsrgd/api"
	"dsrgd/internal/format"
)

var pastedMatrix = regexp.MustCompile(`matrix"\s*:\s*"`)

// expandPasted rewrites a request whose orbit matrix is pasted as text, either as
// orbit_matrix.matrix or as orbit_matrix itself, so that it holds numbers. It leaves
// any other fault to the decoder.
func expandPasted(data []byte) ([]byte, error) {
	if !pastedMatrix.Match(data) {
		return data, nil
	}
	var request, fields map[string]json.RawMessage
	var text string
	var lengths api.List
	unreadable := json.Unmarshal(data, &request) != nil
	if json.Unmarshal(request["orbit_matrix"], &text) == nil && text != "" {
		fields = map[string]json.RawMessage{}
	} else if unreadable || json.Unmarshal(request["orbit_matrix"], &fields) != nil || json.Unmarshal(fields["matrix"], &text) != nil || fields["matrix"][0] != '"' {
		return data, nil //nolint:nilerr // there is no pasted matrix, and the decoder explains the rest
	}
	if given := fields["orbit_lengths"]; given != nil {
		if err := json.Unmarshal(given, &lengths); err != nil {
			return nil, api.Problemf(api.CodeUnreadable, "orbit_matrix.orbit_lengths: found %.80s, where a list of integers belongs", given)
		}
	}
	matrix, lengths, err := format.ParseOrbitMatrix(text, lengths)
	if errors.Is(err, format.ErrTooLarge) {
		return nil, api.Problemf(api.CodeTooLarge, "orbit_matrix.matrix: %v", err)
	} else if err != nil {
		return nil, invalid("orbit_matrix.matrix: %v", err)
	}
	var failures [3]error
	fields["matrix"], failures[0] = json.Marshal(matrix)
	fields["orbit_lengths"], failures[1] = json.Marshal(lengths)
	request["orbit_matrix"], failures[2] = json.Marshal(fields)
	expanded, err := json.Marshal(request)
	return expanded, errors.Join(append(failures[:], err)...)
}

// LaTeXGroups typesets a table of groups.
func LaTeXGroups(groups []api.GroupCount) string {
	rows := make([]format.GroupRow, len(groups))
	for i, group := range groups {
		if rows[i] = (format.GroupRow{Order: group.Order, Count: group.Count}); group.Structure != nil {
			rows[i].Structure = *group.Structure
		}
	}
	return format.LaTeXGroups(rows)
}
