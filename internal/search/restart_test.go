package search

import (
	"errors"
	"testing"
	"time"

	"dsrgd/internal/solver"
	"dsrgd/internal/task"
	"dsrgd/internal/work"
)

func runStep(t *testing.T, shared []byte, payload []byte) (task.Result, error) {
	t.Helper()
	return Runner{Cores: 1}.Run(t.Context(), task.Assignment{
		Task: task.Task{Payload: payload, Family: "m"}, Spec: shared, Wanted: 1000, Deadline: time.Now().Add(time.Hour), Index: emptyJob{},
	})
}

const sixVertices = `{"params":[6,2,1,0,1],"method":"auto","primes":[3],"generators":[[1,2,0,4,5,3]]}`

// outdated gives two states of a kind that belong to other trees.
func outdated(of kind) (states [][]byte) {
	for tree := range work.Fingerprint(2) {
		state := append(work.NewPath(2, tree), 0)
		if of == "refine-all" {
			state = work.AppendBytes(work.AppendBytes([]byte{1}, state), nil)
		}
		states = append(states, state)
	}
	if of != "refine-all" {
		states[0] = []byte{1, 0}
	}
	return states
}

func TestOutdatedStatesOfOneSearchShareOneRestart(t *testing.T) {
	matrix := &indexing{Matrix: storedMatrix{Lengths: []int{3, 3}, Entries: []byte{1, 1, 1, 1}}, Source: "m"}
	keys := map[string]bool{}
	for _, s := range []step{
		{Kind: "exact", Indexing: matrix}, {Kind: "generate"}, {Kind: "generate", FixedPoints: 3},
		{Kind: "classify"}, {Kind: "refine-all"}, {Kind: "exact", Indexing: matrix, Restarts: 1},
	} {
		var key string
		for n, state := range outdated(s.Kind) {
			s.State, s.Slices, s.Seed = state, n, uint64(n)
			result, err := runStep(t, []byte(sixVertices), encode(s))
			if err != nil || len(result.Next) == 0 || result.Gap != "" {
				t.Fatalf("%s from %v: %+v, %v", s.Kind, state, result, err)
			}
			next := result.Next[0]
			if n > 0 && next.Key != key || next.Key == "" || next.Optional || next.Family != "m" {
				t.Errorf("%s: the restart is %+v, after one with key %q", s.Kind, next, key)
			}
			key = next.Key
			if result, err = runStep(t, []byte(sixVertices), next.Payload); err != nil || len(result.Graphs) != 1 && s.FixedPoints == 0 {
				t.Errorf("%s: the restart finds %d graphs, %v", s.Kind, len(result.Graphs), err)
			}
		}
		if keys[key] {
			t.Errorf("%+v would be dropped as the restart of another search", s)
		}
		keys[key] = true
	}
}

func TestRetiredKindsStartAgainUnderTheirSuccessors(t *testing.T) {
	for _, retired := range []string{"orbital-exact", "orbital-tabu"} {
		result, err := runStep(t, []byte(sixVertices), []byte(`{"kind":"`+retired+`","state":"AQ=="}`))
		if err != nil || len(result.Next) < 2 || result.Next[0].Optional || !result.Next[1].Optional || result.Gap != "" {
			t.Fatalf("%s: %+v, %v", retired, result, err)
		}
		if result, err = runStep(t, []byte(sixVertices), result.Next[0].Payload); err != nil || len(result.Graphs) != 1 || len(result.Next) > 0 {
			t.Errorf("%s: its successor gives %+v, %v", retired, result, err)
		}
	}
}

func TestTasksOfALaterReleaseAreLeftAlone(t *testing.T) {
	for name, c := range map[string]struct{ shared, payload string }{
		"kind":            {sixVertices, `{"kind":"quantum"}`},
		"field of a step": {sixVertices, `{"kind":"classify","girth":3}`},
		"nested field":    {sixVertices, `{"kind":"exact","indexing":{"matrix":{"lengths":[3,3],"entries":"AQEBAQ==","signs":1}}}`},
		"type of a field": {sixVertices, `{"kind":"generate","fixed_points":[0,3]}`},
		"state":           {sixVertices, `{"kind":"classify","state":"/w=="}`},
		"field of a spec": {`{"params":[6,2,1,0,1],"method":"auto","girth":3}`, `{"kind":"classify"}`},
		"method":          {`{"params":[6,2,1,0,1],"method":"quantum"}`, `{"kind":"classify"}`},
	} {
		if result, err := runStep(t, []byte(c.shared), []byte(c.payload)); !errors.Is(err, task.ErrNotUnderstood) || len(result.Graphs) > 0 {
			t.Errorf("unknown %s: %d graphs, %v", name, len(result.Graphs), err)
		}
	}
	for _, payload := range []string{`{"kind":"classify"`, `{"kind":"classify","state":"AA=="}`} {
		if _, err := runStep(t, []byte(sixVertices), []byte(payload)); err == nil || errors.Is(err, task.ErrNotUnderstood) {
			t.Errorf("the damaged task %s would wait for ever: %v", payload, err)
		}
	}
}

// quitter ends at once.
type quitter struct {
	solver.Solver
	proof solver.Proof
}

func (quitter) Run(*work.Slice, []byte) ([]byte, error) { return nil, nil }
func (q quitter) Proves() solver.Proof                  { return q.proof }

func TestOnlyADeclaredProofLeavesNoGap(t *testing.T) {
	for _, c := range []struct {
		proof    solver.Proof
		optional bool
		want     task.Gap
	}{{solver.Completeness, false, ""}, {solver.Nothing, false, task.GapUnproved}, {solver.Nothing, true, ""}} {
		r, err := newRun(t.Context(), task.Assignment{
			Task: task.Task{Payload: []byte(`{"kind":"classify"}`), Optional: c.optional}, Spec: []byte(sixVertices),
		})
		if err != nil {
			t.Fatal(err)
		}
		r.row.solver = func(*run) (solver.Solver, error) { return quitter{proof: c.proof}, nil }
		if result, err := r.do(1); err != nil || result.Gap != c.want {
			t.Errorf("%+v: gap %q, %v", c, result.Gap, err)
		}
	}
}
