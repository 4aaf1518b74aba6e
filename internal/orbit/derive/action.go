package derive

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"slices"

	"dsrgd/internal/orbit"
)

const (
	actionKeyPrefix = "a1-"
	// maxTuples bounds the lists of elements that are tried as generators for one key, and
	// maxLists those that are used.
	maxTuples, maxLists = 4096, 192
)

// key names a subgroup's action together with its orbit matrix. Equal keys mean that a
// relabelling of the vertices takes one to the other, so that they have the same graphs.
//
// Given a list of generators, an orbit has a canonical code, and the matrix a canonical form
// with those codes as colours. The key is the least over the shortest lists. If there are too
// many to try, equivalent actions may get different keys, and are only searched twice.
func (l *lattice) key(m orbit.Matrix, h subgroup) (string, error) {
	orbits := m.Orbits()
	var least []byte
	var ties [][]int
	for _, gens := range l.generatingLists(h) {
		code, colours := l.actionCode(orbits, gens, len(h.members))
		switch order := bytes.Compare(code, least); {
		case least == nil || order < 0:
			least, ties = code, [][]int{colours}
		case order == 0 && !slices.ContainsFunc(ties, func(tie []int) bool { return slices.Equal(tie, colours) }):
			ties = append(ties, colours)
		}
	}
	var keys []string
	for _, colours := range ties {
		key, labelling, err := orbit.Matrix{Lengths: colours, Rows: m.Rows}.KeyAndWork(l.ctx, l.labeller)
		if err != nil {
			return "", err
		}
		keys, l.work = append(keys, key), l.work+labelling+keyWork(len(orbits))
	}
	sum := sha256.Sum256(append(least, slices.Min(keys)...))
	return actionKeyPrefix + hex.EncodeToString(sum[:16]), nil
}

// generatingLists returns the shortest lists that generate a subgroup, or else its own.
func (l *lattice) generatingLists(h subgroup) (lists [][]int) {
	order := len(h.members)
	for length, count := 1, order; count <= maxTuples && lists == nil; length, count = length+1, count*order {
		for next := 0; next < count && len(lists) < maxLists; next++ {
			number := next
			gens := make([]int, length)
			for i := range gens {
				gens[i], number = h.members[number%order], number/order
			}
			if len(l.span(gens, order)) == order {
				lists = append(lists, gens)
			}
		}
	}
	if lists == nil {
		return [][]int{h.gens}
	}
	return lists
}

// actionCode returns the sorted codes of the orbits, and for each orbit the rank of its code.
func (l *lattice) actionCode(orbits [][]int, gens []int, order int) (code []byte, colours []int) {
	codes := make([]string, len(orbits))
	number := make([]int, 1+slices.Max(slices.Concat(orbits...)))
	var own []byte
	var queue []int
	for i, points := range orbits {
		// Numbering the points as they are reached from a first one leaves only the choice of that.
		for _, first := range points {
			for _, x := range points {
				number[x] = -1
			}
			number[first], queue, own = 0, append(queue[:0], first), binary.AppendUvarint(own[:0], uint64(len(points)))
			for next := 0; next < len(queue); next++ {
				for _, gen := range gens {
					image := l.table.Image(gen, queue[next])
					if number[image] < 0 {
						number[image], queue = len(queue), append(queue, image)
					}
					own = binary.AppendUvarint(own, uint64(number[image]))
				}
			}
			l.work += int64(20 + 6*len(own))
			if codes[i] == "" || string(own) < codes[i] {
				codes[i] = string(own)
			}
			if len(points) == order {
				break // In a regular orbit all first points give one code.
			}
		}
	}
	sorted := slices.Sorted(slices.Values(codes))
	code = []byte{byte(len(gens))}
	for i := range codes {
		rank, _ := slices.BinarySearch(sorted, codes[i])
		code, colours = append(code, sorted[i]...), append(colours, rank)
	}
	return code, colours
}
