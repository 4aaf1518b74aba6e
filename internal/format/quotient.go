package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
)

// maxOrbitText bounds the text of an orbit matrix.
const maxOrbitText = 4 << 20

var (
	// orbitPrefix matches the "R =" or "matrix(" before the first bracket.
	orbitPrefix = regexp.MustCompile(`(?m)^\s*(?:[\w{}']+\s*:?=\s*)?(?:(?i:np\.array|array|matrix)\s*\()?\s*([\[({])`)
	// orbitRowEnd matches what ends a row in brackets.
	orbitRowEnd = regexp.MustCompile(`[\])}][\s,;\])}]*|;`)
)

// gridRow is one line of a table.
type gridRow struct {
	cells  [][]byte
	offset int
}

// ParseOrbitMatrix reads a square matrix of whole numbers as plain text, in brackets or
// in LaTeX. The orbit lengths may border it above, on the left or both. They must agree
// with lengths, which may be nil if the border is there.
func ParseOrbitMatrix(text string, lengths []int) (matrix [][]int, orbitLengths []int, err error) {
	if len(text) > maxOrbitText {
		return nil, nil, tooLarge("the text is longer than %d MiB; send the matrix as lists of numbers", maxOrbitText>>20)
	}
	s := scanner{text: plainSpaces([]byte(text))}
	rows, err := s.grid()
	if err != nil {
		return nil, nil, err
	}
	if len(rows) == 0 {
		return nil, nil, errors.New("there is no row of numbers in this text")
	}
	width := len(rows[len(rows)-1].cells)
	n := len(lengths)
	if lengths == nil {
		// Only a corner that holds a number makes a bordered matrix look like a bare one.
		if n = min(len(rows), width); len(rows) == width && (len(rows[0].cells) < width || !isNatural(rows[0].cells[0])) {
			n--
		}
	}
	if n == 0 || len(rows)-n > 1 || len(rows) < n || width-n > 1 || width < n {
		return nil, nil, fmt.Errorf("the text has %d rows, the last with %d entries, but %d orbits need a square matrix of that size, with at most a line of lengths above it and a column of them before it", len(rows), width, n)
	}
	var above, before [][]byte
	if len(rows) > n {
		if above = rows[0].cells; len(above) != n && len(above) != width {
			return nil, nil, s.errorAt(rows[0].offset, "this line has %d entries, but there are %d orbits", len(above), n)
		}
		above, rows = above[len(above)-n:], rows[1:]
	}
	for _, row := range rows {
		if len(row.cells) != width {
			return nil, nil, s.errorAt(row.offset, "this row has %d entries, but the last has %d; is an entry missing, or a line wrapped?", len(row.cells), width)
		}
		entries, bad := wholeNumbers(row.cells[width-n:])
		if entries == nil {
			return nil, nil, s.errorAt(row.offset, "this row has the entry %s, but an orbit matrix holds whole numbers from 0 upwards", quote(bad))
		}
		matrix, before = append(matrix, entries), append(before, row.cells[:width-n]...)
	}
	orbitLengths, err = borderLengths(lengths, above, before)
	return matrix, orbitLengths, err
}

func isNatural(cell []byte) bool {
	_, ok := natural(cell)
	return ok
}

// wholeNumbers gives the values of cells, or else the first that has none. Papers print
// a dot for 0.
func wholeNumbers(cells [][]byte) (values []int, bad []byte) {
	for _, cell := range cells {
		n, ok := natural(cell)
		if !ok && !slices.Contains([]string{".", "·", `\cdot`}, string(cell)) {
			return nil, cell
		}
		values = append(values, n)
	}
	return values, nil
}

// borderLengths holds the borders to one another and to the given lengths. A border of
// names, or of 1, 2, 3, …, only labels the orbits.
func borderLengths(given []int, borders ...[][]byte) ([]int, error) {
	lengths := given
	for _, border := range borders {
		values, _ := wholeNumbers(border)
		switch {
		case len(border) == 0:
		case !slices.ContainsFunc(border, isNatural) && distinct(border) || len(border) > 2 && countsUp(border):
			if !ascending(border) {
				return nil, errors.New("the labels of the orbits are out of order; list rows and columns in the same order")
			}
		case values == nil:
			return nil, fmt.Errorf("the border %s is neither the orbit lengths nor a name for each orbit", quote(bytes.Join(border, []byte(" "))))
		case lengths == nil:
			lengths = values
		case !slices.Equal(lengths, values):
			return nil, fmt.Errorf("a border gives the orbit lengths %.80s, but orbit_lengths or the other border gives %.80s", fmt.Sprint(values), fmt.Sprint(lengths))
		}
	}
	if lengths == nil {
		return nil, errors.New("no orbit lengths border this matrix; give them as orbit_lengths")
	}
	return lengths, nil
}

// grid splits the text into rows of cells, without the titles above and the notes below.
func (s *scanner) grid() ([]gridRow, error) {
	lines := cellLines{scanner: *s, limit: DefaultMaxOrder + 2}
	switch {
	case hasLaTeXMatrix(s.text):
		body, found, err := s.nextLaTeXBody()
		if err != nil || !found {
			return nil, cmp.Or(err, errors.New("this LaTeX has no matrix, array or tabular environment"))
		}
		if _, found, _ := s.nextLaTeXBody(); found {
			return nil, s.errorAt(s.pos, "a second matrix ends here; send one")
		}
		lines.scanner, lines.layout = body, latexBody
	case contains(s.text, `\\`):
		lines.layout = bareLaTeX
	case orbitPrefix.Match(s.text):
		// Each row gets a line, so the lines in messages count rows.
		text := bytes.ReplaceAll(orbitPrefix.ReplaceAll(s.text, []byte("$1")), []byte("\n"), []byte(" "))
		if bytes.Count(text, []byte("]"))+bytes.Count(text, []byte(")"))+bytes.Count(text, []byte("}")) == 1 {
			text = orbitPrefix.ReplaceAll(s.text, []byte("$1")) // one pair of brackets around lines
		}
		s.text = bytes.Map(func(c rune) rune {
			if c == '[' || c == '(' || c == '{' {
				return ' '
			}
			return c
		}, orbitRowEnd.ReplaceAll(text, []byte("\n")))
		lines.scanner = *s
	}
	var rows []gridRow
	for lines.next() {
		cells := slices.Clone(lines.cells)
		if lines.layout >= latexBody && len(rows) == 0 && len(cells) > 1 && len(cells[0]) == 0 {
			cells = cells[1:] // the corner
		}
		rows = append(rows, gridRow{cells, lines.offset})
	}
	isWords := func(row gridRow) bool {
		entries, _ := wholeNumbers(row.cells[min(1, len(row.cells)-1):])
		return entries == nil && isTitle(bytes.Join(row.cells, []byte(" ")))
	}
	for len(rows) > 0 && isWords(rows[0]) {
		rows = rows[1:]
	}
	return rows, nil
}
