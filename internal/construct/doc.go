// Package construct makes DSRGs from formulas and from other graphs.
//
// A DSRG with eigenvalues k, r and s satisfies (A − rI)(A − sI) = μJ, and each
// mechanism here is a way to meet that equation. Plan decides by arithmetic alone
// whether one applies, and the Recipe that it returns builds the graph. Package
// seek searches for the inputs that no formula gives. docs/constructions.md has
// the mathematics and the credits.
package construct
