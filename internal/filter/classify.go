package filter

import (
	"context"
	"errors"
	"fmt"
	"io"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/canon"
	"dsrgd/internal/wire"
)

const idWidth = len("c1-") + 32

// Classify gives each graph's id and group, and then the table of classes by group.
// In JSON it writes the route's answer, with the graphs first.
func (f Filter) Classify(ctx context.Context) error {
	const opening = `{"graphs":[` + "\n"
	var classes analysis.Classes
	total, err := f.run(ctx, api.MaxVerticesClassify, func(ctx context.Context, labeller *canon.Labeller, b *batch) error {
		encoder := newEncoder(&b.out)
		for i, g := range b.graphs {
			answer, err := classes.Add(ctx, labeller, g)
			switch first := b.before+i == 0; {
			case err != nil:
				return err
			case f.Style == Table:
				if first {
					fmt.Fprintf(&b.out, "%*s  %-*s  %-*s  %-*s  structure\n", numberWidth, "graph", idWidth, "id", paramsWidth, "parameters", orderWidth, "order")
				}
				line := appendColumn(appendNumber(b.out.AvailableBuffer(), b.before+i+1), answer.ID, idWidth)
				line = appendColumn(appendParams(line, answer.Params), answer.AutomorphismGroup.Order, orderWidth)
				endLine(&b.out, append(line, wire.Structure(answer.AutomorphismGroup)...))
			case f.Style == JSON:
				if first {
					b.out.WriteString(opening)
				} else {
					b.out.WriteByte(',')
				}
				if err := encoder.Encode(&answer); err != nil {
					return err
				}
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	count, groups := classes.Table()
	var failures [3]error
	switch f.Style {
	case LaTeX:
		_, err = io.WriteString(f.Out, wire.LaTeXGroups(groups))
	case JSON:
		start := ""
		if total.graphs == 0 {
			start = opening
		}
		_, failures[0] = fmt.Fprintf(f.Out, `%s],"count":%d,"classes":%d,"groups":`, start, total.graphs, count)
		failures[1] = newEncoder(f.Out).Encode(groups)
		_, err = io.WriteString(f.Out, "}\n")
	default:
		if f.Style == Table && total.graphs > 0 {
			_, failures[0] = io.WriteString(f.Out, "\n")
		}
		failures[1] = WriteGroups(f.Out, groups)
		_, err = fmt.Fprintf(f.Out, "%s in %s\n", plural(total.graphs, "graph", "graphs"), plural(count, "isomorphism class", "isomorphism classes"))
	}
	failures[2] = err
	return errors.Join(failures[:]...)
}
