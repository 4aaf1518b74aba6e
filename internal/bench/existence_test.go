package bench

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/testenv/servertest"
	"dsrgd/internal/verify"
)

// BenchmarkExistence asks a fresh server for the table, and for the graph of each set that has one.
func BenchmarkExistence(b *testing.B) {
	s := start(b, "bbolt")
	var list api.ParameterTable
	listing := timed(func() {
		list = servertest.Decode[api.ParameterTable](b, s.Do(http.MethodGet, "/v1/parameters", nil), http.StatusOK)
	})
	counts, times := map[string]map[string]int{}, []time.Duration{}
	for _, r := range list.Parameters {
		reported, evidence := string(r.Literature.Status)+", "+r.Literature.AsOf, "unknown"
		if r.Existence.Evidence != nil {
			evidence = string(*r.Existence.Evidence)
		}
		if counts[reported] == nil {
			counts[reported] = map[string]int{}
		}
		counts[reported][evidence]++
		counts[reported]["all"]++
		if p := digraph.Params(r.Params()); r.Existence.Status == api.StatusExists {
			var known api.KnownGraph
			times = append(times, timed(func() {
				known = servertest.Decode[api.KnownGraph](b, s.Do(http.MethodGet, "/v1/parameters/"+strings.Trim(p.String(), "()")+"/graph", nil), http.StatusOK)
			}))
			if !verify.Graph(must(format.ParseDigraph6(known.Digraph6, 0)), p).Valid() {
				b.Fatalf("the graph for %v is wrong", p)
			}
		}
	}
	table("The table, v ≤ 110", "others report | sets | constructed | stored | refuted by theorem | by search | unknown")
	for _, reported := range []string{"exists, 2026-07", "exists, 2026-11", "impossible, 2026-07", "impossible, 2026-11", "unknown, 2026-11"} {
		c := counts[reported]
		row("%s | %d | %d | %d | %d | %d | %d", reported, c["all"], c["construction"], c["stored"], c["theorem"], c["search"], c["unknown"])
	}
	table("Time to answer", "first list, ms | graphs | median ms | longest")
	row("%.0f | %d | %.1f | %.0f", milliseconds(listing), len(times), milliseconds(quantile(times, 0.5)), milliseconds(quantile(times, 1)))
}

// BenchmarkFamilies tries every third member, since each miss takes 10 s.
func BenchmarkFamilies(b *testing.B) {
	s := start(b, "bbolt")
	var members []digraph.Params
	for three := range slices.Chunk(familyMembers(), 3) {
		members = append(members, three[0])
	}
	var found []time.Duration
	var missed []string
	for _, p := range members {
		if job, took := s.run(limited(api.JobRequest{Params: new(api.Params(p))}, api.MethodAuto, 1, 10)); job.Progress.Graphs > 0 {
			found = append(found, took)
		} else {
			missed = append(missed, p.String())
		}
	}
	table("Members of published families with 110 < v ≤ 256, from a job in 10 s", "found | median ms | longest | missed")
	row("%d of %d | %.0f | %.0f | %s", len(found), len(members), milliseconds(quantile(found, 0.5)), milliseconds(quantile(found, 1)), strings.Join(missed, ", "))
}

func TestFamilyMembersAreFeasible(t *testing.T) {
	members := familyMembers()
	if i := slices.IndexFunc(members, func(p digraph.Params) bool { return !verify.Parameters(p).Feasible() }); i >= 0 {
		t.Errorf("%v is infeasible", members[i])
	}
	if len(members) != 1188 {
		t.Errorf("there are %d members", len(members))
	}
}
