// Package filter runs the answers of package analysis over a stream of graphs, on all
// cores and in bounded memory, and writes them in the order of the input.
package filter
