package format

import (
	"fmt"
	"slices"
	"strings"
)

// Name is the name of a file format.
type Name string

// The formats. InputNames and OutputNames say which go in which direction.
const (
	NameJSON       Name = "json"
	NameDigraph6   Name = "digraph6"
	NameGRAPE      Name = "grape"
	NameMatrix     Name = "matrix"
	NameCSV        Name = "csv"
	NameDot        Name = "dot"
	NameGraph6     Name = "graph6"
	NameEdgeList   Name = "edgelist"
	NameAdjList    Name = "adjlist"
	NameLaTeX      Name = "latex"
	NameSparse6    Name = "sparse6"
	NameDig6       Name = "dig6"
	NameTournament Name = "tournament"
	NameGAP        Name = "gap"
	NameMagma      Name = "magma"
	NameDIMACS     Name = "dimacs"
	NameDreadnaut  Name = "dreadnaut"
	NameNPY        Name = "npy"
	// NameUndirected detects the layout, and reads each arc in it as an edge.
	NameUndirected Name = "undirected"
)

// InputNames lists the formats that Read takes.
func InputNames() []Name {
	return []Name{
		NameJSON, NameDigraph6, NameGraph6, NameGRAPE, NameMatrix, NameCSV, NameEdgeList, NameAdjList, NameSparse6, NameDig6,
		NameTournament, NameGAP, NameMagma, NameDIMACS, NameDreadnaut, NameNPY, NameLaTeX, NameDot, NameUndirected,
	}
}

// OutputNames lists the formats that NewWriter takes.
func OutputNames() []Name {
	return []Name{NameJSON, NameDigraph6, NameGRAPE, NameMatrix, NameCSV, NameDot, NameLaTeX}
}

func (n Name) isSix() bool {
	return n == NameDigraph6 || n == NameGraph6 || n == NameSparse6 || n == NameDig6
}

// ParseName returns the input or output format called s, in either case.
func ParseName(s string) (Name, error) {
	name := Name(strings.ToLower(strings.TrimSpace(s)))
	if !slices.Contains(InputNames(), name) && !slices.Contains(OutputNames(), name) {
		return "", fmt.Errorf("there is no format %.40q; input formats are %s; output formats are %s", s, JoinNames(InputNames()), JoinNames(OutputNames()))
	}
	return name, nil
}

// CheckInput returns an error that lists the choices, unless Read takes n.
func (n Name) CheckInput() error { return n.checkAmong(InputNames(), "read") }

// CheckOutput returns an error that lists the choices, unless NewWriter takes n.
func (n Name) CheckOutput() error { return n.checkAmong(OutputNames(), "written") }

func (n Name) checkAmong(names []Name, verb string) error {
	if !slices.Contains(names, n) {
		return fmt.Errorf("format %.40q cannot be %s; choose one of %s", n, verb, JoinNames(names))
	}
	return nil
}

// JoinNames lists names with commas between them.
func JoinNames(names []Name) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return strings.Join(words, ", ")
}

// ContentType is the media type of a file in this format.
func (n Name) ContentType() string {
	switch n {
	case NameJSON:
		return "application/json"
	case NameCSV:
		return "text/csv; charset=utf-8"
	case NameDot:
		return "text/vnd.graphviz; charset=utf-8"
	default:
		return "text/plain; charset=utf-8"
	}
}

// Extension is the usual ending of a file name, with its dot.
func (n Name) Extension() string {
	switch n {
	case NameDigraph6:
		return ".d6"
	case NameGraph6:
		return ".g6"
	case NameGRAPE:
		return ".g"
	case NameMatrix:
		return ".txt"
	case NameLaTeX:
		return ".tex"
	default:
		return "." + string(n)
	}
}
