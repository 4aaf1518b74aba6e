package tabu

import "golang.org/x/sys/cpu"

// The assembly needs len(residual) to be a positive multiple of lanes, and
// len(scores) one of rowGroup.

//go:noescape
func scoreMovesAVX2(scores, bias []int32, gradient, residual []int16, cost int32)

//go:noescape
func leastKeyAVX2(scores, until []int32, now, record int32, salt uint32) uint32

//go:noescape
func addRowAVX2(residual, row []int16, sign int16) int

func scoreMoves(scores, bias []int32, gradient, residual []int16, cost int32) {
	if cpu.X86.HasAVX2 {
		scoreMovesAVX2(scores, bias, gradient, residual, cost)
	} else {
		scoreMovesPortable(scores, bias, gradient, residual, cost)
	}
}

func leastKey(scores, until []int32, now, record int32, salt uint32) uint32 {
	if cpu.X86.HasAVX2 {
		return leastKeyAVX2(scores, until, now, record, salt)
	}
	return leastKeyPortable(scores, until, now, record, salt)
}

func addRow(residual, row []int16, sign int16) int {
	if cpu.X86.HasAVX2 {
		return addRowAVX2(residual, row, sign)
	}
	return addRowPortable(residual, row, sign)
}
