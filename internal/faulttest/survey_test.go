//go:build linux

package faulttest

import (
	"math/rand/v2"
	"net/http"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/servertest"
)

// The passes are so short that each larger set is handed from job to job.
func TestSurveySurvivesKills(t *testing.T) {
	sets, published := `{"v":10,"k":4,"t":2,"lambda":1,"mu":2},{"v":12,"k":5,"t":3,"lambda":2,"mu":2},
		{"v":14,"k":5,"t":4,"lambda":1,"mu":2},{"v":15,"k":4,"t":2,"lambda":1,"mu":1}`, []int{16, 20, 0, 5}
	if testenv.Long() {
		sets, published = sets+`,{"v":15,"k":5,"t":2,"lambda":1,"mu":2}`, append(published, 1292)
	}
	request := `{"parameters":[` + sets + `],"job":{"method":"exact","stop":{"max_graphs":10000}},"budget":{"first_seconds":0.001}}`
	onEachStore(t, func(t *testing.T, s store) {
		for range quickOrLong(1, 10) {
			server := s.serve(t, "2")
			path := "/v1/surveys/" + servertest.Decode[api.Survey](t, server.Do(http.MethodPost, "/v1/surveys", []byte(request)), http.StatusAccepted).ID
			for range quickOrLong(3, 8) {
				time.Sleep(rand.N(quickOrLong(10*time.Millisecond, 50*time.Millisecond)))
				server.Kill()
				server = s.serve(t, "2")
			}
			var survey api.Survey
			process.Await(t, "the survey ends", func() bool {
				survey = servertest.Decode[api.Survey](t, server.Do(http.MethodGet, path+"?wait=10", nil), http.StatusOK)
				return survey.State.Ended()
			})
			for i, row := range survey.Results {
				if search := row.Searches[0]; !search.Exhaustive || search.Graphs != published[i] || len(server.Graphs(*search.Job)) != published[i] {
					t.Errorf("%v gave %+v, want %d graphs", row.Params, search, published[i])
				}
			}
			server.Do(http.MethodDelete, path, nil)
			if left := servertest.Decode[api.JobList](t, server.Do(http.MethodGet, "/v1/jobs", nil), http.StatusOK).Jobs; len(left) > 0 {
				t.Fatalf("%d jobs belong to no survey", len(left))
			}
			server.Kill()
		}
	})
}
