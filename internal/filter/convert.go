package filter

import (
	"context"

	"dsrgd/api"
	"dsrgd/internal/canon"
	"dsrgd/internal/format"
)

// Convert writes the graphs in another format. After a fault the file is left without
// its end, where the format has one.
func (f Filter) Convert(ctx context.Context, to format.Name) error {
	if err := to.CheckOutput(); err != nil {
		return err
	}
	total, err := f.run(ctx, api.MaxVerticesVerify, func(_ context.Context, _ *canon.Labeller, b *batch) error {
		writer, err := format.ResumeWriter(&b.out, to, b.before)
		for i := 0; i < len(b.graphs) && err == nil; i++ {
			err = writer.Write(b.graphs[i])
		}
		if err != nil {
			return err
		}
		return writer.Flush()
	})
	if err != nil {
		return err
	}
	writer, err := format.ResumeWriter(f.Out, to, total.graphs)
	if err != nil {
		return err
	}
	return writer.Close()
}
