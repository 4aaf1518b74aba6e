// Package lift refines an orbit matrix by one level of a tower: it lists the matrices of
// the level below that add up to it and satisfy
//
//	R² + (μ−λ)R = (t−μ)I + μ·1nᵀ,
//
// where n holds the sizes of the cells.
//
// If the step has a prime p, the equation has consequences modulo p that are linear in
// the moments of the blocks (moments.go). They refute most matrices outright. What they
// leave is searched depth first, in an order that is planned for each matrix (order.go),
// within bounds on every equation (bounds.go) and on the mutual neighbours of every
// vertex (mutual.go), and up to given symmetries (leader.go).
package lift
