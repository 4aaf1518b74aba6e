// Command gen searches for layers, and prints the library of package construct with
// those that let more parameter sets be glued.
//
//	go run ./internal/construct/gen -seed 2 -rounds 40 > new.txt && mv new.txt internal/construct/layers.txt
//
// It treats every line alike that has a set with v ≤ 256 for which dsrgd has no formula.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"

	"dsrgd/api"
	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/solver/assemble"
	"dsrgd/internal/solver/sweep"
	"dsrgd/internal/verify"
	"dsrgd/internal/work"
	"dsrgd/results"
)

var (
	seed   = flag.Uint64("seed", 1, "the seed of the searches")
	rounds = flag.Int("rounds", 10, "the number of searches on a line, of about 0.05 s each; a new layer earns as many again")
	deep   = flag.Float64("deep", 0, "the seconds of a long search for each order of layer that a set of Brouwer and Hobart's table could use")
	only   = flag.String("line", "", "search only these lines, written as in layers.txt with spaces between")
)

func main() {
	flag.Parse()
	wanted := wantedOrders()
	for _, line := range slices.SortedFunc(maps.Keys(wanted), func(a, b construct.Line) int {
		return cmp.Or(a.Q-b.Q, a.P-b.P, a.Own-b.Own, a.Other-b.Other)
	}) {
		kinds, name := construct.Library()[line], fmt.Sprintf("%d,%d,%d/%d", line.Own, line.Other, line.P, line.Q)
		if before := reach(kinds, wanted[line]); *only == "" || slices.Contains(strings.Fields(*only), name) {
			kinds = prune(search(line, kinds, wanted[line]), wanted[line])
			if after := reach(kinds, wanted[line]); after > before {
				fmt.Fprintf(os.Stderr, "%s: %d of %d sets\n", name, after, len(wanted[line]))
			}
		}
		for _, layer := range kinds {
			fmt.Println(layer.Text())
		}
	}
}

// wantedOrders lists, for each line, the orders of the sets that no formula gives and no theorem forbids.
func wantedOrders() map[construct.Line][]int {
	wanted := map[construct.Line][]int{}
	for p := range verify.FeasibleSets(1, api.MaxVerticesSearch) {
		if _, ok := (construct.Stock{}).Plan(p); !ok && existence.Of(p).Status != api.StatusImpossible {
			for _, line := range append(construct.Lines(p), construct.Lines(p.Complement())...) {
				wanted[line] = append(wanted[line], p.V)
			}
		}
	}
	return wanted
}

func reach(kinds []*construct.Layer, orders []int) (reached int) {
	for _, v := range orders {
		if construct.Gluing(kinds, v) != nil {
			reached++
		}
	}
	return reached
}

func search(line construct.Line, kinds []*construct.Layer, orders []int) []*construct.Layer {
	random := work.NewRandom(uint64(work.Fingerprint(*seed).With(line.Own, line.Other, line.P, line.Q)))
	left, orders := *rounds, slices.Clone(orders)
	dropReached := func() {
		orders = slices.DeleteFunc(orders, func(v int) bool { return construct.Gluing(kinds, v) != nil })
	}
	s := assemble.LayerSearch{Line: line, Stock: results.Stock(digraph.Params{V: api.MaxVerticesSearch + 1}), Seeder: sweep.New}
	s.Found = func(layer *construct.Layer) {
		var added bool
		if kinds, added = construct.Keep(kinds, layer); added {
			left = *rounds + 1
			dropReached()
		}
	}
	dropReached()
	for _, n := range assemble.LayerOrders(line, api.MaxVerticesSearch) {
		if len(orders) > 0 && n < slices.Max(orders) && n <= api.MaxVerticesSearch/2 {
			s.FromStock(&work.Slice{Seed: random.Uint64(), Budget: work.Second / 2}, n)
		}
	}
	for ; left > 0 && len(orders) > 0; left-- {
		s.Try(&work.Slice{Budget: work.Second}, random.Uint64(), orders[random.IntN(len(orders))])
	}
	for _, n := range assemble.LayerOrders(line, existence.TableVertices) {
		wanted := func() bool {
			return slices.ContainsFunc(orders, func(v int) bool { return v <= existence.TableVertices && assemble.Fits(line, n, v) })
		}
		if effort := work.Work(*deep * float64(work.Second)); effort > 0 && wanted() {
			found := 0
			seek.New(&work.Slice{Seed: random.Uint64(), Budget: effort}).Layers(line, n, effort, func(layer *construct.Layer) bool {
				s.Found(layer)
				found++
				return found < enoughLayers && wanted()
			})
		}
	}
	return kinds
}

// enoughLayers of one order have shown most of the degrees and cuts that there are.
const enoughLayers = 200

// prune drops layers, the largest first, as long as no set is lost.
func prune(kinds []*construct.Layer, orders []int) []*construct.Layer {
	kinds = slices.SortedStableFunc(slices.Values(kinds), func(a, b *construct.Layer) int { return a.Graph.Order() - b.Graph.Order() })
	for i, reached := len(kinds)-1, reach(kinds, orders); i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(kinds), i, i+1); reach(fewer, orders) >= reached {
			kinds, reached = fewer, reach(fewer, orders)
		}
	}
	return kinds
}
