// Package generate lists the row orbit matrices of a parameter set under a group,
// one of each class up to reordering of orbits on which it acts alike. With orbits of
// length 1 alone these are the adjacency matrices of all the graphs.
//
// The search is orderly: it keeps only the lexicographically greatest matrix of
// each class, and so remembers nothing but its path. It fills a row, then the
// matching column, and after each entry narrows an interval for every other.
//
// A solution of the orbit matrix equations is left out only if no graph can have
// it, by one of three conditions:
//
//   - An entry must be possible: a sum of valencies of the orbitals in its block.
//   - The trace must fit the spectrum (see orbit.Traces).
//   - The paths of length 2 between vertices of long orbits must be able to number
//     t, λ and μ (see paths.go).
package generate
