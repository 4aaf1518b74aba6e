//go:build !amd64

package tabu

func scoreMoves(scores, bias []int32, gradient, residual []int16, cost int32) {
	scoreMovesPortable(scores, bias, gradient, residual, cost)
}

func leastKey(scores, until []int32, now, record int32, salt uint32) uint32 {
	return leastKeyPortable(scores, until, now, record, salt)
}

func addRow(residual, row []int16, sign int16) int {
	return addRowPortable(residual, row, sign)
}
