package seek

import "golang.org/x/sys/cpu"

// costsAVX2 needs a cost to set, and len(residual) to be a positive multiple of lanes.
//
//go:noescape
func costsAVX2(costs []int32, effects, residual, sign []int16)

func costsOfFlips(costs []int32, effects, residual, sign []int16) {
	if cpu.X86.HasAVX2 {
		costsAVX2(costs, effects, residual, sign)
	} else {
		costsPortable(costs, effects, residual, sign)
	}
}
