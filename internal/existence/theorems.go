package existence

import (
	"fmt"
	"math/big"

	"dsrgd/api"
	"dsrgd/internal/construct"
	"dsrgd/internal/digraph"
	"dsrgd/internal/perm"
)

// theorem is a necessary condition for a feasible set with 0 < t < k. docs/existence.md
// proves each under its name.
type theorem struct {
	name string
	// fails says how a set breaks the condition, or is empty.
	fails func(digraph.Params) string
}

var theorems = []theorem{
	{"The absolute bound", forEachRoot(absoluteBound)},
	{"The neighbourhood bound", forEachRoot(neighbourhoodBound)},
	{"The closed-neighbourhood bound", forEachRoot(closedNeighbourhoodBound)},
	{"The twin bound", twinBound},
	{"The determinant bound", determinantBound},
}

func refuted(p digraph.Params) (finding, bool) {
	if p.T == 0 || p.T == p.K {
		return finding{}, false
	}
	for _, t := range theorems {
		if why := t.fails(p); why != "" {
			return settled(api.StatusImpossible, api.EvidenceTheorem, fmt.Sprintf("%s: %s", t.name, why)), true
		}
		if why := t.fails(p.Complement()); why != "" {
			return settled(api.StatusImpossible, api.EvidenceTheorem, fmt.Sprintf("%s, for the complement %v: %s", t.name, p.Complement(), why)), true
		}
	}
	return finding{}, false
}

// forEachRoot tests a condition on each eigenvalue other than k, with m the multiplicity of
// the other one. A − rootI then has rank m + 1.
func forEachRoot(fails func(p digraph.Params, root, m int) string) func(digraph.Params) string {
	return func(p digraph.Params) string {
		r, s, _ := construct.Roots(p)
		lower := (p.K + r*(p.V-1)) / (r - s)
		if why := fails(p, r, lower); why != "" {
			return why
		}
		return fails(p, s, p.V-1-lower)
	}
}

func absoluteBound(p digraph.Params, root, m int) string {
	if most := (m + 1) * (m + 2) / 2; root != 0 && root != -1 && p.V > most {
		return fmt.Sprintf("for the eigenvalue θ = %d, A − θI has rank %d, which allows at most %d vertices", root, m+1, most)
	}
	return ""
}

func neighbourhoodBound(p digraph.Params, root, m int) string {
	copies := p.K - m
	if copies <= 0 {
		return ""
	}
	// The other m − 1 eigenvalues of a neighbourhood, besides λ, have this sum, and squares that sum to at most the rest.
	sum, rest := -p.Lambda-copies*root, p.K*p.Lambda-p.Lambda*p.Lambda-copies*root*root
	if max(root, -root) > p.Lambda || product(sum, sum).Cmp(product(m-1, rest)) > 0 {
		return fmt.Sprintf("the out-neighbours of a vertex would induce a graph with the eigenvalue %d at least %d times, which none with %d vertices and in-degree %d has",
			root, copies, p.K, p.Lambda)
	}
	return ""
}

func closedNeighbourhoodBound(p digraph.Params, root, m int) string {
	if size := 2*p.K - p.T + 1; p.Lambda == 0 && root != 0 && root*(root*root-p.T) != p.Mu*(p.K-p.T) && size > m+1 {
		return fmt.Sprintf("for the eigenvalue θ = %d, A − θI has rank %d, but with λ = 0 it is invertible on the %d vertices of a closed neighbourhood", root, m+1, size)
	}
	return ""
}

func twinBound(p digraph.Params) string {
	if gap, most := p.Lambda+2-p.Mu, p.Mu*(p.V-p.K-1); p.T == p.Lambda+1 && gap*gap > most {
		return fmt.Sprintf("t = λ + 1 requires (λ + 2 − μ)² ≤ μ(v − k − 1), but %d > %d", gap*gap, most)
	}
	return ""
}

// largestBoundedRank is a rank from which Hadamard's bound is beyond any parameters.
const largestBoundedRank = 40

func determinantBound(p digraph.Params) string {
	if p.T != p.Mu {
		return ""
	}
	rank := p.K/(p.Mu-p.Lambda) + 1
	if rank > largestBoundedRank {
		return ""
	}
	common := perm.GCD(p.V, p.K)
	for _, multiple := range []struct{ of, order int }{
		{p.K / common, rank}, {(p.V - p.K) / common, rank}, {max(p.V-2*p.K, 2*p.K-p.V) / common, rank - 1},
	} {
		if exceedsHadamard(multiple.of, multiple.order) {
			return fmt.Sprintf("A has rank %d, so some invertible 0/1 matrix of order %d would have a determinant divisible by %d, which is above Hadamard's bound",
				rank, multiple.order, multiple.of)
		}
	}
	return ""
}

// exceedsHadamard reports whether x > (n+1)^((n+1)/2) / 2ⁿ, which bounds the determinant of a 0/1 matrix of order n.
func exceedsHadamard(x, n int) bool {
	base := big.NewInt(int64(n + 1))
	return new(big.Int).Lsh(product(x, x), uint(2*n)).Cmp(new(big.Int).Exp(base, base, nil)) > 0
}

func product(a, b int) *big.Int { return new(big.Int).Mul(big.NewInt(int64(a)), big.NewInt(int64(b))) }
