package format

import (
	"math"
	"regexp"
)

// This file reads the lists that nauty's listg and showg write, and their like: several
// graphs, each under its order, in lines that may be wrapped.

var (
	listgEntry = regexp.MustCompile(`^\d+ :(?: \d+)*(?: ?;)?$`)
	listgPairs = regexp.MustCompile(`^\d+ \d+(?:  \d+ \d+)+$`)
)

// countLine is what stands above the body of a graph.
type countLine struct {
	order   int   // 0 if none is stated
	numbers []int // the order and what follows it on its line
	titled  bool  // one of listg's titles states the order
	offset  int
	missing []byte // a line that announces a graph
}

// readCounts passes titles and a line of counts, and stops at the body or the end.
func (r *reader) readCounts() (countLine, error) {
	c := countLine{offset: r.pos}
	for {
		line, offset := r.significantLine()
		if line == nil {
			return c, nil
		}
		if err := r.spend(len(line)); err != nil {
			return c, err
		}
		if every(line, isRule) {
			continue
		}
		if isRemark(line) {
			if order := statedOrder(line); order > 0 && !c.titled {
				c.order, c.titled = order, true
			} else if order > 0 {
				return c, r.errorAt(c.offset, "no graph follows this title; is the file cut short?")
			}
			if c.missing == nil && !isNote(line) || c.titled && statedOrder(line) > 0 {
				c.missing, c.offset = line, offset
			}
			continue
		}
		numbers, ok := naturals(nil, line, 5)
		if !ok || len(numbers) == 0 {
			r.pos = offset
			return c, nil
		}
		if c.titled && numbers[0] != c.order {
			return c, r.errorAt(offset, "the title gives the order %d, but this line gives %d", c.order, numbers[0])
		}
		c.order, c.numbers, c.offset, c.missing = numbers[0], numbers, offset, line
		return c, nil
	}
}

// startsCounted says whether the text starts with a graph that readCounted reads, or
// has the marks of a damaged one.
func (r *reader) startsCounted() bool {
	ahead := *r
	c, err := ahead.readCounts()
	if err != nil {
		return false
	}
	line, _ := ahead.significantLine()
	line = line[:min(len(line), sampleBytes)]
	pairs := len(c.numbers) == 2 || len(c.numbers) == 3
	switch {
	case c.order > 0 && listgEntry.Match(line) && contains(r.text[:min(len(r.text), 16*sampleBytes)], ";") && !isRow(splitCells(nil, line, sampleBytes)):
		return true
	case pairs && c.titled, pairs && listgPairs.Match(line) && len(splitCells(nil, line, sampleBytes)) != c.order && c.numbers[1] > 1:
		return true
	case contains(line, ":"):
		if c.order == 0 && !contains(r.text[:min(len(r.text), sampleBytes)], ";") {
			return false
		}
	case !pairs || c.numbers[1] <= c.order && !listgPairs.Match(line):
		return false // it could as well be the first arc of a plain list
	}
	_, err = r.attempt(func(trial *reader) error {
		trial.format = NameEdgeList // the direction is not in question here
		_, err := trial.readCountedGraph()
		return err
	})
	return err == nil
}

func (r *reader) readCounted() error {
	for {
		if found, err := r.readCountedGraph(); err != nil || !found {
			return err
		}
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
}

func (r *reader) readCountedGraph() (found bool, err error) {
	c, err := r.readCounts()
	if err != nil {
		return false, err
	}
	ahead := r.scanner
	_, labelled := ahead.label()
	switch r.skipRemarks(); {
	case labelled:
		err = r.readLabelledLists(c)
	case len(c.numbers) == 2 || len(c.numbers) == 3:
		err = r.readPairs(c)
	case r.done() && c.missing == nil:
		return false, nil
	case r.done():
		err = r.errorAt(c.offset, "no graph follows %s; is the file cut short?", quote(c.missing))
	default:
		err = r.unexpected(`a vertex and its neighbours, as in "0 : 1 2;"`)
	}
	if err != nil {
		return false, err
	}
	return true, r.orientListed(r.last, c.offset)
}

// skipRemarks passes white space and comment lines of every kind.
func (s *scanner) skipRemarks() {
	for s.skipSpace(); s.at("%") || s.at("//") || s.at("```"); s.skipSpace() {
		s.line()
	}
}

// vertexNumber reads digits. It does not take 011 for 11, as that is a row of a matrix.
func (s *scanner) vertexNumber() (int, bool) {
	s.skipSpace()
	if rest := s.rest(); len(rest) == 0 || !isDigit(rest[0]) || rest[0] == '0' && len(rest) > 1 && isDigit(rest[1]) {
		return 0, false
	}
	n, _ := s.integer() // it starts with a digit
	return n, true
}

// label passes a vertex and the colon behind it, if they come next.
func (s *scanner) label() (int, bool) {
	ahead := *s
	ahead.skipRemarks()
	x, ok := ahead.vertexNumber()
	if !ok || !ahead.take(":") {
		return 0, false
	}
	*s = ahead
	return x, true
}

// eachNeighbour reads the list behind a label. Where lists end in semicolons it may
// take several lines.
func (s *scanner) eachNeighbour(closed bool, visit func(y, offset int) error) error {
	for {
		s.takeWhile(func(c byte) bool { return c == ',' || isSpace(c) && c != '\n' })
		if !closed && (s.done() || s.peek() == '\n' || s.peek() == '#') || s.take(";") || s.take(".") {
			return nil
		}
		offset := s.pos
		y, ok := s.vertexNumber()
		if ahead := *s; !ok || ahead.take(":") {
			s.pos = offset
			return s.unexpected(`a neighbour or ";"`)
		}
		if err := visit(y, offset); err != nil {
			return err
		}
	}
}

// readLabelledLists reads "x : y z;" for each vertex. The first pass finds how many there are.
func (r *reader) readLabelledLists(c countLine) error {
	start, ahead := r.pos, r.scanner
	first, _ := ahead.label()
	ahead.takeWhile(func(c byte) bool { return c != ':' && c != ';' && !isLetter(c) })
	closed := ahead.peek() == ';'
	ahead.pos = start
	order, origin := 0, first
	for {
		x, ok := ahead.label()
		if !ok || order > 0 && x == first || order > r.maxOrder {
			break
		}
		order, origin = order+1, min(origin, x)
		if err := ahead.eachNeighbour(closed, func(int, int) error { return r.spend(1) }); err != nil {
			return err
		}
	}
	if c.order > 0 && c.order != order && order <= r.maxOrder {
		return r.errorAt(c.offset, "the order is given as %d, but %d vertices are listed below; is the file cut short?", c.order, order)
	}
	g, err := r.newNumbered(order, origin, start)
	if err != nil {
		return err
	}
	listed := make([]bool, order)
	for range order {
		x, _ := r.label()
		if err := g.check(x, r.pos); err != nil {
			return err
		}
		if listed[x-origin] {
			return r.errorAt(r.pos, "vertex %d starts a second list, but an adjacency list has one for each vertex", x)
		}
		listed[x-origin] = true
		if err := r.eachNeighbour(closed, func(y, offset int) error { return g.add(x, y, offset) }); err != nil {
			return err
		}
	}
	return nil
}

// readPairs reads as many pairs as the line "order arcs" announces. The first pass finds
// the number of the first vertex.
func (r *reader) readPairs(c countLine) error {
	if len(c.numbers) == 3 && c.numbers[2] != 1 {
		return r.errorAt(c.offset, "the order and the number of arcs are followed by %d, where listg -E writes 1", c.numbers[2])
	}
	ahead, arcs := r.scanner, c.numbers[1]
	least, most := math.MaxInt, 0
	for i := range 2 * arcs {
		x, ok := ahead.vertexNumber()
		if !ok {
			return r.errorAt(c.offset, "this line announces %d arcs, but only %d follow; is the file cut short?", arcs, i/2)
		}
		least, most = min(least, x), max(most, x)
	}
	if rest := ahead; arcs > 0 {
		if line := rest.line(); len(line) > 0 && line[0] != '#' {
			return r.errorAt(ahead.pos, "%s follows the %d arcs that line %d announces", quote(line), arcs, r.lineAt(c.offset))
		}
	}
	g, err := r.newNumbered(c.order, min(least, max(0, most+1-c.order)), c.offset)
	for i := 0; i < arcs && err == nil; i++ {
		x, _ := r.vertexNumber()
		y, _ := r.vertexNumber()
		err = g.add(x, y, r.pos)
	}
	return err
}
