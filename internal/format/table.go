package format

import (
	"slices"
)

// table reads matrices with one row a line. Each may have titles and a header
// line above it, and a column of labels in front.
type table struct {
	builder
	lines cellLines
}

// heading is the last line above a matrix.
type heading struct {
	cells   [][]byte
	content []byte
	offset  int
	numeric bool // it is no title, so it has to be explained
	order   int  // what one of listg's titles states
}

func (r *reader) readTable() error { return r.readTableFrom(r.cellLines()) }

func (r *reader) readTableFrom(lines cellLines) error {
	t := table{builder: builder{reader: r, stackable: lines.layout == plainRows}, lines: lines}
	if err := t.readMatrices(); err != nil {
		return err
	}
	if r.pos = t.lines.pos; r.last == nil {
		return r.errorAt(0, "there is no row of a matrix in this text")
	}
	return nil
}

func (t *table) readMatrices() error {
	for t.lines.next() {
		above, found, err := t.readHeading()
		if err != nil || !found {
			return err
		}
		if err := t.readMatrix(above); err != nil {
			return err
		}
		if above.order > 0 && above.order != t.last.Order() {
			return t.errorAt(above.offset, "the title gives the order %d, but the matrix below has %d rows", above.order, t.last.Order())
		}
		if t.lines.layout != latexBody {
			t.pos = t.lines.pos
			if err := t.checkpoint(); err != nil {
				return err
			}
			t.lines.scanner = t.scanner
		}
	}
	return nil
}

// readHeading goes on to the first row of a matrix. It finds none if only notes are left.
func (t *table) readHeading() (above heading, found bool, err error) {
	lines := &t.lines
	first, firstLine, notes := lines.offset, lines.content, t.last != nil
	for !above.numeric {
		order := t.atOrderLine()
		if !order && t.atFirstRow() {
			break
		}
		numeric := !isRemark(lines.content)
		if numeric && !order && (len(lines.cells) > 5 || isBit(lines.cells[0])) && !distinct(lines.cells) {
			break // a row with many bad entries
		}
		if notes && !isNote(lines.content) {
			first, firstLine, notes = lines.offset, lines.content, false
		}
		above = heading{append(above.cells[:0], lines.cells...), lines.content, lines.offset, numeric, max(above.order, statedOrder(lines.content))}
		if err := t.spend(len(lines.content)); err != nil {
			return above, false, err
		}
		if !lines.next() {
			if notes {
				return above, false, nil
			}
			return above, false, t.errorAt(first, "%s is not a row of 0 and 1, and no matrix follows it; start a remark with #, or name the format (%s)", quote(firstLine), JoinNames(InputNames()))
		}
	}
	if above.cells != nil || lines.gap {
		t.crowded = false
	}
	return above, true, nil
}

// atOrderLine recognises an order, or parameters, that could pass for a row, as 10 and
// 6 2 1 0 1 could: the line below is as wide as its first number says, and it is not.
func (t *table) atOrderLine() bool {
	cells := t.lines.cells
	if len(cells) > 5 || len(cells[0]) > 4 || len(cells[0]) == 0 || cells[0][0] == '0' {
		return false
	}
	order, _ := natural(cells[0])
	below := t.lines.ahead()
	if order < 3 || !below.next() {
		return false
	}
	width := rowWidth(below.cells)
	if isNumberedPacked(below.cells) {
		width = len(below.cells[1])
	}
	return width != rowWidth(cells) && order-1 <= width && width <= order+1 && !isNumberedPacked(cells) && (len(cells) == 1 || isRow(cells))
}

func (t *table) atFirstRow() bool {
	cells := t.lines.cells
	if len(cells[0]) == 0 || isBit(cells[0]) && contains(t.lines.content, `\`) && t.lines.layout >= latexBody {
		return true // its empty entry, or its command, is reported
	}
	if len(cells) == 2 && string(cells[0]) == "0" && string(cells[1]) == "1" && t.lines.content[0] != '0' {
		below := t.lines.ahead()
		return !below.next() || len(below.cells) != 3 // else it is the header ",0,1"
	}
	return isRow(cells)
}

// hasIndex looks whether the first column holds labels: among three that differ,
// one is neither 0 nor 1.
func (t *table) hasIndex(above heading) bool {
	width := len(t.lines.cells)
	if width < 2 || len(t.lines.cells[0]) == 0 {
		return false
	}
	if isNumberedPacked(t.lines.cells) || width == 3 && len(above.cells) == 2 && above.numeric {
		return true
	}
	column := [][]byte{t.lines.cells[0]}
	for below := t.lines.ahead(); len(column) < min(3, width-1) && below.next(); {
		column = append(column, below.cells[0])
	}
	bits := countBits(column)
	numbered := !slices.ContainsFunc(column, func(cell []byte) bool {
		_, ok := natural(cell)
		return !ok
	})
	return (bits == 0 || bits < len(column) && numbered) && distinct(column)
}

func (t *table) readMatrix(above heading) error {
	lines := &t.lines
	start, indexed := lines.offset, t.hasIndex(above)
	labels := 0
	if indexed {
		labels = 1
	}
	if starts, header := t.blocks(above, labels); starts != nil {
		index, err := t.readBlocks(starts, labels)
		if err != nil {
			return err
		}
		return t.checkLabels(heading{cells: header}, index, start)
	}
	if stated, _ := natural(above.content); t.lines.layout == plainRows && !indexed {
		if rows := t.triangleRows(); rows > 1 || rows == 1 && max(stated, above.order) == 2 {
			if above.numeric && stated != rows+1 {
				return t.errorAt(above.offset, "these numbers are not the order of the triangle below, which is %d", rows+1)
			}
			return t.readTriangle(rows)
		}
	}
	if t.format == NameTournament {
		return t.errorAt(start, "this is no upper triangle, in one line or in rows that each are one shorter than the last")
	}
	var index [][]byte
	for {
		cells := lines.cells
		if indexed {
			index, cells = append(index, cells[0]), cells[1:]
		}
		if err := t.readRow(cells); err != nil {
			return err
		}
		if t.graph == nil {
			return t.checkLabels(above, index, start)
		}
		if !lines.next() {
			return t.endMatrix()
		}
	}
}

func (t *table) readRow(cells [][]byte) error {
	offset := t.lines.offset
	if len(cells) == 1 && len(cells[0]) > 1 && every(cells[0], isDigit) {
		for i := range cells[0] {
			if err := t.entry(cells[0][i:i+1], offset); err != nil {
				return err
			}
		}
		return t.endRow(offset)
	}
	for _, cell := range cells {
		if err := t.entry(cell, offset); err != nil {
			return err
		}
	}
	return t.endRow(offset)
}
