package lift

import "math/bits"

// vector holds elements of a prime field side by side: one bit each for p = 2, and
// otherwise one byte.
type vector []uint64

// field is GF(p) for a prime up to maxPrime.
type field struct {
	prime int
	// laneBits is the logarithm of the bits in an element, and mask has that many ones.
	laneBits uint
	mask     uint64
	// excess lifts a byte to 128 or more exactly if it is p or more.
	excess  uint64
	inverse []int
}

// maxPrime lets the sum of two elements fit a byte.
const maxPrime = 127

const everyByte = 0x0101010101010101

func newField(prime int, inverse []int) field {
	if prime == 2 {
		return field{prime: 2, mask: 1, inverse: inverse}
	}
	return field{prime: prime, laneBits: 3, mask: 0xff, excess: uint64(128-prime) * everyByte, inverse: inverse}
}

func (f *field) words(elements int) int { return (elements<<f.laneBits + 63) / 64 }

func (f *field) at(v vector, i int) int {
	i <<= f.laneBits
	return int(v[i>>6] >> (i & 63) & f.mask)
}

func (f *field) put(v vector, i, value int) {
	i <<= f.laneBits
	v[i>>6] = v[i>>6]&^(f.mask<<(i&63)) | uint64(value)<<(i&63)
}

// first is the first place at which both v and the mask are not 0, or −1.
func (f *field) first(v, mask vector) int {
	for w, word := range v {
		if word &= mask[w]; word != 0 {
			return (w<<6 + bits.TrailingZeros64(word)) >> f.laneBits
		}
	}
	return -1
}

func (f *field) sum(x, y uint64) uint64 {
	x += y
	return x - (x+f.excess)>>7&everyByte*uint64(f.prime)
}

// addMultiple adds factor times source to v, for a factor from 1 to p−1.
func (f *field) addMultiple(v, source vector, factor int) {
	source = source[:len(v)]
	switch {
	case f.prime == 2:
		for w, word := range source {
			v[w] ^= word
		}
	case factor == 1:
		for w, word := range source {
			v[w] = f.sum(v[w], word)
		}
	case factor == f.prime-1:
		for w, word := range source {
			v[w] = f.sum(v[w], uint64(f.prime)*everyByte-word)
		}
	default:
		for w, word := range source {
			total := v[w]
			for rest := factor; rest > 0; rest >>= 1 {
				if rest&1 != 0 {
					total = f.sum(total, word)
				}
				word = f.sum(word, word)
			}
			v[w] = total
		}
	}
}

// cancel is the factor by which an element must be multiplied to cancel another.
func (f *field) cancel(target, by int) int {
	if f.prime == 2 {
		return 1
	}
	return int(uint32((f.prime-target)*f.inverse[by]) % uint32(f.prime))
}
