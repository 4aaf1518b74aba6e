package format

import (
	"bytes"
	"regexp"
	"slices"
)

var (
	sourceName = regexp.MustCompile(`(?i)^(?:source|from|src|tail|origin)(?:[\W_]?(?:id|node|vertex))?$`)
	targetName = regexp.MustCompile(`(?i)^(?:target|to|dst|dest|destination|head)(?:[\W_]?(?:id|node|vertex))?$`)
	weightName = regexp.MustCompile(`(?i)^(?:weights?|value|count|multiplicity|freq)$`)
	indexName  = regexp.MustCompile(`(?i)^(?:id|key|index|unnamed: 0)$`)
)

// columns says where the parts of an arc stand in a line of an edge list.
type columns struct {
	width                  int // 0 if the parts simply follow one another
	source, target, weight int // weight is −1 if there is none
}

func findName(header [][]byte, name *regexp.Regexp) int {
	return slices.IndexFunc(header, func(cell []byte) bool { return len(cell) < 20 && name.Match(bytes.TrimSpace(cell)) })
}

// namesArcs recognises a header with a source and a target.
func namesArcs(header [][]byte) bool {
	return findName(header, sourceName) >= 0 && findName(header, targetName) >= 0
}

// edgeColumns finds the columns of the edge list that starts at the position. Those
// that a header gives other names are passed over, but for a last number behind the target.
func (r *reader) edgeColumns(header [][]byte) columns {
	lines := r.cellLines()
	lines.next()
	first, indexed := lines.cells, r.hasRowNumbers(header)
	if !namesArcs(header) || contains(lines.content, "{") {
		if indexed {
			return columns{source: 1}
		}
		return columns{}
	}
	if len(first) == len(header)+1 && indexed {
		header = slices.Insert(slices.Clone(header), 0, nil)
	}
	c := columns{max(len(header), len(first)), findName(header, sourceName), findName(header, targetName), findName(header, weightName)}
	if last := max(c.source, c.target) + 1; c.weight < 0 && last == len(first)-1 && findName(header, indexName) != last {
		if _, numeric := number(first[last]); numeric {
			c.weight = last
		}
	}
	return c
}

// arcCells picks the source, the target and any weight out of a line.
func (r *reader) arcCells(c columns, cells [][]byte, offset int) ([][]byte, error) {
	switch {
	case c.width == 0:
		return cells[min(c.source, len(cells)):], nil
	case len(cells) != c.width:
		return nil, r.errorAt(offset, "this line has %d fields, but the header or the first line has %d; is a cell empty, or the file cut short?", len(cells), c.width)
	case r.format != NameUndirected && slices.ContainsFunc(cells, func(cell []byte) bool { return bytes.EqualFold(cell, []byte("undirected")) }):
		return nil, r.errorAt(offset, "this line is marked as undirected; give the format undirected, or list both directions")
	case c.weight < 0:
		return [][]byte{cells[c.source], cells[c.target]}, nil
	}
	return [][]byte{cells[c.source], cells[c.target], cells[c.weight]}, nil
}
