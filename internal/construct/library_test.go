package construct

import (
	"slices"
	"strings"
	"testing"
)

// These identities are all that Glue relies on, so they make every planned gluing a DSRG, at any order.
func TestLibraryHoldsTrueLayers(t *testing.T) {
	for text := range strings.Lines(layersText) {
		l, err := ParseLayer(text)
		if err != nil || l.Text() != strings.TrimSpace(text) {
			t.Fatalf("%.40s does not read back: %v", text, err)
		}
		n := l.Graph.Order()
		// entry is Q times that of K.
		entry := func(x, y int) int {
			if l.Graph.Has(x, y) {
				return l.Q - l.P
			}
			return -l.P
		}
		sum := func(term func(z int) int) (total int) {
			for z := range n {
				total += term(z)
			}
			return total
		}
		is := func(holds bool) int {
			if holds {
				return 1
			}
			return 0
		}
		for x := range n {
			holds := !l.Graph.Has(x, x) && len(slices.Collect(l.Graph.Out(x))) == l.degrees[l.Class[x]]
			for y := range n {
				square := sum(func(z int) int { return entry(x, z) * entry(z, y) })
				holds = holds && square == l.Q*(l.Own+l.Other)*entry(x, y)-l.Q*l.Q*l.Own*l.Other*is(x == y)
			}
			for label := range l.Q {
				centred := func(z int) int { return l.Q*is(l.Class[z] == label) - 1 }
				holds = holds && sum(func(z int) int { return entry(x, z) * centred(z) }) == l.Q*l.Other*centred(x)
				for _, cut := range l.Cuts {
					holds = holds && sum(func(z int) int { return is(cut[z] == label) * entry(z, x) }) == l.Q*l.Own*is(cut[x] == label)
				}
			}
			if !holds {
				t.Fatalf("%.40s fails at vertex %d", text, x)
			}
		}
	}
}

func TestDamagedLayersAreRefused(t *testing.T) {
	const good = "1,-1,1/2 &C]|w 0011"
	if _, err := ParseLayer(good); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{"", "1,-1,1/2 &C]|w", "1,-1,2/2 &C]|w 0011", "1,-1,1/99 &C]|w 0011", "1,-1,1/2 &C] 0011", good + "1", good + " 0012", good + " 00x11"} {
		if _, err := ParseLayer(text); err == nil {
			t.Errorf("%q was read", text)
		}
	}
}
