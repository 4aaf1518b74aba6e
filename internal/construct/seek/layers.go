package seek

import (
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/work"
)

// Layer searches for a layer of order n, under small groups that keep its classes. It
// returns nil when it has used up its effort.
//
// A vertex of class c has shares[c] out-neighbours in each class, and Other more in its
// own. The line's equation then reads (A − Own)(A − Other) = P·shares[c] in its row.
func (s *Searcher) Layer(line construct.Line, n int, effort work.Work) *construct.Layer {
	const actions = 8
	size := n / line.Q
	class := make([]int, n)
	for x := range class {
		class[x] = x / size
	}
	var bars thresholds
	for end := s.slice.Spent() + effort; s.going(end); {
		group := s.drawGroup(size, n*n)
		for range actions {
			shares := s.drawShares(line, n)
			if shares == nil {
				return nil
			}
			gens := s.drawAction(group, line.Q, size, 1)
			q := s.newQuotient(distinctLabels(n, gens))
			if !s.worthAWalk(q.unknowns) {
				continue
			}
			orbits := perm.Orbits(n, gens)
			q.pose(&s.system, line.Own, line.Other, func(x int) int { return line.P * shares[class[x]] }, len(orbits)*line.Q)
			for i, orbit := range orbits {
				x, first := orbit[0], len(q.firsts)+i*line.Q
				for y := range n {
					s.system.addLinear(first+class[y], q.arc(x, y), 1)
				}
				for c := range line.Q {
					s.system.addConstant(first+c, -shares[class[x]])
				}
				s.system.addConstant(first+class[x], -line.Other)
			}
			if s.system.scatter(line.Valency(n), n); bars.race(&s.system) {
				return s.withCuts(construct.NewLayer(line, q.graph(&s.system), class))
			}
		}
	}
	return nil
}

// drawShares gives shares with the right sum, as even as they can be or some steps from
// that, or nil if even those are impossible.
func (s *Searcher) drawShares(line construct.Line, n int) []int {
	possible := func(share int) bool {
		out, own, mu := line.Q*share+line.Other, share+line.Other, line.P*share
		mutual := mu - line.Own*line.Other
		return min(share, own) >= 0 && max(share, own+1) <= n/line.Q && mu <= line.Valency(n) &&
			max(0, out+line.Valency(n)-n+1) <= mutual && mutual <= min(out, line.Valency(n)) &&
			(out == 0 || mu+line.Own+line.Other >= 0)
	}
	total := line.Valency(n) - line.Other
	shares := make([]int, line.Q)
	for c := range shares {
		if shares[c] = (total + c) / line.Q; !possible(shares[c]) {
			return nil
		}
	}
	for moves := s.random.IntN(1 + s.random.IntN(1+n/4)); moves > 0; moves-- {
		from, to := s.random.IntN(line.Q), s.random.IntN(line.Q)
		if shares[from] > shares[to] {
			from, to = to, from
		}
		if possible(shares[from]-1) && possible(shares[to]+1) {
			shares[from]--
			shares[to]++
		}
	}
	return shares
}

// partitionSteps is the length of a search for a partition of n vertices.
func partitionSteps(n int) int { return 40 * n }

// AsLayer looks for the classes and cuts that make a DSRG of the line a layer.
func (s *Searcher) AsLayer(line construct.Line, g *digraph.Graph) *construct.Layer {
	n := g.Order()
	if _, ok := line.Multiplicity(n); !ok || (line.Valency(n)-line.Other)%line.Q != 0 {
		return nil
	}
	// The density (k − Other)/n centres the indicator of a class.
	share := line.Valency(n) - line.Other
	common := construct.GCD(share, n)
	f := s.sumOfSquares(eigenRows(g, line.Other, share/common, n/common))
	class := s.partition(f, slices.Repeat([]int{n / line.Q}, line.Q), 4*partitionSteps(n))
	if class == nil {
		return nil
	}
	return s.withCuts(construct.NewLayer(line, g, class))
}

// withCuts gives a layer the cuts that it can find.
func (s *Searcher) withCuts(l *construct.Layer) *construct.Layer {
	n := l.Graph.Order()
	f := s.sumOfSquares(eigenRows(l.Graph.Transpose(), l.Own, l.P, l.Q))
	for i, sizes := range cutSizes(n, l.Q) {
		steps := partitionSteps(n)
		if i == 0 {
			steps *= 4
		}
		if cut := s.partition(f, sizes, steps); cut != nil {
			l.AddCut(cut)
		}
	}
	return l
}

// cutSizes lists some ways to split n into two to q multiples of q, the most even first.
func cutSizes(n, q int) (ways [][]int) {
	const most = 24
	var split func(sizes []int, left, largest int)
	split = func(sizes []int, left, largest int) {
		if left == 0 && len(sizes) > 1 {
			ways = append(ways, slices.Clone(sizes))
		}
		for size := q; size <= min(left, largest) && len(ways) < most; size += q {
			if size*(q-len(sizes)) >= left {
				split(append(sizes, size), left-size, size)
			}
		}
	}
	split(nil, n, n)
	return ways
}
