package format

import (
	"bytes"
	"context"
	"math/big"
	"regexp"
	"time"

	"dsrgd/internal/perm"
)

// This file reads generators that stand in no brackets, where the layout says
// where each one ends.

const (
	// wrappedWidth is the least length of a line that looks wrapped for its length.
	wrappedWidth = 60
	// orderCheckTime bounds the check of an order that the text states.
	orderCheckTime = time.Second
)

var (
	// magmaHeading matches the first line of a group that Magma prints, and the command above it.
	magmaHeading   = regexp.MustCompile(`^(?:[\w ]+;\s*)?(Permutation|Symmetric) group (?:\S+ )?acting on a set of cardinality (\d+)`)
	magmaCycle     = regexp.MustCompile(`\(\d+, \d`)
	otherCycle     = regexp.MustCompile(`\(\s+\d|\d,\d|\d +\d+[ )]`)
	generatorComma = regexp.MustCompile(`\)\s*,\s*\(`)
	magmaOrder     = regexp.MustCompile(`^\s*Order = ([\d \t^*]+)(?:=[\d\s^*]*[\d])?`)
)

// bareListing reads cycles with nothing around them. Magma and people start a line
// for each generator, but GAP starts one wherever the last is full.
func (p *permutations) bareListing() error {
	err := p.begin()
	for err == nil {
		start := p.pos
		if err = p.cycle(); err != nil {
			break
		}
		end := p.pos
		space, more := p.gap()
		switch {
		case !more && !p.take(","):
			return nil
		case !more:
			err = p.begin()
		case isSpaces(space), p.commas && p.looksWrapped(end):
		case end-start == len("()") || p.lineStandsApart() || p.listedByMagma(end):
			err = p.begin()
		default:
			err = p.errTwoReadings()
		}
	}
	return err
}

func (p *permutations) errTwoReadings() error {
	return p.errorAt(p.pos, "this may be a new generator, as Magma lists them, or the rest of the one before, as GAP wraps a long line; "+
		"put a comma between generators, or join the lines of one")
}

// noteSpelling looks at how the whole text is written. Magma puts a space behind each
// comma of a cycle. GAP puts one only where it pads every point, the first too.
func (p *permutations) noteSpelling() {
	p.commas = generatorComma.Match(p.text)
	p.magmaSpelling = magmaCycle.Match(p.text) && !otherCycle.Match(p.text)
}

// listedByMagma says whether a line starts here that only Magma's listing explains: it
// has Magma's spelling, and the line that ended at an offset was not wrapped.
func (p *permutations) listedByMagma(end int) bool {
	return p.magmaSpelling && !p.commas && p.indent(p.pos) >= 0 && !p.looksWrapped(end)
}

func isSpaces(text []byte) bool { return len(bytes.Trim(text, " ")) == 0 }

// indent is the width of the white space before an offset, or −1 if that is not all
// there is before it on its line.
func (s *scanner) indent(offset int) int {
	before := bytes.TrimRight(s.text[:offset], " \t")
	if len(before) > 0 && before[len(before)-1] != '\n' {
		return -1
	}
	return offset - len(before)
}

// looksWrapped says whether the line that starts here goes on from one that ended at
// an offset: it is indented deeper, or the other was full.
func (p *permutations) looksWrapped(end int) bool {
	indent := p.indent(p.pos)
	if indent < 0 {
		return false
	}
	line := p.text[bytes.LastIndexByte(p.text[:end], '\n')+1 : end]
	above := len(line) - len(bytes.TrimLeft(line, " \t"))
	return len(line) >= wrappedWidth || indent > above || indent == above && p.commas && p.continued(end-len(line))
}

// continued says whether the line at an offset is indented, and follows one that no comma ends.
func (p *permutations) continued(offset int) bool {
	before := bytes.TrimSpace(p.text[:offset])
	return isSpace(p.text[offset]) && len(before) > 0 && !bytes.HasSuffix(before, []byte("),"))
}

// lineStandsApart says whether the cycles on the line that starts here cannot belong
// to the last generator, because they share a point with it or are the identity.
func (p *permutations) lineStandsApart() bool {
	position := *p.scanner
	defer func() { *p.scanner = position }()
	apart := p.at("()")
	for space, more := p.gap(); more && isSpaces(space) && !apart; space, more = p.gap() {
		if p.eachPoint(func(point int) error { apart = apart || p.moved[point]; return nil }) != nil {
			return true // so that the fault is reported when it is read
		}
	}
	return apart
}

// magmaListing reads a group as Magma prints it: a heading, perhaps the order, and a
// line for each generator. What does not fit on that line is indented deeper.
func (p *permutations) magmaListing() error {
	heading := magmaHeading.FindSubmatch(p.rest())
	p.pos += len(heading[0])
	var order []byte
	if match := magmaOrder.FindSubmatch(p.rest()); match != nil {
		order = match[1]
		p.pos += len(match[0])
	}
	margin := 0
	for {
		space, more := p.gap()
		if !more && !magmaIdentity.Match(p.rest()) {
			break
		}
		indent := p.indent(p.pos)
		var err error
		switch {
		case len(p.gens) == 0 || indent >= 0 && indent <= margin:
			margin, err = indent, p.begin()
		case indent < 0 && len(space) > 0:
			err = p.errorAt(p.pos, "Magma puts each generator on a line of its own, but these cycles have only a space between them; keep the line breaks")
		}
		if err == nil && !p.takeMatch(magmaIdentity) {
			err = p.cycle()
		}
		if err != nil {
			return err
		}
	}
	switch {
	case len(p.gens) > 0:
		return p.checkGroupOrder(order)
	case string(heading[1]) == "Symmetric":
		var err error
		p.gens, err = (&scanner{text: heading[2]}).naturalGroup(p.degree, 2)
		return err
	case string(bytes.TrimSpace(order)) != "1":
		return p.errorAt(len(bytes.TrimSpace(p.text)), "Magma has shown no generators of this group; send what Generators(G) prints")
	}
	return nil
}

// checkGroupOrder holds the generators to the order that the text states, as 24 or
// as 2^3 * 3, which shows a generator that was lost or read in two.
func (p *permutations) checkGroupOrder(stated []byte) error {
	if len(stated) == 0 {
		return nil
	}
	want := big.NewInt(1)
	for factor := range bytes.SplitSeq(stated[:min(len(stated), sampleBytes)], []byte("*")) {
		base, exponent, raised := bytes.Cut(factor, []byte("^"))
		n, ok := new(big.Int).SetString(string(bytes.TrimSpace(base)), 10)
		power, _ := natural(bytes.TrimSpace(exponent))
		if !ok || raised && (power > p.degree || n.BitLen() > 16) {
			return p.errorAt(p.pos, "%s is not the order of a group on %d points", quote(stated), p.degree)
		}
		if raised {
			n.Exp(n, big.NewInt(int64(power)), nil)
		}
		want.Mul(want, n)
	}
	ctx, cancel := context.WithTimeout(context.Background(), orderCheckTime)
	defer cancel()
	if group, err := perm.NewGroupContext(ctx, p.degree, p.gens); err == nil && group.Order().Cmp(want) != 0 {
		return p.errorAt(p.pos, "these %d generators give a group of order %.40s, but the text states %s; is a line lost, or its indentation?", len(p.gens), group.Order().String(), quote(bytes.TrimSpace(stated)))
	}
	return nil
}
