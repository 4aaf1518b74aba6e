package exact

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// problem is the part of an orbit matrix that has to be searched. Its n long
// orbits are numbered from 0, and block (i, j) has the number i·n + j. Position s
// of that block stands for the arcs from vertex x of orbit i to vertex x+s of orbit j.
type problem struct {
	params digraph.Params
	matrix orbit.Matrix
	names  perm.Perm // of the vertices, if the matrix came with a Group
	layout *orbit.Layout
	prime  int
	n      int
	long   []int // index in matrix of each long orbit
	size   []int // number of positions that each block takes

	// anchored marks the blocks of the spanning forest. Only solutions in rotation
	// normal form, where these have centre 0, are sought.
	anchored []bool
	// paths leads from the root of its tree to each orbit.
	paths [][]forestStep

	filling orbit.Filling // scratch space of draw
}

// forestStep crosses block (row, column), forwards (sign 1) or backwards (−1).
type forestStep struct{ row, column, sign int }

func newProblem(p digraph.Params, m orbit.Matrix) *problem {
	m, names := m.Standard()
	l := orbit.NewLayout(m)
	pr := &problem{params: p, matrix: m, names: names, layout: l, prime: l.Prime, n: l.Orbits, long: l.Long, size: slices.Concat(l.Arcs...)}
	pr.anchor(l.Forest())
	return pr
}

// partial reports whether a block is neither empty nor full, so that its value at ζ is not 0.
func (pr *problem) partial(block int) bool { return pr.size[block] > 0 && pr.size[block] < pr.prime }

func (pr *problem) partialBlocks() int {
	count := 0
	for block := range pr.size {
		if pr.partial(block) {
			count++
		}
	}
	return count
}

func (pr *problem) anchor(forest []orbit.Link) {
	pr.anchored, pr.paths = make([]bool, pr.n*pr.n), make([][]forestStep, pr.n)
	for _, link := range forest {
		step := forestStep{sign: -1}
		if step.row, step.column = link.Block(); link.Forward {
			step.sign = 1
		}
		pr.anchored[step.row*pr.n+step.column] = true
		pr.paths[link.Child] = append(slices.Clip(pr.paths[link.Parent]), step)
	}
}

// tree identifies the search tree of an engine, which may be nil.
func (pr *problem) tree(e engine) work.Fingerprint {
	p := pr.params
	tree := work.Fingerprint(0).With(p.V, p.K, p.T, p.Lambda, p.Mu).With(pr.matrix.Lengths...).With(pr.size...)
	for block, anchored := range pr.anchored {
		if anchored {
			tree = tree.With(block)
		}
	}
	if e == nil {
		return tree
	}
	return e.numbering(tree)
}

// diagonalArcs is the number of positions that the diagonal blocks take together.
func (pr *problem) diagonalArcs() int {
	total := 0
	for i := range pr.n {
		total += pr.size[i*pr.n+i]
	}
	return total
}

// spectrum describes the eigenvalues of M, the roots of x² + (μ−λ)x − (t−μ).
type spectrum struct {
	// integral says that the roots are distinct integers. The other fields need it.
	integral bool
	// feasible says that the trace gives whole multiplicities.
	feasible bool
	// M − major·I has this rank, the multiplicity of minor, which is at most n/2.
	major, minor, rank int
}

// spectrum uses that an integer trace of M puts every position but 0 in equally
// many diagonal blocks, and is then minus that number.
func (pr *problem) spectrum() spectrum {
	theta, tau, integral := orbit.Eigenvalues(pr.params)
	gap := theta - tau
	if !integral || gap == 0 || pr.n == 0 {
		return spectrum{}
	}
	s := spectrum{integral: true, major: tau, minor: theta}
	arcs := pr.diagonalArcs()
	excess := -arcs/(pr.prime-1) - pr.n*s.major
	s.rank = excess / gap
	s.feasible = arcs%(pr.prime-1) == 0 && excess%gap == 0 && s.rank >= 0 && s.rank <= pr.n
	if 2*s.rank > pr.n {
		s.major, s.minor, s.rank = s.minor, s.major, pr.n-s.rank
	}
	return s
}

// draw overwrites g with the graph whose partial blocks take the positions that has reports.
func (pr *problem) draw(g *digraph.Graph, has func(block, position int) bool) {
	l := pr.layout
	pr.filling = append(pr.filling[:0], make(orbit.Filling, l.Orbits*l.Words)...)
	for block, size := range pr.size {
		for position := range pr.prime {
			if size == pr.prime || size > 0 && has(block, position) {
				l.Flip(pr.filling, block/pr.n, block%pr.n*pr.prime+position)
			}
		}
	}
	if l.Expand(pr.filling, g); pr.names != nil {
		copy(g.Bits(), g.Relabel(pr.names).Bits())
	}
}

// mod is the remainder in 0 … m−1.
func mod(x, m int) int {
	if x %= m; x < 0 {
		return x + m
	}
	return x
}

// power is base^exponent modulo m, for m below 2³².
func power(base, exponent, m uint64) uint64 {
	result := uint64(1)
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = result * base % m
		}
		base = base * base % m
	}
	return result
}
