// Package trial tries one group after another for a graph, and proves nothing.
//
// A try is a relaxed search among the graphs, or a tabu search on one level of the group's tower,
// whose solutions are lifted exactly. Most groups have no graph, so the tries compete by successive
// halving: each gets a short round, and one four times as long whenever it has done better than most of its peers.
package trial
