package format

import (
	"bytes"
	"math"
)

// joinContinuations removes the backslash and line break that GAP prints in the
// middle of anything. The break moves behind the next comma, to keep line numbers.
func joinContinuations(text []byte) []byte {
	if !contains(text, "\\\n") && !contains(text, "\\\r\n") {
		return text
	}
	return appendJoined(make([]byte, 0, len(text)), text)
}

// appendJoined is joinContinuations into a buffer, which may end where text starts.
func appendJoined(joined, text []byte) []byte {
	owed := 0
	for at := 0; at < len(text); at++ {
		c := text[at]
		if after := bytes.TrimPrefix(text[at+1:], []byte("\r")); c == '\\' && hasPrefix(after, "\n") {
			at = len(text) - len(after)
			owed++
			continue
		}
		joined = append(joined, c)
		for ; owed > 0 && (c == ',' || c == '\n'); owed-- {
			joined = append(joined, '\n')
		}
	}
	return joined
}

// integer reads a GAP integer. Huge ones come back as ±math.MaxInt32.
func (s *scanner) integer() (int, error) {
	sign := 1
	if s.skipSpace(); s.peek() == '-' {
		sign = -1
		s.pos++
	}
	if !isDigit(s.peek()) {
		return 0, s.unexpected("a whole number")
	}
	n := 0
	for ; isDigit(s.peek()); s.pos++ {
		n = min(10*n+int(s.peek()-'0'), math.MaxInt32)
	}
	return sign * n, nil
}

// integers appends a GAP list or range of at most limit integers to an empty list.
func (s *scanner) integers(list []int, limit int) ([]int, error) {
	if s.take("Immutable") && s.take("(") {
		list, err := s.bareIntegers(list, limit)
		if err == nil && !s.take(")") {
			err = s.unexpected(`")"`)
		}
		return list, err
	}
	return s.bareIntegers(list, limit)
}

func (s *scanner) bareIntegers(list []int, limit int) ([]int, error) {
	if !s.take("[") {
		return nil, s.unexpected("a list")
	}
	start := s.pos
	for !s.take("]") {
		if len(list) > 0 && s.peek() != ',' {
			return nil, s.unexpected(`"," or "]"`)
		}
		s.pos += min(len(list), 1)
		n, err := s.integer()
		if err != nil {
			return nil, err
		}
		if list = append(list, n); len(list) <= 2 && s.take("..") {
			if list, err = s.finishRange(list, limit); err != nil {
				return nil, err
			}
			if !s.take("]") {
				return nil, s.unexpected(`"]"`)
			}
			s.pos--
		}
		if len(list) > limit {
			return nil, s.errorAt(start, "this list has more entries than the graph's %d vertices", limit)
		}
	}
	return list, nil
}

// finishRange expands [first .. last] or [first, second .. last], up to one past limit.
func (s *scanner) finishRange(list []int, limit int) ([]int, error) {
	first, step := list[0], 1
	if len(list) == 2 {
		step = list[1] - first
	}
	last, err := s.integer()
	if err != nil {
		return nil, err
	}
	if step == 0 || (last-first)%step != 0 {
		return nil, s.errorAt(s.pos, "steps of %d do not lead from %d to %d", step, first, last)
	}
	list = list[:0]
	for i := range min((last-first)/step+1, limit+1) {
		list = append(list, first+i*step)
	}
	return list, nil
}

// skipValue passes a GAP or JSON value, up to the comma or bracket that follows it.
func (s *scanner) skipValue() error {
	var open [maxDepth]int
	depth := 0
	for ; s.pos < len(s.text); s.pos++ {
		switch c := s.text[s.pos]; c {
		case '"':
			s.skipString()
			s.pos--
		case '#':
			s.line()
			s.pos--
		case ',':
			if depth == 0 {
				return nil
			}
		case '(', '[', '{':
			if depth == maxDepth {
				return s.errorAt(s.pos, "brackets are nested more than %d deep, which no graph needs", maxDepth)
			}
			open[depth] = s.pos
			depth++
		case ')', ']', '}':
			if depth == 0 {
				return nil
			}
			depth--
			if opener := s.text[open[depth]]; c != opener+1 && c != opener+2 {
				return s.errorAt(s.pos, `this "%c" does not match the "%c" on line %d; is a bracket missing?`, c, opener, s.lineAt(open[depth]))
			}
		}
	}
	if depth > 0 {
		return s.errorAt(open[depth-1], `the "%c" that opens here is never closed; is the file cut short?`, s.text[open[depth-1]])
	}
	return nil
}

// skipAssignment passes "name :=" or "name[index] :=" if that comes next.
func (s *scanner) skipAssignment() bool {
	ahead := *s
	ahead.skipSpace()
	ahead.takeWhile(func(c byte) bool { return isWord(c) || c == '.' })
	if ahead.take("[") {
		ahead.takeWhile(func(c byte) bool { return isWord(c) || c == ' ' })
		ahead.take("]")
	}
	if !ahead.take(":=") {
		return false
	}
	*s = ahead
	return true
}
