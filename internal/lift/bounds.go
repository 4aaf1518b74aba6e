package lift

import "dsrgd/internal/work"

// bounds keeps each equation within reach of the unknowns that have no value yet.
//
// The paths of an equation through the children of one cell above form a bundle. The two
// blocks that they use have known sums, which bounds their number more tightly than the
// ranges of single unknowns do. As the order is fixed, what the remaining terms can add
// depends only on the depth.
type bounds struct {
	// bundles is indexed by equation and then by cell above.
	bundles []bundle
	// least and most bound what is still to come after the deepest compiled depth.
	least, most []int32
	compiled    int
	// excess is what each equation has too much so far: at the root if the depths have
	// vectors of their own, and otherwise at the present node.
	excess []int32
	// width is the length of a vector, or 0 if there are none.
	width   int
	vectors []uint16
	scratch []uint16
	touched []int32 // the depth at which each equation was last listed, plus 1
}

type bundle struct {
	// least and most bound the terms that are left, and least is −1 if the whole is constant.
	least, most int32
	// termLeast and termMost bound one term.
	termLeast, termMost int32
	left                int32
}

// product is a term whose other factor has a value.
type product struct{ other, equation uint16 }

// innerProduct is a term whose factors are both given at one depth: power is how many
// of them are its partner.
type innerProduct struct{ equation, power uint16 }

// limit says that excess + most must lie between 0 and slack.
type limit struct{ equation, most, slack int32 }

func (s *Step) resetBounds() bool {
	b, l, p := &s.bounds, s.level, s.params
	equations, cells := len(s.paths.equations), l.Above.Cells
	b.bundles, b.excess, b.touched = resized(b.bundles, equations*cells), resized(b.excess, equations), zeroed(b.touched, equations)
	b.least, b.most, b.compiled = resized(b.least, equations), resized(b.most, equations), 0
	s.work += work.Work(equations * (20 + 4*cells + 3*l.Cells))
	for e, unknown := range s.paths.equations {
		u := &l.Unknowns[unknown]
		from, to := l.Parent[u.From], l.Parent[u.To]
		excess, least, most := -p.Mu*l.Size[u.To], 0, 0
		if u.From == u.To {
			excess -= p.T - p.Mu
		}
		if f := s.fillings[u.Block]; f.uniform() {
			excess += (p.Mu - p.Lambda) * f.least
		} else {
			least, most = s.ownRange(f)
		}
		for via, children := range l.Children {
			first, second := l.Above.At(from, via), l.Above.At(via, to)
			out, in := s.fillings[first], s.fillings[second]
			inSum := int(uint32(s.above[second]*len(children)) / uint32(len(l.Children[to])))
			bundle := &b.bundles[e*cells+via]
			switch bundle.least = -1; {
			case out.uniform():
				excess += out.least * inSum
			case in.uniform():
				excess += in.least * s.above[first]
			default:
				bundle.reset(out, in, s.above[first], inSum, len(children))
				least, most = least+int(bundle.least), most+int(bundle.most)
			}
		}
		if excess+least > 0 || excess+most < 0 {
			return false
		}
		b.excess[e], b.least[e], b.most[e] = int32(excess), int32(least), int32(most)
	}
	if b.width = 0; equations > 0 && equations <= tuning.maxVector && s.Without&Vectors == 0 {
		b.width = (equations + lanes - 1) / lanes * lanes
		b.vectors, b.scratch = resized(b.vectors, (len(s.plan.depths)+1)*vectorsPerDepth*b.width), resized(b.scratch, b.width)
		root := b.vector(0, excessVector)
		clear(root)
		for e, excess := range b.excess {
			root[e] = uint16(excess)
		}
	}
	return true
}

// ownRange bounds the term (μ−λ)x of an equation.
func (s *Step) ownRange(f *filling) (least, most int) {
	gap := s.params.Mu - s.params.Lambda
	return min(gap*f.least, gap*f.most), max(gap*f.least, gap*f.most)
}

// reset bounds Σ xᵢyᵢ over n terms with given sums and ranges. By the rearrangement
// inequality the extremes have both lists as uneven as can be, in like or opposite order.
func (b *bundle) reset(x, y *filling, xSum, ySum, n int) {
	xSum, ySum = xSum-n*x.least, ySum-n*y.least
	xStep, yStep := x.most-x.least, y.most-y.least
	least := n*x.least*y.least + x.least*ySum + y.least*xSum
	most := least
	for i := 0; i < n && i*xStep < xSum; i++ {
		part := min(xStep, xSum-i*xStep)
		most += part * min(yStep, max(0, ySum-i*yStep))
		least += part * min(yStep, max(0, ySum-(n-1-i)*yStep))
	}
	*b = bundle{int32(least), int32(most), int32(x.least * y.least), int32(x.most * y.most), int32(n)}
}

// compile lists the terms that the next depth completes, and its limits.
func (s *Step) compile(d *depth) {
	b, at := &s.bounds, int32(s.bounds.compiled)
	b.compiled++
	d.limits, d.inner, d.latest = d.limits[:0], d.inner[:0], -1
	touch := func(e int32, least, most int32) {
		b.least[e], b.most[e] = b.least[e]-least, b.most[e]-most
		if b.touched[e] != at+1 {
			b.touched[e], d.limits = at+1, append(d.limits, limit{equation: e})
		}
	}
	for side, unknown := range [2]int{d.unknown, d.partner} {
		d.products[side], d.own[side] = d.products[side][:0], -1
		if unknown < 0 {
			continue
		}
		if d.own[side] = s.paths.equationOf[unknown]; d.own[side] >= 0 {
			least, most := s.ownRange(s.fillings[d.block])
			touch(d.own[side], int32(least), int32(most))
		}
		terms := s.paths.of(unknown)
		s.work += work.Work(50 + 7*len(terms))
		for _, t := range terms {
			bundle, other := &b.bundles[int(t.equation)*s.level.Above.Cells+int(t.via)], s.plan.depthOf[t.other]
			switch {
			case other > at || bundle.least < 0 || other == at && int(t.other) > unknown:
				continue
			case other == at:
				d.inner = append(d.inner, innerProduct{t.equation, uint16(side + int(t.other) - d.unknown)})
			default:
				d.products[side], d.latest = append(d.products[side], product{t.other, t.equation}), max(d.latest, other)
			}
			bundle.left--
			least, most := bundle.left*bundle.termLeast, min(bundle.most, bundle.left*bundle.termMost)
			touch(int32(t.equation), bundle.least-least, bundle.most-most)
			bundle.least, bundle.most = least, most
		}
	}
	for n := range d.limits {
		e := d.limits[n].equation
		d.limits[n] = limit{e, b.most[e], b.most[e] - b.least[e]}
	}
	if b.width > 0 {
		s.compileVectors(int(at))
	}
}

// addTerms is the plain form of the check: it adds the terms of a depth to the excess, or
// takes them away again, and reports whether its equations are within reach.
func (s *Step) addTerms(d *depth, x, y, sign int) bool {
	excess := s.bounds.excess
	for side, value := range [2]int{sign * x, sign * y} {
		if value == 0 {
			continue
		}
		for _, t := range d.products[side] {
			excess[t.equation] += int32(value * s.values[t.other])
		}
		if d.own[side] >= 0 {
			excess[d.own[side]] += int32(value * (s.params.Mu - s.params.Lambda))
		}
	}
	powers := [3]int{x * x, x * y, y * y}
	for _, t := range d.inner {
		excess[t.equation] += int32(sign * powers[t.power])
	}
	s.work += work.Work(10 + len(d.products[0]) + len(d.products[1]) + len(d.limits))
	for _, l := range d.limits {
		if uint32(excess[l.equation]+l.most) > uint32(l.slack) {
			return false
		}
	}
	return true
}
