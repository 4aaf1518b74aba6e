package wire

import (
	"errors"
	"fmt"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/verify"
)

// checkOrbitMatrix tests the definition, and returns an error only if the
// question makes no sense.
func checkOrbitMatrix(p digraph.Params, m api.OrbitMatrix) (verify.OrbitReport, error) {
	var none verify.OrbitReport
	if m.OrbitLengths == nil || m.Matrix == nil {
		return none, invalid("orbit_matrix needs both orbit_lengths and matrix")
	}
	report, err := verify.OrbitMatrix(p, m.OrbitLengths, m.Matrix, verify.Kind(m.Kind))
	switch {
	case errors.Is(err, verify.ErrTooLarge):
		return none, api.Problemf(api.CodeTooLarge, "%v", err)
	case err != nil:
		return none, invalid("%v", err)
	case m.Prime != 0 && m.Prime != slices.Max(m.OrbitLengths):
		return none, invalid("orbit_matrix.prime is %d, but the longest orbit has length %d; leave prime out", m.Prime, slices.Max(m.OrbitLengths))
	}
	return report, nil
}

// Validate answers whether a matrix is an orbit matrix, and whether a job accepts it.
func Validate(request api.ValidateRequest) (api.Validation, error) {
	p, err := Params(request.Params)
	if err != nil {
		return api.Validation{}, err
	}
	report, err := checkOrbitMatrix(p, request.OrbitMatrix)
	if err != nil {
		return api.Validation{}, err
	}
	answer := api.Validation{
		Valid: report.Valid(), Violations: Violations(report.Report), ViolationCount: report.Count,
		RowMatrix: report.RowMatrix, ColumnMatrix: report.ColumnMatrix, Reason: report.Reason,
	}
	if report.Rows == nil {
		return answer, nil
	}
	if refusal := searchableParams(p); refusal != nil {
		answer.Reason = refusal.Error()
		return answer, nil //nolint:nilerr // The refusal is the answer.
	}
	group, err := matrixGroup(p, request.OrbitMatrix, request.Group)
	switch {
	case err != nil:
		return api.Validation{}, err
	case group != nil:
		answer.Searchable, answer.Reason = true, ""
		if misfit := checkAction(p, orbit.Matrix{Lengths: request.OrbitMatrix.OrbitLengths, Rows: report.Rows, Group: group}); misfit != nil {
			answer.Searchable, answer.Reason = false, misfit.Error()
		}
	case !report.Searchable:
		answer.NeedsGroup = true
	default:
		m := orbit.Matrix{Lengths: request.OrbitMatrix.OrbitLengths, Rows: report.Rows}
		free, space := m.Space()
		answer.Searchable, answer.Prime, answer.FreeBits, answer.Log10SearchSpace = true, new(m.Prime()), &free, &space
	}
	return answer, nil
}

// searchableMatrix checks the orbit matrix of a job, and gives its row form.
func searchableMatrix(p digraph.Params, m api.OrbitMatrix, beside *api.Group) (orbit.Matrix, error) {
	group, err := matrixGroup(p, m, beside)
	if err != nil {
		return orbit.Matrix{}, err
	}
	report, err := checkOrbitMatrix(p, m)
	switch {
	case err != nil:
		return orbit.Matrix{}, err
	case !report.Valid():
		others := ""
		if report.Count > 1 {
			others = fmt.Sprintf(" (the first of %d violations, which /v1/orbit-matrices/validate lists)", report.Count)
		}
		return orbit.Matrix{}, invalid("%s%s", report.Violations[0].Message, others)
	case report.Rows == nil || !report.Searchable && group == nil:
		return orbit.Matrix{}, invalid("orbit_matrix is valid but cannot be searched: %s", report.Reason)
	}
	checked := orbit.Matrix{Lengths: m.OrbitLengths, Rows: report.Rows, Group: group}
	if group != nil {
		err = checkAction(p, checked)
	}
	return checked, err
}

// OrbitMatrix converts a matrix for a response.
func OrbitMatrix(m orbit.Matrix) api.OrbitMatrix {
	converted := api.OrbitMatrix{OrbitLengths: m.Lengths, Matrix: m.Rows, Kind: api.KindRow}
	if m.Group == nil {
		converted.Prime = m.Prime()
	} else if len(m.Group) > 0 {
		converted.Group = &api.Group{}
		for _, generator := range m.Group {
			converted.Group.Generators = append(converted.Group.Generators, generator)
		}
	}
	return converted
}
