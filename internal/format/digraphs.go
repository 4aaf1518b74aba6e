package format

import (
	"regexp"
	"strings"
)

// This file reads the calls that build a graph in GAP's package Digraphs.

var (
	constructorStart = regexp.MustCompile(`\b(?:Digraph(?:NC|By\w+|From\w+6String)?\s*\(\s*(?:[\["\d]|Is\w+Digraph|rec\b|Concatenation|\\?$)|(?:Dig|G)raph\s*<\s*(?:[\d{]|$))`)
	constructorName  = regexp.MustCompile(`^(?:Digraph\w*\s*\(|(?:Dig|G)raph\s*<)`)
	digraphFilter    = regexp.MustCompile(`^\s*Is(?:Imm|M)utableDigraph\s*,`)
	digraphSummary   = regexp.MustCompile(`<[\w ]*(?:digraph|tournament) with \d+ vert`)
)

// readConstructor reads a call that constructorName matches.
func (r *reader) readConstructor() error {
	start := r.pos
	name := string(r.takeWhile(isWord))
	if r.take("<") {
		return r.readMagma(name == "Digraph", start)
	}
	r.take("(")
	r.takeMatch(digraphFilter)
	r.skipSpace()
	var err error
	switch name = strings.TrimSuffix(strings.Replace(name, "Neighbors", "Neighbours", 1), "NC"); name {
	case "Digraph", "DigraphByOutNeighbours", "DigraphByInNeighbours":
		if r.at("rec") {
			err = r.readRecord()
		} else {
			err = r.readNeighbourLists(name == "DigraphByInNeighbours")
		}
	case "DigraphByEdges":
		err = r.readGAPEdges()
	case "DigraphByAdjacencyMatrix":
		err = r.readGAPMatrix()
	case "DigraphFromDigraph6String", "DigraphFromGraph6String", "DigraphFromSparse6String", "DigraphFromDiSparse6String":
		err = r.readSixString()
	default:
		return r.errorAt(start, "%s is code, which is not run; write the graph with Print(Digraph6String(D))", quote([]byte(name)))
	}
	if err == nil && !r.take(")") {
		err = r.unexpected(`")"`)
	}
	return err
}

// eachItem calls read for each item of the list that comes next.
func (s *scanner) eachItem(opener, closer string, read func() error) error {
	if !s.take(opener) {
		return s.unexpected(`"` + opener + `"`)
	}
	if s.skipSpace(); isLetter(s.peek()) {
		s.takeMatch(magmaUniverse)
	}
	for !s.take(closer) {
		if err := read(); err != nil {
			return err
		}
		if !s.take(",") && !s.at(closer) {
			return s.unexpected(`"," or "` + closer + `"`)
		}
	}
	return nil
}

func (r *reader) readNeighbourLists(inward bool) error {
	order, ahead := 0, r.scanner
	if err := ahead.eachItem("[", "]", func() error { order++; return ahead.skipValue() }); err != nil {
		return err
	}
	g, err := r.newNumbered(order, 1, r.pos)
	if err != nil {
		return err
	}
	x, neighbours := 0, make([]int, 0, order)
	return r.eachItem("[", "]", func() error {
		x++
		neighbours, err = r.integers(neighbours[:0], order)
		for i := 0; i < len(neighbours) && err == nil; i++ {
			if inward {
				err = g.add(neighbours[i], x, r.pos)
			} else {
				err = g.add(x, neighbours[i], r.pos)
			}
		}
		return err
	})
}

func (r *reader) readGAPMatrix() error {
	b, before := builder{reader: r}, r.last
	err := r.eachItem("[", "]", func() error {
		err := r.eachItem("[", "]", func() error { return b.entry(r.takeWhile(isNumeral), r.pos) })
		if err != nil {
			return err
		}
		return b.endRow(r.pos)
	})
	if err == nil && r.last == before {
		err = r.errorAt(r.pos, "the matrix has no rows")
	}
	if err != nil {
		return err
	}
	return b.endMatrix()
}

// pair reads two vertices in brackets.
func (s *scanner) pair(opener, closer string) (x, y int, err error) {
	start, found := s.pos, 0
	err = s.eachItem(opener, closer, func() (err error) {
		x, found = y, found+1
		y, err = s.integer()
		return err
	})
	if err == nil && found != 2 {
		err = s.errorAt(start, "an arc or an edge has two vertices, but this has %d", found)
	}
	return x, y, err
}

// readGAPEdges reads a list of arcs, and perhaps the order behind it.
func (r *reader) readGAPEdges() error {
	order, ahead := 0, r.scanner
	err := ahead.eachItem("[", "]", func() error {
		x, y, err := ahead.pair("[", "]")
		order = max(order, x, y)
		return err
	})
	if err == nil && ahead.take(",") {
		order, err = ahead.integer()
	}
	if err != nil {
		return err
	}
	g, err := r.newNumbered(order, 1, r.pos)
	if err == nil {
		err = r.eachItem("[", "]", func() error { return g.readPair("[", "]") })
	}
	r.pos = ahead.pos
	return err
}

// readSixString reads a string, or a Concatenation of them, in one of nauty's formats.
func (r *reader) readSixString() error {
	start := r.pos
	var text []byte
	piece := func() error {
		if !r.take(`"`) {
			return r.unexpected("a string")
		}
		if text = append(text, r.takeWhile(func(c byte) bool { return c != '"' && c != '\n' })...); r.peek() != '"' {
			return r.errorAt(start, "this string is never closed; is the file cut short?")
		}
		r.pos++
		return nil
	}
	var err error
	if r.take("Concatenation") {
		err = r.eachItem("(", ")", piece)
	} else {
		err = piece()
	}
	if err != nil {
		return err
	}
	if len(text) == 0 || text[0] == ';' {
		return r.errorAt(start, "this string holds no graph")
	}
	if _, err := r.decodeSix(unescapeSix(text)); err != nil {
		return r.errorAt(start, "%w", err)
	}
	return nil
}

func (n numbered) readPair(opener, closer string) error {
	x, y, err := n.pair(opener, closer)
	if err != nil {
		return err
	}
	return n.add(x, y, n.pos)
}
