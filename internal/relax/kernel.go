package relax

import "math"

// Lanes is the number of searches that run side by side.
const Lanes = 32

// vector holds one number of each search.
type vector [Lanes]int16

// An offset is the place of a vector in a list, in units of 8 bytes.
type offset = uint16

const offsetsPerVector = Lanes / 4

func offsetOf(place int) offset { return offset(place * offsetsPerVector) }

// block is the number of entries of a product that are added up together.
const block = 8

// term is one summand of a sparse product: a fraction of a vector.
type term struct {
	to, from offset
	factor   int16
}

// pulling has the constants of pull, and rolling those of roll.
type (
	pulling struct{ linear, limit, gain, rate int16 }
	rolling struct{ linear, momentum, push, middle, speed, low, high int16 }
)

// scaled is a times the fraction b/2¹⁵, rounded.
func scaled(a, b int16) int16 { return int16((int32(a)*int32(b) + 1<<14) >> 15) }

func saturated(a, b int16) int16 {
	return int16(min(max(int32(a)+int32(b), math.MinInt16), math.MaxInt16))
}

// multiplyPortable adds entries of a product of matrices to out. The plan has, for each block of them in
// one row, their offsets in out, and then for each of the n summands an offset in a and a block of them in b.
func multiplyPortable(out, a, b []vector, plan []offset, n int) {
	for len(plan) > 0 {
		places := plan[:block]
		plan = plan[block:]
		for range n {
			left := &a[plan[0]/offsetsPerVector]
			for i, place := range places {
				sum, right := &out[place/offsetsPerVector], &b[plan[1+i]/offsetsPerVector]
				for lane := range sum {
					sum[lane] += scaled(left[lane], right[lane])
				}
			}
			plan = plan[1+block:]
		}
	}
}

// gatherPortable adds the terms to out.
func gatherPortable(out, in []vector, terms []term) {
	for _, t := range terms {
		sum := &out[t.to/offsetsPerVector]
		for lane, value := range &in[t.from/offsetsPerVector] {
			sum[lane] += scaled(value, t.factor)
		}
	}
}

// pullPortable completes the errors of the equations from their sums, which it clears. It adds
// their squares to cost, a part of each to its multiplier, and gives the pull of both together.
func pullPortable(pulls, multipliers, sums, entries []vector, constants []int16, cost *vector, c *pulling) {
	for e, constant := range constants {
		for lane := range cost {
			err := min(max(sums[e][lane]+entries[e][lane]>>3*c.linear+constant, -c.limit), c.limit)
			cost[lane] = saturated(cost[lane], scaled(err, err))
			err = scaled(err<<3, c.gain)
			multipliers[e][lane] = saturated(multipliers[e][lane], scaled(err, c.rate))
			pulls[e][lane] = saturated(multipliers[e][lane], err)
		}
		sums[e] = vector{}
	}
}

// rollPortable moves the entries against their gradients, which it completes and clears.
func rollPortable(entries, speeds, gradients, pulls []vector, c *rolling) {
	for u := range entries {
		for lane, entry := range &entries[u] {
			speed := scaled(speeds[u][lane], c.momentum) + scaled(entry-c.middle, c.push)
			speed = saturated(speed, -(gradients[u][lane] + pulls[u][lane]>>3*c.linear))
			entries[u][lane] = min(max(entry+min(max(speed, -c.speed), c.speed), c.low), c.high)
			speeds[u][lane] = entries[u][lane] - entry
		}
		gradients[u] = vector{}
	}
}

// roundPortable takes each entry to the nearer of the bounds.
func roundPortable(rounded, entries []vector, c *rolling) {
	for u := range entries {
		for lane, entry := range &entries[u] {
			if rounded[u][lane] = c.low; entry-c.low > c.high-entry {
				rounded[u][lane] = c.high
			}
		}
	}
}

// kernels is one implementation of the loops above. All give the same results.
type kernels struct {
	multiply func(out, a, b []vector, plan []offset, n int)
	gather   func(out, in []vector, terms []term)
	pull     func(pulls, multipliers, sums, entries []vector, constants []int16, cost *vector, c *pulling)
	roll     func(entries, speeds, gradients, pulls []vector, c *rolling)
	round    func(rounded, entries []vector, c *rolling)
}

var portable = kernels{multiplyPortable, gatherPortable, pullPortable, rollPortable, roundPortable}

// kernel is the fastest that this machine has.
var kernel = available()[0]
