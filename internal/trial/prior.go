package trial

import "dsrgd/internal/digraph"

// Certain is the greatest Plausibility.
const Certain = 1 << 12

// Plausibility weighs a group in which an element other than the identity fixes so many
// vertices. Many are rare, unless the parameters allow twins.
func Plausibility(p digraph.Params, fixed int) int {
	usual := 2 + p.V/8
	if p.T == p.Mu || p.T == p.Lambda+1 {
		usual = 2 + p.V/3
	}
	if fixed <= usual {
		return Certain
	}
	return Certain * usual * usual / (fixed * fixed)
}
