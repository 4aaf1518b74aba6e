package existence

import (
	"bytes"
	"encoding/json"
	"fmt"
	"sync"

	"dsrgd/api"
	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/results"
)

// storedGraph is a line of results.Graphs.
type storedGraph struct {
	Request api.JobRequest `json:"request"`
	Graph   api.FoundGraph `json:"graph"`
}

var storedGraphs = sync.OnceValue(func() map[digraph.Params]*storedGraph {
	graphs := map[digraph.Params]*storedGraph{}
	for line := range bytes.Lines(results.Graphs) {
		s := new(storedGraph)
		if err := json.Unmarshal(line, s); err != nil {
			panic(fmt.Sprintf("the built-in results are damaged: %v", err))
		}
		graphs[digraph.Params(*s.Request.Params)] = s
	}
	return graphs
})

func (s *storedGraph) parse() (*digraph.Graph, error) {
	return format.ParseDigraph6(s.Graph.Digraph6, 0)
}

func stored(p digraph.Params) (finding, bool) {
	if s, ok := storedGraphs()[p]; ok {
		f := settled(api.StatusExists, api.EvidenceStored, "Found by a search of dsrgd")
		f.Request, f.graph = &s.Request, s.parse
		return f, true
	}
	s, ok := storedGraphs()[p.Complement()]
	if !ok {
		return finding{}, false
	}
	f := settled(api.StatusExists, api.EvidenceStored, fmt.Sprintf("Complement of a DSRG%v found by a search of dsrgd", p.Complement()))
	f.Request = &s.Request
	f.graph = func() (*digraph.Graph, error) {
		g, err := s.parse()
		if err != nil {
			return nil, err
		}
		return construct.Complement(g), nil
	}
	return f, true
}
