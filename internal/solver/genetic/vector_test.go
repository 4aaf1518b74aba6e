package genetic

import (
	"bytes"
	"testing"

	"dsrgd/internal/solver"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

func TestVectorKernelChangesNoResult(t *testing.T) {
	if !hasVectorKernel {
		t.Skip("this processor has no vector kernel")
	}
	for _, job := range append(append(fixture.Jobs(t, "orbit_*"), solvertest.Varied(t)...), solvertest.Matching(64), solvertest.Paley(61)) {
		vector, portable := New(job.Params, job.Matrix, DefaultSettings()), New(job.Params, job.Matrix, DefaultSettings())
		portable.(*method).vector = nil
		run := func(m solver.Solver) []byte {
			state, err := m.Run(&work.Slice{Seed: 1, Budget: 2 * work.Millisecond, Emit: func(work.Solution) bool { return true }}, nil)
			if err != nil {
				t.Fatal(err)
			}
			return state
		}
		if !bytes.Equal(run(vector), run(portable)) {
			t.Errorf("%s: the two scorers lead to different populations", job.Name)
		}
	}
}
