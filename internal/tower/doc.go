// Package tower describes a permutation group as a chain of ever finer partitions of
// its points, from its orbits down to single points.
//
// Each partition is into the orbits of a normal subgroup, called cells. A graph that
// the group preserves has an orbit matrix on the cells of every level, which the group
// preserves too. So a level has one integer unknown for each orbit of the group on
// ordered pairs of cells, and the last level's matrix is the adjacency matrix.
//
// Only generators are used, so the group may have any order and need not be solvable.
// Its degree is at most 256.
package tower
