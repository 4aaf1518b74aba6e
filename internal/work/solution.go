package work

import (
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// Solution is a graph that a method believes to be a DSRG. The receiver checks it.
type Solution struct {
	// Graph is read only during the call to Emit, so a method may reuse it.
	Graph *digraph.Graph
	// Group is set by a method that chooses its own group, and nil otherwise.
	Group *Group
	// Origin is set by a method that constructs the graph, and says how.
	Origin string
}

// Group is a permutation group on the vertices under which a solution was found.
type Group struct {
	// Name describes the abstract group truthfully, such as "C7 : C3".
	Name       string
	Generators []perm.Perm
}
