package orbit

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"

	"dsrgd/internal/canon"
)

const keyPrefix = "m1-"

// Key names the matrix up to a reordering of its orbits: "m1-", then 128 bits of
// the SHA-256 of its lengths and entries in canonical order. It fails if the
// matrix is not square or has a negative entry, or if ctx ends.
func (m Matrix) Key(ctx context.Context, l *canon.Labeller) (string, error) {
	key, _, err := m.KeyAndWork(ctx, l)
	return key, err
}

// KeyAndWork is Key with the work of its labelling.
func (m Matrix) KeyAndWork(ctx context.Context, l *canon.Labeller) (key string, work int64, err error) {
	n := len(m.Lengths)
	if len(m.Rows) != n {
		return "", 0, fmt.Errorf("the orbit matrix has %d rows for %d orbit lengths; give one row for each orbit", len(m.Rows), n)
	}
	labelled, err := l.LabelMatrix(ctx, m.Lengths, m.Rows)
	if err != nil {
		return "", 0, fmt.Errorf("label the orbit matrix: %w", err)
	}
	order := labelled.Labelling.Inverse()
	data := make([]byte, 0, n*(n+1))
	for _, i := range order {
		data = binary.AppendUvarint(data, uint64(m.Lengths[i]))
		for _, j := range order {
			data = binary.AppendUvarint(data, uint64(m.Rows[i][j]))
		}
	}
	sum := sha256.Sum256(data)
	return keyPrefix + hex.EncodeToString(sum[:16]), labelled.Work, nil
}
