package generate

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// lister is a generator as a solver, whose receiver turns each matrix into solutions.
type lister struct {
	*Generator
	receive func(*work.Slice, orbit.Matrix)
}

// Solver returns the search that passes each orbit matrix to receive, which must
// see to it that all its graphs are found.
func (g *Generator) Solver(receive func(*work.Slice, orbit.Matrix)) solver.Solver {
	return lister{g, receive}
}

// Classify returns the complete search for the graphs with feasible parameters.
func Classify(p digraph.Params) solver.Solver {
	return New(p, 1, p.V).Solver(func(slice *work.Slice, m orbit.Matrix) { slice.Found(work.Solution{Graph: m.Forced()}) })
}

func (l lister) Run(slice *work.Slice, state []byte) ([]byte, error) {
	return l.List(slice, state, func(m orbit.Matrix) { l.receive(slice, m) })
}

func (lister) Proves() solver.Proof { return solver.Completeness }
