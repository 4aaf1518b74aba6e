package filter

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/canon"
	"dsrgd/internal/format"
)

// Derive gives the orbit matrices of each graph, under the subgroups that request names.
// In JSON it writes the route's answer for each, one a line. A graph that is no DSRG ends it.
func (f Filter) Derive(ctx context.Context, request api.DeriveRequest) error {
	_, err := f.run(ctx, api.MaxVerticesClassify, func(ctx context.Context, _ *canon.Labeller, b *batch) error {
		request := request
		for i, g := range b.graphs {
			number := b.before + i + 1
			request.Graph = api.Graph{Digraph6: format.Digraph6(g)}
			answer, err := analysis.Derive(ctx, request)
			switch {
			case err != nil:
			case f.Style == JSON:
				err = newEncoder(&b.out).Encode(answer)
			case f.Style == LaTeX:
				fmt.Fprintf(&b.out, "%% graph %d\n%s", number, analysis.LaTeXDerivation(answer))
			default:
				fmt.Fprintf(&b.out, "graph %d: %s\n", number, analysis.DescribeDerivation(answer))
				for j := 0; f.Style == Table && j < len(answer.OrbitMatrices); j++ {
					writeOrbitMatrix(&b.out, answer.OrbitMatrices[j])
				}
			}
			if err != nil {
				return fmt.Errorf("graph %d: %w", number, err)
			}
		}
		return nil
	})
	return err
}

// writeOrbitMatrix writes a matrix bordered by its orbit lengths, as a job takes it back.
func writeOrbitMatrix(out *bytes.Buffer, m api.OrbitMatrix) {
	width := len(strconv.Itoa(slices.Max(m.OrbitLengths)))
	row := func(first string, entries []int) {
		fmt.Fprintf(out, "%*s |", width+2, first)
		for _, entry := range entries {
			fmt.Fprintf(out, " %*d", width, entry)
		}
		out.WriteByte('\n')
	}
	fmt.Fprintf(out, "  %s\n", analysis.DescribeMatrix(m))
	row("", m.OrbitLengths)
	fmt.Fprintf(out, "  %s+%s\n", strings.Repeat("-", width+1), strings.Repeat("-", (width+1)*len(m.OrbitLengths)))
	for i, entries := range m.Matrix {
		row(strconv.Itoa(m.OrbitLengths[i]), entries)
	}
	out.WriteByte('\n')
}
