package bench

import (
	"cmp"
	"maps"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
)

// familyMembers lists the sets with 110 < v ≤ 256 in the families of table 4 of rStation 43
// (papers/strongly_regular_graphs/43 in dualverse-ai/rstation-record), each with k < v/2. It
// leaves out the two rows whose members depend on unnamed seeds.
func familyMembers() []digraph.Params {
	members := memberSet{}
	for m := 1; m <= api.MaxVerticesSearch/2; m++ {
		members.addLines(m)
		members.addMultiples(m)
		for n := 1; n <= api.MaxVerticesSearch/2; n++ {
			members.addPlanes(m, n)
		}
	}
	members.addPartitions()
	for v := range api.MaxVerticesSearch + 1 {
		for k := 2; k < v; k++ {
			if mu := k * (k + 1) / v; mu*v == k*(k+1) {
				members.add(v, k, mu, mu-1, mu)
			}
		}
	}
	return slices.SortedFunc(maps.Keys(members), func(a, b digraph.Params) int { return cmp.Or(a.V-b.V, a.K-b.K, a.T-b.T) })
}

type memberSet map[digraph.Params]bool

func (s memberSet) add(v, k, t, lambda, mu int) {
	p := digraph.Params{V: v, K: k, T: t, Lambda: lambda, Mu: mu}
	if 2*k >= v {
		p = p.Complement()
	}
	if existence.TableVertices < v && v <= api.MaxVerticesSearch && 0 < t && t < k {
		s[p] = true
	}
}

// addLines adds the families that are linear in one number.
func (s memberSet) addLines(m int) {
	for _, f := range [][10]int{
		{27, 108, 9, 33, 3, 11, 3, 8, 3, 11}, {36, 0, 18, -3, 9, 6, 9, -3, 9, -3}, {32, 0, 8, 1, 2, 4, 2, -1, 2, 1},
		{36, 0, 12, 1, 4, 7, 4, -2, 4, 2}, {50, 0, 20, -4, 8, 2, 8, -5, 8, -2}, {48, 0, 12, -2, 3, 3, 3, -1, 3, -1},
		{45, 0, 15, -3, 5, 7, 5, -2, 5, -2}, {128, -32, 48, -11, 18, 0, 18, -5, 18, -3}, {36, 0, 18, 1, 9, 8, 9, -1, 9, 3},
		{16, 8, 8, 2, 4, 4, 4, 0, 4, 0}, {16, 0, 4, 1, 1, 4, 1, -1, 1, 1}, {25, 70, 15, 42, 9, 27, 9, 24, 9, 27},
		{121, 77, 66, 42, 36, 24, 36, 22, 36, 24}, {60, 30, 30, 13, 15, 11, 15, 6, 15, 5}, {9, 0, 3, -2, 1, 1, 1, -2, 1, -1},
		{12, 0, 6, -5, 3, 2, 3, -7, 3, -3}, {180, 60, 60, 16, 20, 9, 20, 2, 20, 5}, {4, 0, 2, -2, 1, 5, 1, -1, 1, -3},
		{12, 0, 6, -4, 3, 5, 3, -5, 3, -3}, {12, 0, 6, -3, 3, 6, 3, -3, 3, -3}, {4, 2, 2, -1, 1, 1, 1, -2, 1, -1},
		{4, 2, 2, -2, 1, 4, 1, -3, 1, -2}, {52, 50, 26, 21, 13, 21, 13, 8, 13, 9},
	} {
		s.add(f[0]*m+f[1], f[2]*m+f[3], f[4]*m+f[5], f[6]*m+f[7], f[8]*m+f[9])
	}
}

// addMultiples adds the families that are closed under blow-up.
func (s memberSet) addMultiples(c int) {
	bases := [][5]int{
		{45, 18, 8, 6, 8}, {50, 30, 21, 16, 21}, {75, 30, 14, 9, 14}, {98, 56, 36, 29, 36}, {96, 36, 15, 11, 15}, {75, 40, 24, 19, 24},
		{64, 44, 33, 29, 33}, {100, 55, 33, 28, 33}, {96, 68, 51, 47, 51}, {98, 63, 45, 38, 45}, {98, 70, 55, 48, 55}, {56, 42, 36, 30, 36},
	}
	for r := range 65 {
		bases = append(bases, [5]int{99 + 27*r, 60 + 18*r, 40 + 12*r, 34 + 12*r, 40 + 12*r})
		if r >= 8 && r%2 == 0 {
			bases = append(bases, [5]int{4 * r, 2*r - 2, r - 1, r - 3, r - 1})
		}
		if 6 <= r && r <= 12 {
			bases = append(bases, [5]int{9 * r, 6*r - 3, 4*r - 2, 4*r - 5, 4*r - 2})
		}
	}
	for _, b := range bases {
		s.add(c*b[0], c*b[1], c*b[2], c*b[3], c*b[4])
	}
}

// addPlanes adds the families with two numbers.
func (s memberSet) addPlanes(m, n int) {
	if m >= 2 && n >= 2 {
		s.add(m*n*n, m*n+n-2, 2*n+m-3, n+m-3, m+1)
	}
	if m >= 2 && n >= 3 {
		s.add(m*n*n, 2*m*n-2, 2*n+4*m-6, n+4*m-6, 4*m-2)
		s.add(n*(n*m-1), 2*(n*m-1), 4*m, 4*m-2, 4*m)
		s.add(m*(2*m*(n-1)+1), 2*m*n-2, 4*m-6+2*n, 2*m-5+2*n, 2*n)
	}
	for h := 2; h < n && n <= 5 && m >= 2; h++ {
		s.add(m*h*h*n*n, h*n*(h*m+1)-h-1, (h+1)*(h*n-h-1)+m*h*h+h, h*n+m*h*h-h-2, m*h*h+h)
	}
	if a := (n + 1) / 2; n >= 3 && n%2 == 1 {
		s.add(2*m*n*n, m*n*(n+1), 2*m*a*a+a, 2*m*a*a+a-n, 2*m*a*a+a)
	}
	if m == 1 && n >= 6 {
		s.add(2*n*n, 4*n-1, n+5, n+4, 6)
	}
	if n%4 == 0 && m%2 == 0 && m >= n {
		s.add(n*m, n*(m-1)/2, n*(m+n-2)/4, n*(m-2)/4, n*(m-2)/4)
		s.add(n*m, n*(m+1)/2, n*(m+n+2)/4, n*(m+2)/4, n*(m+2)/4)
	}
	if size := (n+1)*m - 1; 2 <= n && n <= m {
		s.add((n+1)*size, n*size, n*n*m, n*n*m-n, n*n*m)
	}
	if 3*m <= 2*n {
		s.add(n*(2*n-1), m*(2*n-1), 2*m*m, 2*m*m-m, 2*m*m)
	}
}

// addPartitions adds the family with five numbers.
func (s memberSet) addPartitions() {
	const most = api.MaxVerticesSearch
	for q := 2; q <= most/2; q++ {
		for d := 2; d*(q-1) < most; d++ {
			h := d*(q-1) + 1
			for r := 1; r*h <= most; r++ {
				for a := 1; a*(r*h-1) < most; a++ {
					for p := 1; p < q; p++ {
						if k, mu := a*(r*h-1), p*a*h/q; (q-1)*a%p == 0 && (d-1)*a%q == 0 && (r == 1 || a%p == 0) {
							s.add(r*q*k/p, k, mu, mu-a, mu)
						}
					}
				}
			}
		}
	}
}
