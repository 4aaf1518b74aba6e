package format

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math/bits"

	"dsrgd/internal/digraph"
)

// DefaultMaxOrder is the limit on a graph's order where none is given.
const DefaultMaxOrder = 4096

// nauty's formats store six bits a character, the first bit highest, plus sixBias.
const (
	sixBias        = 63
	sixLongOrder   = '~'
	digraph6Header = ">>digraph6<<"
)

// sixBits decodes a character so that its first bit is the lowest, as in a row.
func sixBits(c byte) uint64 { return uint64(bits.Reverse8(c-sixBias) >> 2) }

var sixCharacters = func() (table [64]byte) {
	for c := byte(sixBias); c < sixBias+64; c++ {
		table[sixBits(c)] = c
	}
	return table
}()

// Digraph6 encodes g in nauty's digraph6, with no header or newline.
func Digraph6(g *digraph.Graph) string {
	var small [1024]byte
	return string(appendDigraph6(small[:0], g))
}

func appendDigraph6(out []byte, g *digraph.Graph) []byte {
	n := g.Order()
	out = append(out, '&')
	if n < 63 {
		out = append(out, byte(n+sixBias))
	} else {
		// This form reaches 258,047 vertices, whose matrix would take 8 GB.
		out = append(out, sixLongOrder, byte(n>>12&63+sixBias), byte(n>>6&63+sixBias), byte(n&63+sixBias))
	}
	var pending uint64
	held := 0
	for x := range n {
		row := g.Row(x)
		for y := 0; y < n; y += 32 {
			pending |= uint64(uint32(row[y>>6]>>(y&63))) << (held & 63)
			for held += min(32, n-y); held >= 6; held -= 6 {
				out = append(out, sixCharacters[pending&63])
				pending >>= 6
			}
		}
	}
	if held > 0 {
		out = append(out, sixCharacters[pending&63])
	}
	return out
}

// ParseDigraph6 decodes one graph in digraph6. It allows the header and
// surrounding white space. A maxOrder of 0 means DefaultMaxOrder.
func ParseDigraph6(s string, maxOrder int) (*digraph.Graph, error) {
	order, body, err := splitDigraph6(s, cmp.Or(maxOrder, DefaultMaxOrder))
	if err != nil {
		return nil, err
	}
	g := digraph.New(order)
	fillDigraph6(g, body)
	return g, nil
}

func splitDigraph6(s string, maxOrder int) (order int, body []byte, err error) {
	line := bytes.TrimPrefix(bytes.TrimSpace([]byte(s)), []byte(digraph6Header))
	if !bytes.HasPrefix(line, []byte("&")) {
		return 0, nil, errors.New(`digraph6 starts with "&", but this does not; nauty writes digraph6 when given -z`)
	}
	_, order, body, err = splitSix(line, maxOrder, false)
	return order, body, err
}

// sixKind is one of the formats that store six bits a character.
type sixKind int

const (
	graph6 sixKind = iota
	digraph6
	dig6        // Sage's: digraph6 with no mark
	oldDigraph6 // that of GAP's Digraphs before 0.15: the transpose, marked with +
	sparse6
	disparse6
	sixKinds
)

var (
	sixNames = [sixKinds]string{"graph6", "digraph6", "dig6", "digraph6", "sparse6", "disparse6"}
	sixMarks = [128]sixKind{'&': digraph6, '+': oldDigraph6, ':': sparse6, ';': sparse6, '.': disparse6}
)

// splitSix checks a line, and returns its order and what follows that. A line with no
// mark is graph6 or dig6 by its length, unless sage says that it is dig6.
func splitSix(line []byte, maxOrder int, sage bool) (kind sixKind, order int, body []byte, err error) {
	body = line
	if line[0] < 128 && sixMarks[line[0]] != graph6 {
		kind, body = sixMarks[line[0]], line[1:]
	} else if sage {
		kind = dig6
	}
	name := sixNames[kind]
	for i, c := range body {
		if !isSix(c) {
			return kind, 0, nil, fmt.Errorf(`character %d is %q, but %s uses only "?" to "~"; was the text escaped or wrapped on its way?`, i+1+len(line)-len(body), body[i:i+1], name)
		}
	}
	if line[0] == ';' {
		return kind, 0, body, nil // incremental sparse6 has the order of the graph before
	}
	digits := 1
	for _, longer := range []int{3, 6} {
		if len(body) > 0 && body[0] == sixLongOrder {
			body, digits = body[1:], longer
		}
	}
	if len(body) < digits {
		return kind, 0, nil, fmt.Errorf("the %s text ends before its number of vertices; is it cut short?", name)
	}
	for _, c := range body[:digits] {
		order = order<<6 | int(c-sixBias)
	}
	if err := checkOrder(order, maxOrder); err != nil {
		return kind, 0, nil, err
	}
	body = body[digits:]
	if kind == sparse6 || kind == disparse6 {
		return kind, order, body, nil
	}
	entries, square := order*(order-1)/2, (order*order+5)/6
	if kind == graph6 && len(body) == square && (order != 2 || sixBits(body[0]) > 1) {
		kind, name = dig6, sixNames[dig6]
	}
	if kind != graph6 {
		entries = order * order
	}
	if want := (entries + 5) / 6; len(body) != want {
		if kind == graph6 {
			return kind, 0, nil, fmt.Errorf("graph6 for %d vertices has %d characters after the order, and Sage's dig6 has %d, but this has %d; is it cut short, wrapped or escaped?", order, want, square, len(body))
		}
		return kind, 0, nil, fmt.Errorf("%s for %d vertices has %d characters after the order, but this has %d; is it cut short, wrapped or escaped?", name, order, want, len(body))
	}
	if used := entries % 6; used > 0 && sixBits(body[len(body)-1])>>used != 0 {
		return kind, 0, nil, fmt.Errorf("the last character sets bits beyond the matrix, so this %s text is damaged", name)
	}
	return kind, order, body, nil
}

func fillDigraph6(g *digraph.Graph, body []byte) {
	n := g.Order()
	var pending uint64
	held, next := 0, 0
	for x := range n {
		row := g.Row(x)
		for y := 0; y < n; y += 32 {
			width := min(32, n-y)
			for ; held < width; held += 6 {
				pending |= sixBits(body[next]) << (held & 63)
				next++
			}
			row[y>>6] |= pending & (1<<width - 1) << (y & 63)
			pending >>= width
			held -= width
		}
	}
}
