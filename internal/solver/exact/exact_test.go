package exact

import (
	"bytes"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func example(tb testing.TB, name string) instance {
	job := fixture.Load(tb, name)
	return instance{job.Params, job.Matrix}
}

// bruteForceDigits is the decimal logarithm of the largest space that brute force gets.
const bruteForceDigits = 4.0

func TestAgreesWithBruteForce(t *testing.T) {
	random, largest := rand.New(rand.NewPCG(3, 4)), bruteForceDigits
	if testenv.Long() {
		largest = 5
	}
	solvable, unsolvable := map[int]int{}, map[int]int{}
	for _, c := range smallInstances() {
		if _, log10 := c.matrix.Space(); log10 > largest {
			continue
		}
		want := newCensus(t, c).bruteForce().classes
		for _, engine := range []func(*problem) engine{newEngine, newArcEngine} {
			if got := newCensus(t, c).exhaust(random, 5*work.Microsecond, engine).classes; !maps.Equal(got, want) {
				t.Fatalf("%v: found %d classes, brute force %d", c, len(got), len(want))
			}
		}
		if len(want) > 0 {
			solvable[c.matrix.Prime()]++
		} else {
			unsolvable[c.matrix.Prime()]++
		}
	}
	t.Log("by prime, with solutions:", solvable, "without:", unsolvable)
	for _, prime := range []int{2, 3, 5, 7} {
		if solvable[prime] == 0 || unsolvable[prime] == 0 {
			t.Errorf("the cases for p = %d lack one of the two outcomes", prime)
		}
	}
}

// plainArcEngine has no lifting and no bound on the rank.
func plainArcEngine(pr *problem) engine {
	e := blankArcEngine(pr)
	if e == nil {
		return nil
	}
	e.eigen.rank = pr.n
	for block := range e.rules {
		e.rules[block] = momentRule{determined: pr.anchored[block]}
	}
	if !e.propagate() {
		return nil
	}
	return e
}

// asymmetric hides all symmetries from the search.
type asymmetric struct{ engine }

func (asymmetric) image(*symmetry, int) (int, bool) { return 0, false }

func withoutSymmetries(inner func(*problem) engine) func(*problem) engine {
	return func(pr *problem) engine {
		if e := inner(pr); e != nil {
			return asymmetric{e}
		}
		return nil
	}
}

// The engines must reach the very same solutions, each once, and symmetries must lose no class.
func TestEnginesAgreeBeyondBruteForce(t *testing.T) {
	random, compared := rand.New(rand.NewPCG(5, 6)), 0
	for _, c := range smallInstances() {
		if _, log10 := c.matrix.Space(); log10 <= bruteForceDigits || log10 > 14 && !testenv.Long() || log10 > 22 {
			continue
		}
		compared++
		plain := newCensus(t, c).exhaust(random, work.Millisecond, withoutSymmetries(plainArcEngine))
		if got := newCensus(t, c).exhaust(random, work.Millisecond, withoutSymmetries(newEngine)); got.emitted != plain.emitted {
			t.Fatalf("%v: reached %d solutions, the plain engine %d", c, got.emitted, plain.emitted)
		}
		for _, engine := range []func(*problem) engine{newEngine, newArcEngine} {
			if got := newCensus(t, c).exhaust(random, 200*work.Microsecond, engine); !maps.Equal(got.classes, plain.classes) {
				t.Fatalf("%v: found %d classes, the plain engine %d", c, len(got.classes), len(plain.classes))
			}
		}
	}
	if compared < 50 {
		t.Errorf("only %d cases were compared", compared)
	}
}

var classified = []struct {
	name    string
	classes int
}{
	{"orbit_36-10-5-2-3_z2_f0", 1},
	{"orbit_36-10-5-2-3_z3_f0a", 228},
	{"orbit_36-10-5-2-3_z3_f0b", 101},
	{"orbit_36-10-5-2-3_z3_f0c", 7},
	{"orbit_52-12-3-2-3_z2_f12", 5668},
}

func TestClassifiesExamples(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, want := range classified {
		got := newCensus(t, example(t, want.name).shuffled(random)).exhaust(random, 10*work.Millisecond, newEngine)
		if len(got.classes) != want.classes || got.emitted > want.classes+want.classes/10 {
			t.Errorf("%s: %d classes in %d solutions, want %d with few repeats", want.name, len(got.classes), got.emitted, want.classes)
		}
	}
}

// uniform is the matrix with n orbits of one length, and one entry on the diagonal and one off it.
func uniform(n, length, diagonal, other int) orbit.Matrix {
	m := orbit.Matrix{Lengths: slices.Repeat([]int{length}, n)}
	for i := range n {
		m.Rows = append(m.Rows, slices.Repeat([]int{other}, n))
		m.Rows[i][i] = diagonal
	}
	return m
}

// pairedUp joins each orbit to one other by a matching.
func pairedUp(n, length int) orbit.Matrix {
	m := uniform(n, length, 0, 0)
	for i := range n {
		m.Rows[i][i^1] = 1
	}
	return m
}

func TestExtremeSizes(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for name, c := range map[string]instance{
		"one vertex":        {digraph.Params{V: 1}, uniform(1, 1, 0, 0)},
		"trivial group":     {digraph.Params{V: 256, K: 1, T: 1}, pairedUp(256, 1)},
		"matching, p = 2":   {digraph.Params{V: 256, K: 1, T: 1}, pairedUp(128, 2)},
		"matching, p = 127": {digraph.Params{V: 254, K: 1, T: 1}, pairedUp(2, 127)},
		"empty":             {digraph.Params{V: 251}, uniform(1, 251, 0, 0)},
		"complete":          {digraph.Params{V: 255, K: 254, T: 254, Lambda: 253}, uniform(51, 5, 4, 5)},
		"Paley tournament":  {digraph.Params{V: 251, K: 125, Lambda: 62, Mu: 63}, uniform(1, 251, 125, 0)},
		"Paley graph":       {digraph.Params{V: 241, K: 120, T: 120, Lambda: 59, Mu: 60}, uniform(1, 241, 120, 0)},
	} {
		if got := newCensus(t, c).exhaust(random, work.Second, newEngine); len(got.classes) != 1 {
			t.Errorf("%s: %d classes, want 1", name, len(got.classes))
		}
	}
}

func ignore(work.Solution) bool { return true }

func TestRunDependsOnlyOnItsArguments(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z3_f0b")
	x := New(c.params, c.matrix)
	run := func(state []byte) []byte {
		next, err := x.Run(&work.Slice{Budget: 2 * work.Millisecond, Emit: ignore}, state)
		if err != nil || next == nil {
			t.Fatalf("Run = %v, %v", next, err)
		}
		return next
	}
	start := run(nil)
	if first := run(start); bytes.Equal(first, start) || !bytes.Equal(first, run(start)) {
		t.Error("two runs from one state should both move it to the same place")
	}
}

// A frontier from any heuristic is valid: this one branches on single blocks, and
// starts with one that is anchored.
func TestResumesDecisionsOfAnotherHeuristic(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z3_f0a")
	variables := len(newEngine(newProblem(c.params, c.matrix)).(*phaseEngine).block)
	var path frontier
	for _, variable := range []int{1, 40, 17, 63} {
		path = append(path, decision{choice: variable * variables, value: 1, pending: 0b101})
	}
	got := newCensus(t, c)
	next, err := New(c.params, c.matrix).Run(&work.Slice{Budget: 100 * work.Second, Emit: got.emit}, path.encode(treeOf(c)))
	if next != nil || err != nil || len(got.classes) != 228 {
		t.Errorf("Run = %v, %v with %d classes, want the end and 228", next, err, len(got.classes))
	}
}

func treeOf(c instance) work.Fingerprint {
	pr := newProblem(c.params, c.matrix)
	return pr.tree(newEngine(pr))
}

func TestRejectsBadStates(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z3_f0a")
	with := func(numbers ...int) []byte { return work.AppendInts(work.NewPath(stateVersion, treeOf(c)), numbers...) }
	for name, state := range map[string][]byte{
		"empty":          {},
		"no depth":       with(),
		"cut short":      with(2, 5, 0),
		"half a step":    with(1, 5),
		"fourth value":   with(1, 5, 0xc0),
		"pending twice":  with(1, 5, 0x01),
		"unknown choice": frontier{{choice: 1 << 30}}.encode(treeOf(c)),
	} {
		if _, err := New(c.params, c.matrix).Run(&work.Slice{Emit: ignore}, state); !errors.Is(err, work.ErrDamaged) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}

// Both engines know the choices on this path, and would read them differently.
func TestStateOfAnotherTreeIsOutdated(t *testing.T) {
	c := example(t, "orbit_36-10-5-2-3_z3_f0a")
	state := frontier{{choice: 100, pending: 0b010}}.encode(treeOf(c))
	run := func(x solver.Solver) error {
		_, err := x.Run(&work.Slice{Emit: ignore}, state)
		return err
	}
	if err := run(New(c.params, c.matrix)); err != nil {
		t.Fatal(err)
	}
	otherForest := newProblem(c.params, c.matrix)
	otherForest.anchor(otherForest.layout.Forest()[1:])
	if err := run(&indexer{problem: otherForest, newEngine: newEngine}); !errors.Is(err, work.ErrOutdated) {
		t.Errorf("with another forest: %v", err)
	}
	before := tuning
	t.Cleanup(func() { tuning = before })
	tuning.maxPhaseBlocks = 1
	if err := run(New(c.params, c.matrix)); !errors.Is(err, work.ErrOutdated) {
		t.Errorf("with another engine: %v", err)
	}
}

func FuzzState(f *testing.F) {
	cases := []instance{example(f, "orbit_36-10-5-2-3_z3_f0c"), example(f, "orbit_55-20-8-6-8_z11_f0")}
	f.Add(frontier{{choice: 200, value: 1, pending: 1}, {choice: 3, earlier: 2}}.encode(treeOf(cases[0])))
	f.Fuzz(func(t *testing.T, state []byte) {
		for _, c := range cases {
			x := New(c.params, c.matrix)
			next, err := x.Run(&work.Slice{Budget: 100 * work.Microsecond, Emit: newCensus(t, c).emit}, state)
			if err == nil && next != nil {
				if _, _, err := x.Split(next); err != nil {
					t.Errorf("cannot read a state that Run returned: %v", err)
				}
			}
		}
	})
}

func BenchmarkClassify(b *testing.B) {
	for _, job := range classified {
		c := example(b, job.name)
		b.Run(job.name, func(b *testing.B) {
			var slice work.Slice
			for b.Loop() {
				slice = work.Slice{Budget: 100 * work.Second, Emit: ignore}
				if next, err := New(c.params, c.matrix).Run(&slice, nil); next != nil || err != nil {
					b.Fatal("the search did not end", err)
				}
			}
			b.ReportMetric(float64(slice.Evaluations), "nodes/op")
			b.ReportMetric(float64(slice.Spent()), "work/op")
		})
	}
}
