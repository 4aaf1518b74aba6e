package search

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/solver/orbital"
	"dsrgd/internal/task"
)

const (
	// givenPerTask bounds the payload of a task that examines given graphs.
	givenPerTask = 64
	// keepPriority puts all given graphs among the results before any is derived
	// from: the matrices of one can take all the job's time.
	keepPriority = -1e6
)

// Plan returns what every task of the job shares, and its first tasks.
func Plan(r Request) (spec []byte, tasks []task.Task) {
	p := planner{spec: newSpec(r), seed: r.Seed}
	r.Start.plan(&p)
	return encode(p.spec), p.tasks
}

var allMethods = []Method{Auto, Genetic, Local, Exact}

// Methods offers every method.
func (FromMatrix) Methods(digraph.Params) []Method { return allMethods }

func (s FromMatrix) plan(p *planner) {
	p.start(onMatrix, step{Indexing: &indexing{Matrix: storeMatrix(s.Matrix), Source: givenSource}}, true)
}

// Methods offers every method.
func (FromGraphs) Methods(digraph.Params) []Method { return allMethods }

func (s FromGraphs) plan(p *planner) {
	p.spec.Primes, p.spec.Rounds, p.spec.Switching = s.Primes, s.Rounds, s.Switching
	for chunk := range slices.Chunk(s.Graphs, givenPerTask) {
		given := make([]string, len(chunk))
		for i, g := range chunk {
			given[i] = format.Digraph6(g)
		}
		p.priority = keepPriority
		p.add(task.Task{}, step{Kind: kindKeep, Given: given})
		p.priority = 0
		p.add(task.Task{}, step{Kind: kindGiven, Given: given})
		if s.Switching {
			p.add(task.Task{}, step{Kind: kindSwitch, Given: given})
		}
	}
}

// Methods offers every method.
func (FromAutomorphism) Methods(digraph.Params) []Method { return allMethods }

func (s FromAutomorphism) plan(p *planner) {
	p.spec.Primes = []int{s.Prime}
	for _, fixed := range s.FixedPoints {
		p.start(onPrime, step{FixedPoints: fixed}, true)
	}
}

// Methods offers exact only for a group with few orbitals.
func (s FromGroup) Methods(p digraph.Params) []Method {
	if orbital.Count(p.V, s.Generators) <= orbital.MaxExactOrbitals {
		return []Method{Auto, Local, Exact}
	}
	return []Method{Auto, Local}
}

func (s FromGroup) plan(p *planner) {
	p.spec.Generators = s.Generators
	p.start(onGroup, step{}, true)
}

// Methods offers all but the genetic algorithm, which needs an orbit matrix.
func (FromParams) Methods(digraph.Params) []Method { return []Method{Auto, Local, Exact} }

func (FromParams) plan(p *planner) {
	p.start(onParams, step{}, true)
}
