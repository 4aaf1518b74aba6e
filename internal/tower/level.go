package tower

import (
	"slices"

	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Level is one partition of a tower with its unknowns. A matrix of the level is a list
// of their values.
type Level struct {
	partition
	// Above is the next coarser level, or nil for the orbits of the group.
	Above *Level
	Cells int
	// Size is the number of points in each cell, and Orbit the group's orbit that holds it.
	Size, Orbit []int
	// Children lists for each cell of the level above the cells inside it.
	Children [][]int
	// Parent is the cell above each cell.
	Parent   []int
	Unknowns []Unknown
	// Blocks says that unknowns Blocks[b] … Blocks[b+1]−1 refine unknown b of the level above.
	Blocks []int
	label  []int32
}

// Unknown is an orbit of the group on ordered pairs of cells. Its value is the number of
// out-neighbours in cell To of a point of cell From.
type Unknown struct {
	From, To int
	// Reverse is the unknown of the pair (To, From).
	Reverse int
	// Valency is the number of its pairs that start at one cell.
	Valency int
	// Arcs is the number of arcs in the graph for each unit of its value.
	Arcs int
	// Block is the unknown above that it refines, and Weight the number of times that it
	// counts in that sum. Both are 0 at the top.
	Block, Weight int
	// Values holds the values that a union of the group's orbitals can give it.
	Values Values
}

// Level returns a level, from 0 for the orbits of the group, where unknown i·n + j is
// entry (i, j) of the orbit matrix.
func (t *Tower) Level(number int) *Level {
	if t.levels[number] != nil {
		return t.levels[number]
	}
	l := &Level{partition: t.partitions[number], Cells: t.Cells(number)}
	l.Size, l.Orbit = make([]int, l.Cells), make([]int, l.Cells)
	lengths := make([]int, t.Cells(0))
	for x, cell := range l.cellOf {
		l.Size[cell]++
		l.Orbit[cell] = t.partitions[0].cellOf[x]
		lengths[l.Orbit[cell]]++
	}
	pairs := newPairOrbits(l.Cells, l.gens)
	if number == 0 {
		for pair := range l.Cells * l.Cells {
			l.add(pairs, pair/l.Cells, pair%l.Cells)
		}
	} else {
		l.refine(t.Level(number-1), pairs)
	}
	l.label = pairs.label
	for n := range l.Unknowns {
		u := &l.Unknowns[n]
		u.Reverse, u.Arcs = l.At(u.To, u.From), u.Valency*lengths[l.Orbit[u.From]]
	}
	t.work += pairs.work() + work.Work(500+60*len(l.Unknowns))
	t.allowValues(l)
	t.levels[number] = l
	return l
}

func (l *Level) add(pairs *pairOrbits, from, to int) *Unknown {
	l.Unknowns = append(l.Unknowns, Unknown{From: from, To: to, Valency: pairs.add(from, to), Values: Values{1}})
	return &l.Unknowns[len(l.Unknowns)-1]
}

// refine numbers the unknowns block by block. The normal subgroup above is transitive on
// the children of a cell, so the row of the first child meets every unknown of a block.
func (l *Level) refine(above *Level, pairs *pairOrbits) {
	l.Above, l.Children = above, make([][]int, above.Cells)
	for cell, x := range l.first {
		l.Parent = append(l.Parent, above.cellOf[x])
		l.Children[above.cellOf[x]] = append(l.Children[above.cellOf[x]], cell)
	}
	l.Unknowns = make([]Unknown, 0, len(above.Unknowns)*(l.Cells/above.Cells+1))
	for block := range above.Unknowns {
		l.Blocks = append(l.Blocks, len(l.Unknowns))
		from := l.Children[above.Unknowns[block].From][0]
		for _, to := range l.Children[above.Unknowns[block].To] {
			if pairs.label[from*l.Cells+to] < 0 {
				l.add(pairs, from, to).Block = block
			}
			l.Unknowns[pairs.label[from*l.Cells+to]].Weight++
		}
	}
	l.Blocks = append(l.Blocks, len(l.Unknowns))
}

// allowValues adds each orbital on points, loops apart, to the unknown that it lies under.
func (t *Tower) allowValues(l *Level) {
	if t.pairs == nil {
		t.pairs = newPairOrbits(t.Degree, t.partitions[t.Height()-1].gens)
		for _, x := range t.partitions[0].first {
			for y := range t.Degree {
				if x != y && t.pairs.label[x*t.Degree+y] < 0 {
					t.pairs.add(x, y)
				}
			}
		}
		t.work += t.pairs.work()
	}
	for _, o := range t.pairs.orbits {
		u := &l.Unknowns[l.At(l.cellOf[o.from], l.cellOf[o.to])]
		u.Values = u.Values.OrPlus(o.valency / u.Valency)
	}
	t.work += work.Work(15 * len(t.pairs.orbits))
}

// At is the unknown of a pair of cells.
func (l *Level) At(from, to int) int { return int(l.label[from*l.Cells+to]) }

// Holding is the unknown that an unknown of a finer level refines.
func (l *Level) Holding(finer *Level, unknown int) int {
	u := &finer.Unknowns[unknown]
	return l.At(l.cellOf[finer.first[u.From]], l.cellOf[finer.first[u.To]])
}

// Moved gives for each unknown the one to which a permutation of the points takes it.
// The permutation must normalise the group and keep the partition.
func (l *Level) Moved(p perm.Perm, into []uint16) []uint16 {
	for n := range l.Unknowns {
		u := &l.Unknowns[n]
		into = append(into, uint16(l.At(l.cellOf[p[l.first[u.From]]], l.cellOf[p[l.first[u.To]]])))
	}
	return into
}

// Matrix is the level's matrix of a graph that the group preserves.
func (l *Level) Matrix(g *digraph.Graph) []int {
	values := make([]int, len(l.Unknowns))
	for n := range l.Unknowns {
		for y := range g.Out(l.first[l.Unknowns[n].From]) {
			if l.cellOf[y] == l.Unknowns[n].To {
				values[n]++
			}
		}
	}
	return values
}

// Rows writes a matrix of the level out in full.
func (l *Level) Rows(values []int) [][]int {
	entries := make([]int, len(l.label))
	for pair, unknown := range l.label {
		entries[pair] = values[unknown]
	}
	return slices.Collect(slices.Chunk(entries, l.Cells))
}

// Graph is the graph of a matrix of the last level.
func (l *Level) Graph(values []int) *digraph.Graph {
	g := digraph.New(l.Cells)
	for x := range l.Cells {
		row := g.Row(x)
		for y, unknown := range l.label[x*l.Cells:][:l.Cells] {
			row[y>>6] |= uint64(values[unknown]) << (y & 63)
		}
	}
	return g
}

// pairOrbits labels the orbits of a group on ordered pairs, one at a time.
type pairOrbits struct {
	degree int
	gens   [][256]uint8
	label  []int32 // −1 until added
	orbits []pairOrbit
	queue  [][2]uint8
}

type pairOrbit struct{ from, to, valency int }

func newPairOrbits(degree int, gens []perm.Perm) *pairOrbits {
	p := &pairOrbits{degree: degree, gens: make([][256]uint8, len(gens)), label: slices.Repeat([]int32{-1}, degree*degree)}
	for n, gen := range gens {
		for x, y := range gen {
			p.gens[n][x] = uint8(y)
		}
	}
	return p
}

// add labels the orbit of a pair, and returns how many of its pairs start at one point.
func (p *pairOrbits) add(from, to int) (valency int) {
	number, label, degree := int32(len(p.orbits)), p.label, p.degree
	label[from*degree+to] = number
	queue := p.queue[:0]
	queue = append(queue, [2]uint8{uint8(from), uint8(to)})
	for next := 0; next < len(queue); next++ {
		pair := queue[next]
		if int(pair[0]) == from {
			valency++
		}
		for n := range p.gens {
			x, y := p.gens[n][pair[0]], p.gens[n][pair[1]]
			if at := &label[int(x)*degree+int(y)]; *at < 0 {
				*at, queue = number, append(queue, [2]uint8{x, y})
			}
		}
	}
	p.queue, p.orbits = queue, append(p.orbits, pairOrbit{from, to, valency})
	return valency
}

func (p *pairOrbits) work() work.Work { return work.Work(500 + len(p.label)*(2+len(p.gens))) }

// Values is the inverse of Rows, for a matrix that the group preserves.
func (l *Level) Values(rows [][]int) []int {
	values := make([]int, len(l.Unknowns))
	for n := range l.Unknowns {
		values[n] = rows[l.Unknowns[n].From][l.Unknowns[n].To]
	}
	return values
}

// Orbitals is the number of orbits of the group on ordered pairs of distinct points.
func (t *Tower) Orbitals() int {
	t.Level(0)
	return len(t.pairs.orbits)
}

// Points lists those of a cell.
func (l *Level) Points(cell int) (points []int) {
	for x, own := range l.cellOf {
		if own == cell {
			points = append(points, x)
		}
	}
	return points
}
