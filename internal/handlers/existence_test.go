package handlers_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/format"
)

func TestKnownGraphComesInEveryFormat(t *testing.T) {
	c := serve(t, options{idle: true})
	for _, set := range []string{"33,12,8,3,5", "33,20,16,12,12"} {
		path := "/v1/parameters/" + set + "/graph"
		known := as[api.KnownGraph](c.get(path))
		analysis := as[api.Analysis](c.post("/v1/graphs/analyze", toJSON(api.AnalyzeRequest{Graph: api.Graph{Matrix: known.Matrix}})))
		if analysis.ID != known.ID || *analysis.Params != known.Params || known.Origin == "" || known.Existence.Status != api.StatusExists {
			t.Errorf("%s: got %s", set, toJSON(known))
		}
		for _, name := range format.OutputNames() {
			if name == format.NameJSON {
				continue
			}
			want := c.post("/v1/graphs/convert?to="+string(name), known.Digraph6).body
			if got := c.get(path + "?format=" + string(name)).body; got != want {
				t.Errorf("%s as %s: got %.200s", set, name, got)
			}
		}
		if picture := c.get(path + "?format=svg").body; !strings.Contains(picture, "<svg") {
			t.Errorf("the picture is %.200s", picture)
		}
	}
	c.get("/v1/parameters/27,7,4,1,2/graph").wantProblem(api.CodeNoGraphKnown, "a job with these params")
	c.get("/v1/parameters/52,15,6,5,6/graph?format=svg").wantProblem(api.CodeNoGraphKnown, "infeasible")
	c.get("/v1/parameters/33,12,8,3,5/graph?format=png").wantProblem(api.CodeBadQuery, "svg")
}

func TestStatusFiltersAndPages(t *testing.T) {
	c := serve(t, options{idle: true})
	all := as[api.ParameterTable](c.get("/v1/parameters?v_max=50")).Parameters
	for _, status := range []api.Status{api.StatusExists, api.StatusImpossible, api.StatusUnknown} {
		want := slices.DeleteFunc(slices.Clone(all), func(row api.ParameterRow) bool { return row.Existence.Status != status })
		got := []api.ParameterRow{}
		for cursor := new(""); cursor != nil; {
			page := as[api.ParameterTable](c.get(fmt.Sprintf("/v1/parameters?v_max=50&status=%s&limit=7&cursor=%s", status, *cursor)))
			got, cursor = append(got, page.Parameters...), page.NextCursor
		}
		if toJSON(got) != toJSON(want) {
			t.Errorf("%s: %d sets in pages, but %d in the whole list", status, len(got), len(want))
		}
	}
	c.get("/v1/parameters?status=open").wantProblem(api.CodeBadQuery, "unknown")
}

func TestARowServesAsParams(t *testing.T) {
	c := serve(t, options{idle: true})
	row := as[api.ParameterTable](c.get("/v1/parameters?v_max=6")).Parameters[0]
	job := as[api.Job](c.post("/v1/jobs", `{"params":`+toJSON(row)+`}`))
	if *job.Request.Params != row.Params() {
		t.Errorf("the job has %v", job.Request.Params)
	}
}

func TestJobsConstructAndSayHow(t *testing.T) {
	c := serve(t, options{})
	job := c.finish(`{"params":{"v":66,"k":11,"t":2,"lambda":1,"mu":2},"workers":1,"stop":{"max_graphs":1}}`)
	path := "/v1/jobs/" + job.ID + "/graphs"
	detail := as[api.GraphDetail](c.get(path + "/" + as[api.GraphList](c.get(path)).Graphs[0].ID))
	if !strings.Contains(detail.Origin, "low-rank product") || detail.Group.Order != detail.AutomorphismGroup.Order {
		t.Errorf("the origin is %q, and the group %s", detail.Origin, toJSON(detail.Group))
	}
}

// A switched graph may be one that indexing finds later, and must then still be derived from.
func TestSwitchingAddsGraphsAndTakesNothingFromExhaustive(t *testing.T) {
	c := serve(t, options{})
	more := 0
	for _, set := range []string{"10,4,2,1,2", "12,5,3,2,2", "15,4,2,1,1", "16,6,6,2,2"} {
		given := as[api.KnownGraph](c.get("/v1/parameters/" + set + "/graph")).Digraph6
		run := func(switching bool) (api.Job, []api.FoundGraph) {
			job := c.finish(toJSON(api.JobRequest{
				FromGraphs: &api.FromGraphs{Graphs: []api.Graph{{Digraph6: given}}, Primes: []int{3, 5}, Rounds: new(0), Switching: switching},
				Method:     api.MethodExact, RandomSeed: new(int64(1)),
			}))
			return job, as[api.GraphList](c.get("/v1/jobs/" + job.ID + "/graphs")).Graphs
		}
		plain, indexed := run(false)
		job, all := run(true)
		if !plain.Exhaustive || !job.Exhaustive || job.Progress.OrbitMatrices != plain.Progress.OrbitMatrices {
			t.Errorf("%s: exhaustive is %v with %d matrices, and without switching %v with %d", set,
				job.Exhaustive, job.Progress.OrbitMatrices, plain.Exhaustive, plain.Progress.OrbitMatrices)
		}
		for _, g := range indexed {
			if !slices.ContainsFunc(all, func(h api.FoundGraph) bool { return h.ID == g.ID }) {
				t.Errorf("%s: switching lost %s", set, g.ID)
			}
		}
		more += len(all) - len(indexed)
	}
	if more == 0 {
		t.Error("switching found nothing more")
	}
}
