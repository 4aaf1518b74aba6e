package tabu

import "math"

// A key orders moves by score and then by salted index, so that a plain minimum
// picks the best move and breaks ties at random.
const (
	indexBits   = 11
	indexMask   = 1<<indexBits - 1
	maxKeyScore = 1<<(32-indexBits) - 2
	noKey       = math.MaxUint32
)

// lanes is the number of 16-bit entries in a vector, and rowGroup the number of
// unknowns whose scores fill one. Slices are padded to multiples of them.
const (
	lanes    = 16
	rowGroup = 8
)

// scoreMovesPortable gives the first half of the scores the squared length of residual
// plus each row of gradient, and the second half that of residual minus it, each with its
// bias. The squared length of residual is taken to be cost.
func scoreMovesPortable(scores, bias []int32, gradient, residual []int16, cost int32) {
	rows, width := len(scores)/2, len(residual)
	for i := range rows {
		var dot, norm int32
		for j, g := range gradient[i*width:][:width] {
			dot += int32(g) * int32(residual[j])
			norm += int32(g) * int32(g)
		}
		scores[i], scores[rows+i] = bias[i]+cost+norm+2*dot, bias[rows+i]+cost+norm-2*dot
	}
}

// leastKeyPortable returns the least key of a move that is free by now or scores
// below the record, or noKey. Ties go by index XOR salt.
func leastKeyPortable(scores, until []int32, now, record int32, salt uint32) uint32 {
	least := uint32(noKey)
	for i, score := range scores {
		if until[i] <= now || score < record {
			least = min(least, uint32(min(score, maxKeyScore))<<indexBits|(uint32(i)^salt))
		}
	}
	return least
}

// addRowPortable adds sign times row to residual, and returns its squared length.
func addRowPortable(residual, row []int16, sign int16) int {
	cost := 0
	for j, effect := range row {
		residual[j] += sign * effect
		cost += int(residual[j]) * int(residual[j])
	}
	return cost
}
