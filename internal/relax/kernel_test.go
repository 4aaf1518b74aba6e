package relax

import (
	"reflect"
	"slices"
	"testing"

	"dsrgd/internal/work"
)

// TestKernelsAgreeWithPortableCode draws from all of the 16 bits, so that wrapping and saturation agree too.
func TestKernelsAgreeWithPortableCode(t *testing.T) {
	run := func(k kernels, seed uint64) [][]vector {
		random := work.NewRandom(seed)
		count, n := 1+random.IntN(20), 1+random.IntN(9)
		number := func(most int) int16 { return int16(random.IntN(2*most+1) - most) }
		list := func(most int) []vector {
			vectors := make([]vector, count)
			for i := range count * Lanes {
				vectors[i/Lanes][i%Lanes] = number(most)
			}
			return vectors
		}
		place := func() offset { return offsetOf(random.IntN(count)) }
		plan, terms, constants := make([]offset, random.IntN(4)*(block+n*(1+block))), make([]term, random.IntN(30)), make([]int16, count)
		for i := range plan {
			plan[i] = place()
		}
		for i := range terms {
			terms[i] = term{place(), place(), number(whole - 1)}
		}
		for i := range constants {
			constants[i] = number(whole - 1)
		}
		out := [][]vector{list(whole - 1), list(whole - 1), list(whole - 1), list(whole - 1), list(one), list(one), list(whole - 1)}
		k.multiply(out[0], list(whole-1), list(whole-1), plan, n)
		k.gather(out[1], list(whole-1), terms)
		k.pull(out[2], out[3], slices.Clone(out[0]), list(one), constants, &out[6][0], &pulling{number(30), int16(random.IntN(one)), number(whole - 1), number(whole - 1)})
		low := -int16(random.IntN(one))
		c := &rolling{number(30), number(whole - 1), number(whole - 1), number(one), int16(random.IntN(one)), low, low + one}
		out = append(out, list(whole-1), list(one))
		k.roll(out[4], out[5], out[7], out[2], c)
		k.round(out[8], out[4], c)
		return out
	}
	for number, k := range available() {
		for seed := range uint64(200) {
			if !reflect.DeepEqual(run(k, seed), run(portable, seed)) {
				t.Fatalf("kernel %d differs with seed %d", number, seed)
			}
		}
	}
}
