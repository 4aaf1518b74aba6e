package format

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
)

const (
	// four is the regular digraph x → x + 1, x + 2 modulo 4.
	four     = "0110/0011/1001/1100"
	fourRows = "0110\n0011\n1001\n1100\n"
	fourArcs = "0 1\n0 2\n1 2\n1 3\n2 3\n2 0\n3 0\n3 1\n"
	square   = "0101/1010/0101/1010"
	path3    = "010/101/010"
)

func npy(header, entries string) string {
	return npyMagic + "\x01\x00" + string([]byte{byte(len(header)), 0}) + header + entries
}

func zipped(namesAndTexts ...string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndTexts); i += 2 {
		file, _ := archive.Create(namesAndTexts[i]) // a buffer takes everything
		_, _ = io.WriteString(file, namesAndTexts[i+1])
	}
	_ = archive.Close()
	return out.String()
}

// cycleRows is the directed cycle on n vertices, with a separator behind each row.
func cycleRows(n int, separator string) string {
	var rows []string
	for x := range n {
		row := bytes.Repeat([]byte("0"), n)
		row[(x+1)%n] = '1'
		rows = append(rows, string(row))
	}
	return strings.Join(rows, separator)
}

// acceptedKinds has a case of each layout that another tool writes.
var acceptedKinds = []readCase{
	{"", ",source,target\n0,0,1\n1,0,2\n2,1,2\n3,2,0\n", one},
	{"", ",source,target,weight\n0,0,1,1\n1,0,2,1\n2,1,2,1\n3,2,0,1\n", one},
	{"", "\"from\" \"to\"\n\"1\" 1 2\n\"2\" 2 3\n\"3\" 3 1\n", "010/001/100"},
	{"", "source,target\n0,1,1\n1,2,1\n2,0,1\n", "010/001/100"},
	{"", ",0,1\n0,1,2\n1,1,3\n2,2,3\n3,3,1\n", one},
	{"", "     row col\n[1,] 1 2\n[2,] 1 3\n[3,] 2 3\n[4,] 3 1\n", one},
	{"", "0,1\n0,1\n0,2\n1,2\n2,0\n", one},
	{NameEdgeList, "0,0,1\n1,0,2\n2,1,2\n3,2,0\n", one},
	{"", "target,source\n0,1\n1,2\n2,0\n", "001/100/010"},
	{"", "Id,Label,Target,Source,Type,Weight\n7,a b,1,0,Directed,1\n8,c,2,0,Directed,1\n9,d,2,1,Directed,1\n5,e,0,2,Directed,1\n", one},
	{"", "4 8\n" + fourArcs, four},
	{"", "4\n8\n" + fourArcs, four},
	{"", "Graph 1\n" + fourArcs + "Graph 2\n" + fourArcs, four + " " + four},
	{"", "3\n0 1 2\n1 2\n2 0\n", one},
	{"", "from to\n0 1 2\n1 2 3\n2 3 0\n3 0 1\n", four},
	{"", "Title\n---\n" + `\begin{equation}\begin{pmatrix}0&1&1\\0&0&1\\1&0&0\end{pmatrix}\end{equation}`, one},
	{"", "3\n1 2 3\n2 3\n3 1\n", one},
	{"", "3\n0: 1, 2\n1: 2\n2: 0\n", one},
	{"", "2\n0 1 2\n1 0\n", "011/100/000"},
	{"", "Digraph\nVertex  Neighbours\n\n1  2 3 ;\n2  3 ;\n3  1 ;\n", one},
	{"", "  0 : 1\n 2;\n  1 : 2;\n  2 : 0;\n  0 : 1 2;\n  1 : 2;\n  2 : 0;\n", two},
	{"", "Graph 1, order 4.\n4 4\n0 1  0 3  1 2  2 3\n", square},
	{NameUndirected, "Graph 1, order 3.\n3 2\n0 1  1 2\n", path3},
	{NameEdgeList, "Graph 1, order 3.\n3 2\n0 1  1 2\n", "010/001/000"},
	{NameUndirected, "0 1\n1 2\n", path3},

	{"", "10\n" + cycleRows(10, "\n"), cycleRows(10, "/")},
	{"", "11\n" + cycleRows(11, "\n") + "\n11\n" + cycleRows(11, "\n"), cycleRows(11, "/") + " " + cycleRows(11, "/")},
	{"", "6 1 0 0 1\n" + cycleRows(6, "\n"), cycleRows(6, "/")},
	{"", fourRows + fourRows, four + " " + four},
	{NameMatrix, "0 1\n1 1\n0 1\n1 0\n", "01/11 01/10"},
	{"", fourRows + "|Aut| = 4\n(1,2,3,4)\nOrbits: 1\nAut = PSL(2,3)\n", four},
	{"", "[0 1 1]\n[0 0 1]\n[1 0 0]\n[0 1 1]\n[0 0 1]\n[1 0 0]\n|Aut| = 1\n", two},
	{"", "     [,1] [,2]\n[1,]    0    1\n[2,]    0    0\n[3,]    1    0\n     [,3]\n[1,]    1\n[2,]    1\n[3,]    0\n", one},
	{"", "3 x 3 sparse Matrix of class \"dgCMatrix\"\n          \n[1,] . 1 1\n[2,] . . 1\n[3,] 1 . .\n", one},
	{"", "A =\n\n  Columns 1 through 2\n\n 0 1\n 0 0\n 1 0\n\n  Column 3\n\n 1\n 1\n 0\n", one},
	{"", `\begin{tabular}{c|ccc} & 1 & 2 & 3 \\ \hline 1&0&1&1\\ 2&0&0&1\\ 3&1&0&0\end{tabular}`, one},
	{"", `\begin{tabular}{c|ccc} \multicolumn{4}{c}{The matrix}\\ $A$ & $v_1$ & $v_2$ & $v_{3}$ \\ $v_1$&0&\textbf{1}&1\\ $v_2$&0&0&1\\ $v_{3}$&1&0&0\end{tabular}`, one},
	{"", `A = \bordermatrix{ & a & b & c \cr a&0&1&1\cr b&0&0&1\cr c&1&0&0\cr}`, one},
	{"", `\begin{blockarray}{cccc} & 0 & 1 & 2 \\ \begin{block}{c(ccc)} 0&0&1&1\\1&0&0&1\\2&1&0&0\\ \end{block}\end{blockarray}`, one},

	{"", "0\u20031\u30001\u00850 0 1\u20281 0 0", one},
	{"", "1100110111\n", "01100/00110/00011/10001/11000"},
	{NameTournament, "101\n", "010/001/100"},
	{NameTournament, "1 0\n1\n", "010/001/100"},
	{"", "Graph 1, order 4.\n101\n10\n1\n", square},

	{"", "BX_\n'BX_'\n", two},
	{"", "Example\n+BKo\n", one},
	{"", ".Bo{`\n", one},
	{"", "DigraphFromDiSparse6String(Concatenation(\".Bo\",\n \"{`\"))", one},
	{"", ">>sparse6<<:Bd\n", path3},
	{"", "Digraph([ [ 2, 3 ], [ 3 ], [ 1 ] ])", one},
	{"", "gap> D := DigraphFromDigraph6String(IsMutableDigraph, \"&B\\\nX_\");;", one},
	{"", `[ DigraphFromDigraph6String("&I]AwKB@wF[Bm@w?\\@w") ]`, "0111100000/1011100000/1100000011/0000011110/0000011101/1100000011/1011100000/0111100000/0000011101/0000011110"},
	{"", "DigraphByEdges([[1,2],[2,3],[3,1]], 4)", "0100/0010/1000/0000"},
	{"", "DigraphByInNeighbours([[3],[1],[1,2]]); DigraphByAdjacencyMatrix([[0,1,1],[0,0,1],[1,0,0]]);", two},
	{"", "Digraph(" + oneRecord + ")", one},
	{"", "// two\nG := Digraph< 3 | [ {2,3}, {3}, {1} ] >;\nH := Digraph<{@ 1 .. 3 @} | [1,2], { [1,3], [2,3] }, <3, {1}> : SparseRep := true>;", two},
	{"", "> Graph<3 | {1,2}, {2,3}>;\nGraph<3|[{2},{3},{ IntegerRing() | }]>", path3 + " " + path3},

	{"", "c a path\np edge 3 2\ne 1 2\ne 3 2\n", path3},
	{"", "p edge 3 2\ne 1 2\ne 2 1\ne 3 2\ne 2 3\n", path3},
	{"", "p sp 3 4\na 1 2 1\na 1 3 1\na 2 3 1\na 3 1 1\n", one},
	{NameEdgeList, "p edge 3 4\ne 1 2\ne 1 3\ne 2 3\ne 3 1\n", one},
	{"", "%%MatrixMarket matrix coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n", path3},
	{"", "At -a d\n$=1 n=3 g\n3: 1\n1: 2, 3 ! first\n2: 3.\nx\nq", one},
	{"", "n=3 g 1; 2. n3dg1 2;2;0;", path3 + " " + one},
	{"", "strict digraph \"a b\" { /* c */ node [shape=box]; 0 -> 1 -> 2 [label=\"]\"]; \"0\" -> 2\n2 -> 0 }", one},

	{"", gzipped("&BX_\n") + gzipped("&BX_\n"), two},
	{"", zipped("d/", "", "d/a.d6", "&BX_", "__MACOSX/d/._a.d6", "\x00", "README", "words", "d/b.txt.gz", gzipped("011\n001\n100")), two},
	{"", npy("{'descr': '|b1', 'fortran_order': True, 'shape': (3, 3), }", "\x00\x00\x01\x01\x00\x00\x01\x01\x00"), one},
}

var refusedKinds = []readCase{
	{"", "0,0,1\n1,0,2\n2,1,2\n3,2,0\n", "line 1: …edgelist or adjlist"},
	{"", ",source,target\n0,0,1\n1,0,2\n2,1,2\n3,2,3\n4,1,3\n", "line 2: …undirected"},
	{"", ",source,target\n,0,1\n1,0,2\n2,1,2\n3,2,0\n", "line 2: this line has 2 fields"},
	{"", ",source,target\n0,0,\n1,0,\n2,1,\n3,2,\n", "line 2: this line has 2 fields"},
	{"", ",source\n0,0\n1,0\n2,1\n3,2\n", "line 2: the header names one column"},
	{"", "Source,Target,Type\n0,1,Undirected\n1,2,Undirected\n2,0,Undirected\n", "line 2: …format undirected"},
	{"", "0,1\n0,2\n1,3\n2,4\n3,0\n4,1\n", "line 1: …may be a header"},
	{"", "5 5\n0 2\n1 3\n2 4\n3 0\n4 1\n", "line 1: …may be a header"},
	{"", "0\n1 2\n2 3\n3 4\n4 5\n5 1\n", "line 1: …may be a header"},
	{"", ",vertex,a,b\n0,0,1,2\n1,1,2,3\n2,2,3,0\n3,3,0,1\n", "line 2: every line starts with its vertex twice"},
	{"", "Graph 1, order 4.\n101", "line 2: …cut short"},
	{"", fourRows + "A <- t(A)\n", "line 5: …no matrix follows"},
	{"", "9\n" + fourArcs, "line 1: 9 stands above"},
	{"", fourArcs + "Graph 2\n", "line 9: no graph follows"},
	{"", "4\n  0 : 1 2;\n  1 : 2;\n  2 : 0;\n", "line 1: the order is given as 4"},
	{"", "Graph 1, order 3.\n  0 : 1 2;\n  1 : 2;\n  2 : 0", "line 4: …cut short"},
	{"", "Graph 1, order 3.\n  0 : 1 2;\n  1 : 2;\n  2 : 0;\n\nGraph 2, order 3.\n", "line 6: no graph follows"},
	{"", "Graph 1, order 3.\n3 4\n0 1  0 2  1 2\n", "line 2: this line announces 4 arcs"},
	{"", "Graph 1, order 3.\n3 2\n0 1  1 2\n", "line 2: …undirected or edgelist"},
	{"", "Graph 1 has 5 vertices and 8 edges.\n", "line 1: listg -s"},
	{"", "Graph 1, order 5.\n" + fourRows, "line 1: the title gives the order 5"},

	{"", fourRows + "1100\n1010\n0101\n0011\n", "line 5: …more rows than"},
	{"", fourRows + "0110\n0011\n", "line 5: …more rows than"},
	{"", fourRows + "&BX_\n", "line 1: "},
	{"", "A = [[0,1],[0,0]]\nA = A.T\n", "line 2: "},
	{"", "     [,1] [,2]\n[1,]    0    1\n[2,]    0    0\n[3,]    1    0\n", "line 4: …more rows than"},
	{"", `\begin{pmatrix}0&1\\0&0\end{pmatrix}^T`, "line 1: …might change it"},
	{"", `\begin{array}{c|ccc} & a & b & c \\ b&0&0&1\\ a&0&1&1\\ c&1&0&0\end{array}`, "line 1: …another order"},

	{"", cycleRows(10, "\n")[11:], "line 1: …format tournament"},
	{"", "111111\n111101\n101111\n100111\n110111\n111011\n", "line 1: …matrix or tournament"},
	{"", "1100110111\n1100110111\n11001", "line 3: …cut short"},
	{"", "3\n10\n1\n", "line 2: …undirected or tournament"},

	{NameJSON, "\u0085\nK", "line 2: the text ends"},
	{"", "BX_\nBw\n", "line 2: …mix"},
	{"", ":Fa@x^^^\n", "line 1: …sparse6 text does not end"},
	{"", "<immutable digraph with 8 vertices, 24 edges>", "line 1: …summary"},
	{"", "Digraph([[2,2],[1]])", "line 1: …twice"},
	{"", `DigraphFromDiSparse6String(".BoF")`, "line 1: the arc 2 → 0 is there twice"},
	{"", "DigraphReverse(Digraph([[2],[]]))", "line 1: …code"},
	{"", "Digraph<3|[{2},{3}]>", "line 1: …2 sets"},
	{"", "Digraph<3|{1,2}>", "line 1: expected arcs"},
	{"", "Complement(Graph<3|{1,2}>)", "line 1: expected"},

	{"", "p edge 3 3\ne 1 2\ne 2 3\n", "line 1: …cut short"},
	{"", "p edge 3 4\ne 1 2\ne 1 3\ne 2 3\ne 3 1\n", "line 1: …edgelist"},
	{"", "p edge 2 1\nn 1 2\ne 1 2\n", "line 2: …colours"},
	{"", "p edge 2 1\ne 0 1\n", "line 2: there is a vertex 0"},
	{"", "p cnf 2 1\n1 2 0\n", "line 1: …formula"},
	{"", "n=3 g 1 2; 2; 0.", "line 1: …edgelist"},
	{"", "n=3 dg 1 2; 2; 0. _", "line 1: expected one of dreadnaut's"},
	{"", "n=3 dg 1 2; 2", "line 1: …cut short"},
	{"", "digraph { 0 -> 1 [dir=both] }", "line 1: the attribute"},
	{"", "digraph { a -> b }", "line 1: …not a vertex number"},

	{"", zipped("a.txt", "&BX_", "b.txt", "&BX"), `"b.txt" in the archive: line 1: `},
	{"", zipped("[Content_Types].xml", "", "xl/workbook.xml", ""), "this is an Excel workbook"},
	{"", zipped("README", "words"), "the archive holds no"},
	{"", "MATLAB 5.0 MAT-file, Platform: posix\x00", "this is a MATLAB .mat file"},
	{"", npy("{'descr': '|O', 'fortran_order': False, 'shape': (1, 1), }", "\x80\x03"), "the array holds pickled"},
	{"", npy("{'descr': '|u1', 'fortran_order': False, 'shape': (2, 2), }", "\x00\x01\x01"), "the .npy file is cut short"},
	{"", npy("{'descr': '|u1', 'fortran_order': False, 'shape': (9999, 9999), }", ""), "the graph has at least 9999"},
}
