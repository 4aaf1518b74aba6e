package handlers_test

import (
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
)

const sixVertices = `"params":{"v":6,"k":2,"t":1,"lambda":0,"mu":1}`

func TestDerivedGroupsAndMatricesMakeJobs(t *testing.T) {
	c := serve(t, options{})
	first := c.finish(example(t, "orbit_36-10-5-2-3_z3_f0c", `"method":"exact"`))
	graphs := as[api.GraphList](c.get("/v1/jobs/" + first.ID + "/graphs")).Graphs
	start := graphs[slices.IndexFunc(graphs, func(g api.FoundGraph) bool { return g.AutomorphismGroup.Order == "18" })]
	graph, params := toJSON(api.Graph{Digraph6: start.Digraph6}), `"params":`+toJSON(first.Request.Params)
	derived := as[api.Derivation](c.post("/v1/orbit-matrices/derive", `{"graph":`+graph+`,"primes":[5],"orders":[6,9,4]}`))
	// C3 x S3 has two classes of subgroups of order 6, one of order 9 and none of order 4.
	if len(derived.OrbitMatrices) != 3 || derived.Partial {
		t.Fatalf("got %d matrices, partial %v", len(derived.OrbitMatrices), derived.Partial)
	}
	union := map[string]bool{}
	for _, m := range derived.OrbitMatrices {
		bare := m
		bare.Group = nil
		if alone := as[api.Validation](c.post("/v1/orbit-matrices/validate", `{`+params+`,"orbit_matrix":`+toJSON(bare)+`}`)); alone.Searchable || !alone.NeedsGroup || !strings.Contains(alone.Reason, `"group"`) {
			t.Errorf("with no group: %+v", alone)
		}
		if both := as[api.Validation](c.post("/v1/orbit-matrices/validate", `{`+params+`,"orbit_matrix":`+toJSON(m)+`}`)); !both.Searchable {
			t.Errorf("with its group: %s", both.Reason)
		}
		for _, fields := range []string{`"orbit_matrix":` + toJSON(m), `"method":"exact","group":` + toJSON(m.Group) + `,"orbit_matrix":` + toJSON(bare)} {
			job := c.finish(`{` + params + `,` + fields + `}`)
			detail := as[api.GraphDetail](c.get("/v1/jobs/" + job.ID + "/graphs/" + start.ID))
			if !job.Exhaustive || detail.Group == nil || toJSON(detail.OrbitMatrix) != toJSON(m) {
				t.Errorf("exhaustive %v, with the graph from %s", job.Exhaustive, toJSON(detail.OrbitMatrix))
			}
			for _, g := range as[api.GraphList](c.get("/v1/jobs/" + job.ID + "/graphs?limit=1000")).Graphs {
				union[g.ID] = true
			}
		}
	}
	all := c.finish(`{"from_graphs":{"graphs":[` + graph + `],"primes":[5],"orders":[6,9]}}`)
	if !all.Exhaustive || all.Progress.Graphs != len(union) || all.Progress.OrbitMatrices != 3 {
		t.Errorf("from_graphs: exhaustive %v with %+v, want %d graphs", all.Exhaustive, all.Progress, len(union))
	}
}

func TestGroupAloneListsItsOrbitMatrices(t *testing.T) {
	c := serve(t, options{})
	const start = `"params":{"v":10,"k":4,"t":2,"lambda":1,"mu":2},"group":{"cycles":"(1,6,2,7)(3,8,4,9)(5,10)"}`
	job := c.finish(`{"method":"exact",` + start + `}`)
	matrices := as[api.OrbitMatrixList](c.get("/v1/jobs/" + job.ID + "/orbit-matrices")).OrbitMatrices
	found := 0
	for _, m := range matrices {
		found += c.finish(`{` + start + `,"orbit_matrix":` + toJSON(m) + `}`).Progress.Graphs
	}
	if !job.Exhaustive || job.Progress.Graphs == 0 || found < job.Progress.Graphs || matrices[0].Prime != 0 {
		t.Errorf("exhaustive %v with %d graphs, and its matrices %v give %d", job.Exhaustive, job.Progress.Graphs, matrices, found)
	}
}

func TestGroupThatDoesNotFitIsRefused(t *testing.T) {
	c := serve(t, options{})
	const matrix = `"orbit_matrix":{"orbit_lengths":[3,3],"matrix":[[1,1],[1,1]]}`
	for fields, cause := range map[string]string{
		matrix + `,"group":{"cycles":"(1,2,3)(4,5)"}`:                                                 "orbit 1 of the group, whose least vertex is 3",
		matrix + `,"group":{"cycles":"(1,2,3)(4,5,6), (1,2)(4,5)"}`:                                   "orbit 0 (least vertex 0) send 1 arcs to orbit 0",
		strings.TrimSuffix(matrix, "}") + `,"group":{"cycles":"(1,2,3)"}},"group":{"cycles":"(1,2)"}`: "different generators",
		`"orbit_matrix":{"orbit_lengths":[6],"matrix":[[2]]}`:                                         "give the group with the matrix",
		`"from_graphs":{"graphs":[{"digraph6":"&EKBoBoK"}],"orders":[4,5]}`:                           "orders[1] is 5, which is prime",
	} {
		c.post("/v1/jobs", `{`+sixVertices+`,`+fields+`}`).wantProblem(api.CodeInvalidField, cause)
	}
	c.post("/v1/jobs", `{`+sixVertices+`,`+matrix+`,"group":{"cycles":"(1,2,3)(4,5,6)"},"method":"genetic"}`).wantProblem(api.CodeNotOffered, "no group")
}
