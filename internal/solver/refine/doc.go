// Package refine is the complete search under any permutation group. It refines an orbit
// matrix of the group down a tower of normal subgroups, one lift after another, until
// its cells are single vertices. Given only the group, it generates the orbit matrices too.
//
// The series and the order of the unknowns change the time by orders of magnitude. So a
// search that does not end soon stops to sample the alternatives, and starts again with
// the best.
package refine
