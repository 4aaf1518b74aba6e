package format

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

const quotient = "[[0 0 3] [1 1 1] [1 2 0]] [1 3 3]"

var orbitTexts = []struct {
	text    string
	lengths []int
	want    string
}{
	{"0 0 3\n1 1 1\n1 2 0", []int{1, 3, 3}, quotient},
	{"Table 2: the matrix R\n0,0,3\r\n1,1,1\r\n1,2,0\r\n", []int{1, 3, 3}, quotient},
	{"  | 1 3 3\n--+------\n1 | . . 3\n3 | 1 1 1\n3 | 1 2 .", nil, quotient},
	{"OM\t1\t3\t3\n1\t0\t0\t3\n3\t1\t1\t1\n3\t1\t2\t0", nil, quotient},
	{"0 1 3 3\n1 0 0 3\n3 1 1 1\n3 1 2 0", []int{1, 3, 3}, quotient},
	{"1 3 3\n0 0 3\n1 1 1\n1 2 0", nil, quotient},
	{"1: 0 0 3\n3: 1 1 1\n3: 1 2 0", nil, quotient},
	{",1,2,3\n1,0,0,3\n2,1,1,1\n3,1,2,0", []int{1, 3, 3}, quotient},
	{"R := [ [ 0, 0, 3 ], [ 1, 1,\n 1 ], [ 1, 2, 0 ] ];;", []int{1, 3, 3}, quotient},
	{"[0 0 3]\n[1 1 1]\n[1 2 0]", []int{1, 3, 3}, quotient},
	{"R = [0 0 3; 1 1 1; 1 2 0];", []int{1, 3, 3}, quotient},
	{"array([[0, 0, 3],\n [1, 1, 1],\n [1, 2, 0]])", []int{1, 3, 3}, quotient},
	{`R = \begin{pmatrix} 0&0&3\\1&1&1\\1&2&0 \end{pmatrix}`, []int{1, 3, 3}, quotient},
	{`0&0&3\\1&1&1\\1&2&0`, []int{1, 3, 3}, quotient},
	{` & 1 & 3 & 3 \\ \hline 1&0&0&3\\3&1&1&1\\3&1&2&0`, nil, quotient},
	{`\begin{tabular}{c|ccc} $OM_1$ & \textbf{1} & $3$ & 3 \\ \hline 1&\cdot&0&3\\3&1&1&1\\3&1&2&0\\ \hline \end{tabular}`, nil, quotient},
	{`\bordermatrix{ & O_1 & O_2 & O_{3} \cr O_1&0&0&3\cr O_2&1&1&1\cr O_3&1&2&0}`, []int{1, 3, 3}, quotient},
	{"2", []int{6}, "[[2]] [6]"},

	{"", nil, "there is no row"},
	{"0 0 3\n1 1 1\n1 2 0", nil, "no orbit lengths border"},
	{"0 0 3\n1 1 1", []int{1, 3, 3}, "the text has 2 rows"},
	{"0 0 3\n1 1\n1 2 0", []int{1, 3, 3}, "line 2: this row has 2 entries"},
	{"0 0 3\n1 1 -1\n1 2 0", []int{1, 3, 3}, `line 2: this row has the entry "-1"`},
	{"3 3 1\n0 0 3\n1 1 1\n1 2 0", []int{1, 3, 3}, "a border gives the orbit lengths [3 3 1]"},
	{"1 3 3\n3 0 0 3\n3 1 1 1\n1 1 2 0", nil, "a border gives"},
	{"a b c\nb 0 0 3\na 1 1 1\nc 1 2 0", []int{1, 3, 3}, "the labels"},
	{`\begin{pmatrix}0&1\\1&0\end{pmatrix}^T`, []int{3, 3}, "line 1: an exponent"},
	{`\begin{pmatrix}2\end{pmatrix}\begin{pmatrix}2\end{pmatrix}`, []int{6}, "line 1: a second matrix"},
	{"[[0,1],[2,0]].T", []int{3, 3}, "the text has"},
}

func TestParseOrbitMatrix(t *testing.T) {
	for _, c := range orbitTexts {
		matrix, lengths, err := ParseOrbitMatrix(c.text, c.lengths)
		if got := fmt.Sprint(matrix, lengths); err == nil && got != c.want || err != nil && !matches(err, c.want) {
			t.Errorf("%q: got %s, %v; want %s", c.text, got, err, c.want)
		}
	}
}

func FuzzParseOrbitMatrix(f *testing.F) {
	for _, c := range orbitTexts {
		f.Add(c.text, uint8(len(c.lengths)))
	}
	f.Fuzz(func(t *testing.T, text string, orbits uint8) {
		var given []int
		for i := range orbits % 5 {
			given = append(given, 1+2*min(int(i), 1))
		}
		matrix, lengths, err := ParseOrbitMatrix(text, given)
		if err != nil {
			return
		}
		back, _, err := ParseOrbitMatrix(LaTeXOrbitMatrix(lengths, matrix), lengths)
		if err != nil || !reflect.DeepEqual(back, matrix) {
			t.Fatalf("%v came back as %v, %v", matrix, back, err)
		}
	})
}

func TestLaTeXGroups(t *testing.T) {
	table := LaTeXGroups([]GroupRow{{"5616", "PSL(3,3)", 2}, {"72", "(S3 x S3) : C2", 3}, {"1024", "C2^10 wr QD16", 1}, {"7", "", 4}, {"1", `1\%`, 5}})
	for _, line := range []string{
		`5616 & $\mathrm{PSL}(3,3)$ & 2 \\`, `72 & $(S_{3} \times S_{3}) : C_{2}$ & 3 \\`,
		`1024 & $C_{2}^{10} \wr \mathrm{QD}_{16}$ & 1 \\`, `7 & ? & 4 \\`, `1 & $1??$ & 5 \\`, ` & Total & 15 \\`,
	} {
		if !strings.Contains(table, "\n"+line+"\n") {
			t.Errorf("no line %s in\n%s", line, table)
		}
	}
}
