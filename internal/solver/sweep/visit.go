package sweep

import (
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/work"
)

// openingVisits is enough to try each large group of a degree once.
const openingVisits = 24

// visit tries some actions of one group, or of a few related ones.
func (t *turn) visit() {
	t.visits++
	// Chances out of 100. The large groups nearly all have orbitals that commute,
	// and so preserve only undirected graphs and tournaments.
	large, returning := 1, 8
	if t.params.T == t.params.K || t.params.T == 0 {
		large = 20
	}
	if slices.ContainsFunc(t.leads, func(l lead) bool { return l.merit == fruitful && l.visits < 2 }) {
		returning = 40
	}
	switch chance := t.random.IntN(100); {
	case chance < large || t.visits <= openingVisits:
		t.tryLarge()
	case chance < large+returning && len(t.leads) > 0:
		t.follow()
	default:
		t.explore()
	}
}

// tryLarge takes the large groups in turn during the opening, and at random later.
func (t *turn) tryLarge() {
	groups := catalog.Large(t.params.V)
	t.slice.Spend(work.Work(30 * len(groups) * t.params.V))
	i := t.visits - 1
	if t.visits > openingVisits {
		i = t.random.IntN(len(groups))
	}
	if i < len(groups) {
		t.race(groups[i].Generators, func() string { return groups[i].Name }, 0)
	}
}

// explore visits a random group, of an order that has a possible shape.
func (t *turn) explore() {
	const ordersTried = 100
	orbits := t.drawOrbitCount()
	for range ordersTried {
		order := t.drawOrder()
		if drawn, ok := t.shapes.draw(t.shapes.lengthsFor(order), orbits); ok {
			t.openAny(order).survey(drawn)
			return
		}
	}
}

// follow returns to a lead, and then tries its group with one orbit changed, and
// other groups of its order with its shape.
func (t *turn) follow() {
	const variants, siblings = 8, 3
	weights := make([]int, len(t.leads))
	for i, l := range t.leads {
		weights[i] = 1 + 1000<<(2*l.merit)/(1+l.visits)/(1+l.visits)
	}
	chosen := weighted(t.random, weights)
	t.leads[chosen].visits++
	l := t.leads[chosen]
	h := t.open(l.order, l.index%catalog.Count(l.order))
	s, ok := h.shapeOf(l.spaces)
	if !ok {
		t.leads = slices.Delete(t.leads, chosen, chosen+1)
		return
	}
	if l.visits <= l.merit-leadMerit+1 {
		h.enter(l.spaces, leadMerit)
	}
	for i := 0; i < variants && t.slice.Spend(0); i++ {
		spaces, orbit := slices.Clone(l.spaces), i%len(l.spaces)
		choices := h.Spaces(s[orbit])
		spaces[orbit] = choices[t.random.IntN(len(choices))]
		h.consider(spaces)
	}
	for i := 0; i < siblings && t.slice.Spend(0); i++ {
		t.openAny(l.order).survey(s)
	}
}
