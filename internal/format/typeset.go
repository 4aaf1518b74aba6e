package format

import (
	"fmt"
	"regexp"
	"strings"
)

// LaTeXOrbitMatrix typesets an orbit matrix, bordered by its orbit lengths.
// ParseOrbitMatrix reads it back.
func LaTeXOrbitMatrix(lengths []int, matrix [][]int) string {
	var out strings.Builder
	line := func(first string, entries []int, end string) {
		out.WriteString(first)
		for _, entry := range entries {
			fmt.Fprintf(&out, " & %d", entry)
		}
		out.WriteString(end + "\n")
	}
	fmt.Fprintf(&out, "\\[ \\begin{array}{r|*{%d}{r}}\n", len(lengths))
	line("", lengths, ` \\ \hline`)
	for i, row := range matrix {
		line(fmt.Sprint(lengths[i]), row, ` \\`)
	}
	out.WriteString("\\end{array} \\]\n")
	return out.String()
}

// GroupRow is one line of a table of graphs by automorphism group. An empty Structure is unknown.
type GroupRow struct {
	Order, Structure string
	Count            int
}

// LaTeXGroups typesets a table of groups. It needs no package.
func LaTeXGroups(rows []GroupRow) string {
	var out strings.Builder
	out.WriteString("\\begin{tabular}{rlr}\n\\hline\n$|\\mathrm{Aut}(\\Gamma)|$ & Structure & Graphs \\\\\n\\hline\n")
	total := 0
	for _, row := range rows {
		fmt.Fprintf(&out, "%s & %s & %d \\\\\n", row.Order, latexStructure(row.Structure), row.Count)
		total += row.Count
	}
	fmt.Fprintf(&out, "\\hline\n & Total & %d \\\\\n\\hline\n\\end{tabular}\n", total)
	return out.String()
}

var structurePart = regexp.MustCompile(`([A-Za-z]+)(\d*)|\^(\d+)|[^\d\s(),.:+-]`)

// latexStructure turns GAP's "(C3 x C3) : C2" into mathematics.
func latexStructure(name string) string {
	if name == "" {
		return "?"
	}
	return "$" + structurePart.ReplaceAllStringFunc(name, func(part string) string {
		match := structurePart.FindStringSubmatch(part)
		letters := match[1]
		if len(letters) > 1 {
			letters = `\mathrm{` + letters + `}`
		}
		switch {
		case part == "x":
			return `\times`
		case part == "wr":
			return `\wr`
		case match[3] != "":
			return "^{" + match[3] + "}"
		case match[2] != "":
			return letters + "_{" + match[2] + "}"
		case letters != "":
			return letters
		}
		return "?" // no name has such a character, and it could be a command
	}) + "$"
}
