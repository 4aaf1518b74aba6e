package filter

import (
	"context"
	"fmt"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
)

// Verify checks each graph against params, or against its own if that is nil, and says
// how many failed. In JSON it writes the route's answer for each, one a line.
func (f Filter) Verify(ctx context.Context, params *digraph.Params) (failed int, err error) {
	total, err := f.run(ctx, api.MaxVerticesVerify, func(ctx context.Context, _ *canon.Labeller, b *batch) error {
		encoder := newEncoder(&b.out)
		if b.before == 0 && f.Style == Table {
			fmt.Fprintf(&b.out, "%*s  %-*s  verdict\n", numberWidth, "graph", paramsWidth, "parameters")
		}
		for i, g := range b.graphs {
			var valid bool
			if f.Style == JSON {
				answer := analysis.VerifyGraph(g, params)
				if valid = answer.Valid; encoder.Encode(answer) != nil {
					return fmt.Errorf("graph %d: the answer cannot be written as JSON", b.before+i+1)
				}
			} else {
				valid = f.verdict(b, b.before+i+1, g, params)
			}
			if !valid {
				b.failed++
			}
		}
		return ctx.Err()
	})
	if err == nil && f.Style != JSON {
		_, err = fmt.Fprintf(f.Out, "%s: %d valid, %d invalid\n", plural(total.graphs, "graph", "graphs"), total.graphs-total.failed, total.failed)
	}
	return total.failed, err
}

// verdict writes the line of one graph, and says whether it is valid.
func (f Filter) verdict(b *batch, number int, g *digraph.Graph, params *digraph.Params) bool {
	p, valid := verify.Recognize(g)
	if params != nil {
		p, valid = *params, valid && verify.Normalize(*params) == p
	}
	if f.Style == Summary {
		return valid
	}
	verdict := "valid"
	if !valid {
		if params == nil {
			p = verify.Infer(g)
		}
		report := verify.Brief(g, p)
		verdict = "invalid: " + report.Violations[0].Message + " (" + plural(report.Count, "violation", "violations") + ")"
	}
	endLine(&b.out, append(appendParams(appendNumber(b.out.AvailableBuffer(), number), (*api.Params)(&p)), verdict...))
	return valid
}
