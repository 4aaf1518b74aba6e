package seek

// lanes is the number of 16-bit entries in a vector. Rows are padded to a multiple of it.
const lanes = 16

// costsPortable sets costs[i] to the squared length of residual plus sign[i] times row i of effects.
func costsPortable(costs []int32, effects, residual, sign []int16) {
	for i := range costs {
		row, cost := effects[i*len(residual):][:len(residual)], int32(0)
		for j, before := range residual {
			after := int32(before + sign[i]*row[j])
			cost += after * after
		}
		costs[i] = cost
	}
}
