package tower

import (
	"iter"
	"math/bits"

	"dsrgd/internal/digraph"
)

// Values is a set of numbers below 256.
type Values [4]uint64

// Has reports whether the set holds n, which may be any number.
func (s *Values) Has(n int) bool { return uint(n) < 256 && s[n>>6]>>(n&63)&1 != 0 }

// All yields the numbers in ascending order.
func (s *Values) All() iter.Seq[int] { return digraph.Members(s[:]) }

// Most is the greatest number in the set, or −1.
func (s *Values) Most() int {
	for w := len(s) - 1; w >= 0; w-- {
		if s[w] != 0 {
			return w<<6 + bits.Len64(s[w]) - 1
		}
	}
	return -1
}

// OrPlus returns the set together with the set plus n.
func (s Values) OrPlus(n int) Values {
	result := s
	words, shift := n>>6, uint(n&63)
	for i := words; i < len(s); i++ {
		result[i] |= s[i-words] << shift
		if i > words {
			result[i] |= s[i-words-1] >> (64 - shift)
		}
	}
	return result
}

// Stride is the greatest common divisor of the numbers, or 1 if there is none but 0.
func (s *Values) Stride() int {
	stride := 0
	for n := range s.All() {
		for n != 0 {
			stride, n = n, stride%n
		}
		if stride == 1 {
			break
		}
	}
	return max(stride, 1)
}
