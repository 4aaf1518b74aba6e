package cnf

import (
	"bufio"
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// propagate adds to some true literals all that unit clauses force. It returns false at a conflict.
func propagate(formula [][]literal, truths map[literal]bool) bool {
	for changed := true; changed; {
		changed = false
		for _, clause := range formula {
			open := slices.DeleteFunc(slices.Clone(clause), func(l literal) bool { return truths[-l] })
			if len(open) == 0 {
				return false
			} else if len(open) == 1 && !truths[open[0]] {
				truths[open[0]], changed = true, true
			}
		}
	}
	return true
}

func parsed(t *testing.T, text string) (formula [][]literal) {
	t.Helper()
	for line := range strings.Lines(text) {
		var clause []literal
		for field := range strings.FieldsSeq(strings.TrimSuffix(line, "0\n")) {
			n, err := strconv.ParseInt(field, 10, 32)
			if err != nil {
				t.Fatal(err)
			}
			clause = append(clause, literal(n))
		}
		formula = append(formula, clause)
	}
	return formula
}

func TestCountersAgreeWithCounting(t *testing.T) {
	const inputs = 5
	random, choices := rand.New(rand.NewPCG(1, 2)), []literal{always, never, 1, 2, 3, 4, inputs}
	for range 300 {
		var text bytes.Buffer
		c := &clauses{variables: inputs, out: bufio.NewWriter(&text)}
		terms, limit := make([]literal, random.IntN(16)), 1+random.IntN(12)
		for n := range terms {
			terms[n] = choices[random.IntN(len(choices))]
		}
		cut := random.IntN(len(terms) + 1)
		sum := c.sum(c.count(terms[:cut], limit+random.IntN(3)), c.count(terms[cut:], limit), limit)
		if err := c.out.Flush(); err != nil {
			t.Fatal(err)
		}
		formula := parsed(t, text.String())
		for bits := range 1 << inputs {
			truths := map[literal]bool{always: true}
			for n := range inputs {
				truths[literal((n+1)*(bits>>n&1*2-1))] = true
			}
			want := len(slices.DeleteFunc(slices.Clone(terms), func(l literal) bool { return !truths[l] }))
			if !propagate(formula, truths) {
				t.Fatalf("%v, cut at %d, up to %d: the inputs %b have no model", terms, cut, limit, bits)
			}
			for n := range limit + 1 {
				if digit := sum.atLeast(n); truths[digit] != (want >= n) || truths[-digit] != (want < n) {
					t.Fatalf("%v, cut at %d, up to %d: the inputs %b count %d, but digit %d says otherwise", terms, cut, limit, bits, want, n)
				}
			}
		}
	}
}
