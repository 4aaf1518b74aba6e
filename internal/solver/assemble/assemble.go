package assemble

import (
	"fmt"

	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/solver"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
)

// Seeder is a method that searches for any graph with given parameters.
type Seeder func(digraph.Params) solver.Solver

type assembler struct {
	params digraph.Params
	stock  construct.Stock
	// seeder is nil for a method that only searches.
	seeder Seeder
	// thin lists the set or its complement if t = μ there, and the sets of which that is a multiple.
	thin  []digraph.Params
	lines []construct.Line
}

// New returns the method that constructs graphs from parameters. It takes parts from the stock,
// and from the seeder. It ends when its searches have long given nothing, or if none applies.
func New(p digraph.Params, stock construct.Stock, seeder Seeder) solver.Solver {
	a := &assembler{params: p, stock: stock, seeder: seeder}
	for _, side := range sides(p) {
		if side.T == side.Mu && 0 < side.T && side.T < side.K {
			a.thin = append(append(a.thin, construct.Bases(side)...), side)
		}
		for _, line := range construct.Lines(side) {
			if seeder != nil && len(LayerOrders(line, p.V)) > 0 && p.T < p.K {
				a.lines = append(a.lines, line)
			}
		}
	}
	return a
}

// Searching returns the method with only those searches that need no part and no formula: for
// thin factors, and for equal columns.
func Searching(p digraph.Params) solver.Solver { return New(p, construct.Stock{}, nil) }

func sides(p digraph.Params) [2]digraph.Params {
	return [2]digraph.Params{p, verify.Normalize(p.Complement())}
}

// turn is an assembler during one slice.
type turn struct {
	*assembler
	*memory
	slice    *work.Slice
	random   work.Random
	searcher *seek.Searcher
}

func (a *assembler) Run(slice *work.Slice, state []byte) ([]byte, error) {
	m, err := a.decode(state)
	if err != nil {
		return nil, err
	}
	t := &turn{a, m, slice, work.NewRandom(slice.Seed + 1), seek.New(slice)}
	if state == nil && a.seeder != nil {
		t.emitPlanned(a.stock)
	}
	searches := t.searches()
	if len(searches) == 0 {
		return nil, nil
	}
	for more := true; more; more = slice.Spend(work.Microsecond) {
		before := slice.Spent()
		m.next %= len(searches)
		searches[m.next]()
		m.next++
		m.idle += slice.Spent() - before + work.Microsecond
	}
	if m.idle > a.patience() {
		return nil, nil
	}
	return m.encode(), nil
}

func (a *assembler) patience() work.Work {
	switch {
	case len(a.thin) > 0:
		return thinPatience
	case a.seeder == nil:
		return searchingPatience
	}
	return patience
}

// searches lists what can be tried for these parameters, the quickest first.
func (t *turn) searches() (searches []func()) {
	for i, goal := range t.thin {
		searches = append(searches, func() { t.deliver(goal)(t.searcher.Factor(goal, effort/2)) })
		climb := func() { t.deliver(goal)(t.searcher.Continue(&t.climbs[i], goal, 3*effort)) }
		searches = append(searches, climb, func() { t.deliver(goal)(t.searcher.Twins(goal, effort)) })
	}
	for _, side := range sides(t.params) {
		if len(t.thin) == 0 && seek.Factorable(side) {
			searches = append(searches, func() { t.deliver(side)(t.searcher.Factor(side, effort)) })
		}
	}
	if sibling, own, ok := construct.Sibling(t.params); ok && t.seeder != nil {
		if part, ok := t.stock.Part(sibling); ok {
			searches = append(searches, func() { t.switchSibling(sibling, own, part) })
		}
	}
	for _, line := range t.lines {
		searches = append(searches, func() { t.extend(line) })
		if line.Q == 2 && t.params.V%4 == 0 {
			searches = append(searches, func() { t.couple(line) })
		}
	}
	return searches
}

func (t *turn) emit(r construct.Recipe) {
	t.slice.Spend(work.Work(20 * t.params.V * t.params.V))
	if t.slice.Found(work.Solution{Graph: r.Build(), Origin: r.Sentence()}) {
		t.idle = 0
	}
}

func (t *turn) emitPlanned(stock construct.Stock) {
	t.slice.Spend(200 * work.Microsecond)
	if recipe, ok := stock.Plan(t.params); ok {
		t.emit(recipe)
	}
}

// deliver returns the function that emits what a search has found for the set, its complement or a base.
func (t *turn) deliver(goal digraph.Params) func(construct.Recipe, bool) {
	return func(recipe construct.Recipe, found bool) {
		if !found {
			return
		}
		for _, side := range sides(t.params) {
			if side.V > goal.V && side.K*goal.V == goal.K*side.V && side.T == side.Mu {
				recipe, goal = recipe.BlowUp(goal, side.V/goal.V), side
			}
		}
		if goal != t.params {
			recipe = recipe.Complement(goal)
		}
		t.emit(recipe)
	}
}

func (t *turn) switchSibling(sibling digraph.Params, root int, part construct.Recipe) {
	if g := t.searcher.SignSwitch(part.Build(), root); g != nil {
		t.emit(construct.Ready(g, fmt.Sprintf("the switching, by a sign eigenvector, of a DSRG%v, which is %s", sibling, part.Origin)))
	}
}

// extend searches for another layer of a line, and glues if that makes it possible.
func (t *turn) extend(line construct.Line) {
	LayerSearch{line, t.stock, t.seeder, func(found *construct.Layer) {
		kinds := t.stock.Layers[line]
		for _, layer := range t.layers {
			if layer.Line == line {
				kinds, _ = construct.Keep(kinds, layer)
			}
		}
		if kinds, added := construct.Keep(kinds, found); added {
			t.remember(found)
			t.slice.Spend(2 * work.Millisecond)
			t.emitPlanned(construct.Stock{Layers: map[construct.Line][]*construct.Layer{line: kinds}})
		}
	}}.Try(t.slice, t.random.Uint64(), t.params.V)
}

// Split lets both chains keep what has been found. Their seeds send them different ways.
func (a *assembler) Split(state []byte) (kept, rest []byte, err error) {
	m, err := a.decode(state)
	if err != nil {
		return nil, nil, err
	}
	clear(m.climbs)
	return state, m.encode(), nil
}

func (*assembler) Proves() solver.Proof { return solver.Nothing }
