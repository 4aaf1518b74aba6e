package filter

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"runtime"

	"dsrgd/internal/canon"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
)

// Filter is where graphs come from, and where and how the answers go.
type Filter struct {
	In      io.Reader
	Format  format.Name // detected if empty
	Out     io.Writer
	Style   Style
	Workers int // one for each core if 0
}

// Style is the form of the answers.
type Style int

// The styles.
const (
	Table   Style = iota // a line for each graph
	Summary              // only what follows those lines
	JSON
	LaTeX
)

// batch is some graphs on their way through a worker.
type batch struct {
	graphs []*digraph.Graph
	before int // the graphs in earlier batches

	out    bytes.Buffer
	failed int
	err    error // what ends the run, behind out
	done   chan struct{}
}

// tally counts the graphs whose answers have been written.
type tally struct{ graphs, failed int }

// run has work fill in each batch, with a labeller that no other call is using, and
// writes the results in order. It does not wait for a read that blocks once ctx has ended.
func (f Filter) run(ctx context.Context, maxOrder int, work func(context.Context, *canon.Labeller, *batch) error) (tally, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	workers := cmp.Or(f.Workers, runtime.GOMAXPROCS(0))
	waiting, ordered := make(chan *batch, 2*workers), make(chan *batch, 2*workers)
	var readErr error
	go func() {
		defer close(ordered)
		defer close(waiting)
		before := 0
		readErr = format.Stream(ctx, f.In, format.Options{Format: f.Format, MaxOrder: maxOrder}, func(graphs []*digraph.Graph) error {
			b := &batch{graphs: graphs, before: before, done: make(chan struct{})}
			before += len(graphs)
			select {
			case ordered <- b:
				waiting <- b
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	}()
	for range workers {
		go func() {
			var labeller canon.Labeller
			for b := range waiting {
				if b.err = ctx.Err(); b.err == nil {
					b.err = work(ctx, &labeller, b)
				}
				close(b.done)
			}
		}()
	}
	for total := (tally{}); ; {
		select {
		case <-ctx.Done():
			return total, ctx.Err()
		case b, more := <-ordered:
			if !more {
				return total, readErr
			}
			<-b.done
			if _, err := b.out.WriteTo(f.Out); err != nil || b.err != nil {
				return total, cmp.Or(err, b.err)
			}
			total.graphs, total.failed = total.graphs+len(b.graphs), total.failed+b.failed
		}
	}
}
