package format

import (
	"bytes"
	"slices"
)

// isRule says which bytes make up a line with no content, such as "---+---" or ",,,".
func isRule(c byte) bool {
	switch c {
	case '-', '=', '+', '|', ',', ';', ':', '"', '*':
		return true
	}
	return isSpace(c)
}

// isFiller says which bytes separate cells however many of them there are.
func isFiller(c byte) bool { return isSpace(c) || c == '|' || c == '&' || c == ':' }

func isPadding(c rune) bool { return c == ',' || c == ';' || c < 0x80 && isFiller(byte(c)) }

// splitCells appends the cells of a line, and stops once there are more than limit.
// Empty cells at either end are dropped, as is a comment.
func splitCells(cells [][]byte, line []byte, limit int) [][]byte {
	if at := bytes.IndexByte(line, '#'); at > 0 && isPadding(rune(line[at-1])) && !contains(line[:at], `"`) && !isSpreadsheetError(line[at:]) {
		line = line[:at]
	}
	line = bytes.TrimFunc(line, isPadding)
	if len(line) > 2 && line[0] == '"' && bytes.IndexByte(line[1:], '"') == len(line)-2 {
		line = line[1 : len(line)-1] // a spreadsheet took the whole line for one cell
	}
	delimiter := delimiterOf(line)
	if delimiter == ',' && line[0] == '[' && (contains(line, ",]") || contains(line, "[,")) {
		delimiter = 0 // R's labels [1,] and [,1]
	}
	for at := 0; at < len(line) && len(cells) <= limit; {
		for at < len(line) && line[at] != delimiter && isFiller(line[at]) {
			at++
		}
		var cell []byte
		cell, at = cutCell(line, at, delimiter)
		if len(cell) > 0 || len(cells) > 0 {
			cells = append(cells, cell)
		}
		for at < len(line) && line[at] != delimiter && isFiller(line[at]) {
			at++
		}
		if at < len(line) && line[at] == delimiter {
			at++
		}
	}
	// pandas ends a line with a backslash where more columns follow below.
	for len(cells) > 0 && (len(cells[len(cells)-1]) == 0 || string(cells[len(cells)-1]) == `\`) {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// delimiterOf prefers tabs and semicolons, beside which a comma is a decimal point.
// It gives 0 where only filler separates the cells.
func delimiterOf(line []byte) byte {
	for _, delimiter := range []byte("\t;,") {
		if bytes.IndexByte(line, delimiter) >= 0 {
			return delimiter
		}
	}
	return 0
}

// cutCell returns the cell that starts at an offset, and the offset after it.
func cutCell(line []byte, start int, delimiter byte) (cell []byte, end int) {
	if start < len(line) && line[start] == '"' {
		if length := bytes.IndexByte(line[start+1:], '"'); length >= 0 {
			return bytes.TrimSpace(line[start+1 : start+1+length]), start + length + 2
		}
	}
	end = start
	for end < len(line) && line[end] != delimiter && !isFiller(line[end]) {
		end++
	}
	if delimiter != 0 && end > start && isLetter(line[start]) && !isBit(line[start:end]) {
		for end < len(line) && line[end] != delimiter { // a label may hold spaces
			end++
		}
	}
	return line[start:end], end
}

// isPacked recognises a row of digits with no separator.
func isPacked(cell []byte) bool {
	return every(cell, func(c byte) bool { return c == '0' || c == '1' })
}

// isNumberedPacked recognises "1: 0110", where the digits cannot be a vertex number.
func isNumberedPacked(cells [][]byte) bool {
	return len(cells) == 2 && every(cells[0], isDigit) && isLongPacked(cells[1])
}

func isLongPacked(cell []byte) bool {
	return isPacked(cell) && (len(cell) > 2 && cell[0] == '0' || len(cell) > 4)
}

// isRow recognises a row of a matrix, with or without a label in front, and with
// few enough bad entries that it cannot be a title or a header.
func isRow(cells [][]byte) bool {
	if len(cells) == 0 {
		return false
	}
	bad := 0
	for _, cell := range cells[1:] {
		if !isBit(cell) {
			bad++
		}
	}
	if len(cells) < 3 {
		return len(cells) == 1 && isPacked(cells[0]) || isNumberedPacked(cells) || bad == 0 && isBit(cells[0])
	}
	return bad <= (len(cells)-1)/4
}

// rowWidth is the number of entries in a row with no label.
func rowWidth(cells [][]byte) int {
	if len(cells) == 1 && every(cells[0], isDigit) {
		return len(cells[0])
	}
	return len(cells)
}

// layout says how a text marks its rows and cells.
type layout int

const (
	plainRows layout = iota
	printedByR
	latexBody // the inside of an environment
	bareLaTeX // the same with no environment, so that titles may stand in it
)

// cellLines walks the lines of a text that have content.
type cellLines struct {
	scanner
	limit  int
	layout layout

	content []byte
	cells   [][]byte
	offset  int
	gap     bool // a blank line, a rule or a comment came before this one
}

func (r *reader) cellLines() cellLines { return cellLines{scanner: r.scanner, limit: r.maxOrder + 2} }

func (l *cellLines) next() bool {
	if l.layout >= latexBody {
		return l.nextLaTeXRow()
	}
	for l.gap = false; !l.done(); l.gap = true {
		l.offset = l.pos
		if l.content = l.line(); every(l.content, isRule) || isComment(l.content) || l.layout == printedByR && rAside.Match(l.content) {
			continue
		}
		if l.cells = splitCells(l.cells[:0], l.content, l.limit); len(l.cells) == 0 {
			continue
		}
		for i := 0; l.layout == printedByR && i < len(l.cells); i++ {
			if string(l.cells[i]) == "." {
				l.cells[i] = []byte("0")
			}
		}
		return true
	}
	return false
}

// ahead gives a copy that can go on without disturbing l.
func (l *cellLines) ahead() cellLines {
	return cellLines{scanner: l.scanner, limit: l.limit, layout: l.layout}
}

// clone is like ahead, but keeps the current line.
func (l *cellLines) clone() cellLines {
	clone := *l
	clone.cells = slices.Clone(l.cells)
	return clone
}
