package format

import (
	"bytes"
	"regexp"
)

var (
	dotStart = regexp.MustCompile(`^(?:strict\s+)?(di)?graph(?:\s+(?:\w+|"[^"\n]*"))?\s*\{`)
	// dotMeaning matches the attributes that make an arc something else.
	dotMeaning = regexp.MustCompile(`\bdir\s*=\s*"?(?:both|back|none)|\bweight\s*=\s*"?(?:[^1"\s]|1\d|1\.\d*[1-9])`)
)

// readDot reads Graphviz files whose nodes are numbers, and which have no subgraphs.
func (r *reader) readDot() error {
	for r.skipDotComments(); !r.done() || r.last == nil; r.skipDotComments() {
		start := r.pos
		match := dotStart.FindSubmatch(r.rest())
		if match == nil {
			if line := r.line(); r.last == nil && len(line) > 0 && !contains(line, "{") {
				continue // a title
			}
			r.pos = start
			return r.unexpected(`"digraph {" or "graph {"`)
		}
		r.pos += len(match[0])
		arrow := "--"
		if match[1] != nil {
			arrow = "->"
		}
		l := arcList{reader: r}
		for r.skipDotComments(); !r.take("}"); r.skipDotComments() {
			if err := l.dotStatement(arrow); err != nil {
				return err
			}
		}
		g, err := l.finish()
		if err != nil {
			return err
		}
		if arrow == "--" {
			symmetrise(g)
		}
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
	return nil
}

func (s *scanner) skipDotComments() {
	for s.skipRemarks(); s.at("/*") || s.at(";"); s.skipRemarks() {
		if !s.take(";") {
			_, after, _ := bytes.Cut(s.rest(), []byte("*/"))
			s.pos = len(s.text) - len(after)
		}
	}
}

// dotName reads a word, a number or a string, and gives nil if none comes next.
func (s *scanner) dotName() []byte {
	s.skipSpace()
	start := s.pos
	if s.peek() == '"' {
		s.skipString()
		return s.text[start+1 : max(start+1, s.pos-1)]
	}
	if name := s.takeWhile(func(c byte) bool { return isWord(c) || c == '.' }); len(name) > 0 {
		return name
	}
	return nil
}

// dotStatement reads a setting, a node, or a chain of arcs, and the attributes behind it.
func (l *arcList) dotStatement(arrow string) error {
	start := l.pos
	name := l.dotName()
	var err error
	switch word := string(name); {
	case name == nil || word == "subgraph":
		l.pos = start
		return l.unexpected(`a node, an arc such as "0 ` + arrow + ` 1", or "}"`)
	case l.take("="):
		l.dotName()
	case word != "graph" && word != "node" && word != "edge":
		_, err = l.vertex(name, start)
		for err == nil && l.take(arrow) {
			target := l.dotName()
			if target == nil {
				return l.unexpected("a node")
			}
			_, err = l.addArcs(name, [][]byte{target}, start)
			name = target
		}
	}
	for err == nil && l.take("[") {
		from := l.pos
		for !l.take("]") {
			if l.done() {
				return l.unexpected(`"]"`)
			}
			if l.dotName() == nil {
				l.pos++
			}
		}
		if found := dotMeaning.Find(l.text[from:l.pos]); found != nil {
			return l.errorAt(from, "the attribute %s changes what an arc means; write each arc once, with no weight", quote(found))
		}
	}
	if err != nil {
		return err
	}
	return l.spend(1 + l.pos - start)
}
