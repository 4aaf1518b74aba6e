package structure

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"dsrgd/internal/perm"
)

func (n *namer) describe(h *subgroup) (product, bool) {
	if old, ok := n.named[h.key()]; ok {
		return old.product, old.known
	}
	d, known := n.decompose(h)
	if n.named == nil {
		n.named = map[string]outcome{}
	}
	n.named[h.key()] = outcome{d, known}
	return d, known
}

func (n *namer) decompose(h *subgroup) (product, bool) {
	if n.isAbelian(h) {
		gens := make([]perm.Perm, len(h.gens))
		for i, gen := range h.gens {
			gens[i] = n.Perm(gen)
		}
		return abelian(n.ctx, n.degree, gens, big.NewInt(int64(h.order())))
	}
	census := n.census(h)
	if name, ok := census.name(); ok {
		return single(name, h.order()), true
	}
	derived := n.derived(h)
	if cyclic, rest := n.cyclicFactor(h, derived); rest != nil {
		return n.direct(cyclic, rest)
	}
	normals := n.normalSubgroups(h)
	if name, ok := n.nearlySimple(census, derived, normals); ok {
		return single(name, h.order()), true
	}
	normals = slices.DeleteFunc(normals, func(m *subgroup) bool { return m.order() == 1 || m.order() == h.order() })
	for i, a := range normals {
		for _, b := range normals[:i] {
			if a.order()*b.order() == h.order() && a.common(b) == 1 {
				return n.direct(a, b)
			}
		}
	}
	name, ok := n.split(h, derived, normals)
	return single(name, h.order()), ok
}

// direct describes the direct product of a and b.
func (n *namer) direct(a, b *subgroup) (product, bool) {
	first, ok := n.factors(a)
	if !ok {
		return product{}, false
	}
	second, ok := n.factors(b)
	return first.times(second), ok
}

// factors is describe, except that it takes apart the dihedral groups that are
// direct products: "D12" stands alone, but is "C2 x S3" in a larger product.
func (n *namer) factors(h *subgroup) (product, bool) {
	if h.order()%8 == 4 && !n.isAbelian(h) && n.census(h).isDihedral() {
		return n.direct(n.cyclicFactor(h, n.derived(h)))
	}
	return n.describe(h)
}

// cyclicFactor writes h as a direct product of a cyclic group and the rest, or
// returns nil. It needs no list of normal subgroups, which such factors make long.
// A central element of order e generates a direct factor exactly when no power
// of it but 1 is a product of commutators and e-th powers.
func (n *namer) cyclicFactor(h, derived *subgroup) (cyclic, rest *subgroup) {
	kernels := map[int]*subgroup{}
	for _, class := range n.classes(h)[1:] {
		if len(class) > 1 || derived.has(class[0]) {
			continue
		}
		cyclic = n.join(n.trivial(), class[0])
		e := cyclic.order()
		if kernels[e] == nil {
			kernels[e] = derived
			for _, gen := range h.gens {
				kernels[e] = n.join(kernels[e], n.Power(gen, e))
			}
		}
		if kernels[e].common(cyclic) == 1 {
			return cyclic, n.complement(h, cyclic, kernels[e])
		}
	}
	return nil, nil
}

// extension is a way to write a group as normal : quotient, should it split.
type extension struct {
	normal *subgroup
	rank   [3]int // lower is better
}

// split names h as a split extension. It prefers an abelian quotient, then an
// abelian normal subgroup, then a small quotient, and then the plainest name.
func (n *namer) split(h, derived *subgroup, normals []*subgroup) (best string, known bool) {
	if !hasSmallSylows(h.order()) || h.order()*len(normals)*len(normals) > maxSplitCost {
		// Only where the Schur–Zassenhaus theorem promises that the search succeeds.
		normals = slices.DeleteFunc(normals, func(m *subgroup) bool { return perm.GCD(m.order(), h.order()/m.order()) > 1 })
	}
	extensions := make([]extension, len(normals))
	for i, normal := range normals {
		extensions[i] = extension{normal, [3]int{1, 1, h.order() / normal.order()}}
		if normal.includes(derived) {
			extensions[i].rank[0] = 0
		}
		if n.isAbelian(normal) {
			extensions[i].rank[1] = 0
		}
	}
	slices.SortFunc(extensions, func(a, b extension) int { return slices.Compare(a.rank[:], b.rank[:]) })
	for i, e := range extensions {
		if known && e.rank != extensions[i-1].rank {
			break
		}
		if name, ok := n.splitOver(h, e.normal); ok && (!known || plainer(name, best)) {
			best, known = name, true
		}
	}
	return best, known
}

// splitOver may take any complement, as all are isomorphic to the quotient.
func (n *namer) splitOver(h, normal *subgroup) (string, bool) {
	complement := n.complement(h, normal, n.trivial())
	if complement == nil {
		return "", false
	}
	top, ok := n.describe(complement)
	if !ok {
		return "", false
	}
	bottom, ok := n.describe(normal)
	return bracket(bottom.String()) + " : " + bracket(top.String()), ok
}

func plainer(a, b string) bool {
	return cmp.Or(strings.Count(a, ":")-strings.Count(b, ":"), len(a)-len(b), cmp.Compare(a, b)) < 0
}

func hasSmallSylows(order int) bool {
	for p := 2; order > maxSylow; p++ {
		sylow := 1
		for ; order%p == 0; order /= p {
			sylow *= p
		}
		if sylow > maxSylow {
			return false
		}
	}
	return true
}
