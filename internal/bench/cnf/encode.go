package cnf

import (
	"fmt"
	"io"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// Encoding describes a formula that Encode wrote.
type Encoding struct {
	Variables, Clauses int

	// arcs has the literal of each entry of the adjacency matrix.
	arcs [][]literal
}

// Encode writes, in DIMACS format, a formula whose models are the graphs that a group
// preserves, and that have these rows as their valid orbit matrix unless they are nil.
func Encode(w io.Writer, p digraph.Params, group []perm.Perm, rows [][]int) (*Encoding, error) {
	f := &formula{products: map[[2]literal]literal{}}
	orbits := perm.Orbits(p.V, group)
	arcs := make([][]literal, p.V)
	for x := range arcs {
		arcs[x] = make([]literal, p.V)
	}
	var spread func(x, y int, arc literal)
	spread = func(x, y int, arc literal) {
		if arcs[x][y] == 0 {
			arcs[x][y] = arc
			for _, gen := range group {
				spread(gen[x], gen[y], arc)
			}
		}
	}
	var equations [][2]int
	for i, from := range orbits {
		x := from[0]
		for j, to := range orbits {
			var block []literal
			for _, y := range to {
				if arcs[x][y] == 0 {
					switch {
					case x == y || rows != nil && rows[i][j] == 0:
						spread(x, y, never)
					case rows != nil && (rows[i][j] == len(to) || i == j && rows[i][j] == len(to)-1):
						spread(x, y, always)
					default:
						spread(x, y, f.variable())
					}
					// An orbit matrix settles the paths from and to a fixed vertex.
					if rows == nil || len(from) > 1 && len(to) > 1 {
						equations = append(equations, [2]int{x, y})
					}
				}
				block = append(block, arcs[x][y])
			}
			if rows != nil {
				f.require(always, f.count(block, rows[i][j]+1), rows[i][j])
			}
		}
	}
	for _, points := range orbits {
		if rows == nil {
			in := make([]literal, p.V)
			for x := range in {
				in[x] = arcs[x][points[0]]
			}
			f.require(always, f.count(arcs[points[0]], p.K+1), p.K)
			f.require(always, f.count(in, p.K+1), p.K)
		}
	}
	for _, pair := range equations {
		f.countPaths(p, arcs, pair[0], pair[1])
	}
	if err := f.writeDIMACS(w); err != nil {
		return nil, fmt.Errorf("write the formula: %w", err)
	}
	return &Encoding{Variables: f.variables, Clauses: f.clauses, arcs: arcs}, nil
}

// countPaths states entry (x, y) of the DSRG equation.
func (f *formula) countPaths(p digraph.Params, arcs [][]literal, x, y int) {
	paths := make([]literal, len(arcs))
	for via := range paths {
		paths[via] = f.and(arcs[x][via], arcs[via][y])
	}
	if x == y {
		f.require(always, f.count(paths, p.T+1), p.T)
		return
	}
	count := f.count(paths, max(p.Lambda, p.Mu)+1)
	f.require(arcs[x][y], count, p.Lambda)
	f.require(-arcs[x][y], count, p.Mu)
	// These are implied, but propagate before the arc is decided.
	f.add(count.atLeast(min(p.Lambda, p.Mu)))
	f.add(-count.atLeast(max(p.Lambda, p.Mu) + 1))
}
