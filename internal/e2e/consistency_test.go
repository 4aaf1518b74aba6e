package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
	"dsrgd/internal/tower"
)

// censusCase is a set of parameters with its number of graphs in the literature.
type censusCase struct {
	params digraph.Params
	count  int
}

func censusOf(v, k, t, lambda, mu, count int) censusCase {
	return censusCase{digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu}, count}
}

func censusCases() []censusCase {
	cases := []censusCase{
		censusOf(1, 0, 0, 0, 0, 1), censusOf(2, 1, 1, 0, 0, 1), censusOf(5, 0, 0, 0, 0, 1), censusOf(6, 5, 5, 4, 0, 1),
		censusOf(9, 2, 2, 1, 0, 1), censusOf(8, 6, 6, 4, 6, 1), censusOf(10, 4, 2, 1, 2, 16), censusOf(12, 6, 4, 2, 4, 20),
		censusOf(13, 6, 6, 2, 3, 1), censusOf(14, 5, 4, 1, 2, 0), censusOf(15, 4, 2, 1, 1, 5), censusOf(15, 7, 0, 3, 4, 2),
	}
	if testenv.Long() {
		cases = append(cases,
			censusOf(12, 4, 2, 0, 2, 1), censusOf(23, 11, 0, 5, 6, 37),
			censusOf(15, 5, 2, 1, 2, 1292), censusOf(16, 6, 3, 1, 3, 0), censusOf(16, 6, 6, 2, 2, 2),
			censusOf(16, 7, 5, 4, 2, 1), censusOf(18, 4, 3, 0, 1, 1), censusOf(18, 5, 3, 2, 1, 2), censusOf(19, 9, 0, 4, 5, 2),
			censusOf(20, 4, 1, 0, 1, 1), censusOf(21, 10, 10, 3, 6, 1), censusOf(25, 12, 12, 5, 6, 15), censusOf(26, 10, 10, 3, 4, 10))
	}
	return cases
}

// TestStartsAgreeWithTheClassification holds every other start to what a complete
// classification predicts for it. The starts share little of their search.
func TestStartsAgreeWithTheClassification(t *testing.T) {
	server := servertest.Start(t, servertest.Options{Args: []string{"--workers", "4"}})
	samples := 3
	if testenv.Long() {
		samples = 20
	}
	for _, known := range censusCases() {
		t.Run(known.params.String(), func(t *testing.T) {
			c := newCensus(t, server, known.params)
			if c.admit(c.complete(api.JobRequest{Method: api.MethodExact})); len(c.members) != known.count {
				t.Fatalf("classified %d graphs, want %d", len(c.members), known.count)
			}
			c.checkAutomorphisms()
			c.checkMatrices(2 * samples)
			c.checkGroups(samples)
			c.checkRounds()
			c.checkWithNauty()
		})
	}
}

// census holds all graphs with one set of parameters.
type census struct {
	*testing.T
	server  *servertest.Server
	params  digraph.Params
	random  *rand.Rand
	members []censusMember
}

type censusMember struct {
	api.FoundGraph
	generators []perm.Perm
	// elements is the whole automorphism group, or nil if that is large.
	elements []perm.Perm
	matrices map[string]orbit.Matrix // by key
}

func newCensus(t *testing.T, server *servertest.Server, p digraph.Params) *census {
	return &census{T: t, server: server, params: p, random: rand.New(rand.NewPCG(uint64(p.V), uint64(p.K)))}
}

func (c *census) post(path string, body []byte, err error) servertest.Response {
	if err != nil {
		c.Fatal(err)
	}
	return c.server.Do(http.MethodPost, path, body)
}

// run does a job that must be exhaustive, with one worker or four, and by default
// under exact or auto.
func (c *census) run(r api.JobRequest) api.Job {
	r.Params, r.RandomSeed = new(api.Params(c.params)), new(c.random.Int64N(1000))
	r.Workers = new(1 + 3*c.random.IntN(2))
	r.Stop = &api.Stop{MaxGraphs: new(api.MaxGraphs), MaxSeconds: new(100.0)}
	if r.Method == "" {
		r.Method = []api.Method{api.MethodExact, api.MethodAuto}[c.random.IntN(2)]
	}
	body, err := json.Marshal(r)
	id := servertest.Decode[api.Job](c, c.post("/v1/jobs", body, err), http.StatusAccepted).ID
	job := c.server.AwaitJob(id)
	if !job.Exhaustive {
		c.Fatalf("%s is %s and not exhaustive", body, job.State)
	}
	return job
}

// complete returns the graphs of a job, which must list no orbit matrix twice.
func (c *census) complete(r api.JobRequest) []api.FoundGraph {
	job, listed := c.run(r), map[string]bool{}
	for cursor := new(""); cursor != nil; {
		response := c.server.Do(http.MethodGet, "/v1/jobs/"+job.ID+"/orbit-matrices?cursor="+*cursor, nil)
		page := servertest.Decode[api.OrbitMatrixList](c, response, http.StatusOK)
		for _, m := range page.OrbitMatrices {
			listed[c.key(orbit.Matrix{Lengths: m.OrbitLengths, Rows: m.Matrix})] = true
		}
		if cursor = page.NextCursor; cursor == nil && len(listed) != job.Progress.OrbitMatrices {
			c.Errorf("a job counts %d orbit matrices, and lists %d classes", job.Progress.OrbitMatrices, len(listed))
		}
	}
	return c.server.Graphs(job.ID)
}

// expect runs a job that must return exactly the members that pass a test.
func (c *census) expect(r api.JobRequest, wanted func(censusMember) bool) {
	c.Helper()
	var got, want []string
	for _, g := range c.complete(r) {
		got = append(got, g.ID)
	}
	for _, m := range c.members {
		if wanted(m) {
			want = append(want, m.ID)
		}
	}
	if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
		body, _ := json.Marshal(r)
		c.Errorf("%s gives %d graphs, which are not the %d of the classification", body, len(got), len(want))
	}
}

func (c *census) key(m orbit.Matrix) string {
	key, err := m.Key(c.Context(), new(canon.Labeller))
	if err != nil {
		c.Fatal(err)
	}
	return key
}

// admit asks the server for the group and the orbit matrices of each graph.
func (c *census) admit(graphs []api.FoundGraph) {
	for _, g := range graphs {
		m := censusMember{FoundGraph: g, matrices: map[string]orbit.Matrix{}}
		body, err := json.Marshal(api.AnalyzeRequest{Graph: api.Graph{Digraph6: g.Digraph6}})
		analysis := servertest.Decode[api.Analysis](c, c.post("/v1/graphs/analyze", body, err), http.StatusOK)
		for _, images := range analysis.AutomorphismGroup.Generators {
			m.generators = append(m.generators, images)
		}
		m.elements = closureUpTo(2000, c.params.V, m.generators)
		if analysis.ID != g.ID || m.elements != nil && strconv.Itoa(len(m.elements)) != g.AutomorphismGroup.Order {
			c.Errorf("%+v is analysed as %s, with %d automorphisms", g, analysis.ID, len(m.elements))
		}
		derivation := servertest.Decode[api.Derivation](c, c.post("/v1/orbit-matrices/derive", body, err), http.StatusOK)
		if derivation.Partial {
			c.Fatalf("the orbit matrices of %s are partial", g.Digraph6)
		}
		for _, derived := range derivation.OrbitMatrices {
			matrix := orbit.Matrix{Lengths: derived.OrbitLengths, Rows: derived.Matrix}
			m.matrices[c.key(matrix)] = matrix
		}
		c.members = append(c.members, m)
	}
}

// closureUpTo lists a group, or returns nil if its order passes the limit.
func closureUpTo(limit, degree int, generators []perm.Perm) []perm.Perm {
	elements := []perm.Perm{perm.Identity(degree)}
	seen := map[string]bool{elements[0].Key(): true}
	for at := 0; at < len(elements); at++ {
		for _, g := range generators {
			if x := elements[at].Then(g); !seen[x.Key()] {
				seen[x.Key()], elements = true, append(elements, x)
			}
		}
		if len(elements) > limit {
			return nil
		}
	}
	return elements
}

// has reports whether the graph has an automorphism of this prime order with so
// many fixed points, or with any number if that is nil.
func (m censusMember) has(prime int, fixed *int) bool {
	for _, matrix := range m.matrices {
		v := matrix.Starts()[len(matrix.Lengths)]
		if matrix.Prime() == prime && (fixed == nil || len(matrix.Lengths) == *fixed+(v-*fixed)/prime) {
			return true
		}
	}
	return false
}

func (c *census) checkAutomorphisms() {
	for _, prime := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23} {
		if prime > c.params.V {
			return
		}
		counts := []*int{nil}
		for fixed := c.params.V % prime; fixed < c.params.V; fixed += prime {
			counts = append(counts, &fixed)
		}
		for _, fixed := range counts {
			c.expect(api.JobRequest{Automorphism: &api.Automorphism{Order: prime, FixedPoints: fixed}},
				func(m censusMember) bool { return m.has(prime, fixed) })
		}
	}
}

// disguise reorders the orbits of a matrix, and may turn it into column form.
func (c *census) disguise(m orbit.Matrix) *api.OrbitMatrix {
	order := c.random.Perm(len(m.Lengths))
	disguised := &api.OrbitMatrix{Kind: []api.Kind{api.KindRow, api.KindColumn}[c.random.IntN(2)]}
	for _, i := range order {
		var row []int
		for _, j := range order {
			if row = append(row, m.Rows[i][j]); disguised.Kind == api.KindColumn {
				row[len(row)-1] = m.Rows[i][j] * m.Lengths[i] / m.Lengths[j]
			}
		}
		disguised.OrbitLengths, disguised.Matrix = append(disguised.OrbitLengths, m.Lengths[i]), append(disguised.Matrix, row)
	}
	return disguised
}

func (c *census) checkMatrices(samples int) {
	all := map[string]orbit.Matrix{}
	for _, m := range c.members {
		maps.Copy(all, m.matrices)
	}
	keys := slices.Sorted(maps.Keys(all))
	for _, key := range keys[:min(samples, len(keys))] {
		c.expect(api.JobRequest{OrbitMatrix: c.disguise(all[key])}, func(m censusMember) bool { return m.matrices[key].Rows != nil })
	}
}

// actionCode is equal for two lists of permutations exactly when one relabelling
// of the points turns the first into the second.
func actionCode(generators ...perm.Perm) string {
	var codes []string
	for _, points := range perm.Orbits(len(generators[0]), generators) {
		var walks []string
		for _, start := range points {
			met, walk := []int{start}, []byte{}
			for at := 0; at < len(met); at++ {
				for _, g := range generators {
					if !slices.Contains(met, g[met[at]]) {
						met = append(met, g[met[at]])
					}
					walk = append(walk, byte(slices.Index(met, g[met[at]])))
				}
			}
			walks = append(walks, string(walk))
		}
		codes = append(codes, slices.Min(walks))
	}
	slices.Sort(codes)
	return fmt.Sprintf("%q", codes)
}

// admits reports whether some labelling of the graph has the automorphisms a and b.
func (m censusMember) admits(a, b perm.Perm) bool {
	like := func(x perm.Perm) []perm.Perm {
		code := actionCode(x)
		return slices.DeleteFunc(slices.Clone(m.elements), func(y perm.Perm) bool { return actionCode(y) != code })
	}
	code, seconds := actionCode(a, b), like(b)
	return slices.ContainsFunc(like(a), func(x perm.Perm) bool {
		return slices.ContainsFunc(seconds, func(y perm.Perm) bool { return actionCode(x, y) == code })
	})
}

func (c *census) checkGroups(samples int) {
	if len(c.members) == 0 || len(c.members) > 1 && slices.ContainsFunc(c.members, func(m censusMember) bool { return m.elements == nil }) {
		return
	}
	for tries := 30 * samples; tries > 0 && samples > 0; tries-- {
		sampler := perm.NewSampler(c.params.V, c.members[c.random.IntN(len(c.members))].generators)
		labels := perm.Perm(c.random.Perm(c.params.V))
		a, b := sampler.Next().Conjugate(labels), sampler.Next().Conjugate(labels)
		if tower.Flat(c.params.V, []perm.Perm{a, b}).Orbitals() <= 100 {
			samples--
			c.expect(api.JobRequest{Group: &api.Group{Generators: api.Rows{a, b}}},
				func(m censusMember) bool { return len(c.members) == 1 || m.admits(a, b) })
		}
	}
}

// checkRounds walks from one graph to those that share an orbit matrix with it, and so on.
func (c *census) checkRounds() {
	if len(c.members) == 0 {
		return
	}
	start := slices.MaxFunc(c.members, func(a, b censusMember) int { return len(a.matrices) - len(b.matrices) })
	distance, last := map[string]int{start.ID: 0}, []censusMember{start}
	for round := 1; len(last) > 0; round++ {
		keys := map[string]orbit.Matrix{}
		for _, m := range last {
			maps.Copy(keys, m.matrices)
		}
		last = nil
		for _, m := range c.members {
			for key, matrix := range m.matrices {
				if _, reached := distance[m.ID]; !reached && keys[key].Rows != nil && matrix.Prime() <= 3 {
					distance[m.ID], last = round, append(last, m)
				}
			}
		}
	}
	for rounds := range 4 {
		from := &api.FromGraphs{Graphs: []api.Graph{{Digraph6: start.Digraph6}}, Rounds: &rounds}
		c.expect(api.JobRequest{FromGraphs: from}, func(m censusMember) bool {
			steps, reached := distance[m.ID]
			return reached && (rounds == 0 || steps <= rounds)
		})
	}
}

// checkWithNauty asks nauty whether the members are pairwise non-isomorphic.
func (c *census) checkWithNauty() {
	var lines strings.Builder
	for _, m := range c.members {
		lines.WriteString(m.Digraph6 + "\n")
	}
	command := exec.Command(testenv.Program(c, "nauty-labelg"), "-q")
	command.Stdin = strings.NewReader(lines.String())
	output, err := command.Output()
	if forms := slices.Compact(slices.Sorted(strings.Lines(string(output)))); err != nil || len(forms) != len(c.members) {
		c.Errorf("nauty finds %d classes among %d graphs (%v)", len(forms), len(c.members), err)
	}
}
