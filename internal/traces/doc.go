// Package traces finds what characters allow of a DSRG under a given action of a group.
//
// The trace of an automorphism g is the number of vertices x with an arc to gx. It is the trace of A
// times the permutation matrix of g, and so equals k + s(π(g) − 1) + (r − s)χ(g), where π is the
// character of the action and χ that of the eigenspace for r. That space is rational, so χ is a sum of
// rational characters that occur in π. And A is a sum of orbitals, so its traces are a sum of theirs.
// Few choices of χ meet both conditions, and often none does.
package traces
