package assemble

import (
	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/work"
)

// switchingVersion 1 has the number of given graphs that are done with, the tries since the
// last new graph, and the rows of the graph at which the walk stands.
const switchingVersion = 1

type switcher struct {
	params digraph.Params
	given  []*digraph.Graph
}

// NewSwitcher returns the method that walks from each given graph by switching, for as long as
// that gives new graphs.
func NewSwitcher(p digraph.Params, given []*digraph.Graph) solver.Solver { return switcher{p, given} }

// patience is enough tries to meet each pair of vertices that a set of four could have.
func (s switcher) patience() int { return 100 + s.params.V*s.params.V }

func (s switcher) Run(slice *work.Slice, state []byte) ([]byte, error) {
	done, idle, g := 0, 0, s.given[0]
	if state != nil {
		in := work.NewReader(state, switchingVersion)
		done, idle, g = in.Int(0, len(s.given)-1), in.Int(0, s.patience()), digraph.New(s.params.V)
		in.Words(g.Bits())
		if err := in.Close(); err != nil {
			return nil, err
		}
	}
	searcher, converse := seek.New(slice), g.Transpose()
	_, own, signed := construct.Sibling(s.params)
	for more := true; more; more = slice.Spend(0) {
		next, origin := searcher.QuadSwitch(g, converse), "Switched from a given graph, last on a set of four vertices"
		// A search for a sign vector costs as much as some dozens of tries for a set of four.
		if next == nil && signed && idle%(s.params.V/2) == 0 {
			next, origin = searcher.SignSwitch(g, own), "Switched from a given graph, last by a sign eigenvector"
		}
		slice.Evaluations++
		if idle++; next != nil && slice.Found(work.Solution{Graph: next, Origin: origin}) {
			idle = 0
		}
		if idle == s.patience() {
			if done++; done == len(s.given) {
				return nil, nil
			}
			idle, next = 0, s.given[done]
		}
		if next != nil {
			g, converse = next, next.Transpose()
		}
	}
	return work.AppendWords(work.AppendInts([]byte{switchingVersion}, done, idle), g.Bits()), nil
}

func (switcher) Split(state []byte) (kept, rest []byte, err error) { return state, nil, nil }

func (switcher) Proves() solver.Proof { return solver.Nothing }
