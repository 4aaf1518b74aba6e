// Package solver defines what a search method is. Each sub-package is one method.
//
// A search runs in slices, so that it can share workers, move between machines
// and survive a restart. All that outlives a slice travels in a state: bytes
// that the method alone reads, stored with the job, and so part of the storage
// format.
package solver

import "dsrgd/internal/work"

// Solver is a method bound to one problem. It need not be safe for concurrent use.
type Solver interface {
	// Run continues the search from state, which is nil at the start, until
	// slice.Spend returns false. It returns the state to continue from, or nil if
	// the search has ended. For a state that it cannot go on from, it returns one of
	// the errors of package work, and has emitted nothing.
	//
	// Run always makes progress, however small the slice, and depends on nothing
	// but the problem, the state and the slice.
	Run(slice *work.Slice, state []byte) (next []byte, err error)

	// Split divides the work left in a state that Run returned into two states,
	// which are then run with different seeds. If it cannot, rest is nil and kept
	// holds all the work.
	Split(state []byte) (kept, rest []byte, err error)

	// Proves says what it shows when the search, with all that was split from it, has ended.
	Proves() Proof
}

// Proof is what the end of a search shows.
type Proof int

const (
	// Nothing is shown by a search that may end with graphs unseen.
	Nothing Proof = iota
	// Completeness is shown by a search that ends only once it has emitted a graph
	// of every isomorphism class that its problem admits.
	Completeness
)
