package handlers_test

import (
	"encoding/csv"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dsrgd/api"
)

// finishSurvey posts a survey and waits for its end.
func (c client) finishSurvey(body string) api.Survey {
	c.t.Helper()
	survey := as[api.Survey](c.post("/v1/surveys", body))
	for !survey.State.Ended() {
		survey = as[api.Survey](c.get("/v1/surveys/" + survey.ID + "?wait=60"))
	}
	return survey
}

const (
	six        = `{"v":6,"k":2,"t":1,"lambda":0,"mu":1}`
	ten        = `{"v":10,"k":4,"t":2,"lambda":1,"mu":2}`
	impossible = `{"v":14,"k":5,"t":4,"lambda":1,"mu":2}`
	infeasible = `{"v":7,"k":2,"t":1,"lambda":0,"mu":1}`
)

func TestSurveyFromStartToDeletion(t *testing.T) {
	onEachStore(t, func(t *testing.T, c client) {
		survey := c.finishSurvey(`{"parameters":[` + strings.Join([]string{six, ten, impossible, infeasible, six}, ",") + `],
			"job":{"method":"exact","stop":{"max_graphs":100}}}`)
		path := "/v1/surveys/" + survey.ID
		var table []string
		for _, line := range must(csv.NewReader(strings.NewReader(c.get(path + "?format=csv").body)).ReadAll()) {
			table = append(table, strings.Join([]string{line[0], line[5], line[6], line[8], line[9]}, " "))
		}
		want := []string{"v status evidence graphs exhaustive", "6 exists search 1 true", "10 exists search 16 true", "14 impossible search 0 true", "7 impossible theorem 0 false"}
		if !slices.Equal(table, want) || *survey.StopReason != api.SurveyDone || survey.Progress.Exists != 2 || survey.Progress.Impossible != 2 {
			t.Fatalf("got %q from %s", table, toJSON(survey))
		}

		graphs := as[api.SurveyGraphs](c.get(path + "/graphs")).Graphs
		if classes := as[api.Classification](c.post("/v1/graphs/classify", c.get(path+"/graphs?format=digraph6").body)); classes.Classes != 17 ||
			len(graphs) != 17 || graphs[16].Params.V != 10 || classes.Graphs[16].ID != graphs[16].ID {
			t.Fatalf("the file has %d classes, and the JSON %d", classes.Classes, len(graphs))
		}
		job := "/v1/jobs/" + *survey.Results[1].Searches[0].Job
		if again := c.finish(toJSON(as[api.Job](c.get(job)).Request)); again.Progress.Graphs != 16 {
			t.Errorf("the job's request gives %d graphs", again.Progress.Graphs)
		}
		c.do(http.MethodDelete, job, nil).wantProblem(api.CodeWrongState, survey.ID)
		c.post(path+"/cancel", "").wantProblem(api.CodeWrongState, "already ended")
		if status := c.do(http.MethodDelete, path, nil).status; status != http.StatusNoContent {
			t.Fatalf("deleting gave %d", status)
		}
		c.get(path).wantProblem(api.CodeNotFound, "no survey")
		c.get(job).wantProblem(api.CodeNotFound, "no job")
	})
}

// The primes that can act are those that divide the order of some group in the complete classification.
func TestSurveyOfPrimesAgreesWithTheClassification(t *testing.T) {
	c := serve(t, options{})
	survey := c.finishSurvey(`{"filter":{"v_max":12},"job":{"automorphism":{},"method":"exact","stop":{"max_graphs":1000}}}`)
	symmetric := 0
	for _, row := range survey.Results {
		groups := c.finish(`{"method":"exact","params":` + toJSON(row.Params) + `}`).Groups
		for _, search := range row.Searches {
			want := 0
			for _, group := range groups {
				if must(strconv.Atoi(group.Order))%*search.Order == 0 {
					want += group.Count
				}
			}
			if search.Graphs != want || !search.Exhaustive || (search.Status == api.StatusImpossible) != (want == 0) {
				t.Errorf("%v has %d graphs for the prime %d, and the survey says %s", row.Params, want, *search.Order, toJSON(search))
			}
		}
		for _, group := range groups {
			if group.Order != "1" {
				symmetric += group.Count
			}
		}
	}
	if graphs := as[api.SurveyGraphs](c.get("/v1/surveys/" + survey.ID + "/graphs")).Graphs; len(graphs) != symmetric || len(survey.Results[0].Searches) != 3 {
		t.Errorf("the file has %d graphs, and %d have an automorphism", len(graphs), symmetric)
	}

	// Ruling out one prime does not rule out the set.
	if row := c.finishSurvey(`{"parameters":[` + six + `],"job":{"automorphism":{"order":5}}}`).Results[0]; row.Status != api.StatusUnknown {
		t.Errorf("got %s", toJSON(row))
	}
}

func TestSurveysAreListedCancelledAndRepeated(t *testing.T) {
	c := serve(t, options{idle: true, maxJobs: 2})
	body := `{"filter":{"v_max":30,"status":"exists"}}`
	first := as[api.Survey](c.post("/v1/surveys", body, "Idempotency-Key", "k"))
	second := as[api.Survey](c.post("/v1/surveys", body))
	c.post("/v1/surveys", body).wantProblem(api.CodeQueueFull, "surveys")
	if again := as[api.Survey](c.post("/v1/surveys", body, "Idempotency-Key", "k")); again.ID != first.ID || toJSON(again.Request) != toJSON(first.Request) {
		t.Errorf("a retry gave %s", toJSON(again.Request))
	}
	c.post("/v1/surveys", `{"filter":{}}`, "Idempotency-Key", "k").wantProblem(api.CodeKeyReused, "different")

	c.do(http.MethodDelete, "/v1/surveys/"+first.ID, nil).wantProblem(api.CodeWrongState, "cancel it first")
	for _, id := range []string{first.ID, first.ID, second.ID} {
		if got := as[api.Survey](c.post("/v1/surveys/"+id+"/cancel", "")); got.State != api.StateCancelled || got.Progress.Jobs != 0 {
			t.Errorf("got %s", toJSON(got.SurveySummary))
		}
	}
	if left := as[api.JobList](c.get("/v1/jobs?state=queued")).Jobs; len(left) > 0 {
		t.Errorf("%d jobs are left", len(left))
	}
	page := as[api.SurveyList](c.get("/v1/surveys?limit=1&state=cancelled"))
	rest := as[api.SurveyList](c.get("/v1/surveys?cursor=" + *page.NextCursor))
	if page.Surveys[0].ID != second.ID || len(rest.Surveys) != 1 || rest.Surveys[0].ID != first.ID || rest.NextCursor != nil {
		t.Errorf("the pages are %s and %s", toJSON(page), toJSON(rest))
	}
}

func TestBadSurveysAreRefused(t *testing.T) {
	c := serve(t, options{idle: true})
	list := `{"parameters":[` + six + `],`
	for body, cause := range map[string]string{
		`{}`:                           "either parameters",
		list + `"filter":{}}`:          "either parameters",
		`{"filter":{"v_max":300}}`:     "256",
		`{"filter":{"v_max":5}}`:       "no parameter set",
		`{"filter":{"status":"open"}}`: "filter.status",
		list + `"job":{"automorphism":{"order":4}}}`:                         "prime",
		list + `"job":{"method":"quick"}}`:                                   "job: method",
		list + `"job":{"stop":{"max_graphs":0}}}`:                            "job: stop.max_graphs",
		list + `"budget":{"max_seconds":0}}`:                                 "budget.max_seconds",
		list + `"budget":{"first_seconds":-1}}`:                              "budget.first_seconds",
		`{"parameters":[` + six + `,{"v":0,"k":0,"t":0,"lambda":0,"mu":0}]}`: "parameters[1]",
	} {
		c.post("/v1/surveys", body).wantProblem(api.CodeInvalidField, cause)
	}
	c.post("/v1/surveys", list+`"job":{"method":"genetic"}}`).wantProblem(api.CodeNotOffered, "genetic")
	c.post("/v1/surveys", list+`"job":{`+sixParams+`}}`).wantProblem(api.CodeUnknownField, "params")
}
