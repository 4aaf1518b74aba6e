// Package anneal indexes an orbit matrix by simulated annealing.
//
// It minimises the squared error of the DSRG equation by shifting one arc at a
// time inside a block. It also searches far smaller spaces: those in which whole
// orbits are tied together as twins, vertices with the same in- or out-neighbours. From a solution
// it walks on to others nearby. It shares its time among these tactics by the new
// graphs that each has found.
package anneal
