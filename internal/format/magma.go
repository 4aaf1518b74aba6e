package format

import (
	"regexp"
	"slices"
)

var (
	magmaVertices = regexp.MustCompile(`^\s*(?:(\d+)|\{@?\s*1\s*\.\.\s*(\d+)\s*@?\})\s*\|`)
	magmaUniverse = regexp.MustCompile(`^\s*\w+\([\w()]*\)\s*\|`)
	magmaOption   = regexp.MustCompile(`^\s*:\s*SparseRep\s*:=\s*\w+`)
)

var magmaClosers = map[string]string{"[": "]", "{": "}", "<": ">"}

// readMagma reads what follows "Digraph<" or "Graph<".
func (r *reader) readMagma(directed bool, start int) error {
	match := magmaVertices.FindSubmatch(r.rest())
	if match == nil {
		return r.unexpected(`the number of vertices and "|"`)
	}
	r.pos += len(match[0])
	order, _ := natural(slices.Concat(match[1], match[2]))
	g, err := r.newNumbered(order, 1, start)
	if r.skipSpace(); err == nil && r.peek() != '>' {
		for err = g.magmaItem(directed, 1); err == nil && r.take(","); {
			err = g.magmaItem(directed, 1)
		}
	}
	if err != nil {
		return err
	}
	if r.takeMatch(magmaOption); !r.take(">") {
		return r.unexpected(`"," or ">"`)
	}
	if !directed {
		symmetrise(g.graph)
	}
	return nil
}

// magmaItem reads an arc [x, y], an edge {x, y}, a vertex with its neighbours <x, {…}>,
// a sequence with a set of neighbours for each vertex, or a collection of these.
func (n numbered) magmaItem(directed bool, depth int) error {
	n.skipSpace()
	ahead := n.scanner
	opener := string(ahead.peek())
	closer := magmaClosers[opener]
	ahead.take(opener)
	ahead.takeMatch(magmaUniverse)
	ahead.skipSpace()
	switch {
	case closer == "" || depth > 2:
		return n.unexpected("arcs, edges or sets of neighbours")
	case opener == "<":
		n.pos++
		x, err := n.integer()
		if err == nil {
			n.take(",")
			err = n.magmaNeighbours(x)
		}
		if err == nil && !n.take(">") {
			err = n.unexpected(`">"`)
		}
		return err
	case isDigit(ahead.peek()) && directed == (opener == "{"):
		return n.unexpected("arcs [x, y] in a Digraph, or edges {x, y} in a Graph")
	case isDigit(ahead.peek()):
		return n.readPair(opener, closer)
	case opener == "[" && ahead.peek() == '{':
		start, x := n.pos, 0
		err := n.eachItem("[", "]", func() error { x++; return n.magmaNeighbours(x) })
		if err == nil && x != n.graph.Order() {
			err = n.errorAt(start, "this sequence has %d sets of neighbours, but there are %d vertices", x, n.graph.Order())
		}
		return err
	}
	return n.eachItem(opener, closer, func() error { return n.magmaItem(directed, depth+1) })
}

func (n numbered) magmaNeighbours(x int) error {
	return n.eachItem("{", "}", func() error {
		first, err := n.integer()
		last := first
		if err == nil && n.take("..") {
			last, err = n.integer()
		}
		for y := first; y <= last && err == nil; y++ {
			err = n.add(x, y, n.pos)
		}
		return err
	})
}
