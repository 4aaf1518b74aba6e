package lift

import (
	"math"

	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

// leader keeps only the lifts that no symmetry maps to a smaller one, read in the order
// of the search. The least of a class is always kept, whichever symmetries are tried.
type leader struct {
	outer, inner []tower.Symmetry
	// sequence lists the unknowns that are compared.
	sequence []uint16
	// watches is a stack of lists, one for each depth at which any had to go on.
	watches []watch
}

// watch is a symmetry under which the image agrees with the lift before a place in the sequence.
type watch struct {
	outer, inner uint16
	place        int32
	// wake is the depth at which that place can be compared.
	wake int32
}

// watchList is a part of the stack, with its earliest wake.
type watchList struct{ start, end, wake int32 }

func (s *Step) resetLeader(outer, inner []tower.Symmetry) {
	l := &s.leader
	l.outer, l.inner, l.sequence, l.watches = outer, inner, l.sequence[:0], l.watches[:0]
	if len(outer) == 0 {
		l.outer = inner[:min(1, len(inner))]
	}
	for n := range s.plan.depths {
		l.sequence = append(l.sequence, uint16(s.plan.depths[n].unknown))
	}
	add := func(o, i int) {
		if len(l.watches) < tuning.maxWatches && o+i > 0 {
			l.watches = append(l.watches, watch{outer: uint16(o), inner: uint16(i)})
		}
	}
	// Each factor alone comes first, in case there is no room for all products.
	for o := range l.outer {
		add(o, 0)
	}
	for o := 0; o < len(l.outer) && len(l.watches) < tuning.maxWatches; o++ {
		for i := 1; i < len(inner); i++ {
			add(o, i)
		}
	}
	s.root = watchList{0, int32(len(l.watches)), 0}
	if len(l.watches) == 0 {
		s.root.wake = math.MaxInt32
	}
	s.work += work.Work(len(l.sequence) + 2*len(l.watches))
}

// compare goes on with a list of watches as far as the values up to a depth allow. It
// returns false if an image is smaller.
func (s *Step) compare(list watchList, at int32) (next watchList, least bool) {
	l, values, depthOf := &s.leader, s.values, s.plan.depthOf
	watches := l.watches[:list.end]
	next = watchList{start: list.end, wake: math.MaxInt32}
	steps := 0
watching:
	for n := list.start; n < list.end; n++ {
		w := watches[n]
		if w.wake <= at {
			outer, inner := l.outer[w.outer].Moves, l.inner[w.inner].Moves
			for w.wake = math.MaxInt32; int(w.place) < len(l.sequence); w.place++ {
				steps++
				own := l.sequence[w.place]
				image := outer[inner[own]]
				if image == own {
					continue
				}
				if wake := max(w.place, depthOf[image]); wake > at {
					w.wake = wake
					break
				}
				if values[image] < values[own] {
					s.work += work.Work(2*(n-list.start)) + work.Work(5*steps)
					return next, false
				}
				if values[image] > values[own] {
					continue watching
				}
			}
		}
		watches, next.wake = append(watches, w), min(next.wake, w.wake)
	}
	l.watches, next.end = watches, int32(len(watches))
	s.work += work.Work(10+2*(list.end-list.start)) + work.Work(5*steps)
	return next, true
}

// Stabiliser returns, for the level below, the identity and the products of symmetries
// that keep the lift at which Next stopped. It returns nil if there are no others.
func (s *Step) Stabiliser() []tower.Symmetry {
	l, list := &s.leader, s.root
	if len(s.plan.depths) > 0 {
		list = s.plan.depths[len(s.plan.depths)-1].watching
	}
	if list.start == list.end {
		return nil
	}
	below := s.tower.Level(s.number + 1)
	kept := make([]tower.Symmetry, 0, 1+min(int(list.end-list.start), tuning.maxStabiliser))
	for _, w := range append([]watch{{}}, l.watches[list.start:][:cap(kept)-1]...) {
		points := l.inner[w.inner].Points.Then(l.outer[w.outer].Points)
		kept = append(kept, tower.Symmetry{Points: points, Moves: below.Moved(points, make([]uint16, 0, len(below.Unknowns)))})
	}
	s.work += work.Work(len(kept) * (200 + 2*s.params.V + 4*len(below.Unknowns)))
	return kept
}
