// Package seek searches for what the mechanisms of package construct start from:
// layers and their partitions, factors of low rank, and vectors to switch by.
//
// Every search is a heuristic that charges its steps to a slice, and stops with it.
package seek
