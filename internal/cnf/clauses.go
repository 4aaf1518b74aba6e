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
