package traces

import (
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// search is a backtrack search for the number of times that each rational character occurs in the
// eigenspace of the larger root.
type search struct {
	// gains has, for each character that the action has, what one occurrence adds to the traces,
	// and most how many there can be.
	gains [][]int
	most  []int
	// low and high bound the traces before each choice, given what the later ones can add.
	low, high [][]int
	// congruences has the differences between choices that keep the traces sums of orbitals.
	congruences [][]int
	modulus     int

	traces    []int
	nodesLeft int
	yield     func([]int) bool
}

// each calls yield with the traces that characters allow under an action, one for each conjugacy class,
// until it returns false. It reuses the list. It gives up after so many nodes, and then is not complete.
func each(p digraph.Params, g *catalog.Group, action []int, nodes int, yield func([]int) bool) (complete bool, spent work.Work) {
	r, s, integral := orbit.Eigenvalues(p)
	if !integral || r == s {
		return false, 0
	}
	rationals, spent := g.Rationals()
	if rationals == nil {
		return false, spent
	}
	fixed := g.Fixed(action)
	classes := len(fixed)
	t := &search{modulus: g.Order(), nodesLeft: nodes, yield: yield}
	for _, count := range fixed {
		t.traces = append(t.traces, p.K+s*(count-1))
	}
	// The largest come first, as they leave the others least room.
	for i, character := range slices.Backward(rationals) {
		// The vector of ones is in neither eigenspace.
		if most := g.Multiplicity(character, fixed) - max(0, 1-i); most > 0 {
			gain := make([]int, classes)
			for class, value := range character.Values {
				gain[class] = (r - s) * value
			}
			t.gains, t.most = append(t.gains, gain), append(t.most, most)
		}
	}

	width := classes + len(t.gains)
	l, vector := newLattice(width, t.modulus), make([]int, width)
	for _, space := range slices.Compact(slices.Sorted(slices.Values(action))) {
		for _, moves := range g.Moves(space) {
			clear(vector[copy(vector, moves):])
			l.add(vector)
		}
	}
	for i, gain := range t.gains {
		clear(vector[copy(vector, gain):])
		vector[classes+i] = 1
		l.add(vector)
	}
	clear(vector[copy(vector, t.traces):])
	solvable := l.clear(vector, classes)
	if spent += work.Work(2000 + 6*width*width + l.steps); !solvable {
		return true, spent
	}
	for _, row := range l.rows[classes:] {
		t.congruences = append(t.congruences, row[classes:])
	}
	t.bound(p.V, fixed)
	t.choose(0, vector[classes:])
	return t.nodesLeft >= 0, spent + work.Work((nodes-t.nodesLeft)*(10+width))
}

// bound starts from the fact that a trace counts points which the element moves.
func (t *search) bound(degree int, fixed []int) {
	last := len(t.gains)
	t.low, t.high = make([][]int, last+1), make([][]int, last+1)
	t.low[last] = make([]int, len(fixed))
	for _, count := range fixed {
		t.high[last] = append(t.high[last], degree-count)
	}
	for i := last - 1; i >= 0; i-- {
		t.low[i], t.high[i] = slices.Clone(t.low[i+1]), slices.Clone(t.high[i+1])
		for class, gain := range t.gains[i] {
			t.low[i][class] -= max(gain, 0) * t.most[i]
			t.high[i][class] -= min(gain, 0) * t.most[i]
		}
	}
}

// choose tries each number of occurrences of character i that is congruent to the residues. It
// reports whether the search goes on.
func (t *search) choose(i int, residues []int) bool {
	for class, trace := range t.traces {
		if trace < t.low[i][class] || trace > t.high[i][class] {
			return true
		}
	}
	if i == len(t.gains) {
		return t.yield(t.traces)
	}
	row := t.congruences[i]
	residues[i] = mod(residues[i], t.modulus)
	more := true
	for times := residues[i] % row[i]; more && times <= t.most[i]; times += row[i] {
		if t.nodesLeft--; t.nodesLeft < 0 {
			return false
		}
		addMultiple(residues[i:], row[i:], (times-residues[i])/row[i])
		addMultiple(t.traces, t.gains[i], times)
		more = t.choose(i+1, residues)
		addMultiple(t.traces, t.gains[i], -times)
	}
	return more
}

func addMultiple(sum, vector []int, times int) {
	for i, x := range vector {
		sum[i] += times * x
	}
}
