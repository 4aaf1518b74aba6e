// Package relax searches for a 0/1 matrix that satisfies a quadratic equation and that a group
// preserves, by letting its entries take all values between 0 and 1.
//
// It is the method of multipliers. The entries roll with momentum down the gradient of the squared
// errors, pushed outwards to 0 and 1. Each equation adds up its past errors, and so pulls ever harder
// until it is met. That leaves no local minimum at which to rest. A step moves all the unknowns, for
// less than a tabu search pays to move one.
//
// Lanes searches run side by side, in fixed-point arithmetic, so every machine takes the same steps.
package relax
