package analysis

import (
	"fmt"
	"strings"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/perm"
)

// DescribeMatrix says under which group an orbit matrix arises.
func DescribeMatrix(m api.OrbitMatrix) string {
	fixed := 0
	for _, length := range m.OrbitLengths {
		if length == 1 {
			fixed++
		}
	}
	orbits := fmt.Sprintf("%d orbits, %d of them fixed points", len(m.OrbitLengths), fixed)
	if m.Prime > 1 {
		return fmt.Sprintf("Z%d: %s", m.Prime, orbits)
	}
	if m.Group != nil {
		generators := make([]perm.Perm, len(m.Group.Generators))
		for i, images := range m.Group.Generators {
			generators[i] = images
		}
		return fmt.Sprintf("order %v, %s: %s", perm.NewGroup(len(generators[0]), generators).Order(), strings.Join(strings.Fields(format.Cycles(generators)), " "), orbits)
	}
	return orbits
}

// DescribeDerivation says how many matrices there are, and whether that is all.
func DescribeDerivation(answer api.Derivation) string {
	text := fmt.Sprintf("DSRG%v, orbit matrices: %d", digraph.Params(answer.Params), len(answer.OrbitMatrices))
	if answer.Partial {
		text += ", and perhaps more, as the group is too large to be sure"
	}
	return text
}

// LaTeXDerivation typesets the orbit matrices of a graph.
func LaTeXDerivation(answer api.Derivation) string {
	return "% " + DescribeDerivation(answer) + "\n" + LaTeXMatrices(answer.OrbitMatrices)
}

// LaTeXMatrices typesets orbit matrices, each under a comment that describes it.
func LaTeXMatrices(matrices []api.OrbitMatrix) string {
	var out strings.Builder
	for _, m := range matrices {
		fmt.Fprintf(&out, "%% %s\n%s", DescribeMatrix(m), format.LaTeXOrbitMatrix(m.OrbitLengths, m.Matrix))
	}
	return out.String()
}
