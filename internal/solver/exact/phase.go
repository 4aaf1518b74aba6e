package exact

import "dsrgd/internal/work"

// zeroVariable is always 0. It stands for the blocks that are not free.
const zeroVariable = 0

// phaseEngine serves p = 2 and 3, where a free block is ±ζ^e for one variable e
// in GF(p), its centre. Every term of every equation then has a linear form as
// its exponent. A choice is the sum of two variables, and assuming it is one more
// linear equation.
type phaseEngine struct {
	*problem
	sums
	forms    *forms
	variable []int // of each block
	block    []int // of each variable

	saved     []savedTally
	marks     []phaseMark
	weighting weighting
}

type savedTally struct {
	tally
	equation int32
}

type phaseMark struct{ steps, saved int }

func newPhaseEngine(pr *problem) engine {
	e := &phaseEngine{problem: pr, variable: make([]int, len(pr.size)), block: []int{0}}
	var free []int
	for block := range pr.size {
		if !pr.matrix.Free(pr.long[block/pr.n], pr.long[block%pr.n]) {
			continue
		}
		e.variable[block] = len(e.block)
		if !pr.anchored[block] {
			free = append(free, len(e.block))
		}
		e.block = append(e.block, block)
	}
	e.forms = newForms(pr.prime, len(e.block), free)
	e.forms.work += 3000
	e.terms = make([]term, 0, len(e.block)*(pr.n+1))
	e.equations = make([]equation, 0, len(pr.size)+pr.n+1)
	for i := range pr.n {
		for j := range pr.n {
			if !e.writeEntry(i, j) {
				return nil
			}
		}
	}
	if !e.writeDiagonal() {
		return nil
	}
	e.forms.compact()
	if !e.propagate() {
		return nil
	}
	return e
}

func (e *phaseEngine) numbering(tree work.Fingerprint) work.Fingerprint {
	return tree.With(phaseChoices).With(e.block...)
}

func (e *phaseEngine) knows(choice int, values valueSet) bool {
	return choice < len(e.block)*len(e.block) && values>>e.prime == 0
}

func (e *phaseEngine) assume(choice, value int) bool {
	e.marks = append(e.marks, phaseMark{len(e.forms.steps), len(e.saved)})
	return e.fix(choice/len(e.block), choice%len(e.block), value) && e.propagate()
}

// fix imposes left + right = value.
func (e *phaseEngine) fix(left, right, value int) bool {
	e.forms.begin(-value)
	e.forms.include(left, 1)
	e.forms.include(right, 1)
	return e.forms.equate()
}

func (e *phaseEngine) retract() {
	mark := e.marks[len(e.marks)-1]
	e.marks = e.marks[:len(e.marks)-1]
	e.forms.undoTo(mark.steps)
	for i := len(e.saved) - 1; i >= mark.saved; i-- {
		e.equations[e.saved[i].equation].tally = e.saved[i].tally
	}
	e.saved = e.saved[:mark.saved]
}

// propagate closes the terms that have become constant, and fixes those that
// have one value left, until nothing changes.
func (e *phaseEngine) propagate() bool {
	for {
		steps := len(e.forms.steps)
		for i := range e.equations {
			if e.equations[i].open > 0 && !e.revise(i) {
				e.raiseWeight(i)
				return false
			}
		}
		if steps == len(e.forms.steps) && !e.score() {
			return false
		}
		if steps == len(e.forms.steps) {
			return true
		}
	}
}

func (e *phaseEngine) revise(index int) bool {
	f, eq := e.forms, &e.equations[index]
	before := eq.tally
	terms, key := e.terms[eq.start:][:eq.open], f.key
	f.work += 5 + len(terms)
	for i := len(terms) - 1; i >= 0; i-- {
		t := terms[i]
		if key[t.left] != key[t.right].negated() || f.width > 0 && !f.cancel(int(t.left), int(t.right)) {
			continue
		}
		eq.close(t.negative, f.reduce(f.offset[t.left]+f.offset[t.right]+t.shift))
		terms[i], terms[eq.open] = terms[eq.open], t
		f.work += 10
	}
	if eq.open != before.open {
		e.saved = append(e.saved, savedTally{before, int32(index)})
	}
	if eq.slack != 0 || eq.open == 0 {
		return eq.slack >= 0
	}
	positive, negative := eq.exponents()
	if !positive.single() && !negative.single() {
		return true
	}
	for _, t := range terms[:eq.open] {
		allowed := positive
		if t.negative {
			allowed = negative
		}
		if allowed.single() && !e.fix(int(t.left), int(t.right), allowed.lowest()-int(t.shift)) {
			return false
		}
	}
	return true
}

func (e *phaseEngine) branch() (choice int, values valueSet) {
	if t, values := e.weighting.best, e.weighting.values; values != 0 {
		return int(t.left)*len(e.block) + int(t.right), values
	}
	// Every equation holds, but a variable may occur in none of them.
	e.forms.work += 2 * len(e.block)
	for v := range e.block {
		if !e.forms.cancel(v, zeroVariable) {
			return v*len(e.block) + zeroVariable, 1<<e.prime - 1
		}
	}
	return 0, 0
}

func (e *phaseEngine) image(sym *symmetry, choice int) (value int, known bool) {
	f := e.forms
	f.begin(0)
	include := func(row, column, sign int) {
		f.include(e.variable[int(sym.source[row])*e.n+int(sym.source[column])], sign)
	}
	for _, v := range [2]int{choice / len(e.block), choice % len(e.block)} {
		if v == zeroVariable {
			continue
		}
		row, column := e.block[v]/e.n, e.block[v]%e.n
		include(row, column, 1)
		for _, step := range e.paths[row] {
			include(step.row, step.column, step.sign)
		}
		for _, step := range e.paths[column] {
			include(step.row, step.column, -step.sign)
		}
	}
	f.work += 15
	return mod(sym.multiplier*f.rowOffset, e.prime), f.leading() < 0
}

func (e *phaseEngine) has(block, position int) bool {
	v := e.variable[block]
	if v == zeroVariable {
		return position != 0
	}
	return (int(e.forms.offset[v]) == position) == (e.size[block] == 1)
}

func (e *phaseEngine) takeWork() work.Work { return e.forms.takeWork() }
