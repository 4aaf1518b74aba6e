package cnf

import (
	"bytes"
	"errors"
	"os/exec"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/verify"
)

func solve(t *testing.T, p digraph.Params, m orbit.Matrix) (*digraph.Graph, error) {
	t.Helper()
	var formula bytes.Buffer
	encoding, err := Encode(&formula, p, m.Generators(), m.Rows)
	if err != nil {
		t.Fatal(err)
	}
	cadical := exec.CommandContext(t.Context(), testenv.Program(t, "cadical"), "-q")
	cadical.Stdin = &formula
	output, err := cadical.Output()
	// It exits with 10 for a model and 20 for a refutation.
	if code := cadical.ProcessState.ExitCode(); code != 10 && code != 20 {
		t.Fatalf("cadical: %v", err)
	}
	return encoding.Decode(output)
}

var petersen = fixture.Job{
	Params: digraph.Params{V: 10, K: 3, T: 3, Mu: 1},
	Matrix: orbit.Matrix{Lengths: []int{3, 1, 3, 3}, Rows: [][]int{{0, 1, 1, 1}, {3, 0, 0, 0}, {1, 0, 0, 2}, {1, 0, 2, 0}}},
}

func TestModelsAreSolutions(t *testing.T) {
	for _, job := range []fixture.Job{petersen, fixture.Load(t, "orbit_36-10-5-2-3_z3_f0c")} {
		g, err := solve(t, job.Params, job.Matrix)
		if err != nil || !verify.Graph(g, job.Params).Valid() || !job.Matrix.Admits(g) {
			t.Errorf("%v: the model is no solution: %v", job.Params, err)
		}
	}
}

func TestModelUnderAGroupAlone(t *testing.T) {
	p, group := digraph.Params{V: 10, K: 4, T: 2, Lambda: 1, Mu: 2}, orbit.Matrix{Lengths: []int{5, 5}}
	if g, err := solve(t, p, group); err != nil || !verify.Graph(g, p).Valid() || !g.Relabel(group.Shift()).Equal(g) {
		t.Errorf("the model is no solution: %v", err)
	}
}

func TestNoModelWithoutASolution(t *testing.T) {
	p := digraph.Params{V: 14, K: 5, T: 4, Lambda: 1, Mu: 2}
	m := orbit.Matrix{Lengths: []int{7, 7}, Rows: [][]int{{3, 2}, {2, 3}}}
	if _, err := solve(t, p, m); !errors.Is(err, ErrUnsatisfiable) {
		t.Errorf("error %v, but no DSRG%v exists", err, p)
	}
}

func TestDecodeRejectsOutputWithoutAWholeModel(t *testing.T) {
	encoding, err := Encode(&bytes.Buffer{}, petersen.Params, petersen.Matrix.Generators(), petersen.Matrix.Rows)
	if err != nil {
		t.Fatal(err)
	}
	for _, output := range []string{"", "c UNKNOWN\n", "s SATISFIABLE\nv 1 -2 0\n", "s SATISFIABLE\nv x\n", "s SATISFIABLE\nv 99999999 0\n"} {
		if _, err := encoding.Decode([]byte(output)); err == nil || errors.Is(err, ErrUnsatisfiable) {
			t.Errorf("Decode(%q): error %v", output, err)
		}
	}
}
