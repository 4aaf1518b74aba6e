package seek

import (
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
	"dsrgd/internal/relax"
	"dsrgd/internal/trial"
	"dsrgd/internal/work"
)

// Layers searches for layers of order n, under groups that permute their classes, until found
// returns false or it has used up its effort.
func (s *Searcher) Layers(line construct.Line, n int, effort work.Work, found func(*construct.Layer) (more bool)) {
	const actions, mostUnknowns, rounds = 6, 320, 4
	s.trial.Thresholds = new(trial.Thresholds)
	more := true
	for end := s.slice.Spent() + effort; more && s.going(end); {
		group := s.drawRichGroup(n)
		for i := 0; i < actions && more; i++ {
			shares := s.drawShares(line, n)
			if shares == nil {
				return
			}
			action, ok := s.drawClassed(group, shares, n/line.Q)
			if !ok {
				continue
			}
			orbitals := relax.NewOrbitals(n, action.gens, nil)
			if s.slice.Spend(relax.OrbitalsWork(n)); orbitals.Unknowns > mostUnknowns {
				continue
			}
			if problem := layerProblem(line, orbitals, action.class, shares); problem.SumsPossible() {
				s.trial.Relax(problem, trial.Try{MaxRounds: rounds, Emit: func(g *digraph.Graph) bool {
					more = more && found(s.withCuts(construct.NewLayer(line, g, action.class)))
					return false
				}})
			}
		}
	}
}

// layerProblem says that a vertex of class c has shares[c] out-neighbours in each class, and Other more
// in its own, and that all have the line's in-degree.
func layerProblem(line construct.Line, o *relax.Orbitals, class, shares []int) relax.Problem {
	problem := relax.Problem{Orbitals: o, P: line.P, Q: line.Q, Trace: line.Own + line.Other, Norm: line.Own * line.Other}
	members := make([][]int, line.Q)
	for x, c := range class {
		members[c] = append(members[c], x)
	}
	for _, x := range o.Leaders() {
		problem.Require(o.NewSum(line.Valency(len(class)), len(class), func(y int) (int, int) { return y, x }))
		for c, vertices := range members {
			total := shares[class[x]]
			if c == class[x] {
				total += line.Other
			}
			problem.Require(o.NewSum(total, len(vertices), func(i int) (int, int) { return x, vertices[i] }))
		}
	}
	return problem
}

// drawShares gives ascending shares with the right sum, as even as they can be or some steps from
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
	slices.Sort(shares)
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
	common := perm.GCD(share, n)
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
