//go:build !amd64

package lanes

// Growth is |e + plus − minus|² − |e|², for vectors of one Padded length.
func Growth(e, plus, minus []int16) int { return growthPortable(e, plus, minus) }
