package lift

import "dsrgd/internal/work"

// system is the congruences of a step for one matrix above. Its columns are the basic
// moments of the blocks that can vary, and then the constant.
type system struct {
	*congruences
	columns, width int
	// use says for each quantity in which column it counts, and how many times.
	use     []use
	factors []int32
	sums    []int32
	// rows has a vector for each column. While equations arrive it is the one whose
	// first entry is there, if any. From express on it is the column as an affine form
	// in the free columns.
	rows  []uint64
	pivot []bool
	// open marks the columns, and from express on the free ones that no moment has claimed.
	open vector
	row  vector
	// claimant is the basic moment that a free column stands for.
	claimant []int32
}

type use struct{ column, times int32 }

func (y *system) vector(column int) vector { return y.rows[column*y.width:][:y.width] }

// solve brings the congruences to echelon form, and reports whether they are consistent.
func (s *Step) solve() bool {
	y := &s.system
	s.assignColumns()
	y.width = y.words(y.columns + 1)
	y.rows, y.pivot = zeroed(y.rows, y.columns*y.width), zeroed(y.pivot, y.columns)
	y.open, y.row, y.sums = zeroed(y.open, y.width), zeroed(y.row, y.width), zeroed(y.sums, y.columns+1)
	for column := range y.columns {
		y.put(y.open, column, int(y.mask))
	}
	start, steps := int32(0), 0
	defer func() { s.work += work.Work(100 + 2*len(y.use) + int(start) + steps*(5+y.width)) }()
	for _, end := range y.ends {
		y.evaluate(y.terms[start:end])
		start = end
		column := y.first(y.row, y.open)
		for ; column >= 0 && y.pivot[column]; column = y.first(y.row, y.open) {
			other := y.vector(column)
			y.addMultiple(y.row, other, y.cancel(y.at(y.row, column), y.at(other, column)))
			steps++
		}
		if column >= 0 {
			y.pivot[column] = true
			copy(y.vector(column), y.row)
		} else if y.at(y.row, y.columns) != 0 {
			return false
		}
	}
	return true
}

func (s *Step) assignColumns() {
	y, entries := &s.system, len(s.above)
	y.use, y.factors = resized(y.use, len(y.basic)+2*entries+1), resized(y.factors, entries+1)
	y.columns = 0
	for block, f := range s.fillings {
		if !f.forced {
			y.columns += y.firstBasic[block+1] - y.firstBasic[block]
		}
	}
	next, constant := int32(0), int32(y.columns)
	for block, f := range s.fillings {
		for m := y.firstBasic[block]; m < y.firstBasic[block+1]; m++ {
			if f.forced {
				y.use[m] = use{constant, int32(f.moments[m-y.firstBasic[block]])}
			} else {
				y.use[m], next = use{next, 1}, next+1
			}
		}
		y.factors[block] = f.residue
		y.use[len(y.basic)+block] = use{constant, f.residue}
		y.use[len(y.basic)+entries+block] = use{constant, int32(s.above[block] >> 1 & 1)}
	}
	y.factors[entries], y.use[len(y.use)-1] = 1, use{constant, 1}
}

// evaluate writes an equation to y.row.
func (y *system) evaluate(terms []congruenceTerm) {
	row, uses, factors := y.row, y.use, y.factors
	clear(row)
	if y.prime == 2 {
		for _, t := range terms {
			u := uses[t.quantity]
			row[u.column>>6] ^= uint64(u.times&factors[t.factor]) << (u.column & 63)
		}
		return
	}
	sums := y.sums
	for _, t := range terms {
		u := uses[t.quantity]
		sums[u.column] += u.times * factors[t.factor] * int32(t.coefficient)
	}
	for column, sum := range sums {
		if sum != 0 {
			row[column>>3] |= uint64(uint32(sum)%uint32(y.prime)) << (column & 7 * 8)
			sums[column] = 0
		}
	}
}

// expressColumns turns each row into the form of its column.
func (s *Step) expressColumns() {
	y := &s.system
	pivots := zeroed(y.open, y.width)
	for column := y.columns - 1; column >= 0; column-- {
		form := y.vector(column)
		if !y.pivot[column] {
			y.put(form, column, 1)
			continue
		}
		copy(y.row, form)
		lead := y.at(y.row, column)
		y.put(y.row, column, 0)
		for later := y.first(y.row, pivots); later >= 0; later = y.first(y.row, pivots) {
			y.addMultiple(y.row, y.vector(later), y.at(y.row, later))
			y.put(y.row, later, 0)
			s.work += work.Work(6 + y.width)
		}
		clear(form)
		y.addMultiple(form, y.row, y.cancel(1, lead))
		y.put(pivots, column, int(y.mask))
	}
	y.open, y.claimant = zeroed(pivots, y.width), resized(y.claimant, y.columns)
	for column, pivot := range y.pivot {
		if !pivot {
			y.put(y.open, column, int(y.mask))
		}
	}
}

// determined reports whether the claimed columns give a basic moment its value.
func (y *system) determined(moment int) bool {
	return y.first(y.vector(int(y.use[moment].column)), y.open) < 0
}

// claim makes a basic moment a free column, unless it is determined, and reports whether it did.
func (s *Step) claim(moment int) bool {
	y := &s.system
	form := y.vector(int(y.use[moment].column))
	column := y.first(form, y.open)
	if column < 0 {
		return false
	}
	// The old column is a multiple of the new one less the rest of the form.
	lead := y.at(form, column)
	copy(y.row, form)
	y.put(y.row, column, (lead+y.prime-1)%y.prime)
	for other := range y.columns {
		if coefficient := y.at(y.vector(other), column); coefficient != 0 {
			y.addMultiple(y.vector(other), y.row, y.cancel(coefficient, lead))
		}
	}
	y.put(y.open, column, 0)
	y.claimant[column] = int32(moment)
	s.work += work.Work(y.columns * (4 + y.width))
	return true
}

// resized returns n elements with any values, in the memory of buffer if they fit.
func resized[T any](buffer []T, n int) []T {
	if n <= cap(buffer) {
		return buffer[:n]
	}
	return make([]T, n)
}

func zeroed[T any](buffer []T, n int) []T {
	buffer = resized(buffer, n)
	clear(buffer)
	return buffer
}
