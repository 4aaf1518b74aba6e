package format

import (
	"bytes"
	"math"
	"regexp"
)

var weightAttribute = regexp.MustCompile(`['"]weight['"]+\s*:\s*(?:np\.\w+\()?([^,)}\s]*)`)

// finishPlain is finish for a list that does not say whether it holds arcs or edges.
func (l *arcList) finishPlain(offset int) error {
	g, err := l.finish()
	if err == nil && l.format == "" && acyclic(g) {
		return l.errorAt(offset, "these arcs close no cycle, as when an undirected graph lists each edge once; give the format undirected to read them as edges, or edgelist or adjlist to read them as they are")
	}
	return err
}

// eachList calls read at the first line of numbers of each graph, with the header above it.
func (r *reader) eachList(read func(header [][]byte) error) error {
	for {
		before := r.scanner
		header, err := r.skipListTitles()
		if err != nil {
			return err
		}
		if r.done() && r.last != nil {
			for line, offset := before.significantLine(); line != nil; line, offset = before.significantLine() {
				if !every(line, isRule) && !isNote(line) && !listNote.Match(line) {
					return r.errorAt(offset, "no graph follows %s; is the file cut short?", quote(line))
				}
			}
			return nil
		}
		if r.done() {
			return r.errorAt(0, "there is no line of vertex numbers in this text; number the vertices from 0 or 1")
		}
		if len(header) == 2 && header[0] == nil {
			return r.errorAt(r.pos, "the header names one column beside the row numbers, but an edge list needs a source and a target")
		}
		if err := read(header); err != nil {
			return err
		}
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
}

// readEdgeLists reads lists of arcs, each perhaps under its order, its number of arcs or both.
func (r *reader) readEdgeLists() error {
	return r.eachList(func(header [][]byte) error {
		start := r.pos
		var counts []int
		for ahead := *r; len(counts) < 2; r.pos = ahead.pos {
			numbers, _ := ahead.firstNumbers()
			if len(numbers) != 1 {
				break
			}
			counts = append(counts, numbers[0])
		}
		layout := r.edgeColumns(header)
		if err := r.readList(header, func(trial *reader) error { return trial.readEdgeList(layout) }); err != nil {
			return err
		}
		for _, n := range counts {
			if arcs := count(r.last.Bits()); n != r.last.Order() && n != arcs {
				return r.errorAt(start, "%d stands above the arcs, but there are %d of them, on %d vertices; is the file cut short?", n, arcs, r.last.Order())
			}
		}
		return nil
	})
}

// readAdjLists reads adjacency lists, each perhaps under its order.
func (r *reader) readAdjLists() error {
	return r.eachList(func(header [][]byte) error {
		if r.guessing && r.hasRowNumbers(header) {
			if namesColumns(header) {
				return r.errorAt(r.pos, "the header and the row numbers show that this is an edge list")
			}
			return r.doubtAt(r.pos, "the first column may number the rows of an edge list, or name the vertices of an adjacency list; give the format edgelist or adjlist")
		}
		if r.guessing && namesArcs(header) && (len(header) > 2 || findName(header, targetName) == 0) {
			return r.errorAt(r.pos, "the header shows that this is an edge list")
		}
		if counted, err := r.attempt((*reader).readCountedAdjList); err == nil {
			r.adopt(counted)
			return nil
		}
		return r.readList(header, func(trial *reader) error { return trial.readAdjList(math.MaxInt) })
	})
}

// readCountedAdjList reads an adjacency list below a line that starts with its order, and
// may go on with its degree or its number of arcs. It fails if the line is not one.
func (r *reader) readCountedAdjList() error {
	ahead := r.scanner
	line, _ := ahead.significantLine()
	counts, _ := r.firstNumbers()
	if len(counts) == 0 || len(counts) > 5 || counts[0] < 2 || contains(line, ":") {
		return errDoubt
	}
	if err := r.readAdjList(counts[0]); err != nil {
		return err
	}
	g, next := r.last, *r
	k, isRegular := regular(g)
	following, _ := next.firstNumbers()
	switch {
	case g.Order() != counts[0], following != nil && len(following) != len(counts):
	case len(counts) == 1, isRegular && counts[1] == k, len(counts) == 2 && counts[1] > g.Order() && counts[1] == count(g.Bits()):
		return nil
	}
	return errDoubt
}

// readEdgeList reads lines "x y", "x y 1" and "x y {attributes}", or has layout pick these out.
func (r *reader) readEdgeList(layout columns) error {
	l, start := arcList{reader: r}, r.pos
	var lastAttributes []byte
	width := 0
	err := l.eachLine(math.MaxInt, func(cells [][]byte, attributes []byte, offset int) error {
		cells, err := r.arcCells(layout, cells, offset)
		if err != nil {
			return err
		}
		if len(cells) < 2 || len(cells) > 3 {
			return r.errorAt(offset, "a line of an edge list has a source, a target and perhaps a weight, but this has %d fields", len(cells))
		}
		fields := len(cells)
		if attributes != nil {
			fields++
		}
		if width != 0 && fields < width {
			return r.errorAt(offset, "this line has fewer fields than the one before; is the file cut short?")
		}
		width = fields
		weights := cells[2:]
		if !bytes.Equal(attributes, lastAttributes) {
			lastAttributes = attributes
			if len(attributes) > sampleBytes {
				return r.errorAt(offset, "%w", tooLarge("the attributes of this arc take more than %d bytes; write the list without them", sampleBytes))
			}
			if match := weightAttribute.FindSubmatch(attributes); match != nil {
				weights = append(weights, match[1])
			}
		}
		for _, weight := range weights {
			if value, ok := bit(weight); !ok || value != 1 {
				return r.errorAt(offset, "this arc has weight %s, but only weight 1 is read; drop the weights, or the arcs that are absent", quote(weight))
			}
		}
		_, err = l.addArcs(cells[0], cells[1:2], offset)
		return err
	})
	if err != nil {
		return err
	}
	return l.finishPlain(start)
}

// readAdjList reads one line for each vertex: its number, then its out-neighbours.
func (r *reader) readAdjList(most int) error {
	l, start := arcList{reader: r}, r.pos
	listed, repeated := map[int]bool{}, 0
	err := l.eachLine(most, func(cells [][]byte, attributes []byte, offset int) error {
		if attributes != nil || len(cells) == 0 {
			return r.errorAt(offset, "an adjacency list has no attributes in braces; is this an edge list?")
		}
		if x, ok := natural(cells[0]); ok && listed[x] {
			return r.errorAt(offset, "vertex %d starts a second line, but an adjacency list has one for each vertex", x)
		}
		x, err := l.addArcs(cells[0], cells[1:], offset)
		if listed[x] = true; len(cells) > 2 && bytes.Equal(cells[0], cells[1]) {
			repeated++
		}
		return err
	})
	if err != nil {
		return err
	}
	if r.guessing && repeated > 2 && repeated == len(listed) {
		return r.errorAt(start, "every line starts with its vertex twice, as when a column numbers the rows; remove that column, or give the format adjlist to read loops")
	}
	for x, mention := range l.mentions {
		if mention > 0 && !listed[x] {
			return r.errorAt(mention-1, "vertex %d is a neighbour here, but starts no line of this adjacency list; is the file cut short?", x)
		}
	}
	return l.finishPlain(start)
}
