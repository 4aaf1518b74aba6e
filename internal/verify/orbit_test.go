package verify

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/testenv/fixture"
)

func checkOrbits(t *testing.T, p digraph.Params, lengths []int, matrix [][]int, kind Kind) OrbitReport {
	t.Helper()
	r, err := OrbitMatrix(p, lengths, matrix, kind)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func columnMatrix(job fixture.Job) [][]int {
	n := job.Matrix.Lengths
	c := make([][]int, len(n))
	for i, row := range job.Matrix.Rows {
		for j, r := range row {
			c[i] = append(c[i], r*n[i]/n[j])
		}
	}
	return c
}

func TestExamplesAreSearchableInBothKinds(t *testing.T) {
	for _, job := range fixture.Jobs(t, "orbit_*") {
		row := checkOrbits(t, job.Params, job.Matrix.Lengths, job.Matrix.Rows, Row)
		column := checkOrbits(t, job.Params, job.Matrix.Lengths, columnMatrix(job), Column)
		if !row.Valid() || !row.Searchable || !reflect.DeepEqual(row.Rows, job.Matrix.Rows) || !reflect.DeepEqual(row, column) {
			t.Errorf("%s: as rows %q, as columns %q", job.Name, row.Reason, column.Reason)
		}
	}
}

func TestWrongKindGetsAHint(t *testing.T) {
	job := fixture.Load(t, "orbit_52-12-3-2-3_z3_f7")
	for kind, matrix := range map[Kind][][]int{Row: columnMatrix(job), Column: job.Matrix.Rows} {
		hint := map[Kind]string{Row: `try "kind": "column"`, Column: `try "kind": "row"`}[kind]
		if r := checkOrbits(t, job.Params, job.Matrix.Lengths, matrix, kind); r.Valid() || !strings.Contains(r.Violations[0].Message, hint) {
			t.Errorf("as %s: %q", kind, r.Reason)
		}
	}
}

// plainOrbitCheck spells out each of the two definitions.
func plainOrbitCheck(p digraph.Params, n []int, m [][]int, kind Kind) map[place]bool {
	found := map[place]bool{}
	expect := func(rule string, row, column, expected, numerator, denominator int) {
		if numerator != expected*denominator {
			found[place{rule, row, column, float64(expected), float64(numerator) / float64(denominator)}] = true
		}
	}
	for i := range n {
		var row, column, weightedRow, weightedColumn int
		for j := range n {
			row, weightedRow = row+m[i][j], weightedRow+m[i][j]*n[j]
			column, weightedColumn = column+m[j][i], weightedColumn+m[j][i]*n[j]
			length, square := n[j], 0
			if kind == Column {
				length = n[i]
			}
			for s := range n {
				square += m[i][s] * m[s][j]
			}
			want := m[i][j]*p.Lambda + (length-m[i][j])*p.Mu
			if i == j {
				want += p.T - p.Mu
				expect(RuleDiagonalRange, i, j, min(max(m[i][j], 0), length-1), m[i][j], 1)
			} else {
				expect(RuleEntryRange, i, j, min(max(m[i][j], 0), length), m[i][j], 1)
			}
			expect(RuleEquation, i, j, want, square, 1)
		}
		if kind == Row {
			expect(RuleRowSum, i, -1, p.K, row, 1)
			expect(RuleWeightedColumnSum, -1, i, p.K, weightedColumn, n[i])
		} else {
			expect(RuleColumnSum, -1, i, p.K, column, 1)
			expect(RuleWeightedRowSum, i, -1, p.K, weightedRow, n[i])
		}
	}
	return found
}

func TestViolationsFollowTheDefinitions(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for trial := range 500 {
		kind, size := []Kind{Row, Column}[trial%2], 1+random.IntN(5)
		p := params(0, random.IntN(6), random.IntN(3), random.IntN(3), random.IntN(3))
		lengths, matrix := make([]int, size), make([][]int, size)
		for i := range size {
			lengths[i] = 1 + random.IntN(4)
			p.V += lengths[i]
			for range size {
				matrix[i] = append(matrix[i], random.IntN(5)-1)
			}
		}
		want := plainOrbitCheck(p, lengths, matrix, kind)
		got := places(checkOrbits(t, p, lengths, matrix, kind).Report)
		if len(got) != len(want) || slices.ContainsFunc(got, func(v place) bool { return !want[v] }) {
			t.Fatalf("%v %v %s %v: got %v, want %v", p, lengths, kind, matrix, got, want)
		}
	}
}

func TestValidButPerhapsNotSearchable(t *testing.T) {
	for _, c := range []struct {
		p       digraph.Params
		lengths []int
		matrix  [][]int
		reason  string
	}{
		{params(3, 1, 0, 0, 1), []int{1, 1, 1}, [][]int{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}, ""},
		{params(6, 2, 1, 0, 1), []int{6}, [][]int{{2}}, "6, which is not prime"},
		{params(5, 4, 4, 3, 0), []int{2, 3}, [][]int{{1, 3}, {2, 2}}, "another orbit has length 3"},
		{params(6, 2, 1, 0, 1), []int{1, 2, 3}, [][]int{{0, 1, 1}, {1, 0, 1}, {0, 1, 1}}, "[0][1] is 1, which makes that entry of the column orbit matrix 1/2"},
		{params(15, 6, 6, 1, 3), []int{5, 10}, [][]int{{0, 6}, {3, 3}}, "10, which is not prime"},
	} {
		r := checkOrbits(t, c.p, c.lengths, c.matrix, Row)
		if !r.Valid() || r.Searchable != (c.reason == "") || !strings.Contains(r.Reason, c.reason) || (r.Rows != nil) != (r.Searchable || strings.Contains(r.Reason, "give the group")) {
			t.Errorf("%v %v: %q, want %q", c.p, c.lengths, r.Reason, c.reason)
		}
	}
}

func TestHugeEntriesAreOutOfRange(t *testing.T) {
	r := checkOrbits(t, params(6, 2, 1, 0, 1), []int{3, 3}, [][]int{{1, math.MaxInt}, {math.MinInt, 1}}, Row)
	want := []place{{RuleEntryRange, 0, 1, 3, math.MaxInt}, {RuleEntryRange, 1, 0, 0, math.MinInt}}
	if !slices.Equal(places(r.Report), want) {
		t.Fatalf("got %v", r.Violations)
	}
}

func TestUnusableShapes(t *testing.T) {
	p, square := params(6, 2, 1, 0, 1), [][]int{{1, 1}, {1, 1}}
	for want, c := range map[string]struct {
		lengths []int
		matrix  [][]int
		kind    Kind
	}{
		"kind is":                 {[]int{3, 3}, square, "rows"},
		"is empty":                {nil, nil, Row},
		"has 1 rows":              {[]int{3, 3}, square[:1], Row},
		"matrix[1] has 1 entries": {[]int{3, 3}, [][]int{{1, 1}, {1}}, Column},
		"orbit_lengths[1] is 0":   {[]int{6, 0}, square, Row},
		"orbit_lengths[0] is 9":   {[]int{math.MaxInt, math.MaxInt}, square, Row},
		"sum to 5":                {[]int{3, 2}, square, ""},
	} {
		if _, err := OrbitMatrix(p, c.lengths, c.matrix, c.kind); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := OrbitMatrix(params(6, 2, 1, 0, math.MaxInt), []int{3, 3}, square, Row); !errors.Is(err, ErrTooLarge) {
		t.Errorf("huge parameters: %v", err)
	}
	if _, err := OrbitMatrix(p, make([]int, MaxOrbits+1), nil, Row); !errors.Is(err, ErrTooLarge) {
		t.Errorf("many orbits: %v", err)
	}
}
