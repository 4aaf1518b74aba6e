package format

import (
	"bytes"
	"slices"
)

// checkLabels makes sure that row i and column i of the matrix just read are the
// same vertex, and that no line of numbers was passed over.
func (t *table) checkLabels(above heading, index [][]byte, start int) error {
	order := t.last.Order()
	header := above.cells
	if index != nil && len(header) == order+1 {
		header = header[1:]
	}
	if len(header) != order || !distinct(header) {
		header = nil
	}
	if above.numeric && (header == nil || index == nil && !countsUp(header)) {
		// Some collections put the order, or the parameters, above each matrix.
		if n, _ := natural(above.cells[0]); n != order || len(above.cells) > 5 {
			return t.errorAt(above.offset, "these numbers are neither a row of 0 and 1, nor the numbers from 0 or 1 of the %d columns below", order)
		}
		header = nil
	}
	switch {
	case !distinct(index):
		return t.errorAt(start, "the first column is neither 0 and 1, nor a different label for each row")
	case slices.EqualFunc(header, index, bytes.Equal):
		return nil
	case header != nil && index != nil && len(labelSet(header, index)) == order, !ascending(index), !ascending(header):
		return t.errorAt(start, "the labels suggest that the rows are in another order than the columns; sort both alike, or label both alike")
	}
	return nil
}

func labelSet(lists ...[][]byte) map[string]bool {
	set := map[string]bool{}
	for _, labels := range lists {
		for _, label := range labels {
			set[string(label)] = true
		}
	}
	return set
}

func distinct(labels [][]byte) bool { return len(labels) < 2 || len(labelSet(labels)) == len(labels) }

// countsUp reports whether labels are 0, 1, 2 … or 1, 2, 3 ….
func countsUp(labels [][]byte) bool {
	first, _ := natural(labels[0])
	for i, label := range labels {
		if n, ok := natural(label); !ok || n != first+i {
			return false
		}
	}
	return first <= 1
}

// ascending is false only for neighbours that are plainly out of order: single
// letters, or numbers behind a common stem.
func ascending(labels [][]byte) bool {
	for i := 1; i < len(labels); i++ {
		before, after := labels[i-1], labels[i]
		stem := len(bytes.TrimRight(before, "0123456789"))
		if len(before) == 1 && len(after) == 1 && stem == 1 && before[0] > after[0] {
			return false
		}
		if bytes.HasPrefix(after, before[:stem]) {
			first, numeric := natural(before[stem:])
			if second, ok := natural(after[stem:]); numeric && ok && first >= second {
				return false
			}
		}
	}
	return true
}
