package cnf

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/solver"
	"dsrgd/internal/solver/refine"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// enumerate gives the classes among all the graphs of a formula's models, and the number of those graphs.
func enumerate(t *testing.T, problem Problem) (ids []string, graphs int) {
	t.Helper()
	f, text := written(t, problem)
	_, body, _ := strings.Cut(text.String(), fmt.Sprintf("p cnf %d %d\n", f.Variables, f.Clauses))
	census, seen := solvertest.NewCensus(t, problem.Params, problem.Group), new(strings.Builder)
	for ; ; graphs++ {
		rest := bytes.NewBufferString(fmt.Sprintf("p cnf %d %d\n%s%s", f.Variables, f.Clauses+graphs, body, seen))
		g, err := f.Decode(strings.NewReader(answer(t, rest)))
		if errors.Is(err, ErrUnsatisfiable) {
			return slices.Sorted(maps.Keys(census.Classes)), graphs
		} else if err != nil {
			t.Fatal(err)
		}
		census.Emit(work.Solution{Graph: g})
		for n, pair := range f.pairs {
			if g.Has(pair[0], pair[1]) {
				fmt.Fprint(seen, -n-1, " ")
			}
		}
		seen.WriteString("0\n")
	}
}

func TestBreakingSymmetryKeepsEveryClass(t *testing.T) {
	six, ten := digraph.Params{V: 6, K: 2, T: 1, Mu: 1}, digraph.Params{V: 10, K: 4, T: 2, Lambda: 1, Mu: 2}
	twelve := digraph.Params{V: 12, K: 5, T: 3, Lambda: 2, Mu: 2}
	// S3 has orbits of 3, 6 and 3 points, and commutes with no turn of the short ones.
	s3 := []perm.Perm{{1, 2, 0, 4, 5, 3, 8, 6, 7, 10, 11, 9}, {0, 2, 1, 6, 7, 8, 3, 4, 5, 10, 9, 11}}
	classes := 0
	for _, problem := range []Problem{
		{Params: six, Group: []perm.Perm{perm.Identity(6)}},
		{Params: ten, Group: []perm.Perm{rotation(10, 5, 0)}},
		{Params: ten, Group: []perm.Perm{rotation(10, 2, 0)}},
		{Params: ten, Group: []perm.Perm{rotation(10, 2, 2)}},
		{Params: petersen.Params, Group: []perm.Perm{rotation(10, 2, 4)}},
		{Params: digraph.Params{V: 10, K: 4, T: 4, Lambda: 3}, Group: []perm.Perm{rotation(10, 2, 6)}},
		{Params: digraph.Params{V: 12, K: 4, T: 2, Mu: 2}, Group: []perm.Perm{rotation(12, 2, 8)}},
		{Params: petersen.Params, Group: s3Fixing(s3)},
		{Params: twelve, Group: []perm.Perm{rotation(12, 3, 0)}},
		{Params: twelve, Group: s3},
	} {
		census := solvertest.NewCensus(t, problem.Params, problem.Group)
		census.Exhaust(func() solver.Solver { return refine.Under(problem.Params, problem.Group, nil) }, work.Second)
		problem.BreakSymmetry = true
		got, _ := enumerate(t, problem)
		if want := slices.Sorted(maps.Keys(census.Classes)); !slices.Equal(got, want) {
			t.Errorf("%v under %v: %d classes, want %d", problem.Params, problem.Group, len(got), len(want))
		}
		classes += len(got)
		top := tower.Flat(problem.Params.V, problem.Group).Level(0)
		for id, g := range census.Classes {
			problem.Rows = top.Rows(top.Matrix(g))
			if got, _ := enumerate(t, problem); !slices.Contains(got, id) {
				t.Errorf("%v under %v: the formula for %v has lost a class", problem.Params, problem.Group, problem.Rows)
			}
		}
	}
	if classes < 10 {
		t.Errorf("only %d classes", classes)
	}
}

// s3Fixing keeps the first nine points of an action, and adds one that is fixed.
func s3Fixing(gens []perm.Perm) (fewer []perm.Perm) {
	for _, gen := range gens {
		fewer = append(fewer, append(slices.Clone(gen[:9]), 9))
	}
	return fewer
}

func TestBreakingSymmetryLeavesFewerModels(t *testing.T) {
	problem := problemOf(petersen)
	want, all := enumerate(t, problem)
	problem.BreakSymmetry = true
	if got, fewer := enumerate(t, problem); !slices.Equal(got, want) || fewer == 0 || fewer >= all {
		t.Errorf("%d graphs of %d, with the classes %v and not %v", fewer, all, got, want)
	}
}
