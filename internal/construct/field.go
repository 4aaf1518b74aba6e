package construct

// primePowers lists the largest powers of primes that divide n.
func primePowers(n int) (powers []int) {
	for prime := 2; n > 1; prime++ {
		power := 1
		for ; n%prime == 0; n /= prime {
			power *= prime
		}
		if power > 1 {
			powers = append(powers, power)
		}
	}
	return powers
}

// field is GF(q). An element is a polynomial whose coefficients are its digits to the base prime.
type field struct {
	order, prime int
	exp, log     []int
}

// newField tries each rule x^n = c(x) until x generates the multiplicative group.
func newField(q int) field {
	f := field{order: q, prime: 2, exp: make([]int, q-1), log: make([]int, q)}
	for q%f.prime != 0 {
		f.prime++
	}
	for rule := 1; !f.tabulate(rule); {
		rule++
	}
	return f
}

func (f field) tabulate(rule int) bool {
	power := 1
	for i := range f.exp {
		if i > 0 && power == 1 {
			return false
		}
		f.exp[i], f.log[power] = power, i
		carry := power * f.prime / f.order
		power = power * f.prime % f.order
		for range carry {
			power = f.subtract(power, rule)
		}
	}
	return power == 1
}

func (f field) subtract(a, b int) (difference int) {
	for unit := 1; unit < f.order; unit *= f.prime {
		difference += unit * mod(a/unit-b/unit, f.prime)
	}
	return difference
}

func (f field) multiply(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return f.exp[(f.log[a]+f.log[b])%len(f.exp)]
}
