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
	// equations has a pair of vertices from each orbit of pairs whose paths must be counted.
	equations [][2]int
}

// New measures the formula of a problem.
func New(problem Problem, maxClauses int) (*Formula, error) {
	f := &Formula{problem: problem, orbits: perm.Orbits(problem.Params.V, problem.Group)}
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
				// An orbit matrix settles the paths from and to a fixed vertex.
				if rows == nil || len(from) > 1 && len(to) > 1 {
					f.equations = append(f.equations, [2]int{x, y})
				}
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
	for _, pair := range f.equations {
		if !wanted() {
			return
		}
		f.countPaths(c, pair[0], pair[1])
	}
	if f.problem.BreakSymmetry {
		for _, symmetry := range f.symmetries() {
			f.requireGreatest(c, symmetry)
		}
	}
}

// countPaths states entry (x, y) of the DSRG equation.
func (f *Formula) countPaths(c *clauses, x, y int) {
	p, paths, products := f.problem.Params, make([]literal, len(f.arcs)), map[[2]literal]literal{}
	for via := range paths {
		paths[via] = c.and(f.arcs[x][via], f.arcs[via][y], products)
	}
	if x == y {
		c.require(always, c.count(paths, p.T+1), p.T)
		return
	}
	count := c.count(paths, max(p.Lambda, p.Mu)+1)
	c.require(f.arcs[x][y], count, p.Lambda)
	c.require(-f.arcs[x][y], count, p.Mu)
	// These are implied, but propagate before the arc is decided.
	c.add(count.atLeast(min(p.Lambda, p.Mu)))
	c.add(-count.atLeast(max(p.Lambda, p.Mu) + 1))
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
