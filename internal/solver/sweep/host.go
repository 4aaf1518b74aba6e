package sweep

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"dsrgd/internal/catalog"
	"dsrgd/internal/perm/structure"
	"dsrgd/internal/work"
)

// host is a group of the catalog that is being visited.
type host struct {
	*catalog.Group
	*turn
	order, index int
	lengths      []int    // of its coset spaces, ascending, up to v
	tried        []uint64 // the hashes of the actions met in this visit
	name         string   // set at the first solution
}

func (t *turn) open(order, index int) *host {
	group, effort := catalog.Open(order, index)
	t.slice.Spend(effort)
	h := &host{Group: group, turn: t, order: order, index: index}
	for _, length := range t.shapes.lengthsFor(order) {
		if len(group.Spaces(length)) > 0 {
			h.lengths = append(h.lengths, length)
		}
	}
	return h
}

// openAny opens a random group of an order.
func (t *turn) openAny(order int) *host { return t.open(order, t.random.IntN(catalog.Count(order))) }

// survey tries a few actions: first with the given shape, and then with any that has
// as many orbits.
func (h *host) survey(first shape) {
	const draws, drawsWithFirst, races = 24, 6, 8
	for draw, raced := 0, 0; draw < draws && raced < races; draw++ {
		drawn, ok := first, true
		if draw >= drawsWithFirst {
			drawn, ok = h.shapes.draw(h.lengths, len(first.lengths()))
		}
		if ok && h.consider(h.drawSpaces(drawn)) {
			raced++
		}
		if !h.slice.Spend(0) {
			return
		}
	}
}

// drawSpaces picks coset spaces with the given lengths, or returns nil.
func (h *host) drawSpaces(s shape) []int {
	var spaces []int
	for _, length := range s.lengths() {
		choices := h.Spaces(length)
		if len(choices) == 0 {
			return nil
		}
		spaces = append(spaces, choices[h.random.IntN(len(choices))])
	}
	return spaces
}

// consider races an action if it is new to this visit and promising, and reports
// whether it did.
func (h *host) consider(spaces []int) bool {
	if spaces == nil {
		return false
	}
	character := h.Character(spaces)
	h.slice.Spend(work.Work(300 + 5*h.order))
	if slices.Contains(h.tried, character.Hash) {
		return false
	}
	h.tried = append(h.tried, character.Hash)
	if !h.promising(character) {
		return false
	}
	if result := h.enter(spaces, 0); result.ranked {
		h.byOrder[h.order].add(result.passed > 0)
		h.byOrbits[len(spaces)-1].add(result.passed > 0)
	}
	return true
}

// enter races a faithful action, and remembers it if it does well.
func (h *host) enter(spaces []int, byes int) outcome {
	slices.SortFunc(spaces, func(a, b int) int { return cmp.Or(h.Length(b)-h.Length(a), a-b) })
	gens := h.Generators(spaces)
	result := h.race(gens, func() string {
		if h.name == "" {
			name, known := structure.Name(context.Background(), h.params.V, gens, big.NewInt(int64(h.order)))
			if h.name = name; !known {
				h.name = fmt.Sprintf("group of order %d", h.order)
			}
			h.slice.Spend(work.Work(h.order) * 5 * work.Microsecond)
		}
		return h.name
	}, byes)
	l := lead{order: h.order, index: h.index, spaces: spaces, merit: result.passed}
	if result.fresh {
		l.merit = fruitful
	}
	if l.merit >= leadMerit {
		h.remember(l)
	}
	return result
}

// shapeOf returns false unless the spaces make a faithful action on v points. A lead
// that a release with another catalog saved may not.
func (h *host) shapeOf(spaces []int) (s shape, ok bool) {
	if slices.Max(spaces) >= h.SpaceCount() {
		return s, false
	}
	rest := h.params.V
	for i, space := range spaces {
		s[i] = h.Length(space)
		rest -= s[i]
	}
	return s, rest == 0 && h.Character(spaces).MostFixed < h.params.V
}
