// Package cnf states the existence of a graph as a satisfiability problem, so that
// a SAT solver can repeat a search. It shares no logic with the solvers.
//
// There is one variable for each orbit of arcs that is free, and one for each product
// of two of them in an equation. Each degree, each entry of an orbit matrix and each
// orbit of entries of A² is a cardinality constraint on a totalizer.
// Symmetry is broken only on request, by comparing each solution with some of its relabellings.
package cnf
