package tower

import (
	"math/big"
	"slices"

	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Extender draws groups in which a tower's group G is normal of prime index p.
//
// Such a group is given by an automorphism α of G and an element g, where α fixes g and αᵖ
// is conjugation by g. It needs a permutation that induces α and whose p-th power is g. A
// random element of the normaliser gives α and the cycles of orbits, and is then mended on
// one orbit of each cycle.
type Extender struct {
	*Normaliser
	elements []perm.Perm
	sampler  *perm.Sampler
	// free says that any orbits of one kind may be exchanged.
	free bool
}

// Extender returns nil if the group is too large to list. If rows is not nil, each larger
// group keeps that orbit matrix.
func (t *Tower) Extender(rows [][]int) *Extender {
	e := &Extender{Normaliser: t.Normaliser(), elements: t.list(append(slices.Clip(t.Generators), perm.Identity(t.Degree)))}
	if e.elements == nil {
		return nil
	}
	var gens []perm.Perm
	if e.free = rows == nil; e.free {
		gens = e.automorphisms()
	} else {
		gens = e.Stabiliser(rows)[len(e.rotations):]
	}
	e.sampler = perm.NewSampler(t.Degree, gens)
	t.work += work.Work(300 * (len(gens) + 4) * t.Degree / 10)
	return e
}

// Draw returns a permutation that generates a larger group with G, or nil.
func (e *Extender) Draw(random *work.Random) perm.Perm {
	const maxOrder = 60
	t := e.tower
	for range random.IntN(3) {
		e.sampler.Next()
	}
	base := e.sampler.Next()
	order, power := 1, base
	for ; e.inner(power) == nil; order, power = order+1, power.Then(base) {
		if order == maxOrder {
			return nil
		}
	}
	primes := perm.PrimeDivisors(big.NewInt(int64(order)), order)
	if order == 1 || e.free && random.IntN(4) == 0 {
		base = perm.Identity(t.Degree)
		primes = append(perm.PrimeDivisors(big.NewInt(int64(len(e.points))), t.Degree), 2, 2, 3)
	}
	prime := primes[random.IntN(len(primes))]
	if base = base.Power(order / prime); e.free {
		base = base.Then(e.exchange(e.cycleOrbits(base, prime, random)))
	}
	roots := slices.DeleteFunc(e.inner(base.Power(prime)), func(g perm.Perm) bool { return !slices.Equal(g.Conjugate(base), g) })
	if len(roots) == 0 {
		return nil
	}
	extra := e.mend(base, roots[random.IntN(len(roots))], prime, random)
	if extra == nil || !t.keeps(extra) || e.Has(extra) {
		return nil
	}
	return extra
}

// Has reports whether a permutation is in G.
func (e *Extender) Has(p perm.Perm) bool {
	return slices.ContainsFunc(e.elements, func(g perm.Perm) bool { return slices.Equal(g, p) })
}

// cycleOrbits joins most of the orbits that p keeps in cycles of a length, each of one kind.
func (e *Extender) cycleOrbits(p perm.Perm, length int, random *work.Random) perm.Perm {
	cycles, waiting := perm.Identity(len(e.points)), make([][]int, len(e.points))
	for i, points := range e.points {
		if e.tower.partitions[0].cellOf[p[points[0]]] != i || random.IntN(4*len(e.points)) == 0 {
			continue
		}
		waiting[e.Kind[i]] = append(waiting[e.Kind[i]], i)
		if group := waiting[e.Kind[i]]; len(group) == length {
			for n, orbit := range group {
				cycles[orbit] = group[(n+1)%length]
			}
			waiting[e.Kind[i]] = nil
		}
	}
	return cycles
}

// inner lists the elements of G that conjugate G as p does, if p keeps every orbit.
func (e *Extender) inner(p perm.Perm) (alike []perm.Perm) {
	t := e.tower
	top := t.partitions[0]
	t.work += work.Work(200 + 3*t.Degree)
	if slices.ContainsFunc(top.first, func(x int) bool { return top.cellOf[p[x]] != top.cellOf[x] }) {
		return nil
	}
	images := make([]perm.Perm, len(t.Generators))
	for n, gen := range t.Generators {
		images[n] = gen.Conjugate(p)
	}
	t.work += work.Work(20*len(e.elements) + 5*len(images)*t.Degree)
next:
	for _, g := range e.elements {
		for n, gen := range t.Generators {
			for x, y := range gen {
				if images[n][g[x]] != g[y] {
					continue next
				}
			}
		}
		alike = append(alike, g)
	}
	return alike
}

// mend returns a permutation that acts on G and on its orbits as base does, and whose
// p-th power is root, or nil. It prefers to fix no point.
func (e *Extender) mend(base, root perm.Perm, prime int, random *work.Random) perm.Perm {
	t, mended := e.tower, slices.Clone(base)
	top := t.partitions[0]
	images := make([]perm.Perm, len(t.Generators))
	for n, gen := range t.Generators {
		images[n] = gen.Conjugate(base)
	}
	follow := func(x, steps int) int {
		for range steps {
			x = mended[x]
		}
		return x
	}
	done := make([]bool, len(e.points))
	for i, points := range e.points {
		if done[i] {
			continue
		}
		if top.cellOf[base[points[0]]] != i {
			for step := range prime {
				done[top.cellOf[follow(points[0], step)]] = true
			}
			for _, x := range points {
				mended[follow(x, prime-1)] = root[x]
			}
			continue
		}
		start, found := random.IntN(len(points)), false
		for n := 0; n < len(points) && !found; n++ {
			found = t.extend(points, points[(start+n)%len(points)], t.Generators, images, mended) && follow(points[0], prime) == root[points[0]]
		}
		if !found {
			return nil
		}
	}
	return mended
}

// Extended returns the tower of a larger group, or nil unless its further generators keep
// every partition of t. Its top is the larger group's orbits, and all of t's levels follow.
func (t *Tower) Extended(extra []perm.Perm) *Tower {
	if slices.ContainsFunc(extra, func(p perm.Perm) bool { return !t.keeps(p) }) {
		return nil
	}
	larger := &Tower{Degree: t.Degree, Generators: slices.Concat(t.Generators, extra), partitions: make([]partition, t.Height()+1)}
	for n, p := range t.partitions {
		p.gens = slices.Clip(p.gens)
		for _, gen := range extra {
			induced := make(perm.Perm, len(p.first))
			for cell, x := range p.first {
				induced[cell] = p.cellOf[gen[x]]
			}
			p.gens = append(p.gens, induced)
		}
		larger.partitions[n+1] = p
	}
	larger.partitions[0], larger.levels = larger.partitions[1].orbits(), make([]*Level, t.Height()+1)
	larger.work = work.Work(1000 + 10*t.Degree*t.Height())
	return larger
}

// Describe gives the most points that an element of the coset G·p fixes, and a hash that is
// equal for extensions that the normaliser maps to each other.
func (e *Extender) Describe(p perm.Perm) (most int, character uint64) {
	for _, g := range e.elements {
		fixed := 0
		for x, y := range g {
			if p[y] == x {
				fixed++
			}
		}
		element := g.Then(p)
		commuting := uint64(0)
		for _, h := range e.elements {
			if x := e.points[0][0]; h[element[x]] == element[h[x]] {
				commuting++
			}
		}
		most, character = max(most, fixed), character+work.Mix(commuting+cycleType(element))
	}
	e.tower.work += work.Work(len(e.elements) * (100 + 8*len(p) + 2*len(e.elements)))
	return most, character
}
