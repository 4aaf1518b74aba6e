package anneal

import (
	"slices"
	"testing"

	"dsrgd/internal/solver/solvertest"
)

func TestTwinsAreFoundUnderRotation(t *testing.T) {
	checked := 0
	for _, job := range solvertest.Varied(t) {
		r := started(job)
		for _, tactic := range r.tactics {
			if tactic.kind != kindDescendLoosely {
				continue
			}
			checked++
			planted := newLandscape(job.Params, r.Layout, tactic.possible.loosened(2, r.rng), nil, r.rng)
			f, turn := r.NewFilling(), make([]int, r.Orbits)
			planted.filling(f)
			for i := range turn {
				turn[i] = r.rng.IntN(r.Prime)
			}
			found, aligned := tactic.possible.twins(r.Layout, rotated(r.Layout, f, turn))
			for j, leader := range planted.leader {
				if found.leader[j] != found.leader[leader] {
					t.Fatalf("%s: planted %v, found %v", job.Name, planted.leader, found.leader)
				}
			}
			newLandscape(job.Params, r.Layout, found, aligned, nil).filling(r.latest)
			if !slices.Equal(r.latest, aligned) || r.normalForm.Hash(aligned) != r.normalForm.Hash(f) {
				t.Fatalf("%s: the aligned copy is no tied rotation of the original", job.Name)
			}
		}
	}
	if checked == 0 {
		t.Error("no problem allows ties")
	}
}
