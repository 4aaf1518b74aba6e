package bench

import (
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/format"
	"dsrgd/internal/search"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
	"dsrgd/internal/verify"
	"dsrgd/internal/wire"
	"dsrgd/internal/work"
	"dsrgd/results"
)

var (
	sweepTime    = flag.Duration("sweep", 0, "how long BenchmarkOpenSets searches; it is skipped if 0")
	sweepSets    = flag.String("sweep-sets", "", `the sets that it tries, separated by spaces, or "reported" for those that others have constructed; all unknown ones if empty`)
	sweepSeed    = flag.Int64("sweep-seed", 1, "the seed of its first pass")
	sweepSeconds = flag.Float64("sweep-seconds", 1, "the seconds for each set in its first pass")
	sweepWidth   = flag.Int("sweep-width", 2, "the sets that it tries at once")
	refresh      = flag.Bool("refresh", false, "let BenchmarkRefreshResults change results/")
)

// slowMachine is the time limit of a stored request, in seconds.
const slowMachine = 600.0

// writeResults puts each result in the file for its status in July 2026, in the order of the table.
func writeResults(tb testing.TB, all map[digraph.Params]*results.Result) {
	var open, known bytes.Buffer
	for p := range verify.FeasibleSets(1, api.MaxVerticesSearch) {
		if all[p] == nil {
			continue
		}
		encoder := json.NewEncoder(&open)
		if report := existence.Literature(p); report != nil && report.AsOf == "2026-07" {
			encoder = json.NewEncoder(&known)
		}
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(all[p]); err != nil {
			tb.Fatal(err)
		}
	}
	for name, file := range map[string]bytes.Buffer{"open-sets.jsonl": open, "known-sets.jsonl": known} {
		if err := os.WriteFile(filepath.Join(testenv.Root(tb), "results", name), file.Bytes(), 0o644); err != nil {
			tb.Fatal(err)
		}
	}
}

// attempt runs a request with one worker, so that the seed repeats it, and gives its first graph.
func (s server) attempt(r api.JobRequest, seed int64, method api.Method, graphs int, seconds float64) (*results.Result, api.Job, api.GraphDetail) {
	r.Workers, r.RandomSeed = new(1), &seed
	r = limited(r, method, graphs, seconds)
	job := s.await(s.submit(r))
	defer s.Do(http.MethodDelete, "/v1/jobs/"+job.ID, nil)
	found := s.Graphs(job.ID)
	if len(found) == 0 {
		return nil, job, api.GraphDetail{}
	}
	detail := servertest.Decode[api.GraphDetail](s.b, s.Do(http.MethodGet, "/v1/jobs/"+job.ID+"/graphs/"+found[0].ID, nil), http.StatusOK)
	r.Stop.MaxSeconds = new(slowMachine)
	result := &results.Result{Request: r, Origin: detail.Origin, Graph: found[0]}
	if r.Group != nil {
		result.Group = &detail.Group.AutomorphismGroup
	}
	return result, job, detail
}

// underGroup looks for a quick request that prescribes a group. An exact search with few graphs
// is best, since its graphs are the same in every release. It returns nil if there is none.
func (s server) underGroup(p digraph.Params, cycles string) *results.Result {
	const fewGraphs, seeds, quick = 20, 6, 1.0
	r := api.JobRequest{Params: new(api.Params(p)), Group: &api.Group{Cycles: cycles}}
	if s.Do(http.MethodPost, "/v1/jobs", must(json.Marshal(limited(r, api.MethodExact, 1, 0.001)))).Status < http.StatusBadRequest {
		if result, job, _ := s.attempt(r, 1, api.MethodExact, fewGraphs, quick/2); job.Exhaustive && result != nil {
			return result
		}
	}
	for seed := range int64(seeds) {
		if result, _, _ := s.attempt(r, 1+seed, api.MethodAuto, 1, quick*float64(1+seed)); result != nil {
			return result
		}
	}
	return nil
}

// seek searches from the parameters alone. It returns nil if that gives nothing.
func (s server) seek(p digraph.Params, seed int64, seconds float64) *results.Result {
	result, _, detail := s.attempt(api.JobRequest{Params: new(api.Params(p))}, seed, api.MethodAuto, 1, seconds)
	if result == nil || result.Origin != wire.Origin(search.Source{Group: new(work.Group)}) {
		return result
	}
	return cmp.Or(s.underGroup(p, detail.Group.Cycles), result)
}

func setsToSweep() (sets []digraph.Params) {
	if *sweepSets != "" && *sweepSets != "reported" {
		for text := range strings.FieldsSeq(*sweepSets) {
			sets = append(sets, must(wire.ParseParams(text)))
		}
		return sets
	}
	for p := range verify.FeasibleSets(1, existence.TableVertices) {
		reported := existence.Literature(p).Status
		if existence.Of(p).Status == api.StatusUnknown && reported != api.StatusImpossible && (*sweepSets == "" || reported == api.StatusExists) {
			sets = append(sets, p)
		}
	}
	return sets
}

// BenchmarkOpenSets tries every set that dsrgd has not settled, then those that remain for three
// times as long with the next seed, and so on. It adds what it finds to results/.
func BenchmarkOpenSets(b *testing.B) {
	if *sweepTime == 0 {
		b.Skip("this changes results/; ask for it with -sweep 1h")
	}
	s, open, begun := start(b, "bbolt"), setsToSweep(), time.Now()
	all, found := maps.Clone(results.All()), map[digraph.Params]bool{}
	table("Open sets", "seconds a set | sets tried | found so far | minutes so far")
	for seed, seconds := *sweepSeed, *sweepSeconds; time.Since(begun) < *sweepTime && len(found) < len(open); seed, seconds = seed+1, 3*seconds {
		var (
			lock    sync.Mutex
			running errgroup.Group
			tried   int
		)
		running.SetLimit(*sweepWidth)
		for _, p := range slices.DeleteFunc(slices.Clone(open), func(p digraph.Params) bool { return found[p] }) {
			if time.Since(begun) >= *sweepTime {
				break
			}
			tried++
			running.Go(func() error {
				if r := s.seek(p, seed, seconds); r != nil {
					lock.Lock()
					defer lock.Unlock()
					found[p], all[p] = true, r
					writeResults(b, all)
				}
				return nil
			})
		}
		_ = running.Wait() // the functions return no error
		row("%.0f | %d | %d | %.1f", seconds, tried, len(found), time.Since(begun).Minutes())
	}
}

// repeats reports whether a result's request finds its graph within some seconds.
func (s server) repeats(r *results.Result, seconds float64) bool {
	job := s.await(s.submit(limited(r.Request, r.Request.Method, *r.Request.Stop.MaxGraphs, seconds)))
	defer s.Do(http.MethodDelete, "/v1/jobs/"+job.ID, nil)
	return slices.ContainsFunc(s.Graphs(job.ID), func(g api.FoundGraph) bool { return g.ID == r.Graph.ID })
}

// BenchmarkRefreshResults replaces each result whose request no longer finds it, as after a
// change to a search. A result can be made from smaller ones, so repeat it until nothing changes.
func BenchmarkRefreshResults(b *testing.B) {
	if !*refresh {
		b.Skip("this changes results/; ask for it with -refresh")
	}
	const patience = 20
	s, all := start(b, "bbolt"), maps.Clone(results.All())
	var replaced, lost []digraph.Params
	for p := range verify.FeasibleSets(1, api.MaxVerticesSearch) {
		old := all[p]
		if old == nil || s.repeats(old, patience) {
			continue
		}
		var fresh *results.Result
		if old.Request.Group != nil {
			fresh = s.underGroup(p, old.Request.Group.Cycles)
		}
		for seed := int64(0); fresh == nil && seed < 3; seed++ {
			fresh = s.seek(p, *old.Request.RandomSeed+seed, patience)
		}
		if fresh == nil {
			lost = append(lost, p)
			continue
		}
		all[p], replaced = fresh, append(replaced, p)
		writeResults(b, all)
	}
	table("Results whose request had stopped finding them", "results | replaced | kept for want of a quick request")
	row("%d | %d | %v", len(all), len(replaced), lost)
}

func TestRequestsFindTheirResults(t *testing.T) {
	for p, r := range results.All() {
		// A seed repeats a search only within a release, so the short form keeps to small exact ones.
		if !testenv.Long() && (r.Request.Method != api.MethodExact || p.V > 36) {
			continue
		}
		t.Run(p.String(), func(t *testing.T) {
			t.Parallel()
			run := exec.Command(servertest.Binary(t), "run", "-")
			run.Stdin = bytes.NewReader(must(json.Marshal(r.Request)))
			isStored := func(line string) bool {
				return must(new(canon.Labeller).Label(t.Context(), must(format.ParseDigraph6(line, 0)), nil)).ID() == r.Graph.ID
			}
			if got := string(must(run.Output())); !slices.ContainsFunc(strings.Fields(got), isStored) {
				t.Errorf("the request gives %.300q; BenchmarkRefreshResults mends that", got)
			}
		})
	}
}
