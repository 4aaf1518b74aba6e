package work

// Roulette estimates the size of a search tree from a thinned walk through it. A node
// that stands for little of its depth is dropped as a rule, and if it survives it stands
// for those that were dropped. So weighted sums over the walk are unbiased, and each depth
// gets about Quota times the logarithm of its width in visits. Unlike single random paths,
// that reaches the deep, narrow parts of a tree.
type Roulette struct {
	Quota  float64
	Random Random
	// Seen is the weight that has reached each depth, which estimates its number of nodes.
	Seen []float64
}

// Spin gives the weight with which a node goes on, or 0 if it is dropped.
func (r *Roulette) Spin(depth int, weight float64) float64 {
	for depth >= len(r.Seen) {
		r.Seen = append(r.Seen, 0)
	}
	r.Seen[depth] += weight
	bar := r.Seen[depth] / r.Quota
	switch {
	case weight >= bar:
		return weight
	case float64(r.Random.Uint64()>>11)/(1<<53)*bar < weight:
		return bar
	}
	return 0
}
