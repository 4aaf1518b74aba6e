package lift

import "golang.org/x/sys/cpu"

// advanceAVX2 needs n to be a positive multiple of lanes.
//
//go:noescape
func advanceAVX2(before, own *uint16, n int, x, y uint16) bool

func advance(before, own []uint16, x, y uint16) bool {
	if cpu.X86.HasAVX2 {
		return advanceAVX2(&before[0], &own[0], len(before), x, y)
	}
	return advancePortable(before, own, x, y)
}
