package format

const wantedGraph = "a GRAPE record, Digraph(…) or Digraph<…>"

// readStatements reads GAP or Magma statements whose values are graphs or lists of them.
func (r *reader) readStatements() error {
	r.joinLines()
	remark, valued := -1, false // remark is the offset of words that no record has followed yet
	for {
		for r.take(";") || r.take("gap>") || r.take(">") {
			continue
		}
		if r.done() {
			break
		}
		start := r.pos
		assigned := r.skipAssignment() || r.take("return ")
		if ahead := r.scanner; assigned || r.at("[") || constructorName.Match(r.rest()) || ahead.take("rec") && ahead.take("(") {
			if err := r.readRecords(1); err != nil {
				return err
			}
			remark, valued = -1, true
			continue
		}
		line := r.line()
		switch {
		case isComment(line) || every(line, isRule):
		case !isTitle(line) || contains(line, ":=") || contains(line, "rec(") || constructorStart.Match(line[:min(len(line), sampleBytes)]):
			r.pos = start
			return r.unexpected(wantedGraph)
		case !hasPrefix(line, "LoadPackage"):
			remark = start
		}
		if err := r.spend(len(line)); err != nil {
			return err
		}
	}
	if remark >= 0 || !valued {
		r.pos = max(remark, 0)
		return r.unexpected(wantedGraph + ", or a remark that starts with #")
	}
	return nil
}

func (r *reader) readRecords(depth int) error {
	if depth > maxDepth {
		return r.errorAt(r.pos, "brackets are nested more than %d deep, which no graph needs", maxDepth)
	}
	if err := r.spend(1); err != nil {
		return err
	}
	if !r.take("[") {
		read := (*reader).readRecord
		if constructorName.Match(r.rest()) {
			read = (*reader).readConstructor
		}
		if err := read(r); err != nil {
			return err
		}
		return r.checkpoint()
	}
	for !r.take("]") {
		if err := r.readRecords(depth + 1); err != nil {
			return err
		}
		if !r.take(",") && r.peek() != ']' {
			return r.unexpected(`"," or "]"`)
		}
	}
	return nil
}
