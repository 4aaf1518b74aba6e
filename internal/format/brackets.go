package format

import (
	"bytes"
	"regexp"
	"strings"
)

var (
	// flatOrder finds the number of columns in Matrix(R, n, n, [ and Algebra(R, n)![.
	flatOrder = regexp.MustCompile(`(\d+)\s*(?:,|\)\s*!)\s*\\?$`)
	// sageRule is the line that Sage draws between blocks.
	sageRule = regexp.MustCompile(`^\[[-+]+\]$`)
	// harmless matches what may stand around a matrix without changing it.
	harmless = regexp.MustCompile(`(?i)^(?:[\s\d,;()!\\$]|\.\s*$|dtype=[\w.'<>]+|shape=|\b(?:np\.|numpy\.)?(?:array|asarray|tensor|matrix|mat|` +
		`immutablematrix|matrixalgebra|matrixring|matrixspace|rmatrixspace|integerring|integers|rationalfield|rationals|gf|zz|qq|z|return)\b)*$`)
)

// opening finds the bracket that starts a matrix in a line, or gives −1. It passes
// over subscripts, as in "A[1] :=" and "In [2]:", and over brackets around words.
func opening(line []byte) int {
	for at, c := range line {
		if c == '#' {
			break
		}
		if c != '[' && c != '{' {
			continue
		}
		inside := scanner{text: line, pos: at + 1}
		inside.takeWhile(isSpace)
		first := inside.takeWhile(isNumeral)
		_, numeric := number(first)
		before := bytes.TrimRight(line[:at], " ")
		if len(before) > 0 && isWord(before[len(before)-1]) && (inside.peek() == ']' || c == '{') {
			continue
		}
		if numeric || isElision(first) || string(first) == "array" && c == '[' || len(first) == 0 && (inside.done() || strings.IndexByte("[({]#", inside.peek()) >= 0) {
			return at
		}
	}
	return -1
}

// brackets reads matrices whose rows are lists, at any depth, in any brackets.
type brackets struct {
	builder
	flat int // the order, if the next list may hold all rows in one
}

func (r *reader) readBrackets() error {
	r.joinLines()
	b := brackets{builder: builder{reader: r}}
	remark := -1 // the offset of words that no matrix has followed yet
	for !r.done() {
		start := r.pos
		// One line may hold a million matrices, so look only at the start of it.
		window := scanner{text: r.text[:min(len(r.text), start+sampleBytes)], pos: start}
		window.line()
		line := r.text[start:window.pos]
		trimmed := bytes.TrimSpace(line)
		midLine := start > 0 && r.text[start-1] != '\n'
		at := -1
		if len(trimmed) > 0 && !isComment(trimmed) {
			at = opening(line)
		}
		if at >= 0 {
			if err := b.readOutermost(line[:at], midLine); err != nil {
				return err
			}
			if remark = -1; b.graph == nil {
				if err := r.checkpoint(); err != nil {
					return err
				}
			}
			continue
		}
		trimmed, _, _ = bytes.Cut(r.line(), []byte("#"))
		switch {
		case len(trimmed) == 0 || isComment(trimmed) || every(trimmed, isRule) || sageRule.Match(trimmed):
			b.crowded = b.crowded && midLine && len(trimmed) == 0
		case !midLine && isTitle(trimmed) && !contains(trimmed, "dtype=") && !contains(trimmed, "shape="):
			if err := b.endMatrix(); err != nil {
				return err
			}
			if r.last == nil || !isNote(trimmed) || contains(trimmed, "[") || contains(trimmed, ";") || every(trimmed, isWord) {
				remark = start
			}
		case isDigit(trimmed[0]) || len(trimmed) > sampleBytes || !harmless.Match(trimmed):
			return r.errorAt(start, "%s stands outside the brackets of a matrix; send only the matrix, and start a remark with #", quote(trimmed))
		}
		if err := r.spend(len(line)); err != nil {
			return err
		}
	}
	if remark >= 0 {
		r.pos = remark
		return r.unexpected("a matrix, or a remark that starts with #")
	}
	return b.endMatrix()
}

// readOutermost reads the list that follows prefix, which starts at the position.
func (b *brackets) readOutermost(prefix []byte, midLine bool) error {
	if err := b.spend(sampleBytes); err != nil {
		return err
	}
	start := b.pos
	b.pos += len(prefix)
	b.flat = 0
	if prefix = bytes.TrimSpace(prefix); len(prefix) > 0 {
		call := prefix[bytes.LastIndexAny(prefix, "=:>")+1:]
		if !harmless.Match(call) || isDigit(prefix[0]) && len(call) == len(prefix) || midLine && !bytes.ContainsAny(prefix[:1], ",;)") {
			return b.errorAt(start, "%s stands before a matrix, and might change it; send only the matrix", quote(prefix))
		}
		if match := flatOrder.FindSubmatch(call); match != nil {
			b.flat, _ = natural(match[1])
		}
		if hasLetter(prefix) {
			if err := b.endMatrix(); err != nil {
				return err
			}
		}
	}
	if ahead := b.scanner; ahead.take("[") && ahead.take("]") {
		b.pos = ahead.pos // as in "Matrices := [];"
		return nil
	}
	b.stackable = true // unless this list turns out to hold more than one row
	return b.readList(1)
}

// readList reads a list of entries, of rows separated by semicolons, or of lists.
func (b *brackets) readList(depth int) error {
	start := b.pos
	if depth > maxDepth {
		return b.errorAt(start, "brackets are nested more than %d deep, but a list of matrices needs only 3", maxDepth)
	}
	opener := b.peek()
	closer := "])}"[strings.IndexByte("[({", opener)]
	b.pos++
	var hasLists, hasEntries, hasRows bool
	for afterComma, lineEnds := false, 0; ; {
		var err error
		switch c := b.peek(); {
		case c == '\n':
			if lineEnds++; lineEnds > 1 && hasLists {
				b.crowded = false // Magma lists matrices with only a blank line between them
			}
			b.pos++
		case isSpace(c) || c == '|':
			b.pos++
		case c == '#' || c == '%':
			b.line()
		case c == ',':
			if afterComma && !hasLists {
				return b.badEntry(nil, b.pos)
			}
			afterComma = true
			b.pos++
		case c == ';' && hasEntries:
			hasRows, b.stackable = true, false
			if b.entries > 0 {
				err = b.endRow(b.pos)
			}
			b.pos++
		case (c == '[' || c == '(' || c == '{') && !hasEntries:
			if !hasLists {
				err = b.endMatrix()
			}
			if hasLists, lineEnds, b.flat, b.stackable = true, 0, 0, false; err == nil {
				err = b.readList(depth + 1)
			}
			if err == nil && b.graph == nil && !b.crowded {
				err = b.checkpoint() // behind one of a list of matrices
			}
		case c == closer:
			b.pos++
			return b.closeList(start, hasLists || hasRows || b.flat > 0, hasEntries || hasLists)
		case isNumeral(c):
			offset := b.pos
			token := b.takeWhile(isNumeral)
			switch {
			case hasLists && isElision(token):
				return b.badEntry(token, offset)
			case !hasEntries && string(token) == "array" && b.peek() == '(':
				continue // a Python list of arrays
			case hasLists && (string(token) == "dtype" || string(token) == "shape") && b.peek() == '=':
				b.takeWhile(func(c byte) bool { return c != ')' && c != '\n' })
				if token[0] == 's' {
					b.take(")")
				}
				continue
			case hasLists:
				return b.errorAt(offset, "%s stands between the rows of a matrix; is a bracket missing?", quote(token))
			}
			hasEntries, afterComma = true, false
			if err = b.entry(token, offset); err == nil && b.entries == b.flat {
				b.stackable = false
				err = b.endRow(offset)
			}
		case b.done():
			return b.errorAt(start, "the %q that opens here is never closed; is the file cut short?", string(opener))
		default:
			return b.unexpected(`0, 1 or "` + string(closer) + `"`)
		}
		if err != nil {
			return err
		}
	}
}

// closeList ends a row, and a matrix too if the list was a whole one.
func (b *brackets) closeList(start int, whole, filled bool) error {
	if !filled {
		return b.errorAt(start, "this list is empty, but a row needs entries")
	}
	if b.entries > 0 {
		if err := b.endRow(start); err != nil {
			return err
		}
	}
	if whole {
		return b.endMatrix()
	}
	return nil
}
