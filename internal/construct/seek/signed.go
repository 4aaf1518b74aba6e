package seek

import (
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// signedAction is a group of permutations of the vertices that may also change their signs.
// A generator sends 2x to 2y for x → +y, and to 2y + 1 for x → −y.
type signedAction []perm.Perm

// pairOff sets partner, on the orbit of x, to the map that takes x to y and commutes with the
// generators. It returns false, with partner as it was, unless that is an involution.
func pairOff(gens []perm.Perm, partner []int, x, y int, queue []int) bool {
	partner[x], queue = y, append(queue[:0], x)
	ok := true
	for i := 0; i < len(queue) && ok; i++ {
		for _, g := range gens {
			from, to := g[queue[i]], g[partner[queue[i]]]
			if partner[from] == none {
				partner[from], queue = to, append(queue, from)
			}
			ok = ok && partner[from] == to && (from != y || to == x)
		}
	}
	for i := 0; i < len(queue) && !ok; i++ {
		partner[queue[i]] = none
	}
	return ok
}

// drawSigned pairs off the points of each orbit of an action on 2n points, or returns nil if it cannot.
func (s *Searcher) drawSigned(gens []perm.Perm, n int) signedAction {
	partner, queue := slices.Repeat([]int{none}, 2*n), make([]int, 0, 2*n)
	s.slice.Spend(work.Work(2000 + 200*n))
	for _, orbit := range perm.Orbits(2*n, gens) {
		paired, others := false, orbit[1:]
		for i, start := 0, s.random.IntN(len(orbit)); i < len(others) && !paired; i++ {
			paired = pairOff(gens, partner, orbit[0], others[(start+i)%len(others)], queue)
		}
		if !paired {
			return nil
		}
	}
	// Partners are renamed 2x and 2x + 1.
	name, named := make([]int, 2*n), 0
	for point, other := range partner {
		if point < other {
			name[point], name[other], named = named, named+1, named+2
		}
	}
	action := make(signedAction, len(gens))
	for i, g := range gens {
		action[i] = make(perm.Perm, 2*n)
		for point, image := range g {
			action[i][name[point]] = name[image]
		}
	}
	return action
}

// signedCells has an unknown for each orbit of a signed action on the pairs of vertices.
type signedCells struct {
	n int
	// literal is 2u where an entry of S is +1 if unknown u is set, and 2u + 1 where it is −1 then.
	literal  []int
	firsts   [][2]int
	unknowns int
}

// cells returns false if the action takes some entry to its own negative.
func (a signedAction) cells(n int) (signedCells, bool) {
	const unseen = -2
	c := signedCells{n: n, literal: slices.Repeat([]int{unseen}, n*n)}
	var orbit []int
	for cell := range c.literal {
		if c.literal[cell] != unseen {
			continue
		}
		c.firsts, c.literal[cell] = append(c.firsts, [2]int{cell / n, cell % n}), none
		if cell/n != cell%n {
			c.literal[cell] = 2 * c.unknowns
			c.unknowns++
		}
		orbit = append(orbit[:0], cell)
		for i := 0; i < len(orbit); i++ {
			for _, g := range a {
				x, y := g[orbit[i]/n*2], g[orbit[i]%n*2]
				image, literal := x/2*n+y/2, c.literal[orbit[i]]^(x^y)&1
				if c.literal[image] == unseen {
					c.literal[image], orbit = literal, append(orbit, image)
				} else if c.literal[image] != literal {
					return c, false
				}
			}
		}
	}
	return c, true
}

// pose writes half of (S − (2r+1))(S − (2s+1)) = 0, where S = 2A − J + I.
func (c signedCells) pose(sys *system, r, s int) {
	sys.reset(c.unknowns, len(c.firsts))
	sign := func(literal int) int { return 1 - 2*(literal&1) }
	for equation, first := range c.firsts {
		x, y, twice := first[0], first[1], 0
		for z := range c.n {
			if u, w := c.literal[x*c.n+z], c.literal[z*c.n+y]; u != none && w != none {
				product := sign(u ^ w)
				sys.addProduct(equation, u/2, w/2, 2*product)
				sys.addLinear(equation, u/2, -product)
				sys.addLinear(equation, w/2, -product)
				twice += product
			}
		}
		if u := c.literal[x*c.n+y]; u != none {
			sys.addLinear(equation, u/2, -2*(r+s+1)*sign(u))
			twice += 2 * (r + s + 1) * sign(u)
		} else {
			twice += (2*r + 1) * (2*s + 1)
		}
		sys.addConstant(equation, twice/2)
	}
}

// Signed searches for a DSRG with v = 4k − 2λ − 2μ through its switching class. A class can
// have a larger group than any graph in it, and needs no constant degrees. It gives up when it
// has used its effort.
func (s *Searcher) Signed(p digraph.Params, effort work.Work) (construct.Recipe, bool) {
	const actions = 8
	upper, lower, _ := construct.Roots(p)
	var bars thresholds
	for end := s.slice.Spent() + effort; s.going(end); {
		group := s.drawGroup(2*p.V, 2*p.V*p.V)
		for range actions {
			action := s.drawSigned(s.drawAction(group, 1, 2*p.V, 2), p.V)
			if len(action) == 0 {
				continue
			}
			c, ok := action.cells(p.V)
			s.slice.Spend(work.Work(2*p.V*p.V + min(p.V, len(c.firsts)*4)*p.V*8*len(action)))
			if !ok || !s.worthAWalk(c.unknowns) {
				continue
			}
			c.pose(&s.system, upper, lower)
			if s.system.scatter(1, 2); !bars.race(&s.system) {
				continue
			}
			g := construct.GraphOf(p.V, func(x, y int) bool {
				u := c.literal[x*p.V+y]
				return u != none && s.system.isSet(u/2) == (u&1 == 0)
			})
			if g = s.SignSwitch(g, p.K-p.V/2); g != nil {
				return construct.Ready(g, "a regular graph in a switching class that tabu search found under a group of signed permutations"), true
			}
		}
	}
	return construct.Recipe{}, false
}
