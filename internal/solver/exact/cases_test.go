package exact

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/solver/generate"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

type instance struct {
	params digraph.Params
	matrix orbit.Matrix
}

func (c instance) String() string { return fmt.Sprint(c.params, c.matrix) }

// shuffled reorders the orbits.
func (c instance) shuffled(random *rand.Rand) instance {
	order := random.Perm(len(c.matrix.Lengths))
	var m orbit.Matrix
	for _, i := range order {
		row := make([]int, len(order))
		for at, j := range order {
			row[at] = c.matrix.Rows[i][j]
		}
		m.Lengths, m.Rows = append(m.Lengths, c.matrix.Lengths[i]), append(m.Rows, row)
	}
	return instance{c.params, m}
}

func (c instance) complemented() instance {
	m := orbit.Matrix{Lengths: c.matrix.Lengths}
	for i, row := range c.matrix.Rows {
		row = slices.Clone(row)
		for j, length := range m.Lengths {
			row[j] = length - row[j]
		}
		row[i]--
		m.Rows = append(m.Rows, row)
	}
	return instance{c.params.Complement(), m}
}

// countingSets lists the parameters on v vertices that count paths correctly,
// whatever their eigenvalues: undirected, empty and complete graphs and tournaments too.
func countingSets(v int) (sets []digraph.Params) {
	for k := range v {
		for t := range k + 1 {
			for lambda := range max(k, 1) {
				for mu := range k + 1 {
					if k*k == t+k*lambda+(v-1-k)*mu && (k < v-1 || mu == 0 && t == k) {
						sets = append(sets, digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu})
					}
				}
			}
		}
	}
	return sets
}

// tinyInstances tries every matrix with one or two long orbits and at most one
// fixed point. Many are valid and yet fail the conditions on the spectrum.
func tinyInstances() (cases []instance) {
	add := func(lengths []int, rows ...[]int) {
		v := 0
		for _, length := range lengths {
			v += length
		}
		for _, p := range countingSets(v) {
			var sum int
			for _, r := range rows[0] {
				sum += r
			}
			if sum != p.K {
				continue
			}
			if report, err := verify.OrbitMatrix(p, lengths, rows, verify.Row); err == nil && report.Searchable {
				cases = append(cases, instance{p, orbit.Matrix{Lengths: lengths, Rows: rows}})
			}
		}
	}
	for _, p := range []int{2, 3, 5, 7, 11, 13} {
		for a := range p {
			add([]int{p}, []int{a})
			for b := 0; b <= p && p < 11; b++ {
				add([]int{p, p}, []int{a, b}, []int{b, a})
				if d := p - 1 - b; d >= 0 {
					add([]int{p, 1, p}, []int{d, 1, b}, []int{p, 0, 0}, []int{a, 0, p - a})
				}
			}
		}
	}
	return cases
}

// generatedInstances samples the orbit matrices on up to 21 vertices.
func generatedInstances(random *rand.Rand) (cases []instance) {
	for v := 4; v <= 21; v++ {
		for _, p := range countingSets(v) {
			if 2*p.K >= v || p.K < 2 || !verify.Parameters(p).Feasible() {
				continue
			}
			for _, prime := range []int{2, 3, 5, 7} {
				for _, fixed := range orbit.FixedPoints(p, prime) {
					var found []orbit.Matrix
					slice := &work.Slice{Budget: work.Millisecond}
					if _, err := generate.New(p, prime, fixed).List(slice, nil, func(m orbit.Matrix) { found = append(found, m) }); err != nil {
						panic(err)
					}
					for _, at := range random.Perm(len(found))[:min(len(found), 3)] {
						cases = append(cases, instance{p, found[at]})
					}
				}
			}
		}
	}
	return cases
}

// smallInstances has orbits in random order, and half of them dense.
var smallInstances = sync.OnceValue(func() []instance {
	random := rand.New(rand.NewPCG(1, 2))
	cases := append(tinyInstances(), generatedInstances(random)...)
	for i, c := range cases {
		if c.params.K > 0 && c.params.K < c.params.V-1 && random.IntN(2) == 0 {
			if other := c.complemented(); other.params.Lambda >= 0 && other.params.Mu >= 0 {
				c = other
			}
		}
		cases[i] = c.shuffled(random)
	}
	return cases
})

// census checks solutions and sorts them into isomorphism classes.
type census struct {
	instance
	tb       testing.TB
	labeller canon.Labeller
	classes  map[string]bool
	emitted  int
}

func newCensus(tb testing.TB, c instance) *census {
	return &census{instance: c, tb: tb, classes: map[string]bool{}}
}

func (c *census) emit(s work.Solution) (fresh bool) {
	if !verify.Graph(s.Graph, c.params).Valid() || !c.matrix.Admits(s.Graph) {
		c.tb.Fatalf("%v: emitted a graph that is no solution", c.instance)
	}
	result, err := c.labeller.Label(context.Background(), s.Graph, nil)
	if err != nil {
		c.tb.Fatal(err)
	}
	id := result.ID()
	fresh = !c.classes[id]
	c.classes[id] = true
	c.emitted++
	return fresh
}

// exhaust runs a search to its end, in slices of random budgets below a limit,
// with a new solver for each, random splits, random stops and a false answer from Emit.
func (c *census) exhaust(random *rand.Rand, limit work.Work, engine func(*problem) engine) *census {
	for states := [][]byte{nil}; len(states) > 0; {
		at := random.IntN(len(states))
		x := &indexer{problem: newProblem(c.params, c.matrix), newEngine: engine}
		slice := &work.Slice{Seed: random.Uint64(), Budget: work.Work(random.Int64N(int64(limit)))}
		slice.Emit = func(s work.Solution) bool {
			if c.emit(s); random.IntN(50) == 0 {
				slice.Stop()
			}
			return random.IntN(2) == 0
		}
		next, err := x.Run(slice, states[at])
		var rest []byte
		if err == nil && next != nil && random.IntN(2) == 0 {
			next, rest, err = x.Split(next)
		}
		if err != nil {
			c.tb.Fatalf("%v: %v", c.instance, err)
		}
		states[at] = next
		states = slices.DeleteFunc(append(states, rest), func(state []byte) bool { return state == nil })
	}
	return c
}

// bruteForce tries every filling of every free block. It only gives up a graph
// in which some pair of vertices already has too many paths.
func (c *census) bruteForce() *census {
	m, p, g := c.matrix, c.params, c.matrix.Forced()
	starts, n, prime := m.Starts(), len(m.Lengths), m.Prime()
	overfull := func() bool {
		for _, x := range starts[:n] {
			paths := make([]int, p.V)
			for via := range g.Out(x) {
				for y := range g.Out(via) {
					paths[y]++
				}
			}
			for y, count := range paths {
				if x == y && count > p.T || x != y && count > max(p.Lambda, p.Mu) || g.Has(x, y) && count > p.Lambda {
					return true
				}
			}
		}
		return false
	}
	var fill func(block, from, taken int)
	fill = func(block, from, taken int) {
		i, j := block/n, block%n
		switch {
		case i == n:
			if verify.Fitness(g, p) == p.MaxFitness() && verify.Graph(g, p).Valid() {
				c.emit(work.Solution{Graph: g})
			}
			return
		case !m.Free(i, j) || taken == m.Rows[i][j]:
			fill(block+1, 0, 0)
			return
		}
		for s := from; s < prime; s++ {
			for x := range prime {
				g.Set(starts[i]+x, starts[j]+(x+s)%prime)
			}
			if !overfull() {
				fill(block, s+1, taken+1)
			}
			for x := range prime {
				g.Clear(starts[i]+x, starts[j]+(x+s)%prime)
			}
		}
	}
	fill(0, 0, 0)
	return c
}
