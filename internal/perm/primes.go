package perm

import "math/big"

// PrimeDivisors returns, ascending, the primes up to degree that divide order.
// No larger prime divides the order of a group of that degree.
func PrimeDivisors(order *big.Int, degree int) []int {
	var primes []int
	rest := new(big.Int).Set(order)
	var divisor, quotient, remainder big.Int
	p := 2
	for ; p <= degree && !rest.IsInt64(); p++ {
		for divisor.SetInt64(int64(p)); ; rest.Set(&quotient) {
			if quotient.QuoRem(rest, &divisor, &remainder); remainder.Sign() != 0 {
				break
			}
			primes = appendNew(primes, p)
		}
	}
	if !rest.IsInt64() {
		return primes
	}
	for small := rest.Int64(); p <= degree && small > 1; p++ {
		for ; small%int64(p) == 0; small /= int64(p) {
			primes = appendNew(primes, p)
		}
	}
	return primes
}

func appendNew(ascending []int, x int) []int {
	if n := len(ascending); n > 0 && ascending[n-1] == x {
		return ascending
	}
	return append(ascending, x)
}

// Multiplicity is the number of times that the prime p divides order.
func Multiplicity(order *big.Int, p int) int {
	rest, divisor, remainder := new(big.Int).Set(order), big.NewInt(int64(p)), new(big.Int)
	for count := 0; ; count++ {
		if rest.QuoRem(rest, divisor, remainder); remainder.Sign() != 0 {
			return count
		}
	}
}

// GCD is the greatest common divisor of two numbers that are not negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
