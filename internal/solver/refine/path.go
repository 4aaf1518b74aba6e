package refine

import (
	"slices"

	"dsrgd/internal/lift"
	"dsrgd/internal/work"
)

// path is the work that remains, as a place in the lifts to each level from the first.
// Each of its ranges lies within the first value of the one before.
type path []place

type place struct {
	// tree identifies the order of the unknowns and values in which the ranges count.
	tree   work.Fingerprint
	ranges []lift.Range
}

// trimmed drops the levels after the last range.
func (p path) trimmed() path {
	for len(p) > 0 && len(p[len(p)-1].ranges) == 0 {
		p = p[:len(p)-1]
	}
	return p
}

// skip moves a path past the node at its end.
func (p path) skip() path {
	if p = p.trimmed(); len(p) > 0 {
		ranges := p[len(p)-1].ranges
		ranges[len(ranges)-1].Next++
	}
	return p
}

// split takes the later values of every other range that has any out of p, and returns
// them as a path of their own. Subtrees differ wildly in size, so one would be a poor share.
func (p path) split() path {
	rest := slices.Clone(p)
	lastLevel, lastRange, give := 0, -1, true
	for level := range p {
		rest[level].ranges = slices.Clone(p[level].ranges)
		for n, r := range p[level].ranges {
			if r.End-r.Next < 2 {
				continue
			}
			if give {
				p[level].ranges[n].End, lastLevel, lastRange = r.Next+1, level, n
			} else {
				rest[level].ranges[n].End = r.Next + 1
			}
			give = !give
		}
	}
	if lastRange < 0 {
		return nil
	}
	rest[lastLevel].ranges = rest[lastLevel].ranges[:lastRange+1]
	return rest[:lastLevel+1].skip()
}

func (p path) appendTo(state []byte) []byte {
	state = work.AppendInts(state, len(p))
	for _, at := range p {
		state = work.AppendInts(work.AppendWords(state, []uint64{uint64(at.tree)}), len(at.ranges))
		for _, r := range at.ranges {
			state = work.AppendInts(state, r.Next, r.End)
		}
	}
	return state
}

func readPath(in *work.Reader) path {
	const maxValues = 256
	p := make(path, in.Count())
	for level := range p {
		p[level].tree, p[level].ranges = in.Tree(), make([]lift.Range, in.Count())
		for n := range p[level].ranges {
			next := in.Int(0, maxValues)
			p[level].ranges[n] = lift.Range{Next: next, End: in.Int(next, maxValues)}
		}
	}
	return p
}
