package wire

import (
	"errors"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/cnf"
	"dsrgd/internal/orbit"
	"dsrgd/internal/search"
)

// Formula checks a job request, and states its question for a SAT solver.
// The fields that only steer a search are ignored.
func Formula(request api.JobRequest, breakSymmetry bool) (*cnf.Formula, error) {
	if request.FromGraphs != nil {
		return nil, invalid("from_graphs has no formula; derive its orbit matrices, and ask for the formula of each")
	}
	if request.Automorphism != nil && request.Automorphism.FixedPoints == nil {
		return nil, invalid("automorphism.fixed_points is absent, but a formula is for one number of fixed points; ask for each in turn")
	}
	p, from, err := start(&request)
	if err != nil {
		return nil, err
	}
	problem := cnf.Problem{Params: p, BreakSymmetry: breakSymmetry}
	switch from := from.(type) {
	case search.FromMatrix:
		problem.Group, problem.Rows = from.Matrix.Generators(), from.Matrix.Rows
	case search.FromGroup:
		problem.Group = from.Generators
	case search.FromAutomorphism:
		fixed := from.FixedPoints[0]
		lengths := slices.Concat(slices.Repeat([]int{1}, fixed), slices.Repeat([]int{from.Prime}, (p.V-fixed)/from.Prime))
		problem.Group = orbit.Matrix{Lengths: lengths}.Generators()
	}
	formula, err := cnf.New(problem, api.MaxClauses)
	if errors.Is(err, cnf.ErrTooLarge) {
		return nil, api.Problemf(api.CodeTooLarge, "the formula would have more than %d clauses, the limit; give an orbit matrix or a larger group", api.MaxClauses)
	}
	return formula, err
}
