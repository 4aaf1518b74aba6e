package search

import (
	"testing"
	"time"

	"dsrgd/internal/task"
)

// Users' stores hold these bytes. If this test fails, migrate them.
func TestStoredTasksStillRun(t *testing.T) {
	const (
		shared = `{"params":[6,2,1,0,1],"method":"auto","workers":1,"primes":[3],"rounds":1,"generators":[[1,2,0,4,5,3]],` +
			`"genetic":{"population":4,"max_generations":9,"mutation_probability":1,"crossover_probability":1,"crossover_genes":1,` +
			`"mutation_bits":1,"stagnation_generations":9,"max_partial_resets":9,"max_complete_resets":9,"survivor_percent":10}}`
		matrix = `"indexing":{"matrix":{"lengths":[3,3],"entries":"AQEBAQ=="},"source":"m","round":1}`
	)
	for _, fields := range []string{
		`"kind":"keep","given":["&EKBoBoK"]`, `"kind":"given","given":["&EKBoBoK"]`, `"kind":"generate"`,
		`"kind":"exact","alone":true,` + matrix, `"kind":"dive",` + matrix, `"kind":"local",` + matrix, `"kind":"genetic",` + matrix,
		`"kind":"refine-all"`, `"kind":"quotient-all"`, `"kind":"sweep"`, `"kind":"classify"`,
	} {
		result, err := Runner{Cores: 1}.Run(t.Context(), task.Assignment{
			Task: task.Task{Payload: []byte(`{"seed":1,"slices":6,"yield":2.5,"splits":1,` + fields + `}`)},
			Spec: []byte(shared), Wanted: 1, Deadline: time.Now().Add(time.Hour), Index: emptyJob{},
		})
		if err != nil || len(result.Graphs) != 1 || result.Graphs[0].Structure != "S3" {
			t.Errorf("%s: got %v and error %v", fields, result.Graphs, err)
		}
	}

	m, err := ReadSource([]byte(`{"matrix":{"lengths":[1,2],"entries":"AAIBAQ=="}}`))
	if err != nil || m.Matrix.Rows[0][1] != 2 || m.Matrix.Rows[1][0] != 1 {
		t.Errorf("got %v and error %v", m.Matrix, err)
	}
	g, err := ReadSource([]byte(`{"group_name":"C2","generators":[[1,0]]}`))
	if err != nil || g.Group.Name != "C2" || len(g.Group.Generators) != 1 {
		t.Errorf("got %v and error %v", g.Group, err)
	}
}
