package search

import (
	"context"
	"strings"
	"testing"
	"time"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/orbit/derive"
	"dsrgd/internal/task"
)

// emptyJob is the index of a job that holds nothing.
type emptyJob struct{}

func (emptyJob) HasGraphs(_ context.Context, ids []string) ([]bool, error) {
	return make([]bool, len(ids)), nil
}

func (emptyJob) HasKeys(_ context.Context, keys []string) ([]bool, error) {
	return make([]bool, len(keys)), nil
}

func runLastTask(ctx context.Context, r Request) (task.Result, error) {
	shared, tasks := Plan(r)
	return Runner{Cores: 1}.Run(ctx, task.Assignment{Task: tasks[len(tasks)-1], Spec: shared, Wanted: 10, Deadline: time.Now().Add(time.Hour), Index: emptyJob{}})
}

// cliques is a request that starts from disjoint complete graphs.
func cliques(count, size int) Request {
	g := digraph.New(count * size)
	for x := range g.Order() {
		for y := range g.Order() {
			if x != y && x/size == y/size {
				g.Set(x, y)
			}
		}
	}
	return Request{
		Params: digraph.Params{V: g.Order(), K: size - 1, T: size - 1, Lambda: size - 2},
		Start:  FromGraphs{Graphs: []*digraph.Graph{g}, Primes: []int{2}, Rounds: 1}, Method: Exact,
	}
}

func TestNoUnverifiedGraphGetsOut(t *testing.T) {
	r := cliques(2, 3)
	r.Start.(FromGraphs).Graphs[0].Clear(0, 1)
	if result, err := runLastTask(t.Context(), r); err == nil || !strings.Contains(err.Error(), "no DSRG") || len(result.Graphs) > 0 {
		t.Errorf("got %d graphs and error %v", len(result.Graphs), err)
	}
}

func TestPartialDerivationLeavesAGap(t *testing.T) {
	for _, c := range []struct {
		request Request
		want    task.Gap
	}{{cliques(2, 3), ""}, {cliques(12, 20), task.GapPartial}} {
		if result, err := runLastTask(t.Context(), c.request); err != nil || result.Gap != c.want {
			t.Errorf("%v: got gap %q and error %v, want gap %q", c.request.Params, result.Gap, err, c.want)
		}
	}
}

func TestGivenGraphsAreKeptBeforeAnyIsDerivedFrom(t *testing.T) {
	shared, tasks := Plan(cliques(12, 20))
	result, err := Runner{Cores: 1}.Run(t.Context(), task.Assignment{Task: tasks[0], Spec: shared, Wanted: 10, Deadline: time.Now().Add(time.Hour), Index: emptyJob{}})
	if err != nil || len(result.Graphs) != 1 || len(result.Next) > 0 || tasks[0].Priority >= tasks[1].Priority {
		t.Errorf("got %d graphs, %d successors and error %v", len(result.Graphs), len(result.Next), err)
	}
}

// Tasks of different rounds can meet a new matrix at the same time, and the store
// drops only a source whose key it knows.
func TestAMatrixIsListedUnderOneKeyInEveryRound(t *testing.T) {
	m := orbit.Matrix{Lengths: []int{2}, Rows: [][]int{{1}}}
	listed := map[string]bool{}
	for round := 1; round <= 3; round++ {
		r := run{ctx: t.Context(), sourced: map[string]bool{}, planner: planner{spec: spec{Rounds: 3, Method: Exact}}}
		r.Index = emptyJob{}
		r.derived = []derivedMatrix{{Derived: derive.Derived{Matrix: m, Key: "m", Automorphism: m.Shift()}, graph: m.Forced(), round: round}}
		if err := r.indexDerived(); err != nil {
			t.Fatal(err)
		}
		for _, source := range r.result.Sources {
			if source.Listed {
				listed[source.Key] = true
			}
		}
	}
	if len(listed) != 1 {
		t.Errorf("listed under the keys %v", listed)
	}
}

func TestCancelledTaskHasNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := runLastTask(ctx, cliques(2, 3)); err == nil {
		t.Error("a cancelled task returned a result, which would end its chain")
	}
}

func TestFruitfulChainsGetMoreTurnsAndNoneStarves(t *testing.T) {
	barren, fruitful := step{}.share(), step{Yield: 10_000}.share()
	if ratio := fruitful / barren; ratio < 10 || ratio > 100 {
		t.Errorf("a fruitful chain gets %.0f times the turns of a barren one", ratio)
	}
}
