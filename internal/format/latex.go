package format

import (
	"bytes"
	"regexp"
)

// latexPower matches an exponent or a prime behind a matrix, such as a transposition.
var latexPower = regexp.MustCompile(`^(?:[\s)\]}]|\\right)*[\^']`)

func isMatrixEnvironment(name []byte) bool {
	return contains(name, "matrix") || contains(name, "array") && !hasPrefix(name, "eqn") || contains(name, "tabular") || contains(name, "longtable") || contains(name, "Matrix") || contains(name, "Array")
}

func hasLaTeXMatrix(text []byte) bool {
	return contains(text, `\begin{`) || contains(text, "bordermatrix")
}

// readLaTeX reads matrix, array and tabular environments, or the bare body of one.
func (r *reader) readLaTeX() error {
	if !hasLaTeXMatrix(r.text) {
		lines := r.cellLines()
		lines.layout = bareLaTeX
		return r.readTableFrom(lines)
	}
	for {
		body, found, err := r.nextLaTeXBody()
		switch {
		case err != nil:
			return err
		case !found && r.last == nil:
			return r.errorAt(0, "this LaTeX has no matrix, array or tabular environment with entries")
		case !found:
			return nil
		}
		t := table{builder: builder{reader: r}, lines: cellLines{scanner: body, limit: r.maxOrder + 2, layout: latexBody}}
		if err := t.readMatrices(); err != nil {
			return err
		}
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
}

// nextLaTeXBody passes the next matrix, and gives what stands between its \begin and \end.
func (s *scanner) nextLaTeXBody() (body scanner, found bool, err error) {
	for !s.done() {
		offset := s.pos
		switch name := string(s.nextCommand()); {
		case name == "bordermatrix" || name == "kbordermatrix":
			start := s.pos
			inside := s.argument('{', '}')
			if inside == nil {
				return body, false, s.errorAt(start, "the braces of this matrix are never closed; is the file cut short?")
			}
			return s.part(s.pos-1-len(inside), s.pos-1), true, s.refusePower()
		case name == "begin":
			environment := s.argument('{', '}')
			if !isMatrixEnvironment(environment) {
				continue
			}
			if bytes.HasSuffix(environment, []byte("tabular*")) || hasPrefix(environment, "tabularx") {
				s.argument('{', '}') // the width
			}
			s.argument('[', ']')
			if !contains(environment, "atrix") {
				s.argument('{', '}') // the alignment of the columns
			}
			if body, found, err = s.finishEnvironment(); found || err != nil {
				return body, found, err
			}
		case name == "end" && isMatrixEnvironment(s.argument('{', '}')):
			return body, false, s.errorAt(offset, `this \end has no \begin; is the start of the matrix missing?`)
		}
	}
	return body, false, nil
}

func (s *scanner) finishEnvironment() (body scanner, found bool, err error) {
	for start := s.pos; !s.done(); {
		name := string(s.nextCommand())
		offset := s.pos - len(name) - 1
		if name != "begin" && name != "end" || !isMatrixEnvironment(s.argument('{', '}')) {
			continue
		}
		if name == "begin" {
			return body, false, s.errorAt(offset, "one matrix starts inside another; write out the blocks as a single matrix")
		}
		return s.part(start, offset), true, s.refusePower()
	}
	return body, false, s.unexpected(`\end`)
}

func (s *scanner) refusePower() error {
	if latexPower.Match(s.rest()) {
		return s.errorAt(s.pos, "an exponent follows this matrix, and might change it; send only the matrix")
	}
	return nil
}

// nextCommand passes text and comments up to a command, and gives its name.
func (s *scanner) nextCommand() []byte {
	for !s.done() {
		switch s.peek() {
		case '%', '#':
			s.line()
		case '\\':
			return s.command()
		default:
			s.pos++
		}
	}
	return nil
}

// command passes the backslash and the name that come next.
func (s *scanner) command() []byte {
	s.pos++
	name := s.takeWhile(isLetter)
	if len(name) == 0 && !s.done() {
		name = s.rest()[:1]
		s.pos++
	}
	return name
}

// argument passes and returns the argument in these brackets, if one comes next.
func (s *scanner) argument(opener, closer byte) []byte {
	s.takeWhile(func(c byte) bool { return c == ' ' })
	if s.peek() != opener {
		return nil
	}
	start, depth := s.pos, 0
	for ; !s.done(); s.pos++ {
		if s.peek() == opener {
			depth++
		} else if s.peek() == closer {
			if depth--; depth == 0 {
				s.pos++
				return s.text[start+1 : s.pos-1]
			}
		}
	}
	return nil
}

// latexLooks gives the commands that change only how a table looks, each with the number
// of its arguments that hold no entry.
var latexLooks = map[string]int{
	"hline": 0, "hdashline": 0, "toprule": 0, "midrule": 0, "bottomrule": 0, "vline": 0, "vrule": 0, "endhead": 0, "endfirsthead": 0,
	"mathbf": 0, "textbf": 0, "bf": 0, "bfseries": 0, "mathtt": 0, "texttt": 0, "mathrm": 0, "text": 0, "mbox": 0, "bm": 0, "boldsymbol": 0,
	"mathit": 0, "textit": 0, "it": 0, "emph": 0, "mathcal": 0, "underline": 0, "small": 0, "footnotesize": 0, "scriptsize": 0, "tiny": 0, "scriptstyle": 0,
	",": 0, ";": 0, ":": 0, "!": 0, " ": 0, "\n": 0, "quad": 0, "[": 0, "]": 0, "(": 0, ")": 0, "BAhline": 0,
	"cline": 1, "cmidrule": 1, "hhline": 1, "noalign": 1, "color": 1, "textcolor": 1, "cellcolor": 1, "rowcolor": 1, "phantom": 1, "hspace": 1, "end": 1,
	"multicolumn": 2, "multirow": 2, "rule": 2, "begin": 2,
}

// nextLaTeXRow is next for rows that end in \\ and have & between their cells.
func (l *cellLines) nextLaTeXRow() bool {
	for l.gap = false; !l.done(); {
		if l.layout == bareLaTeX && l.skipBetweenRows() {
			l.gap = true
			continue
		}
		l.readLaTeXCells()
		if len(l.cells) > 2 && len(l.cells[0]) == 0 && distinct(l.cells) {
			l.cells = l.cells[1:] // the corner above a column of labels
			l.content = append([]byte("\t"), bytes.Join(l.cells, []byte("\t"))...)
			return true
		}
		if l.content = bytes.Join(l.cells, []byte("\t")); len(bytes.TrimSpace(l.content)) > 0 {
			return true
		}
	}
	return false
}

// skipBetweenRows passes a blank line, a comment or a title, if one comes next.
func (l *cellLines) skipBetweenRows() bool {
	if l.pos > 0 && l.text[l.pos-1] != '\n' {
		if l.takeWhile(func(c byte) bool { return isSpace(c) && c != '\n' }); l.peek() != '\n' && l.peek() != '%' && l.peek() != '#' {
			return false
		}
		l.line()
	}
	ahead := l.scanner
	line := ahead.line()
	if len(line) > 0 && !isComment(line) && !every(line, isRule) && (contains(line, "&") || contains(line, `\\`) || !isLetter(line[0]) && !isDigit(line[0]) || !isTitle(line)) {
		return false
	}
	l.scanner = ahead
	return true
}

// readLaTeXCells reads up to the end of a row. A command that is not known to be
// harmless stays in its cell.
func (l *cellLines) readLaTeXCells() {
	const longest = 80
	l.cells, l.offset = l.cells[:0], -1
	var cell []byte
	spaced := false
	for ended := false; !ended && !l.done() && len(l.cells) <= l.limit; {
		start := l.pos
		var piece []byte
		switch c := l.peek(); {
		case c == '%' || c == '#':
			l.line()
		case c == '{' || c == '}' || c == '$' || c == '~':
			l.pos++
		case isSpace(c):
			space := l.takeWhile(isSpace)
			if ended = l.layout == bareLaTeX && len(cell) > 0 && bytes.Count(space, []byte("\n")) > 1; ended {
				l.pos = start // the last row needs no \\
			}
			spaced = true
		case c == '&':
			l.cells, cell, piece = append(l.cells, cell), nil, l.text[start:start]
			l.pos++
		case c == '\\':
			piece, ended = l.cellCommand()
		default:
			l.pos++
			l.takeWhile(isNumeral)
			piece = l.text[start:l.pos]
		}
		if piece != nil && l.offset < 0 {
			l.offset = start
		}
		switch {
		case len(piece) == 0 || len(cell) > longest:
			continue
		case len(cell) == 0:
			cell = piece[:len(piece):len(piece)]
		case spaced:
			cell = append(append(cell, ' '), piece...)
		default:
			cell = append(cell, piece...)
		}
		spaced = false
	}
	l.cells, l.offset = append(l.cells, cell), max(l.offset, 0)
}

// cellCommand passes a command, and gives what it leaves in its cell.
func (l *cellLines) cellCommand() (piece []byte, endsRow bool) {
	start := l.pos
	name := string(l.command())
	if name == `\` || name == "cr" || name == "tabularnewline" {
		l.argument('[', ']')
		return nil, true
	}
	arguments, harmless := latexLooks[name]
	if !harmless {
		return l.text[start:l.pos], false
	}
	if arguments > 0 {
		l.argument('[', ']')
		l.argument('(', ')')
	}
	for range arguments {
		l.argument('{', '}')
	}
	return nil, false
}
