package work

import "math/bits"

// Random is the wyrand generator. Unlike math/rand it inlines, which matters when
// a step of a search takes tens of nanoseconds. It is a rand.Source.
type Random uint64

// NewRandom returns the generator for a seed.
func NewRandom(seed uint64) Random { return Random(Mix(seed)) }

// Uint64 returns 64 random bits.
func (r *Random) Uint64() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// IntN returns a number from 0 to n−1.
func (r *Random) IntN(n int) int {
	high, _ := bits.Mul64(r.Uint64(), uint64(n))
	return int(high)
}

// Below takes a number from 0 to n−1 from the leading bits of a draw, and returns the bits left.
func Below(draw uint64, n int) (int, uint64) {
	high, low := bits.Mul64(draw, uint64(n))
	return int(high), low
}

// Mix scrambles x, one to one. It is the output function of SplitMix64.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
