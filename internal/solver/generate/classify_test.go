package generate_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/solver/generate"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

type classification struct {
	v, k, t, lambda, mu int
	count               int
	long                bool
}

func (c classification) params() digraph.Params {
	return digraph.Params{V: c.v, K: c.k, T: c.t, Lambda: c.lambda, Mu: c.mu}
}

// jorgensen holds Jørgensen's counts, as Brouwer and Hobart list them.
var jorgensen = []classification{
	{6, 2, 1, 0, 1, 1, false},
	{8, 3, 2, 1, 1, 1, false},
	{10, 4, 2, 1, 2, 16, false},
	{12, 3, 1, 0, 1, 1, false},
	{12, 4, 2, 0, 2, 1, false},
	{12, 5, 3, 2, 2, 20, false},
	{14, 5, 4, 1, 2, 0, false},
	{14, 6, 3, 2, 3, 16495, true},
	{15, 4, 2, 1, 1, 5, false},
	{15, 5, 2, 1, 2, 1292, false},
	{16, 6, 3, 1, 3, 0, false},
	{16, 7, 5, 4, 2, 1, false},
	{18, 4, 3, 0, 1, 1, false},
	{18, 5, 3, 2, 1, 2, false},
	{18, 6, 3, 0, 3, 1, false},
	{20, 4, 1, 0, 1, 1, false},
}

// borderCases holds the classical counts of strongly regular graphs, doubly
// regular tournaments and unions of cliques, and some complements.
var borderCases = []classification{
	{1, 0, 0, 0, 0, 1, false},
	{9, 0, 0, 0, 0, 1, false},
	{9, 8, 8, 7, 0, 1, false},
	{70, 6, 6, 5, 0, 1, false},
	{12, 9, 9, 6, 9, 1, false},
	{10, 5, 3, 2, 3, 16, false},
	{5, 2, 2, 0, 1, 1, false},
	{17, 8, 8, 3, 4, 1, false},
	{16, 6, 6, 2, 2, 2, false},
	{28, 12, 12, 6, 4, 4, false},
	{25, 12, 12, 5, 6, 15, true},
	{26, 10, 10, 3, 4, 10, true},
	{3, 1, 0, 0, 1, 1, false},
	{15, 7, 0, 3, 4, 2, false},
	{19, 9, 0, 4, 5, 2, false},
	{23, 11, 0, 5, 6, 37, true},
}

// run classifies in short slices, and splits after each while there are few parts.
func run(tb testing.TB, p digraph.Params, found func(*digraph.Graph)) {
	emit := func(s work.Solution) bool {
		found(s.Graph)
		return true
	}
	for states := [][]byte{nil}; len(states) > 0; states = states[1:] {
		s := generate.Classify(p)
		state, err := s.Run(&work.Slice{Budget: 5 * work.Millisecond, Emit: emit}, states[0])
		var rest []byte
		if err == nil && state != nil && len(states) < 4 {
			state, rest, err = s.Split(state)
		}
		if err != nil {
			tb.Fatal(err)
		}
		for _, part := range [][]byte{state, rest} {
			if part != nil {
				states = append(states, part)
			}
		}
	}
}

func TestPublishedCounts(t *testing.T) {
	for _, c := range slices.Concat(jorgensen, borderCases) {
		p := c.params()
		t.Run(p.String(), func(t *testing.T) {
			if c.long && !testenv.Long() {
				t.Skipf("set %s to run it", testenv.LongVariable)
			}
			var graphs []string
			run(t, p, func(g *digraph.Graph) {
				if report := verify.Graph(g, p); !report.Valid() {
					t.Fatalf("emitted no DSRG: %v", report.Violations[0])
				}
				graphs = append(graphs, format.Digraph6(g)+"\n")
			})
			if len(graphs) != c.count {
				t.Fatalf("%d graphs, want %d", len(graphs), c.count)
			}
			if c.count > 1 {
				if classes := nautyClasses(t, graphs); classes != c.count {
					t.Errorf("nauty finds %d classes among the %d graphs", classes, c.count)
				}
			}
		})
	}
}

func nautyClasses(t *testing.T, graphs []string) int {
	labelg := exec.CommandContext(t.Context(), testenv.Program(t, "nauty-labelg"), "-q")
	labelg.Stdin = strings.NewReader(strings.Join(graphs, ""))
	forms, err := labelg.Output()
	if err != nil {
		t.Fatal(err)
	}
	return len(slices.Compact(slices.Sorted(strings.FieldsSeq(string(forms)))))
}

func BenchmarkJorgensen(b *testing.B) {
	for _, c := range jorgensen {
		b.Run(c.params().String(), func(b *testing.B) {
			graphs := 0
			for b.Loop() {
				graphs = 0
				run(b, c.params(), func(*digraph.Graph) { graphs++ })
			}
			b.ReportMetric(float64(graphs), "graphs")
		})
	}
}
