package cnf

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// ErrTooLarge says that a formula has more clauses than were allowed.
var ErrTooLarge = errors.New("the formula is too large")

// Problem asks for a DSRG that a group preserves.
type Problem struct {
	Params digraph.Params
	// Group has the generators, of which there may be none.
	Group []perm.Perm
	// Rows is a valid row orbit matrix of the group that the graph must have, or nil.
	Rows [][]int
	// BreakSymmetry leaves out most graphs that are relabellings of others.
	BreakSymmetry bool
}

// Formula has a model for each graph that solves a problem, or for at least one of each class if it breaks symmetry, and no other.
// It is made anew as it is written, so it takes little memory.
type Formula struct {
	Variables, Clauses int

	problem Problem
	orbits  [][]int
	// arcs has the literal of each entry of the adjacency matrix. Its variables count from 1, and pairs has an entry for each.
	arcs  [][]literal
	pairs [][2]int
	// equations has a pair of vertices from each orbit of pairs whose paths must be counted, in a list for each two orbits of vertices.
	equations [][][2]int
	// fixed and moved are the vertices that the group fixes, and the others.
	fixed, moved []int
}

// New measures the formula of a problem.
func New(problem Problem, maxClauses int) (*Formula, error) {
	f := &Formula{problem: problem, orbits: perm.Orbits(problem.Params.V, problem.Group)}
	for _, orbit := range f.orbits {
		if len(orbit) == 1 {
			f.fixed = append(f.fixed, orbit...)
		} else {
			f.moved = append(f.moved, orbit...)
		}
	}
	f.numberArcs()
	counted := &clauses{variables: len(f.pairs)}
	f.state(counted, func() bool { return counted.stated <= maxClauses })
	if counted.stated > maxClauses {
		return nil, ErrTooLarge
	}
	f.Variables, f.Clauses = counted.variables, counted.stated
	return f, nil
}

func (f *Formula) numberArcs() {
	f.arcs = make([][]literal, f.problem.Params.V)
	for x := range f.arcs {
		f.arcs[x] = make([]literal, len(f.arcs))
	}
	rows := f.problem.Rows
	for i, from := range f.orbits {
		x := from[0]
		for j, to := range f.orbits {
			var block [][2]int
			for _, y := range to {
				switch {
				case f.arcs[x][y] != 0:
					continue
				case x == y || rows != nil && rows[i][j] == 0:
					f.spread(x, y, never)
				case rows != nil && (rows[i][j] == len(to) || i == j && rows[i][j] == len(to)-1):
					f.spread(x, y, always)
				default:
					f.pairs = append(f.pairs, [2]int{x, y})
					f.spread(x, y, literal(len(f.pairs)))
				}
				block = append(block, [2]int{x, y})
			}
			// An orbit matrix settles the paths from and to a fixed vertex.
			if rows == nil || len(from) > 1 && len(to) > 1 {
				f.equations = append(f.equations, block)
			}
		}
	}
}

// spread gives a literal to the whole orbit of a pair.
func (f *Formula) spread(x, y int, arc literal) {
	if f.arcs[x][y] == 0 {
		f.arcs[x][y] = arc
		for _, gen := range f.problem.Group {
			f.spread(gen[x], gen[y], arc)
		}
	}
}

// state adds the clauses for as long as they are wanted.
func (f *Formula) state(c *clauses, wanted func() bool) {
	exactly := func(n int, terms []literal) { c.require(always, c.count(terms, n+1), n) }
	for i, from := range f.orbits {
		x := from[0]
		if f.problem.Rows == nil {
			in := make([]literal, len(f.arcs))
			for y := range in {
				in[y] = f.arcs[y][x]
			}
			exactly(f.problem.Params.K, f.arcs[x])
			exactly(f.problem.Params.K, in)
			continue
		}
		for j, to := range f.orbits {
			block := make([]literal, len(to))
			for n, y := range to {
				block[n] = f.arcs[x][y]
			}
			exactly(f.problem.Rows[i][j], block)
		}
	}
	for _, block := range f.equations {
		if !wanted() {
			return
		}
		f.countPaths(c, block)
	}
	if f.problem.BreakSymmetry {
		order := f.readingOrder()
		for _, symmetry := range f.symmetries() {
			f.requireGreatest(c, order, symmetry)
		}
	}
}

// countPaths states some entries of the DSRG equation, from one vertex to one orbit.
// They all have the same paths through fixed vertices, and so share one count of those.
func (f *Formula) countPaths(c *clauses, block [][2]int) {
	p, products := f.problem.Params, map[[2]literal]literal{}
	through := func(vertices []int, pair [2]int, most int) counter {
		paths := make([]literal, len(vertices))
		for n, via := range vertices {
			paths[n] = c.and(f.arcs[pair[0]][via], f.arcs[via][pair[1]], products)
		}
		return c.count(paths, most+1)
	}
	mostPaths := func(pair [2]int) int {
		if pair[0] == pair[1] {
			return p.T
		}
		return max(p.Lambda, p.Mu)
	}
	mostOfAny := 0
	for _, pair := range block {
		mostOfAny = max(mostOfAny, mostPaths(pair))
	}
	shared := through(f.fixed, block[0], mostOfAny)
	for _, pair := range block {
		x, y, most := pair[0], pair[1], mostPaths(pair)
		count := c.sum(shared, through(f.moved, pair, most), most+1)
		if x == y {
			c.require(always, count, p.T)
			continue
		}
		c.require(f.arcs[x][y], count, p.Lambda)
		c.require(-f.arcs[x][y], count, p.Mu)
		// These are implied, but propagate before the arc is decided.
		c.add(count.atLeast(min(p.Lambda, p.Mu)))
		c.add(-count.atLeast(most + 1))
	}
}

// Write writes the formula in DIMACS format, after comments that map its variables to arcs.
func (f *Formula) Write(w io.Writer) error {
	out := bufio.NewWriterSize(w, 64<<10)
	fmt.Fprintf(out, "c DSRG%v, with vertices from 0.\n", f.problem.Params)
	fmt.Fprint(out, "c \"arc X Y N\": there is an arc from X to Y if variable N is true. \"forced X Y\": there always is.\n")
	fmt.Fprint(out, "c A pair that is not listed is no arc.\n")
	if f.problem.BreakSymmetry {
		fmt.Fprint(out, "c Symmetry is broken: each graph has a model only in some of its labellings.\n")
	}
	for x, row := range f.arcs {
		for y, arc := range row {
			if arc == always {
				fmt.Fprintf(out, "c forced %d %d\n", x, y)
			} else if arc != never {
				fmt.Fprintf(out, "c arc %d %d %d\n", x, y, arc)
			}
		}
	}
	fmt.Fprintf(out, "p cnf %d %d\n", f.Variables, f.Clauses)
	written := &clauses{variables: len(f.pairs), out: out}
	f.state(written, func() bool { return written.err == nil })
	return out.Flush()
}
