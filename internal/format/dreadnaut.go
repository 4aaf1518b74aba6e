package format

import "regexp"

var (
	dreadnautStart = regexp.MustCompile(`^;?\s*(?:(?:\$\s*=?\s*\d+|\$\$|[-+]?[dcam]|A[ndst]\+?)\s*)*n\s*=?\s*\d+\s*(?:(?:\$\s*=?\s*\d+|[-+]?[dcam])\s*)*g[\s\d;.]`)
	// dreadnautOption matches the commands that neither give nor change a graph.
	dreadnautOption = regexp.MustCompile(`^(?:A[ndst]\+?|[-+]?[acmp]|[lwyKk]\s*=?\s*\d+|[xbzotT@?&;]|##?)`)
)

// dreadnaut holds the settings that last from one graph to the next.
type dreadnaut struct {
	*reader
	order, origin, formerOrigin int
	originStated                bool
	digraph, digraphBefore      bool // d was given for this graph, or for an earlier one
}

// readDreadnaut reads the graphs that a script for nauty's dreadnaut enters.
func (r *reader) readDreadnaut() error {
	d := dreadnaut{reader: r}
	for {
		var err error
		switch d.skipComments(); {
		case r.done() || r.peek() == 'q':
			if r.last == nil || d.digraph {
				return r.unexpected(`a graph, as in "n=3 dg 1; 2; 0."`)
			}
			r.pos = len(r.text)
			return nil
		case r.take("$$"):
			d.origin, d.formerOrigin = d.formerOrigin, d.origin
		case r.take("$"):
			r.take("=")
			d.formerOrigin, d.originStated = d.origin, true
			d.origin, err = r.integer()
		case r.take("n"):
			r.take("=")
			d.order, err = r.integer()
		case r.take("-d"):
			d.digraph, d.digraphBefore = false, false
		case r.take("d"), r.take("+d"):
			d.digraph = true
		case r.take("g"):
			if err = d.readGraph(); err == nil {
				err = r.checkpoint()
			}
		case r.takeMatch(dreadnautOption):
		case r.last == nil && d.order == 0 && isTitle(r.rest()[:min(len(r.rest()), sampleBytes)]):
			r.line()
		default:
			return r.unexpected("one of dreadnaut's commands n, $, d and g, or one that leaves the graph as it is")
		}
		if err == nil {
			err = r.spend(1)
		}
		if err != nil {
			return err
		}
	}
}

func (d *dreadnaut) skipComments() {
	for d.skipRemarks(); d.peek() == '!' || d.peek() == '"'; d.skipRemarks() {
		if d.peek() == '!' {
			d.line()
		} else {
			d.skipString()
		}
	}
}

// readGraph reads what follows g. Under listg -c -o1 only the vertex n shows that they
// count from 1.
func (d *dreadnaut) readGraph() error {
	start := d.pos
	if d.order == 0 {
		return d.errorAt(start, `"n=" and the number of vertices must come before "g"`)
	}
	if !d.originStated && d.last == nil {
		if _, err := d.attempt(d.body(0)); err != nil {
			if _, err := d.attempt(d.body(1)); err == nil {
				d.origin = 1
			}
		}
	}
	if err := d.body(d.origin)(d.reader); err != nil {
		return err
	}
	marked := d.digraph
	d.digraph, d.digraphBefore = false, d.digraphBefore || marked
	switch {
	case marked:
		return nil
	case d.digraphBefore: // dreadnaut keeps d in force, but listg writes it for each digraph
		d.directed = false
		return d.orientListed(d.last, start)
	}
	return d.orientEdges(d.last, start)
}

// body reads lists of neighbours. A semicolon goes on to the next vertex, and "x :" to
// any. The graph ends at a full stop, or behind its last vertex.
func (d *dreadnaut) body(origin int) parser {
	return func(r *reader) error {
		g, err := r.newNumbered(d.order, origin, r.pos)
		for x := origin; err == nil && x < origin+d.order; {
			if r.take("!") {
				r.line()
			} else if r.take(".") {
				break
			} else if r.take(";") {
				x++
			} else if y, ok := r.vertexNumber(); ok && r.take(":") {
				x, err = y, g.check(y, r.pos)
			} else if ok {
				err = g.add(x, y, r.pos)
			} else if !r.take(",") {
				err = r.unexpected(`a vertex, ";" or "."`)
			}
		}
		if err == nil {
			r.take(".")
		}
		return err
	}
}
