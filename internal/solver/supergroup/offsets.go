package supergroup

import (
	"slices"

	"dsrgd/internal/orbit"
	"dsrgd/internal/work"
)

// offsetting chooses the offsets of a group's generators. With the prescribed group they
// must generate one that is only Prime times as large, in which no element shifts a
// free block within itself. These conditions are linear in the offsets.
type offsetting struct {
	*run
	generators []symmetry
	elements   []element
	// basis spans the offsets, generator by generator, that meet the conditions imposed so far.
	basis   [][]int
	inverse []int // modulo the prime
}

// drawOffsets gives the generators random offsets that meet the conditions.
func (r *run) drawOffsets(generators []symmetry, elements []element) {
	t := offsetting{run: r, generators: generators, elements: elements, inverse: orbit.Inverses(r.Prime)}
	size := len(generators) * r.Orbits
	// No offsets at all is a likely answer, and the only one up to rotations if the
	// order is coprime to Prime (Schur–Zassenhaus).
	if len(elements)%r.Prime == 0 && r.rng.IntN(2) == 0 {
		t.basis = make([][]int, size)
		for n := range t.basis {
			t.basis[n] = make([]int, size)
			t.basis[n][n] = 1
		}
	}
	// Few of the conditions imply the rest, so one is imposed only when a draw breaks it.
	for more := true; more; more = t.imposeBroken() {
		offsets := make([]int, size)
		for _, vector := range t.basis {
			t.addMultiple(offsets, vector, r.rng.IntN(r.Prime))
		}
		for n := range generators {
			generators[n].offset = offsets[n*r.Orbits:][:r.Orbits]
		}
	}
}

// imposeBroken imposes some of the conditions that the present offsets break, if there are any.
func (t *offsetting) imposeBroken() (broken bool) {
	offsets := make([][]int, len(t.elements))
	offsets[0] = make([]int, t.Orbits)
	for at, e := range t.elements {
		t.spend(work.Work((1 + len(t.generators)) * (50 + 8*t.Orbits)))
		if e.multiplier == 1 && t.imposeOnFixedBlocks(at, offsets[at]) {
			return true
		}
		for n, g := range t.generators {
			product, to := make([]int, t.Orbits), e.products[n]
			for i := range product {
				product[i] = (g.multiplier*offsets[at][i] + g.offset[e.image[i]]) % t.Prime
			}
			if offsets[to] == nil {
				offsets[to] = product
			}
			// Two ways to one element may differ only by a power of the prescribed generator.
			for i := range product {
				broken = broken || (product[i]-offsets[to][i]-product[0]+offsets[to][0])%t.Prime != 0
			}
			if broken {
				other := element{parent: at, generator: n}
				for i := range product {
					t.impose(slices.Concat(t.gap(other, i, 0), t.gap(t.elements[to], 0, i)))
				}
				return true
			}
		}
	}
	return false
}

// imposeOnFixedBlocks makes an element rotate both orbits of a free block that it
// fixes equally, and reports whether it did not do so already.
func (t *offsetting) imposeOnFixedBlocks(at int, offset []int) (broken bool) {
	e := t.elements[at]
	for i, free := range t.Free {
		if e.image[i] != i {
			continue
		}
		for _, j := range free {
			if e.image[j] == j && offset[i] != offset[j] {
				t.impose(t.gap(e, i, j))
				broken = true
			}
		}
	}
	return broken
}

// gap gives an element's offset of orbit i, less that of orbit j, as a linear form in the generators' offsets.
func (t *offsetting) gap(e element, i, j int) (form []term) {
	for factor := 1; e.parent >= 0; e = t.elements[e.parent] {
		image, start := t.elements[e.parent].image, e.generator*t.Orbits
		form = append(form, term{start + image[i], factor}, term{start + image[j], t.Prime - factor})
		factor = factor * t.generators[e.generator].multiplier % t.Prime
	}
	return form
}

// impose narrows the basis to the offsets at which a linear form is 0.
func (t *offsetting) impose(form []term) {
	t.spend(work.Work(200 + len(t.basis)*(5+len(form))))
	var pivot []int
	var inverse int
	t.basis = slices.DeleteFunc(t.basis, func(vector []int) bool {
		value := 0
		for _, part := range form {
			value += part.value * vector[part.place]
		}
		switch value %= t.Prime; {
		case value == 0:
		case pivot == nil:
			pivot, inverse = vector, t.inverse[value]
			return true
		default:
			t.addMultiple(vector, pivot, (t.Prime-value)*inverse)
		}
		return false
	})
}

func (t *offsetting) addMultiple(sum, vector []int, factor int) {
	t.spend(work.Work(len(sum)))
	for n, value := range vector {
		if value != 0 {
			sum[n] = (sum[n] + factor*value) % t.Prime
		}
	}
}
