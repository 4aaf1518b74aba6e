// Package existence says whether a parameter set is settled, and gives a graph
// where one is known.
//
// Of draws only on what dsrgd can show: theorems, complete searches, constructions
// and the graphs in results/. Literature repeats what others report, and never
// feeds Of. docs/existence.md proves the theorems.
package existence
