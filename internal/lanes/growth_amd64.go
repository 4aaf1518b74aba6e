package lanes

import "golang.org/x/sys/cpu"

// Growth is |e + plus − minus|² − |e|², for vectors of one Padded length.
func Growth(e, plus, minus []int16) int {
	if cpu.X86.HasAVX2 {
		return growthAVX2(&e[0], &plus[0], &minus[0], len(e))
	}
	return growthPortable(e, plus, minus)
}

//go:noescape
func growthAVX2(e, plus, minus *int16, n int) int
