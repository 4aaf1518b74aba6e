package orbit_test

import (
	"math"
	"slices"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
)

// mixed has a fixed point between two long orbits, and blocks of every kind.
var mixed = orbit.Matrix{Lengths: []int{3, 1, 3}, Rows: [][]int{{2, 1, 1}, {0, 0, 3}, {3, 0, 1}}}

func TestMatrixGeometry(t *testing.T) {
	if mixed.Prime() != 3 || !slices.Equal(mixed.Starts(), []int{0, 3, 4, 7}) ||
		!slices.Equal(mixed.Shift(), perm.Perm{1, 2, 0, 3, 5, 6, 4}) {
		t.Errorf("prime %d, starts %v, shift %v", mixed.Prime(), mixed.Starts(), mixed.Shift())
	}
	for i := range 3 {
		for j := range 3 {
			if want := j == 2 && i != 1; mixed.Free(i, j) != want {
				t.Errorf("Free(%d, %d) = %v", i, j, !want)
			}
		}
	}
}

// Every loopless graph that the shift keeps is tried.
func TestSpaceCountsTheGraphsThatAMatrixAdmits(t *testing.T) {
	shift, starts := mixed.Shift(), mixed.Starts()
	var arcs [][2]int
	for _, x := range starts[:3] {
		for y := range shift {
			if x != y && (shift[x] != x || slices.Contains(starts, y)) {
				arcs = append(arcs, [2]int{x, y})
			}
		}
	}
	admitted, common := 0, ^uint64(0)
	for choice := range 1 << len(arcs) {
		g := digraph.New(len(shift))
		for i, arc := range arcs {
			for x, y := arc[0], arc[1]; choice>>i&1 == 1 && !g.Has(x, y); x, y = shift[x], shift[y] {
				g.Set(x, y)
			}
		}
		if mixed.Admits(g) {
			admitted++
			common &= packed(g)
		}
	}
	if free, log10 := mixed.Space(); free != 2 || admitted != 6 || math.Abs(log10-math.Log10(6)) > 1e-9 {
		t.Errorf("%d free blocks and a space of 10^%g, for %d graphs", free, log10, admitted)
	}
	if forced := packed(mixed.Forced()); forced != common {
		t.Errorf("Forced has the arcs %b, but all graphs share %b", forced, common)
	}
}

func packed(g *digraph.Graph) (arcs uint64) {
	for _, row := range g.Bits() {
		arcs = arcs<<g.Order() | row
	}
	return arcs
}

func TestAdmitsNeedsTheShiftAndTheOrder(t *testing.T) {
	m := orbit.Matrix{Lengths: []int{3}, Rows: [][]int{{1}}}
	g := digraph.New(3)
	g.Set(0, 1)
	if m.Admits(g) || m.Admits(digraph.New(4)) {
		t.Error("admitted a graph without the shift, or of another order")
	}
}

func TestAtMostIsExactAtItsLimit(t *testing.T) {
	for want, m := range map[int]orbit.Matrix{
		100: {Lengths: []int{5, 5}, Rows: [][]int{{0, 2}, {3, 0}}},
		36:  {Lengths: []int{3, 3}, Rows: [][]int{{1, 1}, {1, 1}}},
		400: {Lengths: []int{7, 7}, Rows: [][]int{{3, 0}, {7, 3}}},
	} {
		if ways, ok := m.AtMost(want); ways != want || !ok {
			t.Errorf("%v: %d ways, want %d", m, ways, want)
		}
		if _, ok := m.AtMost(want - 1); ok {
			t.Errorf("%v has more than %d ways", m, want-1)
		}
	}
}
