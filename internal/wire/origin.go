package wire

import "dsrgd/internal/search"

// Origin says how a job made a graph.
func Origin(source search.Source) string {
	switch {
	case source.Origin != "":
		return source.Origin
	case source.Matrix != nil:
		return "Found by indexing an orbit matrix"
	case source.Group != nil:
		return "Found among the graphs that a group preserves"
	default:
		return "Given in the request, or found by a complete classification"
	}
}
