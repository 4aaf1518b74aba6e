package work

import "testing"

func TestNestedSliceChargesItsOuterOneAndEndsWithIt(t *testing.T) {
	for _, c := range []struct{ outer, inner, least, most Work }{
		{Second, 5 * Millisecond, 5 * Millisecond, 5 * Millisecond},
		{3 * Millisecond, Second, 3 * Millisecond, 3*Millisecond + pollEvery + Microsecond},
	} {
		outer := &Slice{Budget: c.outer}
		outer.Nest(1, c.inner, func(inner *Slice) {
			for inner.Evaluations = 1; inner.Spend(Microsecond); {
				inner.Evaluations++
			}
		})
		if spent := outer.Spent(); spent < c.least || spent > c.most || Work(outer.Evaluations)*Microsecond != spent {
			t.Errorf("%+v: spent %d in %d steps", c, spent, outer.Evaluations)
		}
	}
}

func TestReceiverStopsEveryNestedSliceAtOnce(t *testing.T) {
	outer := &Slice{Budget: Second}
	outer.Emit = func(Solution) bool {
		outer.Stop()
		return true
	}
	outer.Nest(1, Second, func(middle *Slice) {
		middle.Nest(2, Second, func(inner *Slice) {
			if !inner.Spend(1) || !inner.Found(Solution{}) || inner.Spend(0) {
				t.Error("the inner slice should go on until the solution, and no further")
			}
		})
	})
}
