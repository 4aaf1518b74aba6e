package exact

import (
	"math"
	"math/bits"
	"slices"

	"dsrgd/internal/work"
)

// stateVersion 2 is the tree's fingerprint, the depth, and for each decision its
// choice and its packed values. Heuristics are no part of the tree, because each
// decision names its choice.
const stateVersion = 2

// valueSet is a set of the values 0, 1 and 2, as bits.
type valueSet uint8

const maxValues = 3

func (s valueSet) has(value int) bool { return s>>value&1 != 0 }
func (s valueSet) single() bool       { return s&(s-1) == 0 && s != 0 }
func (s valueSet) lowest() int        { return bits.TrailingZeros8(uint8(s)) }

// decision is one node on the path from the root of the search tree.
type decision struct {
	choice, value int
	// earlier holds the branches to the left of value, whoever searches them.
	earlier valueSet
	// pending holds the branches to the right that this search still has to visit.
	pending valueSet
}

// take moves on to a pending value.
func (d *decision) take(value int) {
	d.earlier |= 1 << d.value
	d.pending &^= 1 << value
	d.value = value
}

// frontier is the work that remains: the whole subtree at the end of the path,
// and the pending branches along it.
type frontier []decision

func (f frontier) encode(tree work.Fingerprint) []byte {
	state := work.AppendInts(work.NewPath(stateVersion, tree), len(f))
	for _, d := range f {
		state = work.AppendInts(state, d.choice, d.value<<(2*maxValues)|int(d.earlier)<<maxValues|int(d.pending))
	}
	return state
}

func decodeFrontier(state []byte) (frontier, work.Fingerprint, error) {
	const all = 1<<maxValues - 1
	if state == nil {
		return nil, 0, nil
	}
	in := work.NewReader(state, stateVersion)
	tree := in.Tree()
	f := make(frontier, in.Count())
	for depth := range f {
		choice, packed := in.Int(0, math.MaxInt32), in.Int(0, maxValues<<(2*maxValues)-1)
		d := decision{choice, packed >> (2 * maxValues), valueSet(packed >> maxValues & all), valueSet(packed & all)}
		in.Require(d.earlier&d.pending == 0 && !(d.earlier | d.pending).has(d.value))
		f[depth] = d
	}
	return f, tree, in.Close()
}

// split takes the rightmost pending branch nearest the root out of f, and returns
// it as a frontier of its own. It returns nil if nothing is pending.
func (f frontier) split() frontier {
	for depth, d := range f {
		if d.pending == 0 {
			continue
		}
		rest := slices.Clone(f[:depth+1])
		last := &rest[depth]
		for last.pending != 0 {
			last.take(last.pending.lowest())
		}
		f[depth].pending &^= 1 << last.value
		return rest
	}
	return nil
}
