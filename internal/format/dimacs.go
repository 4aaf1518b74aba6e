package format

import (
	"bytes"
	"regexp"
	"slices"
)

// This file reads the formats that state an order, and then give one pair a line.

const matrixMarketBanner = "%%MatrixMarket"

var (
	dimacsProblem = regexp.MustCompile(`^p\s+(\w+)\s+(\d+)\s+(\d+)\s*(?:#.*)?$`)
	hcpField      = regexp.MustCompile(`^([A-Z_]+)\s*:\s*(.*)$`)
)

func isDIMACSComment(line []byte) bool { return line[0] == 'c' && (len(line) == 1 || isSpace(line[1])) }

// pairLine adds the arc that a line gives as "x y", or as "x y 1".
func (n numbered) pairLine(line []byte, offset int) error {
	var space [4]int
	numbers, ok := naturals(space[:0], line, 3)
	switch {
	case !ok || len(numbers) < 2:
		return n.errorAt(offset, "expected two vertices, but found %s", quote(line))
	case len(numbers) == 3 && numbers[2] != 1:
		return n.errorAt(offset, "this arc has weight %d, but only weight 1 is read; drop the weights, or the arcs that are absent", numbers[2])
	}
	return n.add(numbers[0], numbers[1], offset)
}

// readDIMACS reads graphs under "p edge n m", whose lines are edges "e x y" or arcs "a x y".
func (r *reader) readDIMACS() error {
	for {
		line, offset := r.significantLine()
		if line == nil && r.last != nil {
			return nil
		}
		match := dimacsProblem.FindSubmatch(line)
		var err error
		switch {
		case match != nil && string(match[1]) == "cnf":
			return r.errorAt(offset, "this DIMACS file holds a formula, not a graph")
		case match != nil:
			order, _ := natural(match[2])
			pairs, _ := natural(match[3])
			if err = r.readDIMACSGraph(order, pairs, offset); err == nil {
				err = r.checkpoint()
			}
		case line != nil && (isDIMACSComment(line) || r.last == nil && (every(line, isRule) || isTitle(line) && !hasPrefix(line, "e "))):
			err = r.spend(len(line))
		default:
			r.pos = offset
			return r.unexpected(`a line such as "p edge 10 15"`)
		}
		if err != nil {
			return err
		}
	}
}

func (r *reader) readDIMACSGraph(order, announced, start int) error {
	g, err := r.newNumbered(order, 1, start)
	var edges, arcs int
	for err == nil {
		line, offset := r.significantLine()
		if line == nil || line[0] == 'p' {
			r.pos = offset
			break
		}
		switch {
		case isDIMACSComment(line):
			err = r.spend(len(line))
		case line[0] == 'e' && arcs == 0:
			edges, err = edges+1, g.pairLine(line[1:], offset)
		case line[0] == 'a' && edges == 0:
			arcs, err = arcs+1, g.pairLine(line[1:], offset)
		case line[0] == 'n':
			err = r.errorAt(offset, "this line colours a vertex, but graphs are read without colours; remove the lines that start with n")
		default:
			err = r.errorAt(offset, `expected only edges "e x y" or only arcs "a x y", but found %s`, quote(line))
		}
	}
	if err != nil {
		return err
	}
	// Where each edge stands in both directions, some programs count it once.
	if found := edges + arcs; found != announced && (edges != 2*announced || !g.graph.Equal(g.graph.Transpose())) {
		return r.errorAt(start, "this line announces %d pairs, but %d follow; is the file cut short?", announced, found)
	}
	if arcs > 0 {
		return nil
	}
	return r.orientEdges(g.graph, start)
}

// readHCP reads TSPLIB's format for Hamiltonian cycle problems, as listg -H writes it.
func (r *reader) readHCP() error {
	for order, open := 0, false; ; {
		line, offset := r.significantLine()
		line, _, _ = bytes.Cut(line, []byte(" #"))
		var err error
		switch match := hcpField.FindSubmatch(line); {
		case line == nil && !open:
			return nil
		case string(line) == "EDGE_DATA_SECTION" && order > 0:
			if err = r.readHCPGraph(order, offset); err == nil {
				order, open, err = 0, false, r.checkpoint()
			}
		case match != nil && string(match[1]) == "EDGE_DATA_FORMAT" && string(match[2]) != "EDGE_LIST":
			err = r.errorAt(offset, "only EDGE_LIST is read, but this is %s", quote(match[2]))
		case match != nil:
			if open = true; string(match[1]) == "DIMENSION" {
				order, _ = natural(match[2])
			}
		case string(line) != "EOF" && (line == nil || open || r.last != nil):
			r.pos = offset
			err = r.unexpected("DIMENSION, and then EDGE_DATA_SECTION")
		}
		if err == nil {
			err = r.spend(len(line))
		}
		if err != nil {
			return err
		}
	}
}

func (r *reader) readHCPGraph(order, start int) error {
	g, err := r.newNumbered(order, 1, start)
	for err == nil {
		line, offset := r.significantLine()
		if line == nil {
			return r.unexpected("the closing -1")
		}
		if hasPrefix(line, "-1") {
			return r.orientListed(g.graph, start)
		}
		err = g.pairLine(line, offset)
	}
	return err
}

// readMatrixMarket reads a matrix in coordinate form.
func (r *reader) readMatrixMarket() error {
	r.pos = bytes.Index(r.text, []byte(matrixMarketBanner))
	start := r.pos
	words := bytes.Fields(bytes.ToLower(r.line()))
	if len(words) < 5 || string(words[2]) != "coordinate" || !slices.Contains([]string{"general", "symmetric"}, string(words[4])) {
		return r.errorAt(start, "Matrix Market files are read in coordinate form, general or symmetric; write a sparse matrix, or use numpy.savetxt")
	}
	line, start := r.significantLine()
	sizes, ok := naturals(nil, line, 3)
	if !ok || len(sizes) != 3 || sizes[0] != sizes[1] {
		return r.errorAt(start, "expected the rows, columns and entries of a square matrix, but found %s", quote(line))
	}
	g, err := r.newNumbered(sizes[0], 1, start)
	for found := 0; err == nil; found++ {
		line, offset := r.significantLine()
		if line != nil {
			err = g.pairLine(line, offset)
			continue
		}
		if found != sizes[2] {
			return r.errorAt(start, "this line announces %d entries, but %d follow; is the file cut short?", sizes[2], found)
		}
		if string(words[4]) == "symmetric" {
			symmetrise(g.graph)
		}
		break
	}
	return err
}
