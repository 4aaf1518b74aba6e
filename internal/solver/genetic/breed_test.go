package genetic

import (
	"fmt"
	"slices"
	"testing"

	"dsrgd/internal/orbit"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv/fixture"
)

// hardExample is one that the algorithm does not solve in the time of a test.
const hardExample = "orbit_55-24-12-11-10_z5_f0"

func filled(job fixture.Job, s Settings) *run {
	r := started(job, s)
	for len(r.members) < r.size {
		r.step()
	}
	return r
}

// differences counts the genes and the bits in which two individuals differ.
func differences(l *orbit.Layout, a, b orbit.Filling) (genes, bits int) {
	for i := range l.Orbits {
		before := bits
		for j := range l.Orbits {
			for y := j * l.Prime; y < (j+1)*l.Prime; y++ {
				if l.Has(a, i, y) != l.Has(b, i, y) {
					bits++
					break
				}
			}
		}
		genes += min(1, bits-before)
	}
	return genes, bits
}

func TestTournamentFollowsTheSettings(t *testing.T) {
	job := fixture.Load(t, hardExample)
	for _, c := range []struct {
		crossover, mutation float64
		// The greatest differences between a child and its parent.
		genes, bits int
	}{{0, 0, 0, 0}, {0, 1, 1, 4}, {1, 0, 3, 0}, {1, 1, 4, 0}} {
		s := DefaultSettings()
		s.CrossoverProbability, s.MutationProbability, s.CrossoverGenes, s.MutationBits = c.crossover, c.mutation, 3, 4
		r, mostGenes, mostBits := filled(job, s), 0, 0
		for first := 0; first < r.size; first += 4 {
			before := slices.Clone(r.members[first : first+4])
			slices.SortStableFunc(before, func(a, b *individual) int { return a.shortfall - b.shortfall })
			r.tournament(first)
			for n := range 2 {
				if r.members[first+n] != before[n] {
					t.Fatalf("%+v: a parent did not survive", c)
				}
				if child := r.members[first+2+n]; child != before[2+n] {
					genes, bits := differences(r.Layout, child.genes, before[n].genes)
					mostGenes, mostBits = max(mostGenes, genes), max(mostBits, bits)
				}
			}
		}
		if mostGenes != c.genes || c.crossover == 0 && mostBits != c.bits {
			t.Errorf("%+v: children differ in up to %d genes and %d bits", c, mostGenes, mostBits)
		}
	}
}

func TestMutationPrefersWeakGenes(t *testing.T) {
	r := filled(fixture.Load(t, hardExample), DefaultSettings())
	x, counts := r.members[0], make([]int, r.Orbits)
	for i := range x.geneShortfall {
		x.geneShortfall[i] = int32(i)
	}
	for range 5000 {
		counts[r.weakGene(x)]++
	}
	if strongest, weakest := counts[0], counts[r.Orbits-1]; strongest == 0 || weakest < 5*strongest {
		t.Errorf("genes from strongest to weakest were drawn %v times", counts)
	}
}

func TestPopulationHasNoDuplicates(t *testing.T) {
	for _, mutation := range []float64{0, 0.5, 1} {
		s := DefaultSettings()
		s.Population, s.MutationProbability = 20, mutation
		for _, job := range []fixture.Job{solvertest.Paley(19), fixture.Load(t, "orbit_36-10-5-2-3_z2_f0")} {
			r := started(job, s)
			for range 500 {
				r.step()
				distinct := map[string]bool{}
				for _, x := range r.members {
					distinct[fmt.Sprint(x.genes)] = true
				}
				if len(distinct) != len(r.members) {
					t.Fatalf("%s: %d distinct among %d", job.Name, len(distinct), len(r.members))
				}
			}
		}
	}
}

func TestGenerationsDoNotAllocate(t *testing.T) {
	s := DefaultSettings()
	s.StagnationGenerations = 5
	r := filled(fixture.Load(t, hardExample), s)
	// The mean of several runs is rounded down, which hides an allocation by the runtime itself.
	if n := testing.AllocsPerRun(10, func() {
		for range 500 {
			r.step()
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
