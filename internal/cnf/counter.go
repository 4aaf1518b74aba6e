package cnf

import (
	"maps"
	"slices"
)

// counter is a number in unary: offset, plus one for each digit that is true.
// Where a literal repeats, the number cannot stop between those digits.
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

// values lists those that the number can have, the least first.
func (c counter) values() []int {
	values := []int{c.offset}
	for n, digit := range c.digits {
		if n+1 == len(c.digits) || digit != c.digits[n+1] {
			values = append(values, c.offset+n+1)
		}
	}
	return values
}

// count builds a totalizer that counts true terms up to a limit. A literal that repeats is one term with a weight.
// Like weights are added first, since their sums take few values.
func (f *clauses) count(terms []literal, limit int) counter {
	weights := map[literal]int{}
	for _, term := range terms {
		weights[term]++
	}
	offset, ofWeight := weights[always], map[int][]counter{}
	if limit <= offset {
		return counter{offset: offset}
	}
	for _, term := range terms {
		if weight := weights[term]; weight > 0 && term != always && term != never {
			ofWeight[weight] = append(ofWeight[weight], counter{digits: slices.Repeat([]literal{term}, weight)})
			delete(weights, term)
		}
	}
	var parts []counter
	for _, weight := range slices.Sorted(maps.Keys(ofWeight)) {
		parts = append(parts, f.total(ofWeight[weight], limit-offset))
	}
	return counter{offset, f.total(parts, limit-offset).digits}
}

// total adds counters in a balanced tree.
func (f *clauses) total(parts []counter, limit int) counter {
	switch len(parts) {
	case 0:
		return counter{}
	case 1:
		return parts[0]
	}
	return f.sum(f.total(parts[:len(parts)/2], limit), f.total(parts[len(parts)/2:], limit), limit)
}

// sum adds two counters up to a limit, which neither may have been built below.
func (f *clauses) sum(left, right counter, limit int) counter {
	sum := counter{offset: left.offset + right.offset}
	if len(left.digits) == 0 || len(right.digits) == 0 || limit <= sum.offset {
		return counter{sum.offset, slices.Concat(left.digits, right.digits)}
	}
	lefts, rights := left.values(), right.values()
	sum.digits = make([]literal, min(len(left.digits)+len(right.digits), limit-sum.offset))
	for _, a := range lefts {
		for _, b := range rights {
			if n := min(a+b, limit) - sum.offset; n > 0 && sum.digits[n-1] == 0 {
				sum.digits[n-1] = f.variable()
			}
		}
	}
	// Without weights, the other clauses make each digit imply the one before.
	weighted := len(lefts) <= len(left.digits) || len(rights) <= len(right.digits)
	for n := len(sum.digits) - 2; n >= 0 && weighted; n-- {
		if sum.digits[n] == 0 {
			sum.digits[n] = sum.digits[n+1]
		} else {
			f.add(-sum.digits[n+1], sum.digits[n])
		}
	}
	for _, a := range lefts {
		for _, b := range rights {
			f.add(-left.atLeast(a), -right.atLeast(b), sum.atLeast(min(a+b, limit)))
			if a+b >= limit {
				break
			}
			f.add(left.atLeast(a+1), right.atLeast(b+1), -sum.atLeast(a+b+1))
		}
	}
	return sum
}

// require makes a counter, with a limit above n, equal n whenever a condition holds.
func (f *clauses) require(condition literal, c counter, n int) {
	f.add(-condition, c.atLeast(n))
	f.add(-condition, -c.atLeast(n+1))
}
