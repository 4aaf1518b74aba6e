package tower

import (
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Tower is a chain of levels. They are built when first asked for, so it is not safe
// for concurrent use.
type Tower struct {
	Degree     int
	Generators []perm.Perm
	// partitions goes from the orbits of the group to single points.
	partitions []partition
	levels     []*Level
	pairs      *pairOrbits // of points; nil until a level needs it
	normaliser *Normaliser
	work       work.Work
}

// partition is the set of orbits of a normal subgroup, numbered by their least points.
type partition struct {
	cellOf []int
	// first is the least point of each cell.
	first []int
	// gens is the action of the group on the cells.
	gens []perm.Perm
	// joiner is an element, as it acts on the cells, whose conjugates join them into the
	// cells of the level above. It has prime order.
	joiner perm.Perm
}

// New returns a tower whose steps are as small as it can find: for a solvable group,
// as a rule, a chief series. Different variants may give different series, and variant
// 0 puts the smallest steps last.
func New(degree int, gens []perm.Perm, variant int) *Tower {
	t := &Tower{Degree: degree, Generators: gens}
	gens = slices.DeleteFunc(slices.Clone(gens), perm.Perm.IsIdentity)
	var random *work.Random
	if variant > 0 {
		random = new(work.NewRandom(uint64(variant)))
	}
	at := partition{cellOf: perm.Identity(degree), first: perm.Identity(degree), gens: gens}
	for len(at.gens) > 0 {
		var joined []int
		at.joiner, joined = t.smallNormal(at.gens, random)
		t.partitions = append(t.partitions, at)
		at = at.merged(joined)
	}
	t.partitions = append(t.partitions, at)
	slices.Reverse(t.partitions)
	t.levels = make([]*Level, len(t.partitions))
	return t
}

// Flat returns the tower with only the orbits of a group and its points. It cannot be lifted in.
func Flat(degree int, gens []perm.Perm) *Tower {
	points := partition{cellOf: perm.Identity(degree), first: perm.Identity(degree), gens: gens}
	return &Tower{
		Degree: degree, Generators: gens, partitions: []partition{points.orbits(), points}, levels: make([]*Level, 2),
		work: work.Work(500 + 5*degree*(2+len(gens))),
	}
}

// orbits returns the partition into the orbits of the group.
func (p partition) orbits() partition {
	joined := classes(perm.Identity(len(p.first)))
	for _, gen := range p.gens {
		for x, y := range gen {
			joined.join(x, y)
		}
	}
	for x := range joined {
		joined[x] = joined.root(x)
	}
	return p.merged(joined)
}

// Height is the number of levels. It is 1 for the trivial group.
func (t *Tower) Height() int { return len(t.partitions) }

// Cells is the number of cells of a level.
func (t *Tower) Cells(level int) int { return len(t.partitions[level].first) }

// TakeWork returns the work of all that was built since the last call.
func (t *Tower) TakeWork() work.Work {
	done := t.work
	t.work = 0
	return done
}

// Fingerprint identifies the group's generators and the partitions.
func (t *Tower) Fingerprint() work.Fingerprint {
	f := work.Fingerprint(0).With(slices.Concat(t.Generators...)...)
	for _, p := range t.partitions {
		f = f.With(p.cellOf...)
	}
	return f
}

// smallNormal returns an element of prime order whose normal closure is minimal among
// those of many, and for each point the least of its orbit. Without random, the closure
// has the most orbits.
func (t *Tower) smallNormal(gens []perm.Perm, random *work.Random) (joiner perm.Perm, least []int) {
	type candidate struct {
		joiner perm.Perm
		least  []int
		orbits int
	}
	var found []candidate
	n := len(gens[0])
	for _, g := range t.candidates(gens) {
		for _, power := range primePowers(g) {
			least, orbits := closure(power, gens)
			t.work += work.Work(400 + n*(25+6*len(gens)))
			if !slices.ContainsFunc(found, func(c candidate) bool { return slices.Equal(c.least, least) }) {
				found = append(found, candidate{power, least, orbits})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return b.orbits - a.orbits })
	chosen := found[0]
	if random != nil {
		chosen = found[random.IntN(len(found))]
		// The first that lies inside it is minimal.
		chosen = found[slices.IndexFunc(found, func(c candidate) bool {
			for x, root := range c.least {
				if chosen.least[x] != chosen.least[root] {
					return false
				}
			}
			return true
		})]
	}
	return chosen.joiner, chosen.least
}

// candidates returns an element of each conjugacy class of a small group. For a large one
// it returns the generators, random elements, and commutators down the derived series.
func (t *Tower) candidates(gens []perm.Perm) []perm.Perm {
	const starts, descents = 8, 6
	if elements := t.list(gens); elements != nil {
		return t.classLeaders(elements, gens)
	}
	sampler, found := perm.NewSampler(len(gens[0]), gens), slices.Clone(gens[:min(len(gens), starts)])
	for range starts {
		g := sampler.Next()
		for range descents {
			found = append(found, g)
			if g = g.Inverse().Then(g.Conjugate(g.Conjugate(sampler.Next()))); g.IsIdentity() {
				break
			}
		}
	}
	return found
}

// primePowers lists the powers of g that have prime order, one for each prime. On at
// most 256 points an order is below 2⁵³.
func primePowers(g perm.Perm) (powers []perm.Perm) {
	var seen [256]bool
	order := 1
	for x := range g {
		length := 0
		for ; !seen[x]; x = g[x] {
			seen[x] = true
			length++
		}
		for step := order; length > 1 && order%length != 0; {
			order += step
		}
	}
	for prime, rest := 2, order; rest > 1; prime++ {
		if rest%prime == 0 {
			powers = append(powers, g.Power(order/prime))
		}
		for rest%prime == 0 {
			rest /= prime
		}
	}
	return powers
}

// classes is a union-find forest whose roots are the least points.
type classes []int

func (c classes) root(x int) int {
	for c[x] != x {
		c[x] = c[c[x]]
		x = c[x]
	}
	return x
}

func (c classes) join(x, y int) (changed bool) {
	x, y = c.root(x), c.root(y)
	c[max(x, y)] = min(x, y)
	return x != y
}

// closure gives the orbits of the normal closure of g, which are the finest partition
// that the group preserves and that keeps each cycle of g together.
func closure(g perm.Perm, gens []perm.Perm) (least []int, orbits int) {
	c := classes(perm.Identity(len(g)))
	joined := make([][2]uint8, 0, 256)
	for x, y := range g {
		if c.join(x, y) {
			joined = append(joined, [2]uint8{uint8(x), uint8(y)})
		}
	}
	for next := 0; next < len(joined); next++ {
		for _, gen := range gens {
			if x, y := gen[joined[next][0]], gen[joined[next][1]]; c.join(x, y) {
				joined = append(joined, [2]uint8{uint8(x), uint8(y)})
			}
		}
	}
	for x := range c {
		c[x] = c.root(x)
	}
	return c, len(g) - len(joined)
}

// merged returns the partition in which each cell has joined the cell that least names.
func (p partition) merged(least []int) partition {
	number := make([]int, len(least))
	var coarse partition
	var leaders []int
	for cell, root := range least {
		if root == cell {
			number[cell] = len(leaders)
			leaders, coarse.first = append(leaders, cell), append(coarse.first, p.first[cell])
		}
		number[cell] = number[root]
	}
	coarse.cellOf = make([]int, len(p.cellOf))
	for x, cell := range p.cellOf {
		coarse.cellOf[x] = number[cell]
	}
	for _, gen := range p.gens {
		induced := make(perm.Perm, len(leaders))
		for cell, leader := range leaders {
			induced[cell] = number[gen[leader]]
		}
		if !induced.IsIdentity() {
			coarse.gens = append(coarse.gens, induced)
		}
	}
	return coarse
}
