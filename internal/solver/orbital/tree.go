package orbital

import (
	"math"
	"math/bits"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// value is what is known of an orbital.
type value uint8

const (
	open value = iota
	absent
	present
)

// decision is a branch on the way from the root to the present node.
type decision struct {
	orbital int
	value   value
	pending bool // the opposite value is still to be searched
	trail   int  // the length of the trail before it
}

func (d decision) opposite() decision {
	return decision{orbital: d.orbital, value: absent + present - d.value}
}

// tree is a depth-first search over the orbitals. Every graph below a node lies
// between sure and possible, which bounds its degrees and its paths of length two.
type tree struct {
	*orbitals
	params         digraph.Params
	slice          *work.Slice
	values         []value
	sure, possible relation
	trail          []int // the orbitals that have a value, in order
	path           []decision
	// branch is an open orbital in the equation that has fewest open arcs.
	branch, fewest int
}

func (t *tree) reset(slice *work.Slice, p digraph.Params, o *orbitals) {
	t.orbitals, t.params, t.slice = o, p, slice
	t.values, t.trail, t.path = zeroed(t.values, o.count), t.trail[:0], t.path[:0]
	t.sure.reset(o.degree)
	t.possible.reset(o.degree)
	t.possible.toggle(o.pairs[:o.start[o.count]])
	slice.Spend(work.Work(2 * len(o.pairs)))
}

// replay goes from the root to the end of a path, or on to the next consistent
// node. It returns false if there is none.
func (t *tree) replay(path []decision) bool {
	if !t.propagate() {
		return false
	}
	for _, d := range path {
		if !t.decide(d) {
			return t.backtrack()
		}
	}
	return true
}

// advance moves to the next consistent node, and returns false if there is none.
func (t *tree) advance() bool {
	return !t.solved() && t.decide(decision{orbital: t.branch, value: present, pending: true}) || t.backtrack()
}

// solved reports whether the present node is a DSRG.
func (t *tree) solved() bool { return len(t.trail) == t.count }

func (t *tree) graph() *digraph.Graph {
	return t.union(func(orbital int) bool { return t.values[orbital] == present })
}

func (t *tree) decide(d decision) bool {
	d.trail = len(t.trail)
	t.path = append(t.path, d)
	t.slice.Evaluations++
	if t.values[d.orbital] == open {
		t.set(d.orbital, d.value)
	}
	return t.values[d.orbital] == d.value && t.propagate()
}

func (t *tree) backtrack() bool {
	for len(t.path) > 0 {
		last := t.path[len(t.path)-1]
		t.path = t.path[:len(t.path)-1]
		for _, orbital := range t.trail[last.trail:] {
			t.toggleBound(orbital)
			t.values[orbital] = open
		}
		t.trail = t.trail[:last.trail]
		if last.pending && t.decide(last.opposite()) {
			return true
		}
	}
	return false
}

func (t *tree) set(orbital int, v value) {
	t.values[orbital] = v
	t.trail = append(t.trail, orbital)
	t.toggleBound(orbital)
	t.slice.Spend(work.Work(20 + 4*t.size(orbital)))
}

// toggleBound enters the value of an orbital in the bounds, or takes it out again.
func (t *tree) toggleBound(orbital int) {
	if t.values[orbital] == present {
		t.sure.toggle(t.members(orbital))
	} else {
		t.possible.toggle(t.members(orbital))
	}
}

// propagate sets the orbitals that an equation forces, until there are none. It
// returns false if an equation cannot hold.
func (t *tree) propagate() bool {
	for known := -1; known != len(t.trail); {
		known, t.fewest = len(t.trail), math.MaxInt
		t.slice.Spend(work.Work(40 + 12*t.parts()))
		for _, x := range t.leaders {
			if !t.checkDegree(&t.sure.out[x], &t.possible.out[x], line{x * t.degree, 1}) ||
				!t.checkDegree(&t.sure.in[x], &t.possible.in[x], line{x, t.degree}) {
				return false
			}
		}
		for part := range t.parts() {
			if !t.checkPaths(part) {
				return false
			}
		}
	}
	return true
}

// line is a row or a column of the labels.
type line struct{ start, stride int }

// setOpen gives a value to the open orbitals that meet a line at the given vertices.
func (t *tree) setOpen(l line, vertices vertexSet, v value) {
	for i, word := range vertices {
		for ; word != 0; word &= word - 1 {
			z := i<<6 + bits.TrailingZeros64(word)
			if orbital := int(t.label[l.start+z*l.stride]); t.values[orbital] == open {
				t.set(orbital, v)
			}
		}
	}
}

// offer proposes the first of the vertices on a line, if any, as the branch.
func (t *tree) offer(l line, vertices vertexSet, openArcs int) {
	for i, word := range vertices {
		if word != 0 {
			t.branch, t.fewest = int(t.label[l.start+(i<<6+bits.TrailingZeros64(word))*l.stride]), openArcs
			return
		}
	}
}

func (t *tree) checkDegree(sure, possible *vertexSet, l line) bool {
	least, most := sure.size(), possible.size()
	switch k := t.params.K; {
	case least > k || most < k:
		return false
	case least == most:
	case least == k:
		t.setOpen(l, possible.without(sure), absent)
	case most == k:
		t.setOpen(l, possible.without(sure), present)
	case most-least < t.fewest:
		t.offer(l, possible.without(sure), most-least)
	}
	return true
}

func (t *tree) checkPaths(part int) bool {
	x, y := t.first(part)
	least, most := t.sure.paths(x, y), t.possible.paths(x, y)
	low, high := t.params.T, t.params.T
	if part < t.count {
		lambda, mu := t.params.Lambda, t.params.Mu
		canBePresent := t.values[part] != absent && least <= lambda && lambda <= most
		canBeAbsent := t.values[part] != present && least <= mu && mu <= most
		v := present
		switch {
		case canBePresent && canBeAbsent:
			low, high, v = min(lambda, mu), max(lambda, mu), open
		case canBePresent:
			low, high = lambda, lambda
		case canBeAbsent:
			low, high, v = mu, mu, absent
		default:
			return false
		}
		if t.values[part] != v {
			t.set(part, v) // The bounds are stale now, and the next pass renews them.
			return true
		}
	}
	row, column := line{x * t.degree, 1}, line{y, t.degree}
	switch {
	case least > high || most < low:
		return false
	case least == most:
	case least == high:
		firsts, seconds := t.sure.out[x], t.sure.in[y]
		t.setOpen(row, t.possible.out[x].within(&seconds), absent)
		t.setOpen(column, t.possible.in[y].within(&firsts), absent)
	case most == low:
		middles := t.possible.out[x].within(&t.possible.in[y])
		t.setOpen(row, middles, present)
		t.setOpen(column, middles, present)
	case most-least < t.fewest:
		middles := t.possible.out[x].within(&t.possible.in[y])
		t.offer(column, middles.without(&t.sure.in[y]), most-least)
		t.offer(row, middles.without(&t.sure.out[x]), most-least)
	}
	return true
}
