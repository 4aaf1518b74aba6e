package bench

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
)

// primesVertices is where the table of primes ends.
const primesVertices = 64

// The verdicts of dsrgd and of CaDiCaL on a case.
const (
	excluded  = "excluded"
	occurs    = "occurs"
	undecided = "undecided"
	untried   = "untried"
)

// primeCase is a row of results/primes.tsv: a prime order and a number of fixed points that no theorem forbids.
type primeCase struct {
	params       digraph.Params
	prime, fixed int
	search, sat  opinion
}

// opinion is a verdict, with the seconds that it took or that were given in vain.
type opinion struct {
	verdict string
	seconds float64
}

func (c *primeCase) request() api.JobRequest {
	return api.JobRequest{
		Params: new(api.Params(c.params)), Automorphism: &api.Automorphism{Order: c.prime, FixedPoints: &c.fixed},
		Method: api.MethodExact, Stop: &api.Stop{MaxGraphs: new(1), MaxSeconds: new(3600.0)},
	}
}

func (c *primeCase) String() string {
	return fmt.Sprintf("%v, order %d, %d fixed", c.params, c.prime, c.fixed)
}

// unreported lists the sets of Brouwer and Hobart's table, up to an order, that no source has settled.
func unreported(most int) (sets []digraph.Params) {
	for p := range verify.FeasibleSets(1, most) {
		if existence.Literature(p).Status == api.StatusUnknown {
			sets = append(sets, p)
		}
	}
	return sets
}

const (
	primesHeader = "v\tk\tt\tlambda\tmu\torder\tfixed_points\tdsrgd\tdsrgd_seconds\tcadical\tcadical_seconds\trequest\n"
	primesRow    = "%d\t%d\t%d\t%d\t%d\t%d\t%d\t%s\t%g\t%s\t%g\t"
)

func resultsFile(tb testing.TB, name string) string {
	return filepath.Join(testenv.Root(tb), "results", name)
}

// readPrimes gives every case, with what the table says of it.
func readPrimes(tb testing.TB) (cases []*primeCase) {
	known := map[string]*primeCase{}
	for line := range strings.Lines(strings.TrimPrefix(string(must(os.ReadFile(resultsFile(tb, "primes.tsv")))), primesHeader)) {
		c := new(primeCase)
		must(fmt.Sscanf(line, primesRow, &c.params.V, &c.params.K, &c.params.T, &c.params.Lambda, &c.params.Mu,
			&c.prime, &c.fixed, &c.search.verdict, &c.search.seconds, &c.sat.verdict, &c.sat.seconds))
		known[c.String()] = c
	}
	for _, p := range unreported(primesVertices) {
		for prime := 2; prime <= p.V; prime++ {
			if !perm.IsPrime(prime) {
				continue
			}
			for _, fixed := range orbit.FixedPoints(p, prime) {
				c := &primeCase{p, prime, fixed, opinion{verdict: untried}, opinion{verdict: untried}}
				if old := known[c.String()]; old != nil {
					c = old
				}
				cases = append(cases, c)
			}
		}
	}
	return cases
}

// primesFiles gives the table, and its summary for people.
func primesFiles(cases []*primeCase) map[string][]byte {
	table, summary := bytes.NewBufferString(primesHeader), bytes.NewBufferString(primesIntroduction)
	for _, c := range cases {
		p := c.params
		fmt.Fprintf(table, primesRow+"%s\n", p.V, p.K, p.T, p.Lambda, p.Mu, c.prime, c.fixed,
			c.search.verdict, c.search.seconds, c.sat.verdict, c.sat.seconds, must(json.Marshal(c.request())))
	}
	for first, next := 0, 0; first < len(cases); first = next {
		columns := map[string][]string{}
		for ; next < len(cases) && cases[next].params == cases[first].params && cases[next].prime == cases[first].prime; next++ {
			c, mark := cases[next], ""
			if c.sat.verdict == excluded {
				mark = "✓"
			}
			columns[c.search.verdict] = append(columns[c.search.verdict], fmt.Sprint(c.fixed, mark))
		}
		if first == 0 || cases[first-1].params != cases[first].params {
			fmt.Fprintf(summary, "\n## %v\n\n| order | excluded | occurs | undecided |\n|---:|---|---|---|\n", cases[first].params)
		}
		fmt.Fprintf(summary, "| %d | %s | %s | %s |\n", cases[first].prime, strings.Join(columns[excluded], " "),
			strings.Join(columns[occurs], " "), strings.Join(slices.Concat(columns[undecided], columns[untried]), " "))
	}
	return map[string][]byte{"primes.tsv": table.Bytes(), "primes.md": summary.Bytes()}
}

const primesIntroduction = `# Automorphisms of prime order

The numbers of fixed points that an automorphism can have, for each set with v ≤ 64 that was not settled in the
[sources listed](../docs/existence.md#literature), as of their dates. A tick means that CaDiCaL has repeated the exclusion.
A prime or a number that is not shown is impossible by [the spectrum or the degrees](../docs/methods/generation.md#matrices-that-are-left-out).
[primes.tsv](primes.tsv) has each case with its request and its times, and [README.md](README.md#automorphisms-of-prime-order) the method.
`
