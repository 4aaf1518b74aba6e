package relax

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// rotation has cycles of one length on the first points, and fixes the rest.
func rotation(n, length int) []perm.Perm {
	g := perm.Identity(n)
	for x := range n - n%length {
		g[x] = x - x%length + (x+1)%length
	}
	return []perm.Perm{g}
}

// negacycle has cycles of one length that come back with the other sign.
func negacycle(n, length int) []perm.Perm {
	g := make(perm.Perm, 2*n)
	for x, y := range rotation(n, length)[0] {
		switched := 0
		if y < x {
			switched = 1
		}
		g[2*x], g[2*x+1] = 2*y+switched, 2*y+1-switched
	}
	return []perm.Perm{g}
}

// mirrored is a rotation with cycles of one length, and a reflection that exchanges them in pairs and reverses every arc.
func mirrored(n, length int) ([]perm.Perm, []bool) {
	mirror := make(perm.Perm, n)
	for x := range mirror {
		mirror[x] = n - 1 - x
	}
	return append(rotation(n, length), mirror), []bool{false, true}
}

func solve(problem Problem, steps int) (*digraph.Graph, *Search) {
	slice, s := &work.Slice{Budget: 1 << 50}, new(Search)
	s.Load(slice, problem, 1)
	_, g := s.Run(slice, steps)
	return g, s
}

func TestFindsGraphsThatTheGroupPreserves(t *testing.T) {
	for _, c := range []struct {
		p      digraph.Params
		length int
	}{
		{digraph.Params{V: 12, K: 5, T: 3, Lambda: 2, Mu: 2}, 1},
		{digraph.Params{V: 22, K: 9, T: 6, Lambda: 3, Mu: 4}, 3},
		{digraph.Params{V: 39, K: 10, T: 6, Lambda: 1, Mu: 3}, 13},
		{digraph.Params{V: 39, K: 28, T: 24, Lambda: 20, Mu: 20}, 13},
		{digraph.Params{V: 25, K: 12, T: 12, Lambda: 5, Mu: 6}, 5},
	} {
		gens := rotation(c.p.V, c.length)
		g, _ := solve(Regular(c.p, NewOrbitals(c.p.V, gens, nil)), 20_000)
		if g == nil || !verify.Graph(g, c.p).Valid() || !g.Relabel(gens[0]).Equal(g) {
			t.Errorf("%v: found %v", c.p, g != nil)
		}
	}
}

func TestFindsGraphsThatAnElementTakesToTheirConverses(t *testing.T) {
	p := digraph.Params{V: 20, K: 9, T: 5, Lambda: 4, Mu: 4}
	gens, reversing := mirrored(p.V, 5)
	g, _ := solve(Regular(p, NewOrbitals(p.V, gens, reversing)), 20_000)
	if g == nil || !verify.Graph(g, p).Valid() || !g.Relabel(gens[0]).Equal(g) || !g.Relabel(gens[1]).Equal(g.Transpose()) {
		t.Errorf("found %v", g != nil)
	}
}

func TestFindsNoneWhereThereIsNone(t *testing.T) {
	p := digraph.Params{V: 14, K: 5, T: 4, Lambda: 1, Mu: 2}
	if g, s := solve(Regular(p, NewOrbitals(p.V, rotation(p.V, 7), nil)), 2000); g != nil || s.MeanCost() == 0 {
		t.Errorf("found %v, with a mean cost of %d", g != nil, s.MeanCost())
	}
}

// plainErrors is the matrix K² − Trace·K + Norm·I − (Rest/Q)J for the problem that is loaded.
func (s *Search) plainErrors(k [][]float64) [][]float64 {
	p := &s.problem
	errors := make([][]float64, p.Vertices)
	for x := range errors {
		for y := range errors {
			err := -float64(p.Trace)*k[x][y] - float64(p.Rest)/float64(p.Q)
			if x == y {
				err += float64(p.Norm)
			}
			for z := range errors {
				err += k[x][z] * k[z][y]
			}
			errors[x] = append(errors[x], err)
		}
	}
	return errors
}

func (s *Search) plainK(lane int) [][]float64 {
	k := make([][]float64, s.problem.Vertices)
	for x := range k {
		for y := range k {
			literal := s.problem.at(x, y)
			k[x] = append(k[x], float64(s.entries[literal/2][lane])/one*float64(1-2*(literal&1)))
		}
	}
	return k
}

// TestAStepFollowsTheGradientOfTheWholeMatrix compares the first step with a difference quotient in floating point.
func TestAStepFollowsTheGradientOfTheWholeMatrix(t *testing.T) {
	before := tuning
	t.Cleanup(func() { tuning = before })
	tuning.push, tuning.rate, tuning.sumWeight, tuning.limit, tuning.stride, tuning.speed = 0, 0, 0, 7999, 100, 1000
	p := digraph.Params{V: 20, K: 9, T: 5, Lambda: 4, Mu: 4}
	q := digraph.Params{V: 22, K: 9, T: 6, Lambda: 3, Mu: 4}
	gens, reversing := mirrored(p.V, 5)
	for _, problem := range []Problem{
		Regular(p, NewOrbitals(p.V, gens, reversing)),
		Regular(q, NewOrbitals(q.V, rotation(q.V, 3), nil)), Switching(q, SignedOrbitals(q.V, negacycle(q.V, 2))), Switching(p, SignedOrbitals(p.V, negacycle(p.V, 4))),
	} {
		const lane, nudge = 5, 1e-6
		_, s := solve(problem, 0)
		k := s.plainK(lane)
		energy := func() (sum float64) {
			for _, row := range s.plainErrors(k) {
				for _, err := range row {
					sum += err * err / 2
				}
			}
			return sum
		}
		s.step()
		density := float64(problem.P) / float64(problem.Q)
		stride, start := 0.1/(2*float64(problem.Vertices)*density*(1-density)), energy()
		for u, cell := range problem.firsts[:problem.Unknowns] {
			k[cell[0]][cell[1]] += nudge
			want := -stride * (energy() - start) / nudge
			k[cell[0]][cell[1]] -= nudge
			if got := float64(s.speeds[u][lane]) / one; math.Abs(got-want) > 0.002 {
				t.Fatalf("unknown %d of %d vertices moves by %.4f, want %.4f", u, problem.Vertices, got, want)
			}
		}
	}
}

func TestFindsSwitchingClasses(t *testing.T) {
	p := digraph.Params{V: 26, K: 10, T: 10, Lambda: 3, Mu: 4}
	g, s := solve(Switching(p, SignedOrbitals(p.V, negacycle(p.V, 13))), 20_000)
	if g == nil {
		t.Fatal("no class")
	}
	k := make([][]float64, p.V)
	for x := range k {
		for y := range k {
			if k[x] = append(k[x], -0.5); g.Has(x, y) {
				k[x][y] = 0.5
			}
		}
	}
	if errors := s.plainErrors(k); fmt.Sprint(errors) != fmt.Sprint(slices.Repeat([][]float64{make([]float64, p.V)}, p.V)) {
		t.Errorf("the errors are %v", errors)
	}
}

func TestAGroupThatMakesAnEntryItsOwnOppositeIsRefused(t *testing.T) {
	if SignedOrbitals(2, []perm.Perm{{1, 0, 2, 3}}) != nil {
		t.Error("switching one of two fixed vertices was accepted")
	}
}

func TestSumsAreMetAndHintsSteer(t *testing.T) {
	const solutions = 40
	p := digraph.Params{V: 12, K: 5, T: 3, Lambda: 2, Mu: 2}
	// meeting counts the solutions in which vertex 0 has arcs to the next three. Few would by chance.
	meeting := func(problem Problem) (count int) {
		_, s := solve(problem, 0)
		for range solutions {
			if _, g := s.Run(&work.Slice{Budget: 1 << 50}, 20_000); g != nil && g.Row(0)[0]&0b1110 == 0b1110 {
				count++
			}
		}
		return count
	}
	free := Regular(p, NewOrbitals(p.V, rotation(p.V, 1), nil))
	sum := free.NewSum(3, 3, func(i int) (int, int) { return 0, 1 + i })
	hinted, bound := free, free
	hinted.Hints, hinted.Guess = []Sum{sum}, func(*work.Random) []int { return []int{3} }
	bound.Require(sum)
	if f, h, b := meeting(free), meeting(hinted), meeting(bound); f > solutions/5 || h < solutions/2 || b != solutions {
		t.Errorf("%d solutions meet the sum by chance, %d with a hint and %d when they must", f, h, b)
	}
	possible := bound.SumsPossible()
	if bound.Require(free.NewSum(3, 4, func(i int) (int, int) { return 0, 1 + i/2 })); !possible || bound.SumsPossible() {
		t.Error("three cells cannot hold 3 arcs, or two doubled ones can")
	}
}

// BenchmarkStep gives the time for one step of one lane, with 144 unknowns on 72 vertices.
func BenchmarkStep(b *testing.B) {
	before := kernel
	b.Cleanup(func() { kernel = before })
	p := digraph.Params{V: 72, K: 26, T: 18, Lambda: 8, Mu: 10}
	for number, k := range available() {
		b.Run(fmt.Sprint("kernel ", number), func(b *testing.B) {
			kernel = k
			_, s := solve(Regular(p, NewOrbitals(p.V, rotation(p.V, 36), nil)), 0)
			for b.Loop() {
				s.step()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*Lanes), "ns/lane")
		})
	}
}
