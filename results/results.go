// Package results holds the graphs that dsrgd's own searches found, and the sets that they refuted. README.md describes the files.
package results

import (
	"bytes"
	_ "embed" // for the files
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"dsrgd/api"
	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
)

var (
	//go:embed unreported-sets.jsonl
	unreportedSets []byte
	//go:embed open-sets.jsonl
	openSets []byte
	//go:embed known-sets.jsonl
	knownSets []byte
)

// Result is a line of a file.
type Result struct {
	// Request is the job that finds the graph again.
	Request api.JobRequest `json:"request"`
	// Origin says how that job made the graph.
	Origin string `json:"origin"`
	// Release is the commit at which the request found the graph. Only a set that others have not settled has it.
	Release string `json:"release,omitempty"`
	// Group is the group that the request prescribes, if any.
	Group *api.AutomorphismGroup `json:"group,omitempty"`
	Graph api.FoundGraph         `json:"graph"`
}

// Params are those of the graph.
func (r *Result) Params() digraph.Params { return digraph.Params(*r.Request.Params) }

// Parse gives the graph.
func (r *Result) Parse() *digraph.Graph {
	g, err := format.ParseDigraph6(r.Graph.Digraph6, 0)
	if err != nil {
		panic(fmt.Sprintf("the built-in graph for %v is damaged: %v", r.Params(), err))
	}
	return g
}

// All gives the result for each parameter set that has one. Do not change it.
var All = sync.OnceValue(func() map[digraph.Params]*Result {
	all := map[digraph.Params]*Result{}
	for line := range bytes.Lines(slices.Concat(unreportedSets, openSets, knownSets)) {
		r := new(Result)
		if err := json.Unmarshal(line, r); err != nil {
			panic(fmt.Sprintf("the built-in results are damaged: %v", err))
		}
		all[r.Params()] = r
	}
	return all
})

// Stock gives the parts from which a graph with these parameters may be constructed: the
// built-in layers, smaller results, and other results of its order that a group gave. So no
// result is made from itself, however indirectly.
func Stock(goal digraph.Params) construct.Stock {
	return construct.Stock{Layers: construct.Library(), Graphs: func(p digraph.Params) (construct.Recipe, bool) {
		r := All()[p]
		if r == nil || p == goal || p == goal.Complement() || p.V >= goal.V && r.Request.Group == nil {
			return construct.Recipe{}, false
		}
		return construct.Recipe{Origin: "a stored graph", Build: r.Parse}, true
	}}
}
