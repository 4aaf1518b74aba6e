package derive

import (
	"crypto/sha256"
	"encoding/binary"

	"dsrgd/internal/canon"
	"dsrgd/internal/perm"
)

// pairID names a conjugacy class of automorphisms of one graph.
type pairID [sha256.Size]byte

// labelPair labels the graph with the automorphism x drawn into it as a second
// kind of arc. Two automorphisms are conjugate exactly when these pairs are
// isomorphic, and the group of a pair is the centraliser of x. Marks, which may
// be nil, colour the vertices further.
func (d *deriver) labelPair(s symmetric, x perm.Perm, marks []int) (pairID, canon.MatrixResult, error) {
	n := len(x)
	colours, rows, entries := make([]int, n), make([][]int, n), make([]int, n*n)
	for i := range rows {
		colours[i] = s.colour(i)
		if marks != nil {
			colours[i] += n * marks[i]
		}
		rows[i] = entries[i*n : (i+1)*n]
		for j := range s.graph.Out(i) {
			rows[i][j] = 1
		}
		rows[i][x[i]] += 2
	}
	result, err := d.labeller.LabelMatrix(d.ctx, colours, rows)
	if err != nil {
		return pairID{}, result, err
	}
	d.work += result.Work + int64(6*n*n)
	order := result.Labelling.Inverse()
	form := make([]byte, 0, n*(n+2))
	for _, i := range order {
		form = binary.AppendUvarint(form, uint64(colours[i]))
		for _, j := range order {
			form = append(form, byte(rows[i][j]))
		}
	}
	return sha256.Sum256(form), result, nil
}
