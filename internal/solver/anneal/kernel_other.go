//go:build !amd64

package anneal

func growth(e, plus, minus []int16) int { return growthPortable(e, plus, minus) }
