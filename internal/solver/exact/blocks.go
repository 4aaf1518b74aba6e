package exact

import (
	"cmp"
	"math/bits"
	"slices"
)

// blockOrder is the part of the arc engine that works on whole blocks. Each
// block before the cursor is complete, has the moment that its rule requires,
// and keeps the rank of M − major·I within its bound.
type blockOrder struct {
	order  []int
	cursor int
	rules  []momentRule

	eigen   spectrum
	profile *rankProfile
	roots   []uint64

	// fillings lists, by size and then by moment, the ways to fill a block.
	fillings [][][]filling
}

// filling is a set of positions, with its value at ζ in the field of the rank profile.
type filling struct{ positions, value uint32 }

// maxFillingPositions is the most positions that fit a filling.
const maxFillingPositions = 31

// orderBlocks grows a square from the corner if the rank is low, as its minors
// then bite early. Otherwise it completes a row and a column at a time, which
// completes counts of paths.
func (e *arcEngine) orderBlocks() {
	n := e.n
	e.eigen = e.spectrum()
	if !e.eigen.integral {
		e.eigen.rank = n
	}
	shell := func(block int) int { return min(block/n, block%n) }
	if 3*e.eigen.rank < n {
		shell = func(block int) int { return max(block/n, block%n) }
	}
	e.order = make([]int, n*n)
	for block := range e.order {
		e.order[block] = block
	}
	slices.SortFunc(e.order, func(a, b int) int { return cmp.Or(shell(a)-shell(b), a-b) })
	e.rules = e.momentRules(e.order)
	modulus, roots := rootsOfUnity(e.prime)
	e.profile, e.roots = newRankProfile(n, modulus), roots
	e.fillings = make([][][]filling, e.prime)
	e.work += 10000 + 200*n*n
}

// checkBlocks moves the cursor over complete blocks, narrows the first that is
// not, and reports whether a solution remains possible.
func (e *arcEngine) checkBlocks() bool {
	for e.cursor < len(e.order) {
		block := e.order[e.cursor]
		row, column := block/e.n, block%e.n
		moment := e.rules[block].required(e.moment, e.prime)
		e.work += 40 + 2*e.prime + len(e.rules[block].blocks) + 8*e.profile.pivots
		if e.left[present][block] > 0 {
			return e.narrow(block, moment)
		}
		if moment >= 0 && e.moment[block]%e.prime != moment {
			return false
		}
		value := e.diagonalShift(block, -1)
		for position, root := range e.roots {
			if e.has(block, position) {
				value += root
			}
		}
		e.profile.add(row, column, value)
		e.cursor++
		if e.profile.pivots > e.eigen.rank {
			return false
		}
	}
	return true
}

// diagonalShift is an entry of sign·major·I, in the field of the rank profile.
func (e *arcEngine) diagonalShift(block, sign int) uint64 {
	if block/e.n != block%e.n {
		return 0
	}
	return uint64(mod(sign*e.eigen.major, int(e.profile.modulus)))
}

func (e *arcEngine) rewind(cursor int) {
	for e.cursor > cursor {
		e.cursor--
		e.profile.remove(e.order[e.cursor]/e.n, e.order[e.cursor]%e.n)
	}
}

// narrow decides the positions on which all fillings of a block agree that have
// the required moment (if not −1) and keep the rank.
func (e *arcEngine) narrow(block, moment int) bool {
	value, valueKnown := uint64(0), false
	if e.profile.pivots == e.eigen.rank {
		value, valueKnown = e.profile.predict(block/e.n, block%e.n)
		value = (value + e.diagonalShift(block, 1)) % e.profile.modulus
	}
	if moment < 0 && !valueKnown {
		return true
	}
	lists := e.fillingsOf(e.size[block])
	if len(lists) == 0 {
		return true
	}
	if moment >= 0 {
		lists = lists[moment : moment+1]
	}
	var with [3]uint32
	for position, state := range e.state[block*e.prime:][:e.prime] {
		with[state] |= 1 << position
	}
	always, ever := ^uint32(0), uint32(0)
	for _, list := range lists {
		e.work += len(list)
		for _, f := range list {
			if (!valueKnown || uint64(f.value) == value) && f.positions&^with[undecided] == with[present] {
				always, ever = always&f.positions, ever|f.positions
			}
		}
	}
	if ever == 0 {
		return false
	}
	for agreed := with[undecided] & (always | ^ever); agreed != 0; agreed &= agreed - 1 {
		position := bits.TrailingZeros32(agreed)
		e.schedule(block*e.prime+position, uint8(always>>position&1))
	}
	return true
}

// fillingsOf returns no lists if there are too many fillings.
func (e *arcEngine) fillingsOf(size int) [][]filling {
	if e.fillings[size] != nil || e.prime > maxFillingPositions {
		return e.fillings[size]
	}
	count := 1
	for taken := range size {
		count = count * (e.prime - taken) / (taken + 1)
	}
	if count > tuning.maxFillings {
		e.fillings[size] = [][]filling{}
		return nil
	}
	lists := make([][]filling, e.prime)
	var extend func(positions uint32, from, moment int, value uint64)
	extend = func(positions uint32, from, moment int, value uint64) {
		missing := size - bits.OnesCount32(positions)
		if missing == 0 {
			lists[moment%e.prime] = append(lists[moment%e.prime], filling{positions, uint32(value % e.profile.modulus)})
			return
		}
		for s := from; s+missing <= e.prime; s++ {
			extend(positions|1<<s, s+1, moment+s, value+e.roots[s])
		}
	}
	extend(0, 0, 0, 0)
	e.work += 30 * count
	e.fillings[size] = lists
	return lists
}
