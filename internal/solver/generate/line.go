package generate

import "slices"

// line numbers the rows and columns in the order in which they are filled and
// compared: row 0, column 0, row 1, column 1, and so on. Rows alone would do, but
// an equation needs a row and a column, so alternating fails far sooner.
type line int

// orbit is the number of the row or column.
func (l line) orbit() int { return int(l) / 2 }

func (l line) isColumn() bool { return l%2 == 1 }

// entry gives the row and column of position x on the line.
func (l line) entry(x int) (i, j int) {
	if l.isColumn() {
		return x, l.orbit()
	}
	return l.orbit(), x
}

// lines is the number of lines, and so the line after the last.
func (b *bounds) lines() line { return line(2 * b.size) }

// along gives the lower bounds in the row of an orbit if l is a row, and in its
// column otherwise.
func (b *bounds) along(l line, orbit int) []int32 {
	if l.isColumn() {
		return b.column(low, orbit)
	}
	return b.row(low, orbit)
}

// tied reports whether orbits x and y look the same on all lines before l, which
// must be known.
func (b *bounds) tied(l line, x, y int) bool {
	rows, columns := (l + 1).orbit(), l.orbit()
	return b.kinds[x] == b.kinds[y] &&
		slices.Equal(b.column(low, x)[:rows], b.column(low, y)[:rows]) &&
		slices.Equal(b.row(low, x)[:columns], b.row(low, y)[:columns])
}
