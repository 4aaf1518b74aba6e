package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
)

// readJSON reads one or more JSON values. encoding/json checks their syntax, but
// the values are walked here, as it would keep a number in 8 bytes or more.
func (r *reader) readJSON() error {
	for values := 0; ; {
		if r.skipSpace(); r.done() {
			if values == 0 {
				return r.unexpected("a JSON object or list")
			}
			return nil
		}
		start := r.pos
		if c := r.peek(); c != '{' && c != '[' {
			line := r.line()
			title := values == 0 && isTitle(line) && !bytes.ContainsAny(line, `{"`)
			if !title && !isComment(line) {
				r.pos = start
				return r.unexpected("a JSON object or list")
			}
			continue
		}
		err := r.checkJSON()
		if err == nil {
			err = r.readJSONValue()
		} else if r.cutOff() {
			r.pos = start
			err = r.readLongJSON(err)
		}
		if err == nil {
			err = r.checkpoint()
		}
		if err != nil {
			return err
		}
		values++
	}
}

// longJSONStart matches the start of a list of graphs, bare or as this service writes it.
var longJSONStart = regexp.MustCompile(`^(\{\s*"graphs"\s*:\s*)?\[\s*([{"]|\[\s*\[)`)

// readLongJSON reads a list that goes on beyond the window of a stream, and checks each
// graph in it alone. For any other value it returns the fault that was found in it.
func (r *reader) readLongJSON(fault error) error {
	match := longJSONStart.FindSubmatch(r.rest())
	if match == nil {
		return fault
	}
	wrapped := match[1] != nil
	r.pos += len(match[0]) - len(match[2])
	for more := true; more; more = r.take(",") {
		r.skipSpace()
		start := r.pos
		if err := r.skipValue(); err != nil {
			return err
		}
		value := r.text[start:r.pos]
		r.pos = start
		err := r.checkJSONText(value)
		if err == nil {
			err = r.readJSONValue()
		}
		if err == nil {
			err = r.checkpoint()
		}
		if err != nil {
			return err
		}
	}
	if !r.take("]") || wrapped && !r.take("}") {
		return r.unexpected("a graph, or the end of the list")
	}
	return nil
}

// checkJSON checks the object or list that comes next, without passing it.
func (r *reader) checkJSON() error {
	ahead := r.scanner
	for ahead.pos++; ; ahead.pos++ {
		if err := ahead.skipValue(); err != nil {
			return err
		}
		if ahead.peek() != ',' {
			break
		}
	}
	return r.checkJSONText(r.text[r.pos:min(ahead.pos+1, len(r.text))])
}

// checkJSONText checks a value that starts at the position.
func (r *reader) checkJSONText(value []byte) error {
	if json.Valid(value) {
		return r.spend(len(value))
	}
	err := json.Unmarshal(value, &struct{}{})
	if syntax := new(json.SyntaxError); errors.As(err, &syntax) {
		r.pos += max(int(syntax.Offset)-1, 0)
	}
	return r.errorAt(r.pos, "this is not valid JSON: %w", err)
}

// eachElement calls read at each element of the valid list or object that comes next.
func (s *scanner) eachElement(read func() error) error {
	for s.pos++; !s.take("]") && !s.take("}"); s.take(",") {
		if err := read(); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) jsonString() (string, error) {
	start := s.pos
	if s.peek() != '"' {
		return "", s.unexpected("a string")
	}
	s.skipString()
	if inside := s.text[start+1 : s.pos-1]; !contains(inside, `\`) {
		return string(inside), nil
	}
	var value string
	err := json.Unmarshal(s.text[start:s.pos], &value)
	return value, err
}

// readJSONValue reads a graph object, a bare matrix, a digraph6 string, or a list of these.
func (r *reader) readJSONValue() error {
	if err := r.spend(1); err != nil {
		return err
	}
	ahead := r.scanner
	switch {
	case r.peek() == '{':
		return r.readJSONObject()
	case r.peek() == '"':
		return r.readJSONDigraph6()
	case !ahead.take("["):
		return r.unexpected(`a graph: a matrix, or an object with "matrix", "adjacency" or "digraph6"`)
	case ahead.take("[") && !ahead.take("[") && !ahead.take("{") && !ahead.take(`"`):
		return r.readJSONMatrix()
	}
	return r.eachElement(r.readJSONValue)
}

// readJSONObject reads a graph, which the service's own answers give in two forms
// at once, or an object that wraps graphs.
func (r *reader) readJSONObject() error {
	start, before := r.pos, len(r.graphs)
	var forms, wrappers int
	var canonical int // the offset of "canonical_digraph6", which serves if nothing else does
	err := r.eachElement(func() error {
		key, err := r.jsonString()
		if err != nil {
			return err
		}
		r.take(":")
		var read parser
		switch r.skipSpace(); {
		case r.at("null"):
		case key == "graph" || key == "graphs" || key == "from_graphs":
			if wrappers++; wrappers+forms > 1 {
				return r.errorAt(r.pos, "this object has %q beside other graphs; keep one of them", key)
			}
			return r.readJSONValue()
		case key == "orbit_lengths":
			return r.errorAt(r.pos, `an object with "orbit_lengths" is an orbit matrix, not a graph`)
		case key == "canonical_digraph6":
			canonical = r.pos
		case key == "matrix":
			read = (*reader).readJSONMatrix
		case key == "adjacency":
			read = (*reader).readJSONAdjacency
		case key == "digraph6":
			read = (*reader).readJSONDigraph6
		}
		if read == nil {
			return r.skipValue()
		}
		if forms++; wrappers > 0 {
			return r.errorAt(r.pos, "this object has %q beside other graphs; keep one of them", key)
		}
		if forms == 1 {
			return read(r)
		}
		again := *r
		again.graphs, again.bytes = nil, 0
		if err := read(&again); err != nil {
			return err
		}
		if !again.graphs[0].Equal(r.graphs[before]) {
			return r.errorAt(r.pos, "%q is another graph than the field before it; keep one of them", key)
		}
		r.pos, r.unchecked = again.pos, again.unchecked
		return nil
	})
	switch {
	case err != nil || forms+wrappers > 0:
		return err
	case canonical > 0:
		end := r.pos
		r.pos = canonical
		err = r.readJSONDigraph6()
		r.pos = end
		return err
	}
	return r.errorAt(start, `this object holds no graph; it needs one of "matrix", "adjacency" and "digraph6", or "graph" or "graphs" around them`)
}

func (r *reader) readJSONDigraph6() error {
	start := r.pos
	text, err := r.jsonString()
	if err != nil {
		return err
	}
	order, body, err := splitDigraph6(text, r.maxOrder)
	if err != nil {
		return r.errorAt(start, "%w", err)
	}
	g, err := r.newGraph(order, start)
	if err == nil {
		fillDigraph6(g, body)
	}
	return err
}

// eachNumber calls read for each scalar in the list that comes next.
func (s *scanner) eachNumber(read func(token []byte, offset int) error) error {
	if s.peek() != '[' {
		return s.unexpected("a list of numbers")
	}
	return s.eachElement(func() error {
		offset := s.pos
		if !isNumeral(s.peek()) {
			return s.unexpected("a number")
		}
		return read(s.takeWhile(isNumeral), offset)
	})
}

func (r *reader) readJSONMatrix() error {
	if ahead := r.scanner; !ahead.take("[") || ahead.take("]") {
		return r.unexpected("a list of rows")
	}
	b := builder{reader: r}
	err := r.eachElement(func() error {
		start := r.pos
		if err := r.eachNumber(b.entry); err != nil {
			return err
		}
		return b.endRow(start)
	})
	if err != nil {
		return err
	}
	return b.endMatrix()
}

func (r *reader) readJSONAdjacency() error {
	if r.peek() != '[' {
		return r.unexpected("a list of lists of neighbours")
	}
	order := 0
	ahead := r.scanner
	if err := ahead.eachElement(func() error { order++; return ahead.skipValue() }); err != nil {
		return err
	}
	g, err := r.newGraph(order, r.pos)
	if err != nil {
		return err
	}
	x := -1
	return r.eachElement(func() error {
		x++
		return r.eachNumber(func(token []byte, offset int) error {
			y, ok := natural(token)
			if !ok || y >= order {
				return r.errorAt(offset, "adjacency[%d] holds %s, but the vertices are 0 to %d, one for each list", x, quote(token), order-1)
			}
			if g.Has(x, y) {
				return r.errorAt(offset, `adjacency[%d] holds %d twice; if these are rows of 0 and 1, call them "matrix"`, x, y)
			}
			g.Set(x, y)
			return r.spend(1)
		})
	})
}
