package lift

import "dsrgd/internal/work"

// paths lists the terms of a step's equations, whatever the matrix above.
//
// The errors in a block add up to that of the equation above, which is 0. So a block with
// one unknown needs no equation, and one with two needs only the first.
type paths struct {
	// equations gives the unknown at whose pair of cells each equation stands, and
	// equationOf the reverse, or −1.
	equations, equationOf []int32
	// terms lists, from first[u], the products in which unknown u is a factor. A square is listed once.
	terms []term
	first []int32
	// The sets of equations are those of each block, and then the coarse ones: those of each
	// pair of the group's orbits. counts is the size of each.
	counts []int
	// coarse gives for each block its coarse set.
	coarse []int
}

// term is a product of two unknowns, which counts paths through a child of the cell via.
type term struct {
	other, equation uint16
	via             uint8
}

func (s *Step) newPaths() *paths {
	l := s.level
	p := &paths{equationOf: make([]int32, len(l.Unknowns)), first: make([]int32, len(l.Unknowns)+2), counts: make([]int, len(s.known))}
	for u := range l.Unknowns {
		block := l.Unknowns[u].Block
		p.equationOf[u] = -1
		if size := len(s.unknownsOf(block)); size > 2 || size == 2 && u == l.Blocks[block] {
			p.equationOf[u], p.equations = int32(len(p.equations)), append(p.equations, int32(u))
			p.counts[block]++
		}
	}
	above, orbits := l.Above, s.tower.Cells(0)
	p.counts = append(p.counts, make([]int, orbits*orbits)...)
	for block := range above.Unknowns {
		from, to := above.Orbit[above.Unknowns[block].From], above.Orbit[above.Unknowns[block].To]
		set := len(above.Unknowns) + from*orbits + to
		p.coarse = append(p.coarse, set)
		p.counts[set] += p.counts[block]
	}
	// The first pass counts, and the second moves each start to the next as it stores.
	for pass := range 2 {
		for e, u := range p.equations {
			from, to := l.Unknowns[u].From, l.Unknowns[u].To
			for via, children := range l.Children {
				if len(children) == 1 {
					continue
				}
				for _, cell := range children {
					a, b := l.At(from, cell), l.At(cell, to)
					if p.enter(pass, a, term{uint16(b), uint16(e), uint8(via)}); a != b {
						p.enter(pass, b, term{uint16(a), uint16(e), uint8(via)})
					}
				}
			}
		}
		if pass == 0 {
			for u := 1; u < len(p.first); u++ {
				p.first[u] += p.first[u-1]
			}
			p.terms = make([]term, p.first[len(p.first)-1])
		}
	}
	s.work += work.Work(2000 + 5*len(p.terms))
	return p
}

func (p *paths) enter(pass, unknown int, t term) {
	if pass == 0 {
		p.first[unknown+2]++
		return
	}
	p.terms[p.first[unknown+1]] = t
	p.first[unknown+1]++
}

func (p *paths) of(unknown int) []term { return p.terms[p.first[unknown]:p.first[unknown+1]] }
