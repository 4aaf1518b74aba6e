// Package given is the method whose solutions are a list of graphs. It lets the
// graphs of a request be examined in slices, as those of a search are.
package given

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// stateVersion 2 is the number of graphs emitted so far.
const stateVersion = 2

type list []*digraph.Graph

// New returns the solver that emits these graphs in order.
func New(graphs []*digraph.Graph) solver.Solver { return list(graphs) }

func (l list) Run(slice *work.Slice, state []byte) ([]byte, error) {
	done := 0
	if state != nil {
		in := work.NewReader(state, stateVersion)
		done = in.Int(1, len(l)-1)
		if err := in.Close(); err != nil {
			return nil, err
		}
	}
	for done < len(l) {
		slice.Found(work.Solution{Graph: l[done]})
		if done++; !slice.Spend(0) && done < len(l) {
			return work.AppendInts([]byte{stateVersion}, done), nil
		}
	}
	return nil, nil
}

func (list) Split(state []byte) (kept, rest []byte, err error) { return state, nil, nil }

func (list) Proves() solver.Proof { return solver.Completeness }
