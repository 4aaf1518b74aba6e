package format

import (
	"bytes"
	"errors"
	"regexp"

	"dsrgd/internal/perm"
)

var (
	// sageGroup matches what Sage prints before the list of generators.
	sageGroup = regexp.MustCompile(`^(?:Permutation\s+Group\s+with\s+generators|Subgroup\s+(?:of\s+\((?s:.*)\)\s+)?generated\s+by)\s*`)
	// sageName matches a group that Sage prints with no generators.
	sageName = regexp.MustCompile(`^[^\[\n]* as a permutation group`)
	// zeroPoint matches the point 0 in a cycle.
	zeroPoint = regexp.MustCompile(`[(,]\s*0\s*[,)]`)
	// magmaParent matches the start of Magma's PermutationGroup<n | …> and sub<Sym(n) | …>.
	magmaParent = regexp.MustCompile(`^(?:PermutationGroup\s*<\s*\d+|sub\s*<\s*Sym(?:metricGroup)?\s*\(\s*\d+\s*\))\s*\|`)
	// magmaCoercion matches the "G!" that may stand before a permutation.
	magmaCoercion = regexp.MustCompile(`^\w+(?:\(\d+\))?\s*!`)
	magmaIdentity = regexp.MustCompile(`^Id\([\w$]+\)`)
)

// ParseCycles reads permutations of 1 … degree in cycle notation: bare, in a list,
// or as GAP, Sage and Magma print a group. The result counts from 0. Text in which
// it is not certain where a generator ends is refused.
func ParseCycles(text string, degree int) ([]perm.Perm, error) {
	s := scanner{text: joinContinuations(plainSpaces([]byte(text)))}
	if s.skipSpace(); s.done() {
		return nil, errors.New("there are no generators; write them as (1,2,3)(4,5,6), (1,4), or () for the identity")
	}
	_ = s.take("gap>") || s.take("sage:") || s.take(">")
	statement := s.skipAssignment() && bytes.HasSuffix(bytes.TrimSpace(s.text), []byte(";"))
	p := s.permutations(degree)
	p.noteSpelling()
	var err error
	switch s.skipSpace(); {
	case magmaHeading.Match(s.rest()):
		err = p.magmaListing()
	case s.peek() == '(' && !statement && !p.atTuple():
		err = p.bareListing()
	default:
		err = p.group()
	}
	if err != nil {
		return nil, err
	}
	s.take(";")
	s.take(";")
	if s.skipSpace(); !s.done() {
		return nil, s.unexpected("a cycle such as (1,2,3), a comma, or the end")
	}
	return p.gens, nil
}

// group reads a group as a value in GAP, Sage or Magma.
func (p *permutations) group() error {
	p.skipSpace()
	start := p.pos
	switch {
	case p.takeMatch(sageGroup):
		return p.sageGenerators()
	case sageName.Match(p.rest()):
		return p.errorAt(start, "Sage has shown only the name of this group; send what G.gens() prints")
	case p.takeMatch(magmaParent):
		return p.magmaGenerators()
	case p.peek() == '<':
		return p.errorAt(start, "GAP has shown only a summary of this group; write it with Print or PrintTo")
	case !isWord(p.peek()) || magmaCoercion.Match(p.rest()) || magmaIdentity.Match(p.rest()):
		return p.list(p.element)
	}
	var err error
	switch name := string(p.takeWhile(isWord)); {
	case (name == "Group" || name == "GroupWithGenerators") && p.take("("):
		if err = p.list(p.product); err == nil && p.take(",") && (!p.take("(") || !p.take(")")) {
			err = p.unexpected("the identity, ()")
		}
	case name == "PermutationGroup" && p.take("("):
		err = p.list(p.sageElement)
	case (name == "SymmetricGroup" || name == "Sym") && p.take("("):
		p.gens, err = p.naturalGroup(p.degree, 2)
	case (name == "AlternatingGroup" || name == "Alt") && p.take("("):
		p.gens, err = p.naturalGroup(p.degree, 3)
	default:
		p.pos = start
		return p.unexpected("cycles such as (1,2,3)(4,5), or Group([ … ])")
	}
	if err == nil && !p.take(")") {
		err = p.unexpected(`")"`)
	}
	return err
}

// atTuple recognises the tuple of permutations that Sage's G.gens() gives.
func (p *permutations) atTuple() bool {
	ahead := *p.scanner
	opened := ahead.take("(")
	return opened && ahead.take("(")
}

// list reads generators with commas between them, in brackets or not.
func (p *permutations) list(generator func() error) error {
	var closer string
	switch {
	case p.take("["):
		closer = "]"
	case p.take("{"):
		closer = "}"
	case p.atTuple() && p.take("("):
		closer = ")"
	}
	for closer == "" || !p.take(closer) {
		if err := generator(); err != nil {
			return err
		}
		if p.take(",") {
			continue
		}
		if closer != "" && !p.take(closer) {
			return p.unexpected(`a cycle, "," or "` + closer + `"`)
		}
		break
	}
	return nil
}

// element reads a generator, with what Magma may put before it or in its place.
func (p *permutations) element() error {
	if p.skipSpace(); p.takeMatch(magmaIdentity) {
		return p.begin()
	}
	if p.takeMatch(magmaCoercion); p.take(`\`) {
		return p.images()
	}
	return p.product()
}

// magmaGenerators reads what follows the bar in PermutationGroup<n | …>.
func (p *permutations) magmaGenerators() error {
	for more := !p.take(">"); more; {
		var err error
		if ahead := *p.scanner; ahead.take("[") && !ahead.take("(") && isDigit(ahead.peek()) {
			err = p.images()
		} else if p.skipSpace(); p.peek() == '[' || p.peek() == '{' {
			err = p.list(p.element)
		} else {
			err = p.element()
		}
		if err != nil {
			return err
		}
		if more = p.take(","); more {
			continue
		}
		if p.take(":") && p.take("Order") && p.take(":=") {
			if err := p.checkGroupOrder(p.takeWhile(func(c byte) bool { return c != '>' })); err != nil {
				return err
			}
		}
		if !p.take(">") {
			return p.unexpected(`a cycle, "," or ">"`)
		}
	}
	return nil
}

// sageGenerators reads the list in a group that Sage has printed. The group of one
// of Sage's graphs counts from 0, which shows wherever it moves that point.
func (p *permutations) sageGenerators() error {
	if list, _, _ := bytes.Cut(p.rest(), []byte("]")); zeroPoint.Match(list) {
		p.base = 0
	}
	if err := p.list(p.product); err != nil || !p.take("of") {
		return err
	}
	return p.skipValue() // the parent of a subgroup
}

// sageElement reads a generator as Sage's constructor takes it. In an inner list,
// commas stand between the cycles of one generator.
func (p *permutations) sageElement() error {
	for _, mark := range []string{`'`, `"`} {
		if p.take(mark) {
			err := p.product()
			if err == nil && !p.take(mark) {
				err = p.unexpected("a cycle, or the closing " + mark)
			}
			return err
		}
	}
	ahead := *p.scanner
	if !ahead.take("[") {
		return p.product()
	}
	if ahead.skipSpace(); isDigit(ahead.peek()) {
		return p.images()
	}
	if err := p.begin(); err != nil {
		return err
	}
	return p.list(p.cycle)
}

// naturalGroup generates the symmetric group from a cycle of length short = 2, or
// the alternating group from one of length 3, and a long cycle.
func (s *scanner) naturalGroup(degree, short int) ([]perm.Perm, error) {
	s.skipSpace()
	start := s.pos
	var points []int
	var err error
	if s.peek() == '[' {
		points, err = s.integers(nil, degree)
	} else {
		points, err = s.finishRange([]int{1}, degree)
	}
	if err != nil {
		return nil, err
	}
	seen := map[int]bool{}
	for _, point := range points {
		if point < 1 || point > degree || seen[point] {
			return nil, s.errorAt(start, "the group's points must differ and lie between 1 and the degree %d, but one is %d", degree, point)
		}
		seen[point] = true
	}
	if len(points) < short {
		return nil, nil
	}
	cycle := func(points []int) perm.Perm {
		p := perm.Identity(degree)
		for i, point := range points {
			p[point-1] = points[(i+1)%len(points)] - 1
		}
		return p
	}
	long := points
	if short == 3 && len(points)%2 == 0 {
		long = points[1:]
	}
	return []perm.Perm{cycle(long), cycle(points[:short])}, nil
}
