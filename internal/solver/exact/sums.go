package exact

// term is ±ζ^(left+right), for two variables of the phase engine.
type term struct {
	left, right uint16
	negative    bool
	// shift is added to the exponent. It carries the sign if p = 2, where −1 = ζ.
	shift uint8
}

// tally is what the open terms of an equation must still make up: for each
// exponent, the positive terms that have it less the negative ones.
type tally struct {
	need [maxValues]int16
	open int16
	// slack is the number of pairs of a positive and a negative term that have
	// to cancel. The equation is out of reach once it is negative.
	slack int16
}

// close accounts for a term whose exponent has become known.
func (t *tally) close(negative bool, exponent uint8) {
	// A term that is not needed uses up one cancelling pair. Shifting by 15 takes the
	// sign of an int16 without a branch, which here could not be predicted.
	need := t.need[exponent]
	t.open--
	if negative {
		t.need[exponent]++
		t.slack -= ^need >> 15 & 1
	} else {
		t.need[exponent]--
		t.slack -= (need - 1) >> 15 & 1
	}
}

// exponents gives the exponents that a positive and a negative term may take if there is no slack.
func (t *tally) exponents() (positive, negative valueSet) {
	for exponent, need := range t.need {
		if need > 0 {
			positive |= 1 << exponent
		} else if need < 0 {
			negative |= 1 << exponent
		}
	}
	return positive, negative
}

// equation says that a sum of terms is an integer. Its open terms come first.
type equation struct {
	tally
	start int32
	// weight grows each time that the equation fails.
	weight float32
}

// sums collects the equations of the phase engine.
type sums struct {
	terms     []term
	equations []equation
	// written is the number of terms in finished equations.
	written int
}

// write adds a term with an integer coefficient to the equation in progress.
func (e *phaseEngine) write(left, right, coefficient int) {
	t := term{left: uint16(left), right: uint16(right), negative: coefficient < 0}
	if t.negative && e.prime == 2 {
		t.negative, t.shift = false, 1
	}
	for range max(coefficient, -coefficient) {
		e.terms = append(e.terms, t)
	}
}

// finish sets the terms written since the last call equal to an integer, and
// reports whether they may be. As 1 + ζ + … + ζ^(p−1) = 0 is the only relation,
// the number of terms fixes the tally. Summing its exponents gives the linear
// equation that holds modulo (1−ζ)².
func (e *phaseEngine) finish(total int) bool {
	terms := e.terms[e.written:]
	positive := 0
	for _, t := range terms {
		if !t.negative {
			positive++
		}
	}
	excess := 2*positive - len(terms) - total
	if excess%e.prime != 0 {
		return false
	}
	eq := equation{tally{open: int16(len(terms)), slack: int16(positive)}, int32(e.written), 1}
	moment := 0
	for exponent := range e.prime {
		need := excess / e.prime
		if exponent == 0 {
			need += total
		}
		eq.need[exponent] = int16(need)
		eq.slack -= int16(max(need, 0))
		moment += exponent * need
	}
	if eq.open > 0 {
		e.equations = append(e.equations, eq)
	}
	e.written = len(e.terms)
	e.forms.work += 40 + 2*e.n + 5*len(terms)

	e.forms.begin(-moment)
	for _, t := range terms {
		sign := 1
		if t.negative {
			sign = -1
		}
		e.forms.include(int(t.left), sign)
		e.forms.include(int(t.right), sign)
		e.forms.rowOffset += int(t.shift)
	}
	return eq.slack >= 0 && e.forms.equate()
}

// writeEntry states entry (i, j) of M² + (μ−λ)M = (t−μ)I.
func (e *phaseEngine) writeEntry(i, j int) bool {
	n, p := e.n, e.params
	if i == j && e.variable[i*n+i] == zeroVariable {
		e.writeProducts(i, i)
		entry := e.constantDiagonal(i)
		return e.finish(p.T - p.Mu - entry*(entry+p.Mu-p.Lambda))
	}
	e.writeProducts(i, j)
	if own := e.variable[i*n+j]; own != zeroVariable {
		e.write(own, zeroVariable, e.sign(i*n+j)*(p.Mu-p.Lambda+e.constantDiagonal(i)+e.constantDiagonal(j)))
	}
	if i == j {
		return e.finish(p.T - p.Mu)
	}
	return e.finish(0)
}

func (e *phaseEngine) writeProducts(i, j int) {
	n := e.n
	for k := range n {
		if left, right := e.variable[i*n+k], e.variable[k*n+j]; left != zeroVariable && right != zeroVariable {
			e.write(left, right, e.sign(i*n+k)*e.sign(k*n+j))
		}
	}
}

// writeDiagonal states that free diagonal blocks have no loop, as ζ^e + ζ^2e = −1,
// and that an integer trace needs as many of them with e = 1 as with e = 2.
func (e *phaseEngine) writeDiagonal() bool {
	var free []int
	for i := range e.n {
		if v := e.variable[i*e.n+i]; v != zeroVariable {
			free = append(free, v)
			e.write(v, zeroVariable, 1)
			e.write(v, v, 1)
			if !e.finish(-1) {
				return false
			}
		}
	}
	if !e.spectrum().integral {
		return true
	}
	for _, v := range free {
		e.write(v, zeroVariable, 1)
	}
	return e.finish(-len(free) / 2)
}

// constantDiagonal is the value at ζ of a diagonal block that has no variable, and 0 if it has one.
func (e *phaseEngine) constantDiagonal(i int) int {
	if e.size[i*e.n+i] == e.prime-1 {
		return -1
	}
	return 0
}

// sign is 1 for a block with the one position e, which is ζ^e, and −1 for a block that lacks only e.
func (e *phaseEngine) sign(block int) int {
	if e.size[block] == 1 {
		return 1
	}
	return -1
}
