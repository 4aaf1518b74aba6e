//go:build !amd64

package seek

func costsOfFlips(costs []int32, effects, residual, sign []int16) {
	costsPortable(costs, effects, residual, sign)
}
