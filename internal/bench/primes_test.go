package bench

import (
	"bytes"
	"encoding/json"
	"flag"
	"math"
	"net/http"
	"os"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/existence"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
)

var (
	primesTime = flag.Duration("primes", 0, "the time that BenchmarkPrimes gives each undecided case")
	primesUpTo = flag.Int("vertices", primesVertices, "the most vertices of a case that BenchmarkPrimes searches")
)

// revise lets a function improve each case that it wants, two at a time, and saves the table after each.
func revise(b *testing.B, cases []*primeCase, wanted func(*primeCase) bool, improve func(primeCase) primeCase) {
	chosen := slices.DeleteFunc(slices.Clone(cases), func(c *primeCase) bool { return !wanted(c) })
	// Large primes end soonest.
	slices.SortStableFunc(chosen, func(x, y *primeCase) int { return y.prime - x.prime })
	var lock sync.Mutex
	inPairs(len(chosen), func(n int) {
		better := improve(*chosen[n])
		lock.Lock()
		defer lock.Unlock()
		*chosen[n] = better
		for name, text := range primesFiles(cases) {
			if err := os.WriteFile(resultsFile(b, name), text, 0o644); err != nil {
				b.Error(err)
			}
		}
	})
}

func hundredths(seconds float64) float64 { return math.Ceil(100*seconds) / 100 }

// decide runs a case's request on one worker. It soon gives up on one that is expected to need far more.
func (s server) decide(c primeCase, seconds float64) primeCase {
	const hopeless = 30
	r := limited(c.request(), api.MethodExact, 1, seconds)
	r.Workers = new(1)
	id := s.submit(r)
	defer s.Do(http.MethodDelete, "/v1/jobs/"+id, nil)
	var job api.Job
	for !job.State.Ended() {
		job = servertest.Decode[api.Job](s.b, s.Do(http.MethodGet, "/v1/jobs/"+id+"?wait=0.1", nil), http.StatusOK)
		if left := job.Progress.EstimatedSecondsLeft; left != nil && *left > hopeless*seconds && job.Progress.ElapsedSeconds > seconds/hopeless {
			s.Do(http.MethodPost, "/v1/jobs/"+id+"/cancel", nil)
		}
	}
	switch {
	case job.State == api.StateFailed:
		s.b.Errorf("%v: %s", &c, must(json.Marshal(job.Error)))
	case job.Progress.Graphs > 0:
		c.search = opinion{occurs, hundredths(job.Progress.ElapsedSeconds)}
		s.b.Logf("%v: %s", &c, s.Graphs(id)[0].Digraph6)
	case job.Exhaustive:
		c.search = opinion{excluded, hundredths(job.Progress.ElapsedSeconds)}
	default:
		c.search = opinion{undecided, seconds}
	}
	return c
}

// repeat gives the formula of an excluded case to CaDiCaL.
func (s server) repeat(c primeCase, limit time.Duration) primeCase {
	formula := s.Do(http.MethodPost, "/v1/cnf?break_symmetry=true", must(json.Marshal(c.request())))
	output, took, _ := cpuTime(s.b, 2*limit, formula.Body, "cadical", "-q", "-n", "-t", strconv.Itoa(int(limit.Seconds())))
	switch {
	case formula.Status != http.StatusOK || bytes.Contains(output, []byte("s SATISFIABLE")):
		s.b.Errorf("%v is excluded, but its formula has status %d and CaDiCaL says %q", &c, formula.Status, output)
	case bytes.Contains(output, []byte("s UNSATISFIABLE")):
		c.sat = opinion{excluded, hundredths(took.Seconds())}
	default:
		c.sat = opinion{undecided, limit.Seconds()}
	}
	return c
}

// BenchmarkPrimes brings results/primes.tsv up to the times that are asked for. It can be stopped, and then goes on where it was.
func BenchmarkPrimes(b *testing.B) {
	if *primesTime == 0 {
		b.Skip("this changes results/; ask for it with -primes 1m -cadical 1m")
	}
	s, cases := start(b, "bbolt"), readPrimes(b)
	isOpen := func(o opinion, limit time.Duration) bool {
		return (o.verdict == untried || o.verdict == undecided) && o.seconds < limit.Seconds()
	}
	for _, c := range cases {
		if c.search.verdict != excluded && c.search.verdict != occurs && builtInGraphHas(b, c) {
			c.search = opinion{verdict: occurs}
		}
	}
	revise(b, cases, func(c *primeCase) bool { return c.params.V <= *primesUpTo && isOpen(c.search, *primesTime) },
		func(c primeCase) primeCase { return s.decide(c, primesTime.Seconds()) })
	revise(b, cases, func(c *primeCase) bool { return c.search.verdict == excluded && isOpen(c.sat, *satTime) },
		func(c primeCase) primeCase { return s.repeat(c, *satTime) })

	counts := map[[2]string]int{}
	for _, c := range cases {
		counts[[2]string{c.search.verdict, c.sat.verdict}]++
	}
	repeated, unrepeated := counts[[2]string{excluded, excluded}], counts[[2]string{excluded, undecided}]+counts[[2]string{excluded, untried}]
	table("Automorphisms of prime order", "cases | excluded | repeated by CaDiCaL | occur | undecided")
	row("%d | %d | %d | %d | %d", len(cases), repeated+unrepeated, repeated, counts[[2]string{occurs, untried}], counts[[2]string{undecided, untried}])
}

// builtInGraphHas reports whether dsrgd's own graph for the set, if any, is seen to have such an automorphism.
func builtInGraphHas(tb testing.TB, c *primeCase) bool {
	const samples = 200
	g, _, err := existence.Graph(c.params)
	if err != nil {
		return false
	}
	sampler := perm.NewSampler(c.params.V, must(new(canon.Labeller).Label(tb.Context(), g, nil)).Generators)
	for range samples {
		if power := sampler.Next().PowerOfOrder(c.prime); power != nil && !power.IsIdentity() && len(power.Cycles()) == c.fixed+(c.params.V-c.fixed)/c.prime {
			return true
		}
	}
	return false
}

func TestTableOfPrimesIsWholeAndTrue(t *testing.T) {
	cases := readPrimes(t)
	for name, text := range primesFiles(cases) {
		if !bytes.Equal(text, must(os.ReadFile(resultsFile(t, name)))) {
			t.Errorf("results/%s is not what BenchmarkPrimes writes", name)
		}
	}
	s, seen := servertest.Start(t, servertest.Options{}), 0
	for n, c := range cases {
		has := builtInGraphHas(t, c)
		if has {
			seen++
		}
		if c.search.verdict == untried || has && c.search.verdict == excluded {
			t.Errorf("%v is %s", c, c.search.verdict)
		}
		// The short form keeps to a sample of those that take milliseconds.
		if c.search.verdict != excluded || !testenv.Long() && (n%16 != 0 || c.search.seconds > 0.03) {
			continue
		}
		var job api.Job
		for id := s.Submit(must(json.Marshal(c.request()))); !job.State.Ended(); {
			job = servertest.Decode[api.Job](t, s.Do(http.MethodGet, "/v1/jobs/"+id+"?wait=60", nil), http.StatusOK)
		}
		if !job.Exhaustive || job.Progress.Graphs > 0 {
			t.Errorf("%v: the request gives %d graphs, exhaustive %v", c, job.Progress.Graphs, job.Exhaustive)
		}
	}
	if seen == 0 {
		t.Error("no built-in graph has an automorphism that the table lists")
	}
}
