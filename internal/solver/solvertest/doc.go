// Package solvertest supplies problems of every shape to the tests of the methods, and
// runs a method as a job would.
package solvertest
