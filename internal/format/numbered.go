package format

import (
	"bytes"
	"regexp"

	"dsrgd/internal/digraph"
)

// numbered is a graph whose order the text has stated, and whose vertices it counts
// from origin.
type numbered struct {
	*reader
	graph  *digraph.Graph
	origin int
}

func (r *reader) newNumbered(order, origin, offset int) (numbered, error) {
	g, err := r.newGraph(order, offset)
	return numbered{r, g, origin}, err
}

// check refuses a vertex that the graph does not have.
func (n numbered) check(x, offset int) error {
	if x < n.origin || x-n.origin >= n.graph.Order() {
		return n.errorAt(offset, "there is a vertex %d, but the %d vertices are numbered from %d to %d", x, n.graph.Order(), n.origin, n.origin+n.graph.Order()-1)
	}
	return nil
}

// add adds the arc x → y, which must be new.
func (n numbered) add(x, y, offset int) error {
	if err := n.check(x, offset); err != nil {
		return err
	}
	if err := n.check(y, offset); err != nil {
		return err
	}
	if n.graph.Has(x-n.origin, y-n.origin) {
		return n.errTwice(x, y, offset)
	}
	n.graph.Set(x-n.origin, y-n.origin)
	return n.spend(1)
}

func (r *reader) errTwice(x, y, offset int) error {
	return r.errorAt(offset, "the arc %d → %d is listed twice; multiple arcs are not read, and a title must stand between two graphs", x, y)
}

// naturals appends the numbers of a line that holds nothing else, up to one past limit.
func naturals(list []int, line []byte, limit int) ([]int, bool) {
	line, _, _ = bytes.Cut(line, []byte("#"))
	for field := range bytes.FieldsSeq(line) {
		n, ok := natural(field)
		if !ok || len(list) > limit {
			return list, false
		}
		list = append(list, n)
	}
	return list, len(list) <= limit
}

var (
	// listgTitle matches the line that nauty's listg and showg put above each graph.
	listgTitle = regexp.MustCompile(`^Graph \d+, order (\d+)\.`)
	// numberedTitle matches a title that announces a graph.
	numberedTitle = regexp.MustCompile(`(?i)^\W*(?:(?:di)?graph|matrix|d?srg|tournament|example|no\.?)\s*(?:no\.?\s*|#\s*)?\d+\W*(?:order \d+\W*)?$`)
	// code matches a line that is a statement or a graph, where a note would be words.
	code = regexp.MustCompile(`:=|\[\s*\[|\brec\s*\(|^&\S+$|^\w+\[|^\w+\s*[-+*@]=|^\w+\.\w+\(`)
	// assignment matches "A = …", which is code if it goes on to use A.
	assignment = regexp.MustCompile(`^(\w+)\s*(?:=|<-)(.*)`)
)

// statedOrder is the order in one of listg's titles, or 0.
func statedOrder(title []byte) int {
	if !hasPrefix(title, "Graph ") {
		return 0
	}
	match := listgTitle.FindSubmatch(title)
	if match == nil {
		return 0
	}
	order, _ := natural(match[1])
	return order
}

// isNote recognises words that may stand below the last graph. The title of a graph
// that is missing may not, nor what could be another graph or change this one.
func isNote(line []byte) bool {
	line = line[:min(len(line), sampleBytes)]
	if match := assignment.FindSubmatch(line); match != nil {
		for word := range bytes.FieldsFuncSeq(match[2], func(c rune) bool { return c < 0x80 && !isWord(byte(c)) }) {
			if bytes.Equal(word, match[1]) {
				return false
			}
		}
	}
	return isRemark(line) && !numberedTitle.Match(line) && !code.Match(line)
}

// isRemark recognises a title, or numbers in parentheses such as parameters and cycles.
func isRemark(line []byte) bool {
	return isTitle(line) || line[0] == '(' && bytes.ContainsAny(line, "23456789")
}
