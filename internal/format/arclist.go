package format

import (
	"bytes"
	"slices"

	"dsrgd/internal/digraph"
)

// arcList collects arcs before it is known how many vertices there are, and
// whether they count from 0 or from 1.
type arcList struct {
	*reader
	arcs     *digraph.Graph // on the labels, grown as needed
	mentions []int          // for each label, one more than the offset of its first mention
}

// eachLine calls read for each line of one graph, up to a number of lines, with what
// stands in braces apart.
func (l *arcList) eachLine(most int, read func(cells [][]byte, attributes []byte, offset int) error) error {
	lines := l.cellLines()
	for seen := 0; seen < most && lines.next() && !endsList(lines.content); seen++ {
		l.pos = lines.pos
		cells := lines.cells
		numbers, attributes, found := bytes.Cut(lines.content, []byte("{"))
		if found {
			if !contains(attributes, "}") {
				return l.errorAt(lines.offset, `the "{" is not closed; is the file cut short?`)
			}
			cells = splitCells(cells[:0], bytes.TrimSuffix(numbers, []byte(`"`)), lines.limit)
		}
		if err := read(cells, attributes, lines.offset); err != nil {
			return err
		}
		if err := l.spend(len(lines.content)); err != nil {
			return err
		}
	}
	return nil
}

func (l *arcList) vertex(cell []byte, offset int) (int, error) {
	x, ok := natural(cell)
	if !ok {
		return 0, l.errorAt(offset, "%s is not a vertex number; number the vertices from 0 or 1 (in NetworkX, convert_node_labels_to_integers), and start a remark with #", quote(cell))
	}
	if x > l.maxOrder {
		return 0, l.errorAt(offset, "%w", tooLarge("there is a vertex %s, but the limit here is %d vertices", quote(cell), l.maxOrder))
	}
	if x >= len(l.mentions) {
		grown := digraph.New(min(2*x, l.maxOrder) + 1)
		for y := range l.mentions {
			copy(grown.Row(y), l.arcs.Row(y))
		}
		l.arcs, l.mentions = grown, append(l.mentions, make([]int, grown.Order()-len(l.mentions))...)
	}
	if l.mentions[x] == 0 {
		l.mentions[x] = offset + 1
	}
	return x, nil
}

func (l *arcList) addArcs(source []byte, targets [][]byte, offset int) (int, error) {
	x, err := l.vertex(source, offset)
	if err != nil {
		return 0, err
	}
	for _, target := range targets {
		y, err := l.vertex(target, offset)
		if err != nil {
			return 0, err
		}
		if l.arcs.Has(x, y) {
			return 0, l.errTwice(x, y, offset)
		}
		l.arcs.Set(x, y)
	}
	return x, nil
}

func (l *arcList) finish() (*digraph.Graph, error) {
	labels := l.mentions
	for len(labels) > 0 && labels[len(labels)-1] == 0 {
		labels = labels[:len(labels)-1]
	}
	if len(labels) == 0 {
		return nil, l.errorAt(l.pos, "this graph has no vertices")
	}
	base, last := 0, len(labels)-1
	if labels[0] == 0 {
		base = 1
	}
	if missing := slices.Index(labels[base:], 0); missing >= 0 {
		return nil, l.errorAt(labels[last]-1, "there is a vertex %d, but no vertex %d; number the vertices from 0 or 1 without gaps, and send a graph with isolated vertices as an adjacency list", last, missing+base)
	}
	g, err := l.newGraph(len(labels)-base, labels[last]-1)
	if err != nil {
		return nil, err
	}
	for x := range g.Order() {
		for y := range l.arcs.Out(x + base) {
			g.Set(x, y-base)
		}
	}
	return g, nil
}
