package seek

import (
	"math"
	"slices"

	"dsrgd/internal/work"
)

// none stands for an unknown that is fixed at 0.
const none = -1

// system is a set of equations of degree at most 2 in unknowns that are 0 or 1, and a
// tabu search that minimises the sum of their squared residuals.
type system struct {
	slice  *work.Slice
	random *work.Random

	residual []int16
	// effects has a row for each unknown: the residuals with it, less those without.
	effects []int16
	// links lists, for each unknown, the cells of effects that it adds to.
	links [][]term
	// sign is the change that a flip makes to each unknown.
	sign []int16
	// least is the lowest cost that a walk has met.
	least int32

	costs      []int32
	tabuUntil  []int
	now, terms int
}

// reset starts a system whose unknowns are all 0, and whose equations have no terms.
func (s *system) reset(unknowns, equations int) {
	s.residual = zeros(s.residual, (equations+lanes-1)/lanes*lanes)
	s.effects = zeros(s.effects, unknowns*len(s.residual))
	s.costs, s.tabuUntil = zeros(s.costs, unknowns), zeros(s.tabuUntil, unknowns)
	s.sign = slices.Repeat([]int16{1}, unknowns)
	for len(s.links) < unknowns {
		s.links = append(s.links, nil)
	}
	for u := range unknowns {
		s.links[u] = s.links[u][:0]
	}
	s.least, s.now, s.terms = math.MaxInt32, 0, 0
}

func zeros[T int | int16 | int32](buffer []T, n int) []T {
	buffer = slices.Grow(buffer[:0], n)[:n]
	clear(buffer)
	return buffer
}

func (s *system) addConstant(equation, value int) { s.residual[equation] += int16(value) }

func (s *system) addLinear(equation, u, factor int) {
	if s.terms++; u != none {
		s.effects[u*len(s.residual)+equation] += int16(factor)
	}
}

func (s *system) addProduct(equation, u, w, factor int) {
	switch s.terms++; {
	case u == none || w == none:
	case u == w:
		s.addLinear(equation, u, factor)
	default:
		s.links[u] = append(s.links[u], term{int32(w*len(s.residual) + equation), int32(factor)})
		s.links[w] = append(s.links[w], term{int32(u*len(s.residual) + equation), int32(factor)})
	}
}

func (s *system) isSet(u int) bool { return u != none && s.sign[u] < 0 }

func (s *system) flip(u int) {
	sign, residual := s.sign[u], s.residual
	for j, effect := range s.effects[u*len(residual):][:len(residual)] {
		residual[j] += sign * effect
	}
	for _, link := range s.links[u] {
		s.effects[link.at] += sign * int16(link.factor)
	}
	s.sign[u] = -sign
}

// scatter ends the building of the system, and sets each unknown with a chance of part in whole.
func (s *system) scatter(part, whole int) {
	for u := range s.sign {
		if s.random.IntN(whole) < part {
			s.flip(u)
		}
	}
	s.slice.Spend(work.Work(1000 + 10*s.terms + len(s.effects)/2))
}

// walk goes on with the search, and reports whether it stopped at a solution.
func (s *system) walk(steps int) bool {
	unknowns := len(s.sign)
	tenures := min(unknowns, 128)/16 + 8
	step := work.Work(30 + 2*unknowns + len(s.residual)/2 + len(s.effects)/32 + s.terms/unknowns)
	for ; steps > 0 && s.slice.Spend(step); steps-- {
		costsOfFlips(s.costs, s.effects, s.residual, s.sign)
		// Starting at a random place breaks ties.
		chosen, best := s.random.IntN(unknowns), int32(math.MaxInt32)
		for _, span := range [2][2]int{{chosen, unknowns}, {0, chosen}} {
			for u := span[0]; u < span[1]; u++ {
				if cost := s.costs[u]; cost < best && (s.tabuUntil[u] <= s.now || cost < s.least) {
					chosen, best = u, cost
				}
			}
		}
		s.flip(chosen)
		s.now++
		s.slice.Evaluations++
		s.tabuUntil[chosen] = s.now + 2 + s.random.IntN(tenures)
		if s.least = min(s.least, s.costs[chosen]); s.costs[chosen] == 0 {
			return true
		}
	}
	return false
}

// thresholds give a longer walk to the systems that come closer than most of their
// peers. Each settles where about one system in four passes it.
type thresholds [4]int

func (t *thresholds) pass(stage, cost int) bool {
	if t[stage] == 0 {
		t[stage] = cost
	}
	if cost >= t[stage] {
		t[stage] += 1 + t[stage]/32
		return false
	}
	t[stage] -= t[stage] * 3 / 35
	return true
}

// race runs walks, each four times as long as the last, until one solves the system or falls behind.
func (t *thresholds) race(s *system) bool {
	unknowns := len(s.sign)
	for stage := range t {
		if s.walk(3 * unknowns << (2 * stage)) {
			return true
		}
		// A small system has been searched through by now.
		if unknowns < 20+12*stage || !t.pass(stage, int(s.least)<<10/len(s.residual)) {
			break
		}
	}
	return false
}
