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
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/format"
	"dsrgd/internal/search"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
	"dsrgd/internal/tower"
	"dsrgd/internal/verify"
	"dsrgd/internal/wire"
	"dsrgd/internal/work"
	"dsrgd/results"
)

var (
	finds   = flag.String("finds", "", "the file of graphs from which BenchmarkKeepFinds adds to results/")
	refresh = flag.Bool("refresh", false, "let BenchmarkRefreshResults change results/")
)

// slowMachine is the time limit of a stored request, in seconds.
const slowMachine = 600.0

// writeResults puts each result in the file for what others report of it, in the order of the table.
func writeResults(tb testing.TB, all map[digraph.Params]*results.Result) {
	var unreported, open, known bytes.Buffer
	for p := range verify.FeasibleSets(1, existence.TableVertices) {
		if all[p] == nil {
			continue
		}
		encoder := json.NewEncoder(&open)
		if report := existence.Literature(p); report.Status == api.StatusUnknown {
			encoder = json.NewEncoder(&unreported)
		} else if report.AsOf == "2026-07" {
			encoder = json.NewEncoder(&known)
		}
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(all[p]); err != nil {
			tb.Fatal(err)
		}
	}
	for name, file := range map[string]bytes.Buffer{"unreported-sets.jsonl": unreported, "open-sets.jsonl": open, "known-sets.jsonl": known} {
		if err := os.WriteFile(resultsFile(tb, name), file.Bytes(), 0o644); err != nil {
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

// release names the commit of the source, which must have no changes but to results.
func release(b *testing.B) string {
	git := func(args ...string) string {
		command := exec.Command(testenv.Program(b, "git"), args...)
		command.Dir = testenv.Root(b)
		return strings.TrimSpace(string(must(command.Output())))
	}
	if changed := git("status", "--porcelain", "--", "api", "cmd", "internal"); changed != "" {
		b.Fatalf("commit these first, so that a result can name its release:\n%s", changed)
	}
	return git("rev-parse", "--short", "HEAD")
}

// quickRequest looks for a request that soon gives a graph with the parameters of g: under its
// group if that is large enough, and otherwise from the parameters alone.
func (s server) quickRequest(p digraph.Params, g *digraph.Graph) (r *results.Result) {
	const mostOrbitals, seeds, seconds = 400, 6, 20
	if aut := must(new(canon.Labeller).Label(s.b.Context(), g, nil)); tower.Flat(p.V, aut.Generators).Orbitals() <= mostOrbitals {
		r = s.underGroup(p, format.Cycles(aut.Generators))
	}
	for seed := int64(1); r == nil && seed <= seeds; seed++ {
		r = s.seek(p, seed, seconds)
	}
	return r
}

// BenchmarkKeepFinds adds to results/ a graph for each set in a file that dsrgd has not settled, and
// each graph that it constructs for a set that others have not settled.
func BenchmarkKeepFinds(b *testing.B) {
	if *finds == "" {
		b.Skip("this changes results/; ask for it with -finds FILE")
	}
	s, all, commit := start(b, "bbolt"), maps.Clone(results.All()), release(b)
	table("Finds", "set | origin")
	keep := func(p digraph.Params, r *results.Result) {
		if r == nil {
			b.Errorf("no quick request gives a graph for %v", p)
			return
		}
		if all[p] = r; existence.Literature(p).Status == api.StatusUnknown {
			r.Release = commit
		}
		row("%v | %s", p, r.Origin)
		writeResults(b, all)
	}
	for _, p := range unreported(existence.TableVertices) {
		if all[p] == nil && existence.Of(p).Status == api.StatusExists {
			keep(p, s.seek(p, 1, slowMachine))
		}
	}
	for _, g := range must(format.Read(b.Context(), must(os.ReadFile(*finds)), format.Options{})) {
		if p := verify.Infer(g); all[p] == nil && existence.Literature(p) != nil && existence.Of(p).Status == api.StatusUnknown {
			keep(p, s.quickRequest(p, g))
		}
	}
}

// repeats reports whether a result's request finds its graph within some seconds.
func (s server) repeats(r *results.Result, seconds float64) bool {
	job := s.await(s.submit(limited(r.Request, r.Request.Method, *r.Request.Stop.MaxGraphs, seconds)))
	defer s.Do(http.MethodDelete, "/v1/jobs/"+job.ID, nil)
	return slices.ContainsFunc(s.Graphs(job.ID), func(g api.FoundGraph) bool { return g.ID == r.Graph.ID })
}

// BenchmarkRefreshResults replaces each result whose request no longer finds it, as after a
// change to a search, but for those that name their release. A result can be made from smaller ones, so repeat it until nothing changes.
func BenchmarkRefreshResults(b *testing.B) {
	if !*refresh {
		b.Skip("this changes results/; ask for it with -refresh")
	}
	const patience = 20
	s, all := start(b, "bbolt"), maps.Clone(results.All())
	var replaced, lost []digraph.Params
	for p := range verify.FeasibleSets(1, api.MaxVerticesSearch) {
		old := all[p]
		if old == nil || old.Release != "" || s.repeats(old, patience) {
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
				// One that names its release is kept when a later one finds another graph.
				return r.Release != "" && r.Request.Method != api.MethodExact || must(new(canon.Labeller).Label(t.Context(), must(format.ParseDigraph6(line, 0)), nil)).ID() == r.Graph.ID
			}
			if got := string(must(run.Output())); !slices.ContainsFunc(strings.Fields(got), isStored) {
				t.Errorf("the request gives %.300q; BenchmarkRefreshResults mends that", got)
			}
		})
	}
}
