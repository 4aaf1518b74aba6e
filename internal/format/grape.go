package format

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// record holds the text of the fields that define a graph. GAP prints fields in
// alphabetical order, so they can be understood only once all are found.
type record struct {
	start                                                      int
	order, adjacencies, representatives, schreierVector, group scanner
}

func (r *reader) findFields() (record, error) {
	rec := record{start: r.pos}
	if !r.take("rec") || !r.take("(") {
		return rec, r.unexpected(wantedGraph)
	}
	for !r.take(")") {
		name := r.takeWhile(isWord)
		if len(name) == 0 || !r.take(":=") {
			r.pos -= len(name)
			return rec, r.unexpected(`"field :=" or ")"`)
		}
		start := r.pos
		if err := r.skipValue(); err != nil {
			return rec, err
		}
		if err := r.spend(1 + r.pos - start); err != nil {
			return rec, err
		}
		if field := rec.field(name); field != nil {
			if field.text != nil {
				return rec, r.errorAt(start, "the record has the field %s twice", name)
			}
			*field = r.part(start, r.pos)
		}
		r.take(",")
	}
	return rec, nil
}

func (rec *record) field(name []byte) *scanner {
	switch string(name) {
	case "order":
		return &rec.order
	case "adjacencies":
		return &rec.adjacencies
	case "representatives":
		return &rec.representatives
	case "schreierVector":
		return &rec.schreierVector
	case "group":
		return &rec.group
	}
	return nil
}

// endField checks that the whole text of a field has been understood.
func (s *scanner) endField(err error) error {
	if s.skipSpace(); err == nil && !s.done() {
		return s.unexpected(`"," or ")"`)
	}
	return err
}

func (r *reader) readRecord() error {
	rec, err := r.findFields()
	if err != nil {
		return err
	}
	if rec.order.text == nil || rec.adjacencies.text == nil {
		return r.errorAt(rec.start, "a GRAPE record needs the fields order and adjacencies, but this one lacks at least one")
	}
	order, err := rec.order.integer()
	if err := rec.order.endField(err); err != nil {
		return err
	}
	g, err := r.newGraph(order, rec.order.pos)
	if err != nil {
		return err
	}
	representatives, err := rec.readRepresentatives(order)
	if err != nil {
		return err
	}
	if err := r.readAdjacencies(&rec.adjacencies, g, representatives); err != nil {
		return err
	}
	if len(representatives) == order {
		return nil
	}
	if rec.group.text == nil {
		return r.errorAt(rec.start, "the record lists neighbours for %d of %d vertices, and has no group that gives the rest", len(representatives), order)
	}
	start := rec.group.pos
	group := rec.group.permutations(order)
	if err := rec.group.endField(group.group()); err != nil {
		return err
	}
	return r.spread(g, representatives, group.gens, start)
}

// readRepresentatives gives the vertices, from 0, whose neighbours are listed.
func (rec *record) readRepresentatives(order int) ([]int, error) {
	field := &rec.representatives
	representatives, start := []int(perm.Identity(order)), field.pos
	if field.text != nil {
		var err error
		representatives, err = field.integers(representatives[:0], order)
		if err := field.endField(err); err != nil {
			return nil, err
		}
		seen := make([]bool, order)
		for i, x := range representatives {
			if x < 1 || x > order || seen[x-1] {
				return nil, field.errorAt(start, "representatives must be different vertices from 1 to %d, but one is %d", order, x)
			}
			seen[x-1], representatives[i] = true, x-1
		}
	}
	if field = &rec.schreierVector; field.text != nil {
		start = field.pos
		vector, err := field.integers(make([]int, 0, order), order)
		if err := field.endField(err); err != nil {
			return nil, err
		}
		if len(vector) != order {
			return nil, field.errorAt(start, "schreierVector has %d entries, but the order is %d", len(vector), order)
		}
		for i, x := range representatives {
			if vector[x] != -(i + 1) {
				return nil, field.errorAt(start, "schreierVector[%d] is %d, but must be %d, as that vertex is representative number %d", x+1, vector[x], -(i + 1), i+1)
			}
		}
	}
	return representatives, nil
}

func (r *reader) readAdjacencies(field *scanner, g *digraph.Graph, representatives []int) error {
	if !field.take("[") {
		return field.unexpected("a list of lists of neighbours")
	}
	neighbours := make([]int, 0, g.Order())
	for i, x := range representatives {
		if field.take("]") {
			return field.errorAt(field.pos, "adjacencies has %d lists, but needs %d, one for each representative", i, len(representatives))
		}
		start := field.pos
		var err error
		if neighbours, err = field.integers(neighbours[:0], g.Order()); err != nil {
			return err
		}
		for _, y := range neighbours {
			if y < 1 || y > g.Order() {
				return field.errorAt(start, "vertex %d has the neighbour %d, but GRAPE numbers the vertices from 1 to %d", x+1, y, g.Order())
			}
			if g.Has(x, y-1) {
				return field.errorAt(start, "vertex %d has the neighbour %d twice", x+1, y)
			}
			g.Set(x, y-1)
		}
		if !field.take(",") && field.peek() != ']' {
			return field.unexpected(`"," or "]"`)
		}
		if err := r.spend(len(neighbours)); err != nil {
			return err
		}
	}
	if !field.take("]") {
		return field.errorAt(field.pos, "adjacencies has more than %d lists, one for each representative", len(representatives))
	}
	return field.endField(nil)
}

// spread carries the representatives' neighbours over their orbits. It follows
// every generator from every vertex, and so checks that each is an automorphism.
func (r *reader) spread(g *digraph.Graph, representatives []int, gens []perm.Perm, offset int) error {
	orbitOf := make([]int, g.Order()) // from 1; 0 for a vertex not yet reached
	for i, x := range representatives {
		orbitOf[x] = i + 1
	}
	reached := representatives
	for i := 0; i < len(reached); i++ {
		x := reached[i]
		for nth, p := range gens {
			fresh := orbitOf[p[x]] == 0
			if fresh {
				orbitOf[p[x]], reached = orbitOf[x], append(reached, p[x])
			}
			if orbitOf[p[x]] != orbitOf[x] {
				return r.errorAt(offset, "this group puts two representatives in one orbit, so the record contradicts itself")
			}
			for y := range g.Out(x) {
				if fresh {
					g.Set(p[x], p[y])
				} else if !g.Has(p[x], p[y]) {
					return r.errorAt(offset, "generator %d of this group maps the arc %d → %d to a pair with no arc, so the record contradicts itself", nth+1, x+1, y+1)
				}
			}
			if err := r.spend(g.Order()); err != nil {
				return err
			}
		}
	}
	if len(reached) < g.Order() {
		return r.errorAt(offset, "this group takes the representatives to only %d of the %d vertices, so the neighbours of the others are unknown", len(reached), g.Order())
	}
	return nil
}
