package format

import (
	"bytes"
	"errors"

	"dsrgd/internal/digraph"
)

func isSix(c byte) bool { return c-sixBias <= 63 }

// isSixStart recognises the start of a file of digraph6.
func isSixStart(head []byte) bool { return len(head) > 1 && head[0] == '&' && isSix(head[1]) }

// isMarkedSix recognises sparse6, and the disparse6 and old digraph6 of GAP's Digraphs.
func isMarkedSix(line []byte) bool {
	line = cutSixComment(line)
	return len(line) > 1 && bytes.IndexByte([]byte(":.+"), line[0]) >= 0 && every(line[1:], isSix)
}

func cutSixComment(line []byte) []byte {
	line, _, _ = bytes.Cut(line, []byte(" #"))
	return bytes.TrimSpace(line)
}

// unquoteSix removes the quotes in which Python and GAP show a string, and the second
// backslash that they write for each one.
func unquoteSix(line []byte) []byte {
	if len(line) < 3 || line[0] != line[len(line)-1] || line[0] != '\'' && line[0] != '"' {
		return line
	}
	return unescapeSix(line[1 : len(line)-1])
}

// unescapeSix leaves a text alone if a single backslash shows that it is not escaped.
func unescapeSix(text []byte) []byte {
	if 2*bytes.Count(text, []byte(`\\`)) != bytes.Count(text, []byte(`\`)) {
		return text
	}
	return bytes.ReplaceAll(text, []byte(`\\`), []byte(`\`))
}

// readSix reads lines in nauty's formats and their relatives.
func (r *reader) readSix() error {
	if err := r.skipSixTitle(); err != nil {
		return err
	}
	return r.readSixLines()
}

func (r *reader) readSixLines() error {
	var seen [sixKinds]bool
	for {
		if err := r.checkpoint(); err != nil {
			return err
		}
		if r.done() {
			if r.guessing && r.last == nil {
				return r.unexpected("a graph")
			}
			return nil
		}
		offset := r.pos
		line := r.line()
		if len(line) == 0 || isComment(line) {
			continue
		}
		for _, header := range [...]string{digraph6Header, ">>graph6<<", ">>sparse6<<"} {
			line = bytes.TrimPrefix(line, []byte(header))
		}
		if line = unquoteSix(cutSixComment(line)); len(line) == 0 {
			continue
		}
		kind, err := r.decodeSix(line)
		if err != nil {
			return r.errorAt(offset, "%w", err)
		}
		// Some plain words, "Graphs" among them, are valid graph6.
		if seen[kind] = true; r.guessing && seen[digraph6] && (seen[graph6] || seen[dig6]) || r.guessing && seen[graph6] && seen[dig6] {
			return r.errorAt(offset, "the lines so far mix digraph6 with what may be graph6 or a title; start a title with #, or give the format digraph6 to read every line as a graph")
		}
		if r.guessing && kind == dig6 && isWordWithLoop(line) {
			return r.errorAt(offset, "%s may be a word, or Sage's dig6 for a graph with loops; start a remark with #, or give the format dig6", quote(line))
		}
	}
}

// isWordWithLoop recognises words such as "Example", which are valid dig6. A small
// second letter sets the first bit of the matrix.
func isWordWithLoop(line []byte) bool {
	return len(line) > 1 && every(line, isLetter) && line[1] >= 'a'
}

// decodeSix adds the graph of one line.
func (r *reader) decodeSix(line []byte) (sixKind, error) {
	before := r.last
	if line[0] == ';' && before == nil {
		return sparse6, errors.New("incremental sparse6 gives the changes to the graph before it, but there is none")
	}
	kind, order, body, err := splitSix(line, r.maxOrder, r.format == NameDig6)
	if err != nil {
		return kind, err
	}
	if line[0] == ';' {
		order = before.Order()
	}
	g, err := r.addGraph(order)
	if err != nil {
		return kind, err
	}
	switch kind {
	case digraph6, dig6:
		fillDigraph6(g, body)
	case oldDigraph6:
		fillDigraph6(g, body)
		copy(g.Bits(), g.Transpose().Bits())
	case graph6:
		fillGraph6(g, body)
	case disparse6:
		err = fillDisparse6(g, body)
	default:
		if line[0] == ';' {
			copy(g.Bits(), before.Bits())
		}
		err = fillSparse6(g, body, line[0] == ';')
	}
	return kind, err
}

// skipSixTitle passes the lines before the first that could be a graph, damaged or not.
func (r *reader) skipSixTitle() error {
	start := r.pos
	marked := contains(r.text, "\n&") || contains(r.text, "\n>>") // so a bare word is no damaged graph6
	for {
		line, offset := r.significantLine()
		if line == nil {
			r.pos = start
			return nil
		}
		line = unquoteSix(line)
		title := !hasPrefix(line, "&") && !hasPrefix(line, ">>") && !isMarkedSix(line) && (isTitle(line) || every(line, isRule))
		switch {
		case !title:
		case every(line, isSix):
			kind, _, _, err := splitSix(line, r.maxOrder, false)
			ahead := r.scanner
			next, _ := ahead.significantLine()
			title = (err != nil || kind == dig6) && every(line, isLetter) && (marked || isMarkedSix(next))
		default:
			// Words have none of these, and nearly every graph has.
			title = !bytes.ContainsAny(line, "?@\\^`{|}~") && !every(cutSixComment(line), isSix)
		}
		if !title {
			r.pos = offset
			return nil
		}
		if err := r.spend(len(line)); err != nil {
			return err
		}
	}
}

// fillGraph6 reads the upper triangle, column by column.
func fillGraph6(g *digraph.Graph, body []byte) {
	at := 0
	for y := range g.Order() {
		for x := range y {
			if sixBits(body[at/6])>>(at%6)&1 != 0 {
				g.Set(x, y)
				g.Set(y, x)
			}
			at++
		}
	}
}
