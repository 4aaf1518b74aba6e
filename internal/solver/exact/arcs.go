package exact

import (
	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// The states of an orbit of arcs.
const (
	absent uint8 = iota
	present
	undecided
)

// arcEngine serves any prime. A choice is one position of one block, numbered
// block·p + position, and the same number names the count of paths of length two
// that belongs to it. The engine keeps the bounds of every such count, and hands
// blocks in a fixed order to the algebraic checks.
type arcEngine struct {
	*problem
	meter
	state []uint8
	// slack[present] is how many more paths each count can take, and
	// slack[absent] how many more it can lose.
	slack [2][]int16
	// left holds how many more positions of each block must get each state.
	left [2][]int16
	// moment is the sum of the positions present in each block.
	moment  []int
	inverse []int

	trail  []int32
	agenda []assignment
	marks  []arcMark
	failed bool
	// tight lists the counts that set leaves with no slack, and on which side.
	tight []assignment

	trace traceRule
	blockOrder
}

type assignment struct {
	arc   int32
	state uint8
}

type arcMark struct{ trail, cursor int }

func newArcEngine(pr *problem) engine {
	if e := blankArcEngine(pr); e != nil && e.propagate() {
		return e
	}
	return nil
}

// blankArcEngine has yet to propagate. It is nil if some count is out of reach.
func blankArcEngine(pr *problem) *arcEngine {
	n, p, weight := pr.n, pr.prime, pr.params.Mu-pr.params.Lambda
	e := &arcEngine{problem: pr, state: make([]uint8, n*n*p), moment: make([]int, n*n), inverse: orbit.Inverses(p)}
	for state := range e.slack {
		e.slack[state] = make([]int16, n*n*p)
		e.left[state] = make([]int16, n*n)
	}
	for block, size := range pr.size {
		e.left[present][block], e.left[absent][block] = int16(size), int16(p-size)
		paths := pr.params.Mu - pr.layout.Detours[block/n][block%n]
		for arc := block * p; arc < (block+1)*p; arc++ {
			target := paths
			if arc == block*p && block/n == block%n {
				target += pr.params.T - pr.params.Mu
				e.schedule(arc, absent)
			}
			e.state[arc] = undecided
			e.slack[present][arc] = int16(target - min(weight, 0))
			e.slack[absent][arc] = int16(n*p + max(weight, 0) - target)
			if e.slack[present][arc] < 0 || e.slack[absent][arc] < 0 {
				return nil
			}
		}
	}
	for block := range pr.size {
		e.completeBlock(block)
	}
	e.trace = newTraceRule(pr)
	e.orderBlocks()
	return e
}

func (e *arcEngine) numbering(tree work.Fingerprint) work.Fingerprint {
	return tree.With(arcChoices, int(absent), int(present))
}

func (e *arcEngine) knows(choice int, values valueSet) bool {
	return choice < len(e.state) && values>>undecided == 0
}

func (e *arcEngine) assume(choice, value int) bool {
	e.marks = append(e.marks, arcMark{len(e.trail), e.cursor})
	e.schedule(choice, uint8(value))
	return e.propagate()
}

func (e *arcEngine) retract() {
	mark := e.marks[len(e.marks)-1]
	e.marks = e.marks[:len(e.marks)-1]
	for i := len(e.trail) - 1; i >= mark.trail; i-- {
		e.unset(int(e.trail[i]))
	}
	e.trail, e.agenda, e.failed = e.trail[:mark.trail], e.agenda[:0], false
	e.rewind(mark.cursor)
}

func (e *arcEngine) schedule(arc int, state uint8) {
	e.agenda = append(e.agenda, assignment{int32(arc), state})
}

func (e *arcEngine) propagate() bool {
	for {
		for done := 0; done != len(e.agenda); done++ { // The agenda grows meanwhile.
			next := e.agenda[done]
			if e.state[next.arc] == undecided {
				e.set(int(next.arc), next.state)
			}
			if e.failed || e.state[next.arc] != next.state {
				return false
			}
		}
		e.agenda = e.agenda[:0]
		if !e.checkTrace() || len(e.agenda) == 0 && !e.checkBlocks() {
			return false
		}
		if len(e.agenda) == 0 {
			return true
		}
	}
}

// set decides an arc. Its state changes between the two passes over its paths,
// so that the path which uses it twice counts once.
func (e *arcEngine) set(arc int, state uint8) {
	n, p := e.n, e.prime
	block, position := arc/p, arc%p
	row, column := block/n, block%n
	e.trail = append(e.trail, int32(arc))
	e.charge(column*n*p, row*n*p, p, position, state)
	e.state[arc] = state
	e.charge(row*p, column*p, n*p, position, state)
	if side, weight := e.ownTerm(state); weight > 0 {
		if e.slack[side][arc] -= weight; e.slack[side][arc] <= 0 {
			e.tight = append(e.tight, assignment{int32(arc), side})
		}
	}
	for _, count := range e.tight {
		e.tighten(int(count.arc), count.state)
	}
	e.tight = e.tight[:0]
	e.moment[block] += int(state) * position
	e.left[state][block]--
	if e.left[state][block] < 0 {
		e.failed = true
	} else if e.left[state][block] == 0 {
		e.completeBlock(block)
	}
	e.work += 30 + 5*n*p
}

func (e *arcEngine) unset(arc int) {
	n, p, state := e.n, e.prime, e.state[arc]
	block, position := arc/p, arc%p
	row, column := block/n, block%n
	e.refund(row*p, column*p, n*p, position, state)
	e.state[arc] = undecided
	e.refund(column*n*p, row*n*p, p, position, state)
	side, weight := e.ownTerm(state)
	e.slack[side][arc] += weight
	e.moment[block] -= int(state) * position
	e.left[state][block]++
}

// ownTerm gives the slack that an arc uses up through the term (μ−λ)A of its own count.
func (e *arcEngine) ownTerm(state uint8) (side uint8, weight int16) {
	weight = int16(e.params.Mu - e.params.Lambda)
	if weight < 0 {
		return state ^ 1, -weight
	}
	return state, weight
}

// charge accounts for the paths that join an arc at a position to the arcs of n
// blocks. Those start at partners, their counts start at counts, and both are
// stride apart. A present arc makes a path with each present partner, and an
// absent arc loses one with each partner that is not absent.
func (e *arcEngine) charge(partners, counts, stride, position int, state uint8) {
	p, slack := e.prime, e.slack[state]
	for range e.n {
		count := counts + position
		for s, partner := range e.state[partners : partners+p] {
			if count == counts+p {
				count = counts
			}
			switch {
			case partner == absent:
			case partner == present || state == absent:
				if slack[count]--; slack[count] <= 0 {
					e.tight = append(e.tight, assignment{int32(count), state})
				}
			case slack[count] == 0:
				e.schedule(partners+s, absent)
			}
			count++
		}
		partners, counts = partners+stride, counts+stride
	}
}

func (e *arcEngine) refund(partners, counts, stride, position int, state uint8) {
	p, slack := e.prime, e.slack[state]
	gain := [4]int16{present: 1, undecided: int16(state ^ 1)}
	for range e.n {
		count := counts + position
		for _, partner := range e.state[partners : partners+p] {
			if count == counts+p {
				count = counts
			}
			slack[count] += gain[partner&3]
			count++
		}
		partners, counts = partners+stride, counts+stride
	}
}

// tighten draws the consequences of a count that has used up its slack on one side.
func (e *arcEngine) tighten(count int, side uint8) {
	if e.failed = e.failed || e.slack[side][count] < 0; e.failed || e.slack[side^1][count] == 0 {
		return
	}
	n, p := e.n, e.prime
	row, column, position := count/p/n, count/p%n, count%p
	if costly, weight := e.ownTerm(side); weight > 0 && e.state[count] == undecided {
		e.schedule(count, costly^1)
	}
	for via := range n {
		first, start := (row*n+via)*p, (via*n+column)*p
		for second := start + position; first < (row*n+via+1)*p; first, second = first+1, second-1 {
			if second < start {
				second += p
			}
			a, b := e.state[first], e.state[second]
			if a == absent || b == absent || side == present && a == b {
				continue
			}
			if a == undecided {
				e.schedule(first, side^1)
			}
			if b == undecided {
				e.schedule(second, side^1)
			}
		}
	}
	e.work += 20 + 2*n*p
}

// completeBlock decides the rest of a block that has all its present or all its absent positions.
func (e *arcEngine) completeBlock(block int) {
	for state := range undecided {
		if e.left[state][block] != 0 {
			continue
		}
		for arc := block * e.prime; arc < (block+1)*e.prime; arc++ {
			if e.state[arc] == undecided {
				e.schedule(arc, state^1)
			}
		}
	}
}

func (e *arcEngine) branch() (choice int, values valueSet) {
	if e.cursor == len(e.order) {
		return 0, 0
	}
	choice = e.order[e.cursor] * e.prime
	for e.state[choice] != undecided {
		choice++
	}
	return choice, 1<<absent | 1<<present
}

func (e *arcEngine) image(sym *symmetry, choice int) (value int, known bool) {
	p := e.prime
	row, column := choice/p/e.n, choice/p%e.n
	source := func(row, column int) int { return int(sym.source[row])*e.n + int(sym.source[column]) }
	position := choice % p * e.inverse[sym.multiplier]
	e.work += 25
	for end, at := range [2]int{row, column} {
		for _, step := range e.paths[at] {
			block := source(step.row, step.column)
			if e.left[present][block] != 0 {
				return 0, false
			}
			position += (2*end - 1) * step.sign * e.moment[block] * e.inverse[e.size[block]]
		}
	}
	state := e.state[source(row, column)*p+mod(position, p)]
	return int(state), state != undecided
}

func (e *arcEngine) has(block, position int) bool { return e.state[block*e.prime+position] == present }
