package format

import (
	"cmp"
	"errors"
	"slices"

	"dsrgd/internal/digraph"
)

// readTableOrList decides what lines of numbers are. A row of a matrix repeats 0
// or 1, which a list of neighbours cannot, and a list names other vertices.
func (r *reader) readTableOrList() error {
	lines := r.cellLines()
	var named, attributes bool
	for seen := 0; seen < 2*sampleLines && lines.next(); seen++ {
		cells := lines.cells
		if isRemark(lines.content) {
			if namesArcs(cells) {
				return r.readEitherList()
			}
			if isRow(cells) && seen > 0 {
				return r.readTable()
			}
			continue
		}
		if contains(lines.content, "{") {
			attributes = true
			break
		}
		if len(cells) == 1 && isLongPacked(cells[0]) || isNumberedPacked(cells) || countBits(cells[1:]) > 2 {
			return r.readTable()
		}
		named = named || countBits(cells) < len(cells) && (len(cells) > 1 || !isPacked(cells[0]))
	}
	switch {
	case attributes:
		return r.readEdgeLists()
	case named:
		return r.readEitherList()
	}
	start := *r
	if err := r.readTable(); err != nil {
		return err
	}
	if g := r.last; len(r.graphs) == len(start.graphs)+1 && g.Order() == 2 && loops(g) > 0 {
		if _, err := start.attempt((*reader).readEdgeLists); err == nil {
			return r.errorAt(0, "this could be a 2 × 2 matrix with a loop, or a list of two arcs; give the format matrix or edgelist")
		}
	}
	return nil
}

func countBits(cells [][]byte) int {
	n := 0
	for _, cell := range cells {
		if isBit(cell) {
			n++
		}
	}
	return n
}

// readEitherList takes the reading that works, and refuses if two work and differ.
func (r *reader) readEitherList() error {
	parsers := []parser{(*reader).readAdjLists, (*reader).readEdgeLists, (*reader).readTable}
	if r.looksLikeEdges() {
		parsers[0], parsers[1] = parsers[1], parsers[0]
	}
	var found *reader
	var likeliest error
	for _, parse := range parsers {
		trial, err := r.attempt(parse)
		switch {
		case r.ctx.Err() != nil:
			return r.ctx.Err()
		case errors.Is(err, errDoubt):
			return err
		case err != nil:
			likeliest = cmp.Or(likeliest, err)
		case found != nil && !slices.EqualFunc(found.graphs, trial.graphs, (*digraph.Graph).Equal):
			return r.errorAt(0, "these lines give different graphs as an edge list, an adjacency list or a matrix; give the format edgelist, adjlist or matrix")
		default:
			found = trial
		}
	}
	if found == nil {
		return likeliest
	}
	r.adopt(found)
	return nil
}

// looksLikeEdges picks the reading whose error is the more useful.
func (r *reader) looksLikeEdges() bool {
	if r.isIndexedList() {
		return true
	}
	lines := r.cellLines()
	short, long := 0, 0
	for range sampleLines {
		if !lines.next() {
			break
		}
		if namesArcs(lines.cells) {
			return true
		}
		if n := len(lines.cells); n == 2 || n == 3 && isBit(lines.cells[2]) {
			short++
		} else {
			long++
		}
	}
	return short > long
}
