package format

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
)

// This file finds what in a plain list is no data: a header, a count, a column of row numbers.

var (
	titleWord = regexp.MustCompile(`(?i)graph|srg|example|vertices`)
	// sectionTitle matches a title that starts the next graph, and listNote a note below one.
	sectionTitle = regexp.MustCompile(`(?i)^\W*(?:(?:di)?graph\b|d?srg)`)
	listNote     = regexp.MustCompile(`(?i)^\[\d+ rows x \d+ columns\]$|^\W*aut`)
)

// errDoubt marks an error that no other reading of the same lines may overrule.
var errDoubt = errors.New("the text has two readings")

type doubt struct{ error }

func (doubt) Is(target error) bool { return target == errDoubt }

func (r *reader) doubtAt(offset int, message string) error {
	return doubt{r.errorAt(offset, "%s", message)}
}

// isListTitle is stricter than isTitle, since nothing would show that a first arc
// such as "NaN 2" had been passed over.
func isListTitle(line []byte, cells [][]byte) bool {
	if !isTitle(line) {
		return false
	}
	line = line[:min(len(line), sampleBytes)]
	words := 0
	for _, cell := range cells {
		if _, numeric := number(cell); !numeric {
			words++
		}
	}
	return titleWord.Match(line) || !contains(line, "{") && words >= min(len(cells), 2)
}

// endsList recognises a line that ends the list of one graph.
func endsList(line []byte) bool {
	line = line[:min(len(line), sampleBytes)]
	return !isDigit(line[0]) && (sectionTitle.Match(line) || listNote.Match(line))
}

// skipListTitles goes on to the first line of numbers, and gives the cells of the line
// above it.
func (r *reader) skipListTitles() (header [][]byte, err error) {
	lines := r.cellLines()
	for lines.next() {
		if namesArcs(header) && !namesArcs(lines.cells) || !isListTitle(lines.content, lines.cells) && !lines.atNumberedHeader() {
			r.pos = lines.offset
			return header, nil
		}
		header = append(header[:0], lines.cells...)
		if findName(header, sourceName) >= 0 && bytes.IndexByte([]byte(",;"), lines.content[0]) >= 0 {
			header = slices.Insert(header, 0, nil) // the corner above a column of row numbers
		}
		if err := r.spend(len(lines.content)); err != nil {
			return nil, err
		}
	}
	r.pos = lines.pos
	return header, nil
}

// atNumberedHeader recognises ",0,1", the header that pandas gives columns with no
// names. Its first cell is empty, above a column of row numbers.
func (l *cellLines) atNumberedHeader() bool {
	padded := func(l *cellLines) bool { return isPadding(rune(l.text[l.offset])) || hasPrefix(l.content, `""`) }
	if hasPrefix(l.content, "[,1]") {
		return true // R's
	}
	if len(l.cells) > 2 && len(l.cells[0]) < 20 && indexName.Match(l.cells[0]) {
		return countsUp(l.cells[1:])
	}
	if len(l.cells) < 2 || !padded(l) || !countsUp(l.cells) {
		return false
	}
	below := l.ahead()
	return below.next() && !padded(&below) && len(below.cells) == len(l.cells)+1
}

// hasRowNumbers says whether the first column of the list that starts here is an index,
// as pandas and R write one. Such a column never repeats. Either the header shows it,
// or it runs past every vertex that the next two columns name.
func (r *reader) hasRowNumbers(header [][]byte) bool {
	lines := r.cellLines()
	seen := map[int]bool{}
	width, lastRow, firstVertex, lastVertex := 0, 0, math.MaxInt32, 0
	ones, twins := true, true // the third column is a weight; the second repeats the first
	for lines.next() && !endsList(lines.content) {
		if width == 0 {
			width = len(lines.cells)
		}
		if len(lines.cells) != width || width < 3 || width > 4 && !namesArcs(header) || bytes.ContainsAny(lines.content, ":{") || len(seen) > r.maxOrder {
			break
		}
		row, ok := natural(bytes.Trim(lines.cells[0], "[,]"))
		if !ok || seen[row] {
			return false
		}
		x, _ := natural(lines.cells[1])
		y, _ := natural(lines.cells[2])
		seen[row], lastRow, lastVertex = true, max(lastRow, row), max(lastVertex, x, y)
		firstVertex = min(firstVertex, x, y)
		ones, twins = ones && y == 1, twins && x == row
		if width == 4 && !isBit(lines.cells[3]) && !namesArcs(header) {
			return false
		}
	}
	// An adjacency list has as many lines as vertices, and no loop at each.
	unlikeLists := twins || len(seen) > lastVertex-firstVertex+1
	if namesArcs(header) {
		return width == len(header)+1 && (width > 3 || !ones && unlikeLists) && len(seen) > 0
	}
	whole := lines.done() && len(lines.cells) == width || endsList(lines.content) || len(seen) > r.maxOrder
	return whole && len(seen) > 2 && lastVertex > 1 && !ones && (lastRow > lastVertex || namesColumns(header) && unlikeLists)
}

// isIndexedList says whether the text is an edge list with row numbers.
func (r *reader) isIndexedList() bool {
	ahead := *r
	header, err := ahead.skipListTitles()
	return err == nil && ahead.hasRowNumbers(header)
}

// namesColumns says whether a line above an edge list can be its header, and is no title.
func namesColumns(header [][]byte) bool {
	return len(header) >= 2 && len(header) <= 4 && !titleWord.Match(bytes.Join(header, []byte(" ")))
}

// firstNumbers passes the line at the position, and gives its cells if all are whole numbers.
func (r *reader) firstNumbers() (numbers []int, delimited bool) {
	lines := r.cellLines()
	if !lines.next() || contains(lines.content, "{") {
		return nil, false
	}
	for _, cell := range lines.cells {
		n, ok := natural(cell)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	r.pos = lines.pos
	return numbers, delimiterOf(lines.content) != 0
}

// isColumnNumbers recognises 0, 1, 2, … and 1, 2, 3, ….
func isColumnNumbers(numbers []int) bool {
	for i, n := range numbers {
		if n != numbers[0]+i {
			return false
		}
	}
	return len(numbers) > 1 && numbers[0] <= 1
}

// withoutFirstLine reads the list below the first line, or gives nil if that fails.
func (r *reader) withoutFirstLine(list parser) (rest *reader, numbers []int, delimited bool) {
	rest, err := r.attempt(func(trial *reader) error {
		if numbers, delimited = trial.firstNumbers(); numbers == nil {
			return errDoubt
		}
		return list(trial)
	})
	if err != nil {
		return nil, nil, false
	}
	return rest, numbers, delimited
}

// readList reads one graph with list, and looks whether its first line is data at all,
// unless a header has named the columns.
func (r *reader) readList(header [][]byte, list parser) error {
	if namesArcs(header) {
		return list(r)
	}
	start := r.pos
	whole, err := r.attempt(list)
	if err == nil {
		if _, isRegular := regular(whole.last); isRegular && loops(whole.last) == 0 || !r.guessing {
			r.adopt(whole)
			return nil
		}
	}
	rest, first, delimited := r.withoutFirstLine(list)
	switch {
	case rest == nil:
	case err != nil && delimited && first[0] == 0 && isColumnNumbers(first):
		whole, err = rest, nil // the header that pandas gives columns with no names
	case err == nil && rest.last.Order() > 4:
		looksLikeHeader := len(first) == 1 || first[0] == rest.last.Order() && whole.last.Order() > first[0] || isColumnNumbers(first) && (delimited || len(first) > 2)
		if _, isRegular := regular(rest.last); isRegular && looksLikeHeader {
			return r.doubtAt(start, "the graph is regular only without this line, which may be a header or a count; remove it, or give the format edgelist or adjlist to read it as data")
		}
	}
	if err == nil {
		r.adopt(whole)
	}
	return err
}
