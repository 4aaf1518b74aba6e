package catalog

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// MaxOrder is the largest order of a tabulated group.
const MaxOrder = 512

const (
	// maxGenerators leaves out groups with so many subgroups that their actions
	// would crowd out all others.
	maxGenerators = 4
	// parentEntries bounds the time to build an order: its table size times the
	// number of groups extended by each prime.
	parentEntries = 2 << 20
	// actionSamples is the number of automorphisms drawn for each extended group.
	actionSamples = 48
	// maxExtensions is the most extensions of one group that are tabulated.
	maxExtensions = 32
)

// recipe is the short form in which a group is kept: either permutations that
// generate it, or an extension of another.
type recipe struct {
	perms  []perm.Perm
	normal *recipe
	extension
	gens []element
	// classes is the number of conjugacy classes.
	classes int
}

func (r *recipe) build() *group {
	var g *group
	if r.normal == nil {
		g = tabulate(r.perms)
	} else {
		g = r.extension.build(r.normal.build())
	}
	g.gens = r.gens
	return g
}

// supply holds the recipes of each order.
var supply [MaxOrder + 1]struct {
	once    sync.Once
	recipes []*recipe
}

// Count is the number of groups of an order, from 1 to MaxOrder, in the catalog.
// No two are isomorphic.
func Count(order int) int { return len(recipes(order)) }

// Classes is the number of conjugacy classes of a group, which need not be opened for that.
func Classes(order, index int) int { return recipes(order)[index].classes }

func recipes(order int) []*recipe {
	entry := &supply[order]
	entry.once.Do(func() { entry.recipes = construct(order) })
	return entry.recipes
}

func construct(order int) []*recipe {
	var found []*recipe
	random, seen := rand.New(rand.NewPCG(uint64(order), 0)), map[uint64]bool{}
	consider := func(r recipe, g *group) {
		if fingerprint := g.fingerprint(); !seen[fingerprint] {
			seen[fingerprint] = true
			if r.gens = g.fewGenerators(random); len(r.gens) <= maxGenerators {
				r.classes, found = len(g.classes()), append(found, &r)
			}
		}
	}
	for _, perms := range perfectGroups(order) {
		consider(recipe{perms: perms}, tabulate(perms))
	}
	for _, prime := range perm.PrimeDivisors(big.NewInt(int64(order)), order) {
		parents := recipes(order / prime)
		for _, i := range random.Perm(len(parents))[:min(len(parents), parentEntries/(order*order))] {
			normal := parents[i].build()
			extensions := newAutomorphisms(normal, random).extensions(prime, actionSamples)
			for _, e := range extensions[:min(len(extensions), maxExtensions)] {
				consider(recipe{normal: parents[i], extension: e}, e.build(normal))
			}
		}
	}
	return found
}

// tabulate makes the multiplication table of a small permutation group.
func tabulate(perms []perm.Perm) *group {
	return tableOf(list(perms))
}

// list returns nil for a group of more than MaxOrder elements.
func list(perms []perm.Perm) *perm.Table {
	return perm.NewGroup(len(perms[0]), perms).Table(MaxOrder * len(perms[0]))
}

func tableOf(elements *perm.Table) *group {
	order := elements.Order()
	var gens []element
	rows := make([][]element, order)
	for _, gen := range elements.Generators() {
		gens = append(gens, element(gen))
		rows[gen] = make([]element, order)
		for y := range order {
			rows[gen][y] = element(elements.Then(gen, y))
		}
	}
	// The row of gen·x is that of x, multiplied by gen.
	table := append(make([]element, 0, order*order), identity(order)...)[:order*order]
	done, queue := make([]bool, order), []element{0}
	for done[0] = true; len(queue) > 0; queue = queue[1:] {
		for _, gen := range gens {
			if next := rows[gen][queue[0]]; !done[next] {
				done[next], queue = true, append(queue, next)
				for y, product := range table[int(queue[0])*order:][:order] {
					table[int(next)*order+y] = rows[gen][product]
				}
			}
		}
	}
	return newGroup(order, table, gens)
}

// Fingerprint identifies the numbering of the groups and of their coset spaces, by
// the limits of the construction and by what it gives for one rich order.
var Fingerprint = sync.OnceValue(func() work.Fingerprint {
	const order = 24
	f := work.Fingerprint(0).With(MaxOrder, maxGenerators, parentEntries, actionSamples, maxExtensions, maxSubgroupClasses)
	for index := range Count(order) {
		g, _ := Open(order, index)
		for space := range g.SpaceCount() {
			f = f.With(slices.Concat(g.cosetAction(space, g.gens)...)...)
		}
	}
	return f
})
