package construct

import (
	"iter"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
)

// feasible yields every feasible set up to an order, with undirected graphs, tournaments and complements.
func feasible(most int) iter.Seq[digraph.Params] {
	return func(yield func(digraph.Params) bool) {
		for p := range verify.FeasibleSets(1, most) {
			if !yield(p) || !yield(p.Complement()) {
				return
			}
		}
		for v := 1; v <= most; v++ {
			for k := range v {
				for lambda := range max(k, 1) {
					for _, t := range []int{0, k} {
						p := digraph.Params{V: v, K: k, T: t, Lambda: lambda}
						if paths := k*(k-lambda) - t; k < v-1 {
							p.Mu = paths / (v - 1 - k)
						}
						if p.Mu*(v-1-k) == k*(k-lambda)-t && verify.Parameters(p).Feasible() && !yield(p) {
							return
						}
					}
				}
			}
		}
	}
}

func mustBe(t *testing.T, p digraph.Params, g *digraph.Graph, origin string) {
	t.Helper()
	if report := verify.Graph(g, p); !report.Valid() {
		t.Errorf("%v, as %s: %s", p, origin, report.Violations[0].Message)
	}
}

// Each mechanism is tried wherever it applies, and not only where it is the first that does.
func TestEveryMechanismKeepsItsPromise(t *testing.T) {
	most, stock := 75, Stock{Layers: Library()}
	if testenv.Long() {
		most = 330
	}
	for i, mechanism := range append([]func(digraph.Params) (Recipe, bool){stock.blowUp, stock.glue}, formulas...) {
		built := 0
		for p := range feasible(most) {
			if recipe, ok := mechanism(p); ok {
				mustBe(t, p, recipe.Build(), recipe.Origin)
				built++
			}
		}
		if built < 5 {
			t.Errorf("mechanism %d applies to only %d sets", i, built)
		}
	}
}

func TestRecipesHoldAtTheLargestOrders(t *testing.T) {
	stride, planned := 150, 0
	if testenv.Long() {
		stride = 1
	}
	for p := range verify.FeasibleSets(MaxOrder-4, MaxOrder) {
		if recipe, ok := (Stock{Layers: Library()}).Plan(p); ok {
			if planned++; planned%stride == 0 {
				mustBe(t, p, recipe.Build(), recipe.Origin)
			}
		}
	}
	if planned < stride {
		t.Errorf("only %d sets have a recipe", planned)
	}
}

func TestEverySetWithMuOneAboveLambdaAndEqualToTIsPlanned(t *testing.T) {
	for v := 3; v <= MaxOrder; v++ {
		for k := 2; k < v-1; k++ {
			if p, whole := WithRoots(v, k, 0, -1); whole {
				if _, ok := (Stock{}).Plan(p); !ok {
					t.Errorf("%v has no recipe", p)
				}
			}
		}
	}
}

func TestFieldsAreDistributive(t *testing.T) {
	for _, q := range []int{2, 3, 4, 8, 9, 16, 25, 27} {
		f := newField(q)
		for i := range q * q * q {
			a, b, c := i%q, i/q%q, i/q/q
			if f.multiply(a, f.subtract(b, c)) != f.subtract(f.multiply(a, b), f.multiply(a, c)) {
				t.Fatalf("GF(%d) fails at %d(%d − %d)", q, a, b, c)
			}
		}
	}
}
