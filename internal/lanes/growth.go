// Package lanes holds the vector arithmetic that the searches within an orbit matrix share.
package lanes

// width is the multiple to which vectors are Padded with zeros.
const width = 16

// Padded rounds a length up to a whole number of vectors.
func Padded(n int) int { return (n + width - 1) / width * width }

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
