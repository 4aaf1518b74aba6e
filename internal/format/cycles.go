package format

import (
	"strconv"

	"dsrgd/internal/perm"
)

// maxImages bounds the number of generators times their degree.
const maxImages = 1 << 22

// permutations collects the generators of a group.
type permutations struct {
	*scanner
	degree int
	base   int // the least point, 1 unless Sage counts from 0
	gens   []perm.Perm
	moved  []bool // the points that the last generator has named

	commas        bool // some stand between generators
	magmaSpelling bool
}

func (s *scanner) permutations(degree int) *permutations {
	return &permutations{scanner: s, degree: degree, base: 1, moved: make([]bool, degree)}
}

// begin starts a generator as the identity.
func (p *permutations) begin() error {
	if p.degree > maxImages/(len(p.gens)+1) || len(p.gens) >= maxImages/64 {
		return p.errorAt(p.pos, "%w", tooLarge("there are more than %d generators of degree %d; give fewer, in GAP with SmallGeneratingSet", len(p.gens), p.degree))
	}
	p.gens = append(p.gens, perm.Identity(p.degree))
	clear(p.moved)
	return nil
}

// point reads a point, and counts it from 0.
func (p *permutations) point() (int, error) {
	p.skipSpace()
	start := p.pos
	point, err := p.integer()
	switch {
	case err != nil:
		return 0, err
	case point < p.base:
		return 0, p.errorAt(start, "generator %d has the point %s, but cycles count from 1", len(p.gens), quote(p.text[start:p.pos]))
	case point-p.base >= p.degree:
		return 0, p.errorAt(start, "generator %d has the point %s, which exceeds the degree %d, the number of vertices", len(p.gens), quote(p.text[start:p.pos]), p.degree-1+p.base)
	}
	return point - p.base, nil
}

// eachPoint reads one cycle, and stops directly behind its bracket.
func (p *permutations) eachPoint(visit func(point int) error) error {
	if !p.take("(") {
		return p.unexpected("a cycle such as (1,2,3)")
	}
	for first := true; !p.take(")"); first = false {
		if !first && !p.take(",") && !isDigit(p.peek()) {
			return p.unexpected(`"," or ")"`)
		}
		point, err := p.point()
		if err == nil {
			err = visit(point)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// cycle adds one cycle to the last generator.
func (p *permutations) cycle() error {
	images, first, previous := p.gens[len(p.gens)-1], -1, -1
	return p.eachPoint(func(point int) error {
		if p.moved[point] {
			return p.errorAt(p.pos, "generator %d is no permutation: point %d occurs twice; its cycles must be disjoint, with a comma before the next generator", len(p.gens), point+p.base)
		}
		if previous < 0 {
			first = point
		} else {
			images[previous] = point
		}
		images[point], p.moved[point], previous = first, true, point
		return nil
	})
}

// gap gives the white space and comments before the cycle that comes next, if one does.
func (p *permutations) gap() (space []byte, found bool) {
	start := p.pos
	p.skipSpace()
	return p.text[start:p.pos], p.peek() == '('
}

// product reads a generator in a list, where only a comma can start the next one.
// Magma's lines with brackets put around them are not taken for one generator.
func (p *permutations) product() error {
	err := p.begin()
	for err == nil {
		if err = p.cycle(); err != nil {
			break
		}
		end := p.pos
		if _, more := p.gap(); !more {
			break
		}
		if p.listedByMagma(end) {
			err = p.errTwoReadings()
		}
	}
	return err
}

// images reads a generator as the list of the images of 1, 2, ….
func (p *permutations) images() error {
	start := p.pos
	list, err := p.integers(nil, p.degree)
	if err != nil {
		return err
	}
	for i := range list {
		list[i]--
	}
	if perm.Check(list, len(list)) != nil {
		return p.errorAt(start, "generator %d is no permutation: a list of %d images must hold each of 1 to %d once", len(p.gens)+1, len(list), len(list))
	}
	if err := p.begin(); err != nil {
		return err
	}
	copy(p.gens[len(p.gens)-1], list)
	return nil
}

// Cycles writes permutations in GAP's notation, counting from 1, with ", " between
// them. With no generators it gives the identity, "()".
func Cycles(gens []perm.Perm) string {
	if len(gens) == 0 {
		return "()"
	}
	var out []byte
	for i, p := range gens {
		if i > 0 {
			out = append(out, ", "...)
		}
		if p.IsIdentity() {
			out = append(out, "()"...)
		}
		seen := make([]bool, len(p))
		for first := range p {
			if seen[first] || p[first] == first {
				continue
			}
			for x, separator := first, byte('('); !seen[x]; x, separator = p[x], ',' {
				seen[x] = true
				out = strconv.AppendInt(append(out, separator), int64(x+1), 10)
			}
			out = append(out, ')')
		}
	}
	return string(out)
}
