// Package solvertest supplies solvable orbit matrices of every shape to the tests
// of the methods that fill blocks.
package solvertest
