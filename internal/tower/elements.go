package tower

import (
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// maxListedOrder is the largest group whose elements are listed.
const maxListedOrder = 1024

// hashOf tells permutations apart. A collision can only hide a symmetry or a normal
// subgroup, which costs time and nothing else.
func hashOf(p perm.Perm) (hash uint64) {
	for _, y := range p {
		hash = (hash ^ hash>>31 + uint64(y) + 1) * 0x9e3779b97f4a7c15
	}
	return hash
}

// list returns the elements of a group, the identity first, or nil if there are more
// than maxListedOrder.
func (t *Tower) list(gens []perm.Perm) []perm.Perm {
	if len(gens) == 0 {
		return nil
	}
	product := perm.Identity(len(gens[0]))
	elements, seen := []perm.Perm{perm.Identity(len(product))}, map[uint64]bool{hashOf(product): true}
	for next := 0; next < len(elements); next++ {
		for _, gen := range gens {
			for x, y := range elements[next] {
				product[x] = gen[y]
			}
			if hash := hashOf(product); !seen[hash] {
				seen[hash], elements, product = true, append(elements, product), make(perm.Perm, len(product))
			}
		}
		t.work += work.Work(100 + len(gens)*(20+3*len(product)))
		if len(elements) > maxListedOrder {
			return nil
		}
	}
	return elements
}

// classLeaders returns one element of each conjugacy class but the identity's.
func (t *Tower) classLeaders(elements, gens []perm.Perm) (leaders []perm.Perm) {
	seen := make(map[uint64]bool, len(elements))
	var class []perm.Perm
	for _, leader := range elements[1:] {
		if seen[hashOf(leader)] {
			continue
		}
		seen[hashOf(leader)], leaders, class = true, append(leaders, leader), append(class[:0], leader)
		for next := 0; next < len(class); next++ {
			for _, by := range gens {
				if conjugate := class[next].Conjugate(by); !seen[hashOf(conjugate)] {
					seen[hashOf(conjugate)], class = true, append(class, conjugate)
				}
			}
		}
	}
	t.work += work.Work(len(elements) * len(gens) * (80 + 6*len(gens[0])))
	return leaders
}
