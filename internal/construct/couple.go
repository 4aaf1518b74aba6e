package construct

import "dsrgd/internal/digraph"

// Coupler is a DSRG on a line of density 1/2, with vectors that let it be joined to any others
// of the line. Unlike a Layer it needs no right eigenvector of signs, only two that share the
// vertices between them.
type Coupler struct {
	Graph *digraph.Graph
	// Left holds a left eigenvector of signs for Own, and one for Other.
	Left [2][]int
	// Right holds a right eigenvector for Other, and one for Own. At each vertex one of them is 0
	// and the other a sign. Each of the four sums to 0, and a left one is orthogonal to both right ones.
	Right [2][]int
}

// Couple joins couplers of one line into a DSRG of that line.
func Couple(couplers []*Coupler) *digraph.Graph {
	type vertex struct{ coupler, at int }
	var vertices []vertex
	for i, c := range couplers {
		for at := range c.Graph.Order() {
			vertices = append(vertices, vertex{i, at})
		}
	}
	return GraphOf(len(vertices), func(i, j int) bool {
		x, y := vertices[i], vertices[j]
		from, to := couplers[x.coupler], couplers[y.coupler]
		if x.coupler == y.coupler {
			return from.Graph.Has(x.at, y.at)
		}
		return from.Right[0][x.at]*to.Left[0][y.at]+from.Right[1][x.at]*to.Left[1][y.at] > 0
	})
}
