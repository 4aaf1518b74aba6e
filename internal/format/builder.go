package format

import "dsrgd/internal/digraph"

// builder assembles adjacency matrices entry by entry. The first row gives the
// order, and so the number of rows to come.
type builder struct {
	*reader
	row     []uint64
	entries int            // in row
	graph   *digraph.Graph // nil between matrices
	rows    int            // in graph
	start   int            // offset of the first row
	// crowded is set from the end of a matrix until something separates it from
	// the next, so that a tall matrix is not taken for several square ones.
	crowded bool
	// stackable says that rows may yet follow so closely, if no matrix among them has a loop.
	stackable bool
	stacked   bool // the open matrix came directly behind the last
}

func (b *builder) entry(token []byte, offset int) error {
	value, ok := bit(token)
	if !ok {
		return b.badEntry(token, offset)
	}
	if b.entries&63 == 0 {
		b.row = append(b.row, 0)
	}
	b.row[b.entries>>6] |= value << (b.entries & 63)
	if b.entries++; b.entries > b.maxOrder {
		if b.graph != nil {
			return b.errorAt(offset, "this row is longer than the first, which has %d entries", b.graph.Order())
		}
		return b.errorAt(offset, "%w", checkOrder(b.entries, b.maxOrder))
	}
	return nil
}

func isElision(token []byte) bool {
	return contains(token, "...") || contains(token, "…") || contains(token, "⋯") || contains(token, "⋮") || string(token) == ".."
}

func (b *builder) badEntry(token []byte, offset int) error {
	_, numeric := number(token)
	switch {
	case isElision(token):
		return b.errorAt(offset, "%s stands for entries that were left out in printing; write the whole matrix, in NumPy with numpy.savetxt", quote(token))
	case contains(token, `\`):
		return b.errorAt(offset, "%s is not read inside a matrix; write every entry as 0 or 1", quote(token))
	case len(token) == 0:
		return b.errorAt(offset, "entry %d of this row is empty; write 0 where there is no arc", b.entries+1)
	case numeric:
		return b.errorAt(offset, `entry %d of this row is %s, but an adjacency matrix holds only 0 and 1; drop any weights, and send lists of neighbours as edgelist, adjlist or {"adjacency": …}`, b.entries+1, quote(token))
	}
	return b.errorAt(offset, "entry %d of this row is %s, but must be 0 or 1", b.entries+1, quote(token))
}

func (b *builder) endRow(offset int) error {
	if b.graph == nil {
		if b.stacked = b.crowded; b.stacked && (!b.stackable || b.entries != b.last.Order() || !b.mayBeStacked()) {
			return b.errTall(offset)
		}
		g, err := b.newGraph(b.entries, offset)
		if err != nil {
			return err
		}
		b.graph, b.rows, b.start = g, 0, offset
	}
	if b.entries != b.graph.Order() {
		return b.errorAt(offset, "this row has %d entries, but the first row of its matrix, on line %d, has %d; is an entry missing, or a line wrapped or cut short?",
			b.entries, b.lineAt(b.start), b.graph.Order())
	}
	copy(b.graph.Row(b.rows), b.row)
	if b.rows++; b.rows == b.graph.Order() {
		if b.graph, b.crowded = nil, true; b.stacked && !b.mayBeStacked() {
			return b.errTall(b.start)
		}
	}
	steps := b.entries
	b.row, b.entries = b.row[:0], 0
	return b.spend(steps)
}

// mayBeStacked says whether the last matrix can be one of several with nothing between
// them. A tall matrix, such as an incidence matrix, would show loops.
func (b *builder) mayBeStacked() bool { return !b.guessing || b.last.Order() > 2 && loops(b.last) == 0 }

func (b *builder) errTall(offset int) error {
	return b.errorAt(offset, "the matrix has more rows than its %d columns; it must be square, with a blank line before the next matrix", b.last.Order())
}

// endMatrix marks a place where no matrix may be open, and a new one may start.
func (b *builder) endMatrix() error {
	if b.graph != nil && b.stacked {
		return b.errTall(b.start)
	}
	if b.graph != nil {
		return b.errorAt(b.start, "the matrix that starts here has %d columns but only %d rows; it must be square: is it cut short, or are its lines lost or joined?", b.graph.Order(), b.rows)
	}
	b.crowded = false
	return nil
}
