package cnf

import (
	"bufio"
	"math"
	"slices"
	"strconv"
)

// literal is a variable's number, its negative, or one of two constants.
type literal int32

const (
	always literal = math.MaxInt32
	never          = -always
)

// clauses counts clauses as they are stated, and writes them if it has somewhere to.
type clauses struct {
	variables, stated int
	out               *bufio.Writer
	line              []byte
	err               error
}

func (f *clauses) variable() literal {
	f.variables++
	return literal(f.variables)
}

// add leaves out constants, and clauses that they satisfy.
func (f *clauses) add(clause ...literal) {
	if slices.Contains(clause, always) {
		return
	}
	f.stated++
	if f.out == nil {
		return
	}
	f.line = f.line[:0]
	for _, l := range clause {
		if l != never {
			f.line = append(strconv.AppendInt(f.line, int64(l), 10), ' ')
		}
	}
	f.line = append(f.line, "0\n"...)
	_, f.err = f.out.Write(f.line) // a failure repeats on every later write
}

// and returns a literal that is equivalent to a ∧ b, from the known ones if it is there.
func (f *clauses) and(a, b literal, known map[[2]literal]literal) literal {
	if a > b {
		a, b = b, a
	}
	if a == never || b == always || a == b {
		return a
	}
	product, ok := known[[2]literal{a, b}]
	if !ok {
		product = f.variable()
		known[[2]literal{a, b}] = product
		f.add(-product, a)
		f.add(-product, b)
		f.add(product, -a, -b)
	}
	return product
}

// counter is a number in unary: offset, plus one for each digit that is true.
type counter struct {
	offset int
	digits []literal
}

// atLeast must be asked for no more than the limit with which the counter was built.
func (c counter) atLeast(n int) literal {
	switch n -= c.offset; {
	case n <= 0:
		return always
	case n > len(c.digits):
		return never
	}
	return c.digits[n-1]
}

// count builds a totalizer that counts true terms up to a limit.
func (f *clauses) count(terms []literal, limit int) counter {
	var open []literal
	offset := 0
	for _, term := range terms {
		if term == always {
			offset++
		} else if term != never {
			open = append(open, term)
		}
	}
	if limit <= offset {
		return counter{offset: offset}
	}
	return counter{offset, f.totalize(open, limit-offset).digits}
}

func (f *clauses) totalize(terms []literal, limit int) counter {
	if len(terms) <= 1 {
		return counter{digits: terms}
	}
	left, right := f.totalize(terms[:len(terms)/2], limit), f.totalize(terms[len(terms)/2:], limit)
	sum := counter{digits: make([]literal, min(len(terms), limit))}
	for i := range sum.digits {
		sum.digits[i] = f.variable()
	}
	for a := range len(left.digits) + 1 {
		for b := range min(len(right.digits), limit-a) + 1 {
			f.add(-left.atLeast(a), -right.atLeast(b), sum.atLeast(a+b))
			if a+b < limit {
				f.add(left.atLeast(a+1), right.atLeast(b+1), -sum.atLeast(a+b+1))
			}
		}
	}
	return sum
}

// require makes a counter, with a limit above n, equal n whenever a condition holds.
func (f *clauses) require(condition literal, c counter, n int) {
	f.add(-condition, c.atLeast(n))
	f.add(-condition, -c.atLeast(n+1))
}
