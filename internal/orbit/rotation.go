package orbit

import (
	"math/bits"

	"dsrgd/internal/work"
)

// Rotating a long orbit, that is, calling another of its vertices the first, gives an
// isomorphic graph. It shifts the centre, the mean position modulo p, of each partial
// block that joins the orbit to another. So every filling has exactly one rotation in
// which the blocks of a spanning forest have centre 0: its rotation normal form.

// Link is a block of the spanning forest.
type Link struct {
	// Parent is a root, or the Child of an earlier link.
	Parent, Child int
	// Forward says that the block is (Parent, Child), and not (Child, Parent).
	Forward bool
}

// Block gives the row and the column of the link's block.
func (k Link) Block() (i, j int) {
	if k.Forward {
		return k.Parent, k.Child
	}
	return k.Child, k.Parent
}

// Partial reports whether block (i, j) is neither empty nor full.
func (l *Layout) Partial(i, j int) bool { return l.Arcs[i][j] > 0 && l.Arcs[i][j] < l.Prime }

// Forest spans the partial blocks, breadth first.
func (l *Layout) Forest() []Link {
	forest, reached := make([]Link, 0, l.Orbits), make([]bool, l.Orbits)
	grow := func(from int) {
		for to := range l.Orbits {
			if !reached[to] && (l.Partial(from, to) || l.Partial(to, from)) {
				reached[to], forest = true, append(forest, Link{from, to, l.Partial(from, to)})
			}
		}
	}
	for root := range l.Orbits {
		if reached[root] {
			continue
		}
		reached[root] = true
		next := len(forest)
		for grow(root); next < len(forest); next++ {
			grow(forest[next].Child)
		}
	}
	return forest
}

// Inverses lists the inverse of each non-zero residue modulo a prime.
func Inverses(prime int) []int {
	inverse := make([]int, max(prime, 2))
	inverse[1] = 1
	for x := 2; x < prime; x++ {
		inverse[x] = (prime - prime/x) * inverse[prime%x] % prime
	}
	return inverse
}

// NormalForm recognises fillings that are rotations of each other, and so are not
// worth a canonical form each. It is not safe for concurrent use.
type NormalForm struct {
	layout  *Layout
	forest  []Link
	inverse []int
	offset  []int // the rotation of each orbit
}

// NewNormalForm returns the rotation normal form for a layout.
func NewNormalForm(l *Layout) *NormalForm {
	return &NormalForm{layout: l, forest: l.Forest(), inverse: Inverses(l.Prime), offset: make([]int, l.Orbits)}
}

func (n *NormalForm) centre(f Filling, k Link) int {
	l, sum := n.layout, 0
	i, j := k.Block()
	for s := range l.Prime {
		if l.Has(f, i, j*l.Prime+s) {
			sum += s
		}
	}
	return sum * n.inverse[l.Arcs[i][j]] % l.Prime
}

// Hash is the hash of the normal form of f.
func (n *NormalForm) Hash(f Filling) uint64 {
	l := n.layout
	for _, k := range n.forest {
		shift := n.centre(f, k)
		if !k.Forward {
			shift = l.Prime - shift
		}
		n.offset[k.Child] = (n.offset[k.Parent] + shift) % l.Prime
	}
	var hash uint64
	prime := uint32(l.Prime)
	for i := range l.Orbits {
		for w, word := range l.Row(f, i) {
			for ; word != 0; word &= word - 1 {
				y := uint32(w<<6 + bits.TrailingZeros64(word))
				j := y / prime
				s := (y + prime + uint32(n.offset[i]-n.offset[j])) % prime
				hash += work.Mix(uint64(i*l.Width+1) + uint64(j*prime+s))
			}
		}
	}
	return hash
}

// Work is the effort of one Hash.
func (n *NormalForm) Work() work.Work { return work.Work(100 + 2*n.layout.Orbits*n.layout.Width) }
