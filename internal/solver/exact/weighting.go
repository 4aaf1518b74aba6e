package exact

import "math/bits"

// weighting picks the linear form to branch on, by constraint weighting. Each
// equation adds to the score of its open terms, the more the fewer it has and the more
// it has failed. Terms whose forms agree up to sign and a constant pool their scores
// and their restrictions.
type weighting struct {
	slots    []candidate
	used     []int32
	forced   []forcedTerm
	best     term
	failures int
	// values is empty if no term is open.
	values valueSet
}

type candidate struct {
	key   digits
	score float32
	term  term
	// allowed holds the values that the linear part named by key may take. It
	// is empty in a free slot.
	allowed valueSet
}

// score scores the candidates, and reports whether every candidate has a value left.
func (e *phaseEngine) score() bool {
	b, f := &e.weighting, e.forms
	if b.slots == nil {
		b.slots = make([]candidate, 2<<bits.Len(uint(min(len(e.terms), tuning.maxCandidates))))
	}
	for _, slot := range b.used {
		b.slots[slot].allowed = 0
	}
	b.used, b.values = b.used[:0], 0
	shortest := int16(1<<15 - 1)
	for i := range e.equations {
		if open := e.equations[i].open; open > 0 {
			shortest = min(shortest, open)
		}
	}
	f.work += 3 * len(e.equations)
	all := valueSet(1<<e.prime - 1)
	for i := range e.equations {
		eq := &e.equations[i]
		if eq.open == 0 || eq.open-shortest > tuning.scoreWindow {
			continue
		}
		score := eq.weight
		for range eq.open - shortest {
			score *= tuning.scoreDecay
		}
		positive, negative := all, all
		if eq.slack == 0 {
			positive, negative = eq.exponents()
		}
		f.work += 10 * int(eq.open)
		for _, t := range e.terms[eq.start:][:eq.open] {
			allowed := positive
			if t.negative {
				allowed = negative
			}
			key, flipped := e.keyOf(t)
			c := b.find(key)
			if c == nil {
				break
			}
			if c.allowed == 0 {
				*c = candidate{key: key, term: t, allowed: all}
			}
			c.score += score
			if allowed == all || f.width > 0 && !e.parallel(t, c.term) {
				continue
			}
			allowed = e.shifted(allowed, -int(f.offset[t.left]+f.offset[t.right]+t.shift))
			if flipped {
				allowed = mirrored(allowed)
			}
			if c.allowed &= allowed; c.allowed == 0 {
				e.raiseWeight(i)
				return false
			}
		}
	}
	return e.choose()
}

// choose fixes the candidates with one value left, or else names the best.
func (e *phaseEngine) choose() bool {
	b := &e.weighting
	var best *candidate
	var most float32
	b.forced = b.forced[:0]
	for _, slot := range b.used {
		c := &b.slots[slot]
		score := c.score
		if c.allowed.single() {
			b.forced = append(b.forced, forcedTerm{c.term, e.valuesOf(c).lowest()})
		} else if c.allowed != 1<<e.prime-1 {
			score *= tuning.restrictedBonus
		}
		if score > most {
			best, most = c, score
		}
	}
	e.forms.work += 3 * len(b.used)
	if best != nil {
		b.best, b.values = best.term, e.valuesOf(best)
	}
	for _, forced := range b.forced {
		if !e.fix(int(forced.left), int(forced.right), forced.value) {
			return false
		}
	}
	return true
}

type forcedTerm struct {
	term
	value int
}

// find returns the slot of a key, or nil if the table is full.
func (b *weighting) find(key digits) *candidate {
	mask := len(b.slots) - 1
	for slot := int(key*0x9e3779b97f4a7c15>>48) & mask; ; slot = (slot + 1) & mask {
		c := &b.slots[slot]
		if c.allowed == 0 {
			if len(b.used) == tuning.maxCandidates {
				return nil
			}
			b.used = append(b.used, int32(slot))
			return c
		}
		if c.key == key {
			return c
		}
	}
}

// keyOf names the linear part of a term, or its negative if flipped.
func (e *phaseEngine) keyOf(t term) (key digits, flipped bool) {
	key = e.forms.sum(e.forms.key[t.left], e.forms.key[t.right])
	return min(key, key.negated()), key.negated() < key
}

// parallel confirms that two terms with one hashed key have the linear parts that it suggests.
func (e *phaseEngine) parallel(s, t term) bool {
	_, first := e.keyOf(s)
	_, second := e.keyOf(t)
	sign := -1
	if first != second {
		sign = 1
	}
	f := e.forms
	f.begin(0)
	f.include(int(s.left), 1)
	f.include(int(s.right), 1)
	f.include(int(t.left), sign)
	f.include(int(t.right), sign)
	return f.leading() < 0
}

// valuesOf gives the values that left + right of a candidate's term may take.
func (e *phaseEngine) valuesOf(c *candidate) valueSet {
	values := c.allowed
	if _, flipped := e.keyOf(c.term); flipped {
		values = mirrored(values)
	}
	return e.shifted(values, int(e.forms.offset[c.term.left]+e.forms.offset[c.term.right]))
}

// shifted adds a constant to each value, modulo p.
func (e *phaseEngine) shifted(s valueSet, by int) valueSet {
	s <<= mod(by, e.prime)
	return (s | s>>e.prime) & (1<<e.prime - 1)
}

// mirrored negates each value, modulo 3.
func mirrored(s valueSet) valueSet { return s&1 | s&2<<1 | s&4>>1 }

// raiseWeight gives more weight to an equation that has failed.
func (e *phaseEngine) raiseWeight(index int) {
	e.equations[index].weight++
	if e.weighting.failures++; e.weighting.failures%tuning.weightHalfLife == 0 {
		for i := range e.equations {
			e.equations[i].weight = (e.equations[i].weight + 1) / 2
		}
	}
}
