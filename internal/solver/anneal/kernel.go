package anneal

// lanes is the multiple to which vectors are padded with zeros.
const lanes = 16

func padded(n int) int { return (n + lanes - 1) / lanes * lanes }

// growthPortable is |e + plus − minus|² − |e|².
func growthPortable(e, plus, minus []int16) int {
	plus, minus = plus[:len(e)], minus[:len(e)]
	sum := 0
	for i, value := range e {
		change := int(plus[i] - minus[i])
		sum += change * (2*int(value) + change)
	}
	return sum
}
