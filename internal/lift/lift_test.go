package lift

import (
	"fmt"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver/generate"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/tower"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

func TestAdvanceEqualsItsPortableTwin(t *testing.T) {
	random, passed := work.NewRandom(1), 0
	for range 2000 {
		n := lanes * (1 + random.IntN(4))
		own := make([]uint16, (vectorsPerDepth+1)*n)
		for i := range own {
			if own[i] = uint16(random.Uint64()); i/n == slackVector {
				own[i] |= 0xfc00
			}
		}
		twin, x, y := slices.Clone(own), uint16(random.IntN(9)), uint16(random.IntN(9))
		got, want := advance(own[:n], own, x, y), advancePortable(twin[:n], twin, x, y)
		if got != want || got && !slices.Equal(own, twin) {
			t.Fatalf("got %v and %v, want %v and %v", got, own, want, twin)
		}
		if got {
			passed++
		}
	}
	if passed < 200 || passed > 1800 {
		t.Errorf("%d of 2000 passed, which tests one outcome too little", passed)
	}
}

func TestPackedArithmeticEqualsPlain(t *testing.T) {
	const elements = 70
	random := work.NewRandom(2)
	for _, prime := range []int{2, 3, 5, 7, 31, maxPrime} {
		f := newField(prime, orbit.Inverses(prime))
		for factor := 1; factor < prime; factor++ {
			v, source, want := make(vector, f.words(elements)), make(vector, f.words(elements)), make([]int, elements)
			for i := range want {
				x, y := random.IntN(prime), random.IntN(prime)
				f.put(v, i, x)
				f.put(source, i, y)
				want[i] = (x + factor*y) % prime
			}
			f.addMultiple(v, source, factor)
			for i := range want {
				if f.at(v, i) != want[i] {
					t.Fatalf("p = %d, factor %d: element %d is %d, want %d", prime, factor, i, f.at(v, i), want[i])
				}
			}
		}
	}
}

// plainLifts tries every way to fill the blocks, and multiplies each matrix out.
func plainLifts(p digraph.Params, l *tower.Level, above []int) (lifts []string) {
	values := make([]int, len(l.Unknowns))
	var fill func(n, left int)
	fill = func(n, left int) {
		if n == len(values) || n == l.Blocks[l.Unknowns[n].Block] {
			if left != 0 {
				return
			}
			if n == len(values) {
				if report, _ := verify.OrbitMatrix(p, l.Size, l.Rows(values), verify.Row); report.Valid() {
					lifts = append(lifts, fmt.Sprint(values))
				}
				return
			}
			left = above[l.Unknowns[n].Block]
		}
		for values[n] = range l.Unknowns[n].Values.All() {
			if rest := left - values[n]*l.Unknowns[n].Weight; rest >= 0 {
				fill(n+1, rest)
			}
		}
	}
	fill(0, 0)
	return lifts
}

func lifts(s *Step, above []int) (found [][]int) {
	if s.Load(above) {
		s.Start(nil, nil, nil)
		for s.Next(&work.Slice{Budget: 10 * work.Second}) == Found {
			found = append(found, slices.Clone(s.Matrix()))
		}
	}
	return found
}

// The groups have fixed points, short orbits, and steps of orders 2, 3, 4, 5 and 9.
func TestStepsListExactlyThePlainLifts(t *testing.T) {
	compared, total, random := 0, 0, work.NewRandom(3)
	for degree, texts := range map[int][]string{
		9:  {"(1,2,3)(4,5,6)(7,8,9), (1,4,7)(2,5,8)(3,6,9), (2,4,3,7)(5,6,9,8)", "(1,2,3,4)(5,6,7,8)"},
		10: {"(1,2,3,4,5)(6,7,8,9,10), (1,6)(2,10)(3,9)(4,8)(5,7)", "(1,2,3)(4,5,6)(7,8,9), (2,3)(5,6)(8,9)"},
		12: {"(1,2,3)(4,5,6)(7,8,9)(10,11,12), (1,4)(2,7)(3,10)(5,12)(6,8)(9,11)", "(1,2,3,4,5,6)(7,8,9,10,11,12)", "(1,2,3,4)(5,6,7,8)(9,10,11,12)"},
		15: {"(1,2,3,4,5)(6,7,8,9,10)(11,12,13,14,15), (2,5)(3,4)(7,10)(8,9)(12,15)(13,14)"},
		18: {"(1,2,3)(4,5,6)(7,8,9)(10,11,12)(13,14,15)(16,17,18), (1,4,7)(2,5,8)(3,6,9)(10,13,16)(11,14,17)(12,15,18), (2,4,3,7)(5,6,9,8)(11,13,12,16)(14,15,18,17)"},
	} {
		for _, text := range texts {
			group, err := format.ParseCycles(text, degree)
			if err != nil {
				t.Fatal(err)
			}
			for p := range solvertest.Feasible(degree, degree) {
				ladder := NewLadder(p, tower.New(degree, group, 0))
				var matrices [][]int
				_, _ = generate.Under(p, ladder.Level(0), ladder.Normaliser().Kind).List(&work.Slice{Budget: work.Second}, nil, func(m orbit.Matrix) {
					matrices = append(matrices, slices.Concat(m.Rows...))
				})
				for level := 1; level < ladder.Height(); level++ {
					var next [][]int
					for _, above := range matrices[:min(len(matrices), 2)] {
						ladder.Without = Mutual | Congruences
						if step := ladder.Step(level); step.Load(above) && step.Entropy() > 11 {
							continue
						}
						want := plainLifts(p, ladder.Level(level), above)
						slices.Sort(want)
						for _, ladder.Without = range []Rules{Mutual, Mutual | Vectors} {
							step := ladder.Step(level)
							step.Style = Style(random.IntN(int(Styles)))
							var got []string
							for _, matrix := range lifts(step, above) {
								got, next = append(got, fmt.Sprint(matrix)), append(next, matrix)
							}
							if slices.Sort(got); !slices.Equal(got, want) {
								t.Fatalf("%v under %s, level %d above %v: %d lifts, want %d", p, text, level, above, len(got), len(want))
							}
						}
						compared, total = compared+1, total+len(want)
					}
					matrices = next
				}
			}
		}
	}
	if t.Log(compared, "matrices,", total, "lifts"); compared < 100 || total < 100 {
		t.Error("too few were compared")
	}
}

// This is the worked example of docs/methods/refinement.md.
func TestEightVerticesUnderZ4(t *testing.T) {
	group := []perm.Perm{{1, 2, 3, 0, 5, 6, 7, 4}}
	ladder := NewLadder(digraph.Params{V: 8, K: 3, T: 2, Lambda: 1, Mu: 1}, tower.New(8, group, 0))
	ladder.Without = Mutual
	halves, consistent := lifts(ladder.Step(1), []int{1, 2, 2, 1}), 0
	for _, half := range halves {
		if last := ladder.Step(2); last.Load(half) {
			consistent++
		}
	}
	if len(halves) != 12 || consistent != 1 {
		t.Errorf("%d matrices of Z2, of which %d can be lifted", len(halves), consistent)
	}
}
