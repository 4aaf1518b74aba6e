package format

import (
	"bytes"
	"math"

	"dsrgd/internal/digraph"
)

// This file reads upper triangles: McKay's tournaments, one a line, and rows that each
// are one shorter than the last.

// triangleOrder is the n with n(n − 1)/2 entries above the diagonal, or 0.
func triangleOrder(entries int) int {
	if n := int(math.Sqrt(float64(2*entries))) + 1; entries > 0 && n*(n-1)/2 == entries {
		return n
	}
	return 0
}

// fillTriangle reads the digits of an upper triangle row by row. In a tournament, 0 is
// the opposite arc.
func fillTriangle(g *digraph.Graph, digits []byte, tournament bool) {
	for x := range g.Order() {
		for y := x + 1; y < g.Order(); y++ {
			if digits[0] == '1' {
				g.Set(x, y)
			} else if tournament {
				g.Set(y, x)
			}
			digits = digits[1:]
		}
	}
}

// nextPacked goes on to the next line that is no title, and gives it with no comment.
func (s *scanner) nextPacked(titles bool) (line []byte, offset int) {
	for {
		line, offset = s.significantLine()
		if line == nil || !titles || !isRemark(line) && !every(line, isRule) {
			return cutSixComment(line), offset
		}
	}
}

// readTournaments reads one tournament a line.
func (r *reader) readTournaments() error {
	for {
		line, offset := r.nextPacked(r.last == nil)
		if len(line) == 0 {
			return nil
		}
		order := triangleOrder(len(line))
		if order == 0 || !isPacked(line) {
			return r.errorAt(offset, "a tournament on n vertices is a line of n(n − 1)/2 digits 0 and 1, but this is %s, of length %d; is it cut short?", quote(line), len(line))
		}
		if r.guessing && r.last != nil && order < r.last.Order() {
			return r.errorAt(offset, "this line is shorter than the one before; if the file is not cut short, give the format tournament")
		}
		g, err := r.newGraph(order, offset)
		if err != nil {
			return err
		}
		fillTriangle(g, line, r.format != NameUndirected)
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
}

// packedLines is what the lines of a text look like, if all are digits of one
// triangular length. They may be tournaments, or rows of a matrix.
type packedLines struct {
	width, lines int
	diagonal     int  // the ones that would be loops in a matrix
	equalSums    bool // as in a regular graph
	regular      bool // each is a regular tournament
}

func (r *reader) packedLines() (p packedLines, ok bool) {
	ahead := r.scanner
	first, offset := ahead.nextPacked(true)
	order := triangleOrder(len(first))
	if listgTitle.Match(bytes.TrimSpace(r.text[:offset])) || order < 3 || order > r.maxOrder {
		return p, false
	}
	p = packedLines{width: len(first), equalSums: true, regular: order >= 5}
	sum := bytes.Count(first, []byte("1"))
	for line := first; len(line) > 0; line, _ = ahead.nextPacked(false) {
		if !isPacked(line) || len(line) != p.width {
			// Several orders in one file, or a last line that is cut.
			return p, isPacked(line) && p.lines > 0 && (p.regular || p.lines > 2*p.width && p.lines%p.width != 0)
		}
		p.diagonal += int(line[p.lines%p.width] - '0')
		p.equalSums = p.equalSums && bytes.Count(line, []byte("1")) == sum
		if p.lines++; p.regular && p.lines <= sampleLines {
			g := digraph.New(order)
			fillTriangle(g, line, true)
			_, p.regular = regular(g)
		}
	}
	return p, true
}

// detectTournaments gives the parser for lines of a triangular length, or nil where
// they are matrices. A matrix that has lost a row must not pass for tournaments.
func (r *reader) detectTournaments() parser {
	p, ok := r.packedLines()
	square := ok && p.lines%p.width == 0 && !r.cutOff()
	// A square may have a quarter of its loops, and any other shape a sixteenth.
	fewLoops := 16*p.diagonal <= p.lines || square && 4*p.diagonal <= p.lines
	likeMatrix := fewLoops || p.equalSums && p.lines > 1
	switch {
	case !ok, square && (p.width < 6 || likeMatrix && !p.regular), r.cutOff() && likeMatrix && !p.regular:
		return nil
	case square && p.lines > p.width && (contains(r.text, "\n\n") || contains(r.text, "\n\r\n")):
		return nil
	case square && (!p.regular || p.lines == p.width):
		return refuse("these lines could be the rows of square matrices, or tournaments, each an upper triangle; give the format matrix or tournament")
	case !p.regular && (likeMatrix || p.lines == p.width-1 || p.lines == p.width+1):
		return refuse("these lines could be tournaments, each an upper triangle, or a matrix that is not square; if no row is missing or extra, give the format tournament")
	}
	return (*reader).readTournaments
}

// triangleRows counts the rows from here if each is one shorter than the last, down to
// one entry, and otherwise gives 0.
func (t *table) triangleRows() int {
	rows := rowWidth(t.lines.cells)
	below := t.lines.ahead()
	for width := rows - 1; width > 0; width-- {
		if !below.next() || rowWidth(below.cells) != width {
			return 0
		}
	}
	return rows
}

// readTriangle reads the rows that listg -t writes.
func (t *table) readTriangle(rows int) error {
	start := t.lines.offset
	g, err := t.newGraph(rows+1, start)
	if err != nil {
		return err
	}
	var digits []byte
	for row := range rows {
		if row > 0 {
			t.lines.next()
		}
		for _, cell := range t.lines.cells {
			if !isPacked(cell) || len(cell) != 1 && len(t.lines.cells) > 1 {
				return t.errorAt(t.lines.offset, "this row of a triangle has the entry %s, but must hold only 0 and 1", quote(cell))
			}
			digits = append(digits, cell...)
		}
	}
	if fillTriangle(g, digits, t.format == NameTournament); t.format == NameTournament || t.format == NameUndirected {
		return nil
	}
	symmetrise(g)
	if k, ok := regular(g); !ok || k == rows {
		return t.doubtAt(start, "this upper triangle could be an undirected graph or a tournament; give the format undirected or tournament")
	}
	return nil
}
