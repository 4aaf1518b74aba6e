package format

import (
	"errors"
	"fmt"
	"math/bits"

	"dsrgd/internal/digraph"
)

// sparseBits walks the pairs of sparse6. Each is a bit that advances the current
// vertex, and a number that is either a neighbour below it or the next current vertex.
type sparseBits struct {
	body      []byte
	at, width int
}

func (s *sparseBits) left() int { return 6*len(s.body) - s.at }

func (s *sparseBits) take(width int) (n int) {
	for range width {
		n = n<<1 | int(sixBits(s.body[s.at/6])>>(s.at%6)&1)
		s.at++
	}
	return n
}

// eachPair visits pairs high ≥ low until a number is no vertex, or the bits end.
func (s *sparseBits) eachPair(order int, visit func(high, low int) error) error {
	for v := 0; s.left() > s.width; {
		v += s.take(1)
		switch x := s.take(s.width); {
		case x >= order || v >= order:
			return nil
		case x > v:
			v = x
		default:
			if err := visit(v, x); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkPadding refuses what is left unless it only fills the last character.
func (s *sparseBits) checkPadding() error {
	if left := s.left(); left >= 6 || left > 1 && s.take(left)|1<<(left-1) != 1<<left-1 {
		return errors.New("the sparse6 text does not end as it should; is it cut short, wrapped or escaped?")
	}
	return nil
}

func setOnce(g *digraph.Graph, x, y int) error {
	if g.Has(x, y) {
		return fmt.Errorf("the arc %d → %d is there twice, but multiple arcs are not read", x, y)
	}
	g.Set(x, y)
	return nil
}

// fillSparse6 adds the edges of sparse6 to g. In the incremental form, g starts as the
// graph before, and each edge is a change.
func fillSparse6(g *digraph.Graph, body []byte, incremental bool) error {
	s := sparseBits{body: body, width: bits.Len(uint(g.Order() - 1))}
	err := s.eachPair(g.Order(), func(x, y int) error {
		if incremental && g.Has(x, y) {
			g.Clear(x, y)
			g.Clear(y, x)
			return nil
		}
		err := setOnce(g, x, y)
		g.Set(y, x)
		return err
	})
	if err != nil {
		return err
	}
	return s.checkPadding()
}

// fillDisparse6 reads the format of GAP's Digraphs: the arcs that lead down, a number
// that is no vertex, and the arcs that lead up.
func fillDisparse6(g *digraph.Graph, body []byte) error {
	s := sparseBits{body: body, width: bits.Len(uint(g.Order()))}
	if err := s.eachPair(g.Order(), func(high, low int) error { return setOnce(g, high, low) }); err != nil {
		return err
	}
	if err := s.eachPair(g.Order(), func(high, low int) error { return setOnce(g, low, high) }); err != nil {
		return err
	}
	return s.checkPadding()
}
