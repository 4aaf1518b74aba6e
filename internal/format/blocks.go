package format

import (
	"bytes"
	"regexp"
)

// This file reads matrices that R, pandas, MATLAB and Octave print in blocks of columns,
// one below the other, when a row is wider than the screen.

var (
	rStart = regexp.MustCompile(`^(?:\[,\d+\]|\[\d+,\]\s|\d+ x \d+ (?:sparse )?Matrix of class|\[\[1\]\]\s*\n\s+\w)`)
	// rAside matches what R prints between the matrices of a list or an array.
	rAside = regexp.MustCompile(`^(?:\[\[\d+\]\]$|, , |\$\S+$|\[\[ suppressing )`)
	// matlabColumns matches the line above a block.
	matlabColumns = regexp.MustCompile(`^Columns? (\d+)(?: (?:through|and) (\d+))?:?$`)
)

// readR reads R's printed matrices, in which a sparse one shows 0 as a dot.
func (r *reader) readR() error {
	if r.guessing && r.isIndexedList() {
		return r.readEdgeLists()
	}
	lines := r.cellLines()
	lines.layout = printedByR
	return r.readTableFrom(lines)
}

// isBlockRow recognises bits behind a label, or behind nothing if labels is 0.
func isBlockRow(cells [][]byte, labels int) bool {
	return len(cells) > labels && countBits(cells[labels:]) == len(cells)-labels
}

// blocks finds the first row of each block of the matrix that starts here, and joins
// their headers. It gives none if the matrix is in one piece.
func (t *table) blocks(above heading, labels int) (starts []cellLines, header [][]byte) {
	if labels == 0 && !matlabColumns.Match(above.content) || labels == 1 && len(above.cells) == 0 {
		return nil, nil
	}
	lines := t.lines.clone()
	height, width, head := 0, 0, above
	for height == 0 || width < height {
		if labels == 0 {
			match := matlabColumns.FindSubmatch(head.content)
			if match == nil {
				return nil, nil
			}
			if first, _ := natural(match[1]); first != width+1 {
				return nil, nil
			}
		} else {
			columns := len(lines.cells) - 1
			if len(head.cells) < columns || len(head.cells) > columns+1 || !bytes.Equal(lines.cells[0], t.lines.cells[0]) {
				return nil, nil
			}
			header = append(header, head.cells[len(head.cells)-columns:]...)
		}
		starts, width = append(starts, lines.clone()), width+len(lines.cells)-labels
		rows, more, size := 0, true, len(lines.cells)
		for ; more && len(lines.cells) == size && isBlockRow(lines.cells, labels) && rows <= t.maxOrder && (height == 0 || rows < height); more = lines.next() {
			if rows++; height == 0 && rows > 1 && labels == 1 && bytes.Equal(lines.cells[0], t.lines.cells[0]) {
				return nil, nil // the next matrix, with nothing above it
			}
		}
		if height = max(height, rows); rows == 0 || rows != height || width > height {
			return nil, nil
		}
		if width < height {
			head = heading{cells: lines.clone().cells, content: lines.content}
			if !more || !lines.next() {
				return nil, nil
			}
		}
	}
	if len(starts) < 2 {
		return nil, nil
	}
	return starts, header
}

// readBlocks reads the blocks side by side, and stops on the last row of the last.
func (t *table) readBlocks(starts []cellLines, labels int) (index [][]byte, err error) {
	for {
		for i := range starts {
			block := &starts[i]
			if labels == 1 && !bytes.Equal(block.cells[0], starts[0].cells[0]) {
				return nil, t.errorAt(block.offset, "this row has the label %s, but the one in the first block of columns has %s", quote(block.cells[0]), quote(starts[0].cells[0]))
			}
			for _, cell := range block.cells[labels:] {
				if err := t.entry(cell, block.offset); err != nil {
					return nil, err
				}
			}
		}
		index = append(index, starts[0].cells[:labels]...)
		if err := t.endRow(starts[0].offset); err != nil || t.graph == nil {
			t.lines = starts[len(starts)-1]
			return index, err
		}
		for i := range starts {
			starts[i].next()
		}
	}
}
