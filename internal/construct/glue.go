package construct

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"dsrgd/internal/digraph"
	"dsrgd/internal/work"
)

// Any layers of one line can be glued so that the whole satisfies the line's equation
// and has constant in-degree. It is a DSRG if the out-degrees come out level too. Each
// layer sees to that for itself, by choosing which cut of each other layer to send
// arcs into, and from which of its classes.

const (
	// maxKinds is the most different layers in one gluing.
	maxKinds = 3
	// gluingSteps bounds the search for a gluing, and levellingSteps one layer's
	// search for its cuts, beyond a step for each other layer.
	gluingSteps    = 4000
	levellingSteps = 100
)

func (s Stock) glue(p digraph.Params) (Recipe, bool) {
	if len(s.Layers) == 0 {
		return Recipe{}, false
	}
	for _, line := range Lines(p) {
		if layers := Gluing(s.Layers[line], p.V); layers != nil {
			return Recipe{describeGluing(layers), func() *digraph.Graph { return Glue(layers) }}, true
		}
	}
	return Recipe{}, false
}

func describeGluing(layers []*Layer) string {
	var parts []string
	for first, next := 0, 0; first < len(layers); first = next {
		for next < len(layers) && layers[next] == layers[first] {
			next++
		}
		part := layers[first].String()
		if next-first > 1 {
			part = fmt.Sprintf("%d copies of %s", next-first, part)
		}
		parts = append(parts, part)
	}
	return fmt.Sprintf("a gluing of %s along partitions into %d classes", strings.Join(parts, " and "), layers[0].Q)
}

// Gluing chooses two or more layers, with repeats, that Glue makes into a DSRG of
// order v. They are kinds of one line. It returns nil if it finds none.
func Gluing(kinds []*Layer, v int) []*Layer {
	kinds = slices.Clone(kinds)
	slices.SortStableFunc(kinds, func(a, b *Layer) int { return b.Graph.Order() - a.Graph.Order() })
	steps := gluingSteps
	var choose func(chosen, kinds []*Layer, left, more int) []*Layer
	choose = func(chosen, kinds []*Layer, left, more int) []*Layer {
		for i, kind := range kinds {
			n := kind.Graph.Order()
			for copies := left / n; copies > 0 && steps > 0; copies-- {
				if more == 1 && copies*n != left {
					break
				}
				layers := append(slices.Clip(chosen), slices.Repeat([]*Layer{kind}, copies)...)
				if more > 1 {
					if found := choose(layers, kinds[i+1:], left-copies*n, more-1); found != nil {
						return found
					}
				} else if len(layers) > 1 && levels(layers, &steps) {
					return layers
				}
			}
		}
		return nil
	}
	for more := 1; more <= maxKinds; more++ {
		if layers := choose(nil, kinds, v, more); layers != nil {
			return layers
		}
	}
	return nil
}

// levels reports whether every layer can level its out-degrees. Equal layers are adjacent.
func levels(layers []*Layer, steps *int) bool {
	for i, layer := range layers {
		if i > 0 && layer == layers[i-1] {
			continue
		}
		links, taken := level(layers, i)
		if *steps -= taken; links == nil {
			return false
		}
	}
	return true
}

// link says how one layer sends arcs into another.
type link struct {
	cut int
	bin []int // for each class of the sender
}

// level finds links from one layer to each of the others, in their order, that give all its
// classes the same out-degree. It takes the most level choice first, and backtracks.
func level(layers []*Layer, sender int) (links []link, steps int) {
	others := slices.Delete(slices.Clone(layers), sender, sender+1)
	links = make([]link, len(others))
	failed := map[work.Fingerprint]bool{}
	var extend func(at int, degrees []int) bool
	extend = func(at int, degrees []int) bool {
		if at == len(others) {
			return slices.Min(degrees) == slices.Max(degrees)
		}
		key := work.Fingerprint(at).With(slices.Sorted(slices.Values(degrees))...)
		if failed[key] || steps >= levellingSteps+len(others) {
			return false
		}
		steps++
		for _, c := range choices(others[at], degrees) {
			if links[at] = c.link; extend(at+1, c.degrees) {
				return true
			}
		}
		failed[key] = true
		return false
	}
	if !extend(0, layers[sender].degrees) {
		return nil, steps
	}
	return links, steps
}

type choice struct {
	link
	degrees []int
	squares int
}

// choices matches each offer's loads to the degrees in the opposite order, and in the same order.
func choices(receiver *Layer, degrees []int) (all []choice) {
	classes := descending(degrees)
	for range 2 {
		slices.Reverse(classes)
		for cut, o := range receiver.offers {
			c := choice{link: link{cut, make([]int, len(classes))}, degrees: slices.Clone(degrees)}
			for rank, class := range classes {
				c.bin[class] = o.bins[rank]
				c.degrees[class] += o.loads[rank]
				c.squares += c.degrees[class] * c.degrees[class]
			}
			all = append(all, c)
		}
	}
	slices.SortStableFunc(all, func(a, b choice) int { return cmp.Compare(a.squares, b.squares) })
	return all
}

// Glue joins the layers that Gluing chose.
func Glue(layers []*Layer) *digraph.Graph {
	starts := make([]int, len(layers)+1)
	for i, layer := range layers {
		starts[i+1] = starts[i] + layer.Graph.Order()
	}
	g := digraph.New(starts[len(layers)])
	for i, sender := range layers {
		links, _ := level(layers, i)
		links = slices.Insert(links, i, link{})
		for x, class := range sender.Class {
			for j, receiver := range layers {
				for y, part := range receiver.Cuts[links[j].cut] {
					if i == j && sender.Graph.Has(x, y) || i != j && mod(links[j].bin[class]-part, sender.Q) < sender.P {
						g.Set(starts[i]+x, starts[j]+y)
					}
				}
			}
		}
	}
	return g
}
