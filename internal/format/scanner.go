package format

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

// maxDepth bounds the nesting of brackets.
const maxDepth = 32

// scanner is a position in a text. Copying it gives a look ahead.
type scanner struct {
	text        []byte
	pos         int
	linesBefore int // those that a stream has dropped
}

// lineAt is the number of the line that holds an offset.
func (s *scanner) lineAt(offset int) int { return s.linesBefore + lineNumber(s.text, offset) }

// part is a scanner that starts and ends at these offsets.
func (s *scanner) part(start, end int) scanner {
	return scanner{text: s.text[:end], pos: start, linesBefore: s.linesBefore}
}

// errorAt gives an error that names the line of an offset.
func (s *scanner) errorAt(offset int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", s.lineAt(offset), fmt.Errorf(format, args...))
}

func (s *scanner) done() bool { return s.pos >= len(s.text) }

func (s *scanner) rest() []byte { return s.text[s.pos:] }

// peek gives the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	if s.done() {
		return 0
	}
	return s.text[s.pos]
}

func (s *scanner) at(prefix string) bool { return hasPrefix(s.rest(), prefix) }

// skipSpace passes white space and comments that start with #.
func (s *scanner) skipSpace() {
	for s.pos < len(s.text) {
		switch c := s.text[s.pos]; {
		case isSpace(c):
			s.pos++
		case c == '#':
			s.line()
		default:
			return
		}
	}
}

// take passes white space and then token, if that comes next.
func (s *scanner) take(token string) bool {
	s.skipSpace()
	if !s.at(token) {
		return false
	}
	s.pos += len(token)
	return true
}

// takeMatch passes what a pattern that starts with ^ matches here, if it does.
func (s *scanner) takeMatch(pattern *regexp.Regexp) bool {
	match := pattern.FindIndex(s.rest())
	if match != nil {
		s.pos += match[1]
	}
	return match != nil
}

// takeWhile passes and returns the bytes that belong.
func (s *scanner) takeWhile(belongs func(byte) bool) []byte {
	start := s.pos
	for s.pos < len(s.text) && belongs(s.text[s.pos]) {
		s.pos++
	}
	return s.text[start:s.pos]
}

// line passes the rest of the line, and returns it trimmed.
func (s *scanner) line() []byte {
	line, _, found := bytes.Cut(s.rest(), []byte("\n"))
	s.pos += len(line)
	if found {
		s.pos++
	}
	return bytes.TrimSpace(line)
}

// significantLine passes blank lines and comments, and then the line that it
// returns with its offset. The line is empty at the end of the text.
func (s *scanner) significantLine() (line []byte, offset int) {
	for !s.done() {
		offset = s.pos
		if line = s.line(); len(line) > 0 && !isComment(line) {
			return line, offset
		}
	}
	return nil, s.pos
}

// skipString passes a string in double quotes, with backslash escapes.
func (s *scanner) skipString() {
	for s.pos++; !s.done() && s.peek() != '"'; s.pos++ {
		if s.peek() == '\\' {
			s.pos++
		}
	}
	s.pos = min(s.pos+1, len(s.text))
}

// unexpected reports that what comes next is not what is wanted.
func (s *scanner) unexpected(wanted string) error {
	if s.skipSpace(); s.done() {
		return s.errorAt(len(bytes.TrimSpace(s.text)), "the text ends where %s should follow; is it cut short?", wanted)
	}
	ahead := *s
	return s.errorAt(s.pos, "expected %s, but found %s", wanted, quote(ahead.line()))
}

// quote shows the start of a piece of input in a message.
func quote(text []byte) string {
	const shown = 40
	if len(text) > shown {
		return strconv.Quote(string(bytes.ToValidUTF8(text[:shown], nil)) + "…")
	}
	return strconv.Quote(string(text))
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

func contains(text []byte, part string) bool { return bytes.Contains(text, []byte(part)) }

func every(text []byte, belongs func(byte) bool) bool {
	for _, c := range text {
		if !belongs(c) {
			return false
		}
	}
	return true
}

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// isLetter includes every byte outside ASCII.
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c >= 0x80 }

func isWord(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' }

func hasLetter(text []byte) bool { return !every(text, func(c byte) bool { return !isLetter(c) }) }

// isComment recognises a trimmed line that is a comment or a Markdown fence.
func isComment(line []byte) bool {
	return line[0] == '#' && !isSpreadsheetError(line) || line[0] == '%' || hasPrefix(line, "//") || hasPrefix(line, "```") && len(line) < 20
}

// isSpreadsheetError recognises the start of a cell that only looks like a comment.
func isSpreadsheetError(text []byte) bool {
	return slices.ContainsFunc([]string{"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"},
		func(word string) bool { return hasPrefix(text, word) })
}

// isTitle recognises a trimmed line of words, where data would be numbers.
func isTitle(line []byte) bool {
	s := scanner{text: line}
	for range 2 { // "829 graphs" is a title too
		s.takeWhile(func(c byte) bool { return !isWord(c) && c != '{' })
		field := s.takeWhile(isNumeral)
		if _, numeric := number(field); !numeric {
			return hasLetter(field)
		}
	}
	return false
}
