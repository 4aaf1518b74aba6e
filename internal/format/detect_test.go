package format

import (
	"slices"
	"strings"
	"testing"
)

// one is not symmetric, so a reading that swaps rows and columns shows.
const (
	one = "011/001/100"
	two = one + " " + one

	oneRecord = "rec(order:=3,adjacencies:=[[2,3],[3],[1]])"
)

type readCase struct {
	name       Name
	text, want string
}

var accepted = []readCase{
	{"", "011\n001\n100", one},
	{"", "3\n011\n001\n100\n3\n011\n001\n100\n", two},
	{"", "Graph 1, order 3.\n0 1 1\n0 0 1\n1 0 0\nGraph 2, order 3.\n0 1 1\n0 0 1\n1 0 0\n", two},
	{"", "0\t1\t1\n0\t0\t1\n1\t0\t0\n\n0;1;1;\n0;0;1;\n1;0;0;\n;;;\n", two},
	{"", "0,0;1,0;1,0\n0,0;0,0;1,0\n1,0;0,0;-0,0\n", one},
	{"", "False,True,TRUE\nfalse,false,true\n1.000e+00,0.,0\n", one},
	{"", "\"0,1,1\"\n\"0,0,1\"\n\"1,0,0\"\n", one},
	{"", "0 | 1 1\n--+----\n0 | 0 1\n1 | 0 0\n", one},
	{"", ",0,1,2\n0,0,1,1\n1,0,0,1\n2,1,0,0\n", one},
	{"", ",1,2,3\n0,0,1,1\n1,0,0,1\n2,1,0,0\n", one},
	{"", "0,1,2\n0,1,1\n0,0,1\n1,0,0\n", one},
	{"", "1,0,1,1\n2,0,0,1\n3,1,0,0\n", one},
	{"", "1: 011\n2: 001\n3: 100\n", one},
	{"", "   0  1  2\n0  0  1  1\n1  0  0  1\n2  1  0  0\n", one},
	{"", `"","V1","V2","V3"` + "\n\"1\",0,1,1\n\"2\",0,0,1\n\"3\",1,0,0\n", one},
	{"", "node,an a,b,c\nan a,0,1,1\nb,0,0,1\nc,1,0,0\n", one},
	{"", "a,b,c\n0,1,1\n0,0,1\n1,0,0\n", one},
	{"", "|   | a | b | c |\n|---|---|---|---|\n| a | 0 | 1 | 1 |\n| b | 0 | 0 | 1 |\n| c | 1 | 0 | 0 |\n", one},
	{"", ",0,1\n0,0,1\n1,0,0\n", "01/00"},
	{"", "0 1\n1 0\n", "01/10"},
	{NameMatrix, "1 0\n0 1\n", "10/01"},
	{NameEdgeList, "1 0\n0 1\n", "01/10"},

	{"", "[0 1 1]\n[0 0 1]\n[1 0 0]\n\n[0|1 1]\n[-+---]\n[0|0 1]\n[1|0 0]\n", two},
	{"", "[\n  [0 1 1]\n  [0 0 1]\n  [1 0 0],\n\n  [0 1 1]\n  [0 0 1]\n  [1 0 0]\n]\n", two},
	{"", "A := Matrix(IntegerRing(), 3, 3, [ 0,1,1, 0,0,1, 1,0,0 ]);", one},
	{"", "MatrixAlgebra(IntegerRing(), 3) ! [0,1,1,0,0,1,1,0,0]", one},
	{"", "sage: matrix(ZZ, [(0,1,1), (0,0,1), (1,0,0)])", one},
	{"", "Out[2]:\narray([[0., 1., 1.],\n [0., 0., 1.],\n [1., 0., 0.]],\n dtype=float32)", one},
	{"", "[array([[0,1,1],[0,0,1],[1,0,0]], dtype=int8), array([[0,1,1],[0,0,1],[1,0,0]])]", two},
	{"", "array([[0,1,1],[0,0,1],[1,0,0]], shape=(3, 3), dtype=uint8)", one},
	{"", "[[False  True  True]\n [False False  True]\n [ True False False]]", one},
	{"", "M:=[];;\nM[1]:=[[0,1,1],[0,0,\\\n1],[1,0,0]];;\nM[2] := [[0,1,1],[0,0,1],[1,0,0]];", two},
	{"", "[[[0,1,1],[0,0,1],[1,0,0]],[[0]]]", one + " 0"},
	{"", "A = [0 1 1; 0 0 1; 1 0 0];", one},
	{"", "{{0,1,1},{0,0,1},{1,0,0}}", one},

	{"", `0 & 1 & 1 \\ 0 & 0 & 1 \\ 1 & 0 & 0`, one},
	{"", "The matrix A\n0&1&1\\\\\n0&0&1\\\\\n1&0&0\n\n0&1&1\\\\\n0&0&1\\\\\n1&0&0\\\\\n", two},
	{"", `\[ A_1 = \left(\begin{array}{c|*{2}{c}} 0&1&1\\[2pt] \hline 0&0&1\\ % 1` + "\n" + `1&0&0 \end{array}\right) \]`, one},
	{"", `\begin{equation}\begin{pmatrix}0&1&1\\0&0&1\\1&0&0\\\end{pmatrix}, \begin{bmatrix}0\end{bmatrix}\end{equation}`, one + " 0"},

	{"", "0 1\n0 2\n1 2\n2 0\n", one},
	{"", "source,target,weight\n1,2,1.0\n1,3,1.0\n2,3,1.0\n3,1,1.0\n", one},
	{"", "0 1 {}\n0 2 {'colour': 2, 'weight': np.int64(1)}\n1 2 {}\n2 0 {}\n", one},
	{"", "0 1 2\n1 2\n2 0\n", one},
	{"", "1: 2 3\n2: 3\n3: 1\n", one},
	{"", "0 1\n1 2\n2 0\n", "010/001/100"},
	{"", "0\n1\n2\n", "000/000/000"},
	{NameAdjList, "0 1\n1\n", "01/00"},

	{"", ">>digraph6<<&BX_\n&BX_\n", two},
	{"", ">>graph6<<Bw\n", "011/101/110"},
	{"", "A triangle\nBw\nBw\n", "011/101/110 011/101/110"},
	{"", "&BX_ # the first\n", one},
	{NameDigraph6, "Bw\n&BX_\n", "011/101/110 " + one},

	{"", `{"matrix":[[0,1.0,true],[0,0,1],[1,0,false]]}`, one},
	{"", `{"graph":{"adjacency":[[2,1],[2],[0]]},"params":{"v":3}}`, one},
	{"", `[{"digraph6":"\u0026BX_"}, [[0,1,1],[0,0,1],[1,0,0]]]`, two},
	{"", `[[[0,1,1],[0,0,1],[1,0,0]], {"digraph6":"&BX_"}]`, two},
	{"", `["&BX_","&BX_"]`, two},
	{"", `{"digraph6":"&BX_"}` + "\n" + `{"id":"x","canonical_digraph6":"&BX_"}`, two},
	{"", `{"graphs":[{"id":"a]\"","digraph6":"&BX_","matrix":[[0,1,1],[0,0,1],[1,0,0]],"automorphism_group":{"order":"1"}}],"next_cursor":null}`, one},
	{NameJSON, "[[0,1,1],[0,0,1],[1,0,0]]", one},
	{"", `{"graphs":[]}`, ""},

	{"", "LoadPackage(\"grape\");\nL := [ " + oneRecord + ",\n" + oneRecord + " ];", two},
	{"", "return rec(ord\\\ner:=3, names:=[\"a)\",'b'], adjacencies:=[[2..3],[3],[1]]);", one},
	{"", "rec(adjacencies:=[[2]],group:=Group((1,2,3)),order:=3,representatives:=[1],schreierVector:=[-1,1,1])", "010/001/100"},
	{"", "rec(adjacencies:=[[2,3]],group:=SymmetricGroup( [ 1 .. 3 ] ),order:=3,representatives:=[1])", "011/101/110"},
	{"", "rec(adjacencies:=[[1],[3],[2,3]],order:=3,representatives:=[3,2..1])", one},
}

// refused gives the start of each message, and then parts of it after "…".
var refused = []readCase{
	{"", " \n# nothing\n", "there is no graph"},
	{"", "\x1f\x8b\x08", "the packed file is damaged"},
	{"", "0 1\n1\x000\n", "line 2: there is a NUL"},
	{"", "\xff\xfe0\x001", "the text starts as UTF-16"},
	{"svg", "<svg/>", `format "svg" cannot be read`},
	{"", "hello, world", "line 1: …no matrix follows"},

	{"", "0 1 1 0\n0 0 1 0\n1 0 0 0\n", "line 1: …4 columns but only 3 rows"},
	{"", "0 1 1\n0 0\n1 0 0\n", "line 2: this row has 2 entries"},
	{"", "0 1\n1 0\n0 1\n1 0\n", "line 3: …more rows than"},
	{"", "0 1 1 0\n0 0 1 0\n1 0 2 0\n0 0 0 0\n", `line 3: entry 3 of this row is "2"`},
	{"", "0 2 1 0\n0 0 1 0\n1 0 1 0\n0 0 0 0\n", "line 1: "},
	{"", "0,1,1,0\n0,,1,0\n1,0,0,0\n0,0,0,0\n", "line 2: entry 2 of this row is empty"},
	{"", "011\n021\n100\n", `line 2: entry 2 of this row is "2"`},
	{"", "0 1 1\n0 0 1\n1 0 0\nGraph 2\n", "line 4: …no matrix follows"},
	{"", ",a,b,c\nb,0,0,1\na,0,1,1\nc,1,0,0\n", "line 2: …another order"},
	{"", "c,b,a\n1,1,0\n1,0,0\n0,0,1\n", "line 2: …another order"},
	{"", "v10,v2,v3\n1,1,0\n1,0,0\n0,0,1\n", "line 2: …another order"},
	{"", "NaN,1,1,0\n0,0,1,0\n1,0,0,0\n0,0,0,0\n", `line 1: entry 1 of this row is "NaN"`},
	{"", "2,0,0,1\n1,0,1,1\n3,1,0,0\n", "line 1: …another order"},
	{"", "1 0\n0 1\n", "line 1: …matrix or edgelist"},

	{"", "[[0 1 ... 1]\n [0 0 ... 1]]", "line 1: …left out"},
	{"", "[[0 1 1]\n ...\n [1 0 0]]", "line 2: …left out"},
	{"", "[[0,1,1],\n[0,0,1],\n[1,0,0]", "line 1: …never closed"},
	{"", "[[[0,1,1],[0,0,1]],[[1,0,0]]]", "line 1: …only 2 rows"},
	{"", "[[0,1],[1,0],[0,1],[1,0]]", "line 1: …more rows than"},
	{"", "[[2,3],[3],[1]]", "line 1: …only 0 and 1"},
	{"", "[[0,,1],[1,0]]", "line 1: …empty"},
	{"", "[0,1,1,0]", "line 1: …only 1 rows"},
	{"", "TransposedMat([[0,1],[0,0]])", "line 1: …might change it"},
	{"", "array([[0,1],[0,0]]).T", "line 1: …outside the brackets"},
	{"", "[[0,1],[0,0]]\n0 1\n1 0\n", "line 2: …outside the brackets"},
	{"", strings.Repeat("[", 100), "line 1: …nested"},

	{"", `\begin{pmatrix}0&1\\` + "\n" + `1&0`, "line 2: …cut short"},
	{"", `\begin{pmatrix}0&\cdots\\1&0\end{pmatrix}`, "line 1: …not read inside"},
	{"", `\begin{pmatrix}&1\\1&0\end{pmatrix}`, "line 1: …empty"},

	{"", "0 1 {'weight': 1}\n1 0 {'weight': 2}\n", `line 2: this arc has weight "2"`},
	{"", "0 1 {'weight': 1}\n1 0 {'wei", "line 2: …cut short"},
	{"", "0 1 1\n1 2 1\n2 0 0.5\n", `line 3: this arc has weight "0.5"`},
	{"", "0 1\n0 2\n1 2\n0 1\n", "line 4: …twice"},
	{"", "0 1\n1 3\n3 0\n", "line 2: …no vertex 2"},
	{"", "0 1\n0 2\n1 2\n", "line 1: …undirected"},
	{"", "0 1 2\n1 2\n2\n", "line 1: …undirected"},
	{"", "0 1 2 3\n1 0 2 3\n2 0 1 3\n", "line 1: vertex 3 …cut short"},
	{"", "0 2 1\n2 0 1\n1 0 1\n", "line 1: …different graphs"},
	{"", "source,target\nNaN,1\n1,2\n2,0\n0,2\n", "line 2: …not a vertex number"},
	{"", "#N/A,1\n1,2\n2,0\n0,2\n", "line 1: …not a vertex number"},
	{"", "0 None {}\n1 0 {}\n0 1 {}\n", "line 1: …not a vertex number"},
	{"", "x 1\n1 2\n2 0\n0 1\n", "line 1: …not a vertex number"},
	{NameEdgeList, "a b\nb a\n", "line 1: "},

	{"", "&BX_\n&BX\n", "line 2: …cut short"},
	{"", "&BX`\n", "line 1: …damaged"},
	{"", "&BX _\n&BX_\n", "line 1: character 4"},
	{"", "Bwww\nBw\n", "line 1: graph6 for 3"},
	{"", "Graphs\n&BX_\n", "line 2: …title"},
	{"", "&~~~~~~~~\n", "line 1: …limit"},
	{"", "&?\n", "line 1: …no vertices"},

	{"", "{\"matrix\":\n[[0,1],[1,0]],}", "line 2: this is not valid JSON"},
	{"", `{"matrix":[[0,1],[1,0]]`, "line 1: this is not valid JSON"},
	{"", `{"matrix":[[0,1],[1,null]]}`, `line 1: entry 2 of this row is "null"`},
	{"", `{"matrix":[[0]],"digraph6":"&BX_"}`, "line 1: …another graph"},
	{"", `{"matrix":[[0]],"graphs":[]}`, "line 1: …beside"},
	{"", `{"adjacency":[[2],[1]]}`, `line 1: adjacency[0] holds "2"`},
	{"", `{"adjacency":[[0,1,1],[0,0,1],[1,0,0]]}`, "line 1: …twice"},
	{"", `{"orbit_lengths":[3,3],"matrix":[[1,1],[1,1]]}`, "line 1: …orbit matrix"},
	{"", `{"matrx":[[0]]}`, "line 1: this object holds no graph"},
	{"", strings.Repeat(`{"graph":`, 100), "line 1: …nested"},

	{"", "G:=[];\nG[1]:=" + oneRecord[:30], "line 2: …cut short"},
	{"", "G[1]:=" + oneRecord + ";\nG[2]", "line 2: expected a GRAPE record"},
	{"", "ComplementGraph(" + oneRecord + ")", "line 1: expected a GRAPE record"},
	{"", "rec(order:=3,adjacencies:=[[1,2],\n[2],[0]])", "line 2: …from 1 to 3"},
	{"", "rec(order:=3,adjacencies:=[[2],[3]])", "line 1: adjacencies has 2 lists"},
	{"", "rec(order:=3+1,adjacencies:=[[2],[3],[1]])", "line 1: expected"},
	{"", "rec(order:=2,adjacencies:=[[1..999999999999],[]])", "line 1: …more entries"},
	{"", "rec(order:=3,adjacencies:=[[2]],representatives:=[1])", "line 1: …no group"},
	{"", "rec(order:=3,adjacencies:=[[2]],representatives:=[1],group:=Group((1,2)))", "line 1: …only 2 of the 3"},
	{"", "rec(order:=3,adjacencies:=[[2]],representatives:=[1],group:=Sym(3))", "line 1: …contradicts"},
	{"", "rec(order:=3,adjacencies:=[[2]],representatives:=[1],group:=<permutation group>)", "line 1: …Print"},
	{"", "rec(order:=2,adjacencies:=[[2],[]],schreierVector:=[-2,-1])", "line 1: schreierVector[1]"},
}

func TestAccepted(t *testing.T) {
	for _, c := range slices.Concat(accepted, acceptedKinds) {
		if graphs, err := read(c.text, c.name); err != nil || show(graphs) != c.want {
			t.Errorf("%q: got %q, %v; want %q", c.text, show(graphs), err, c.want)
		}
	}
}

func matches(err error, pattern string) bool {
	start, part, _ := strings.Cut(pattern, "…")
	return err != nil && strings.HasPrefix(err.Error(), start) && strings.Contains(err.Error(), part)
}

func TestRefused(t *testing.T) {
	for _, c := range slices.Concat(refused, refusedKinds) {
		if graphs, err := read(c.text, c.name); !matches(err, c.want) {
			t.Errorf("%q: got %q, %v; want %q", c.text, show(graphs), err, c.want)
		}
	}
}
