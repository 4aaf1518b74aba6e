package format

import (
	"bytes"
	"cmp"
	"context"
	"errors"

	"dsrgd/internal/digraph"
)

// The limits that apply where Options gives none.
const (
	DefaultMaxGraphs   = 1_000_000
	DefaultMaxBytes    = 160 << 20
	DefaultMaxUnpacked = 64 << 20
)

// Options says how to read. A zero field takes its default.
type Options struct {
	Format    Name // one of InputNames; detected if empty
	MaxOrder  int  // vertices in one graph
	MaxGraphs int
	// MaxBytes bounds the memory of all adjacency matrices together, which a short
	// text can make huge by giving only orders and groups.
	MaxBytes int
	// MaxUnpacked bounds the size of all that a compressed file holds.
	MaxUnpacked int
}

// Read returns the graphs in a file, in file order. An error names the line and
// the cause; it matches ErrTooLarge if a limit was passed, and ctx.Err() if ctx
// ended. The result is empty only for an explicit empty list, or for a blank file
// whose format is given.
func Read(ctx context.Context, data []byte, o Options) ([]*digraph.Graph, error) {
	r, err := newReader(ctx, o)
	if err != nil {
		return nil, err
	}
	if r.opener(data) != nil {
		err = r.readFile(bytes.NewReader(data))
	} else {
		err = r.readWhole(data)
	}
	if err != nil {
		return nil, err
	}
	r.settle(r.graphs)
	return r.graphs, nil
}

// reader holds what all parsers share: the text, the limits and the result.
type reader struct {
	scanner
	ctx                                        context.Context
	format                                     Name
	maxOrder, maxGraphs, maxBytes, maxUnpacked int
	guessing                                   bool // the format was detected, so doubt is an error

	graphs    []*digraph.Graph // those not yet handed over
	last      *digraph.Graph   // the latest in this text, or nil
	directed  bool             // a graph in this text has shown that its lists hold arcs
	bytes     int
	unchecked int // work since ctx was last looked at

	unpacked, wrappers int
	stream             *stream // nil if the result is kept whole
}

func newReader(ctx context.Context, o Options) (*reader, error) {
	if o.Format != "" {
		if err := o.Format.CheckInput(); err != nil {
			return nil, err
		}
	}
	return &reader{
		ctx:         ctx,
		format:      o.Format,
		maxOrder:    cmp.Or(o.MaxOrder, DefaultMaxOrder),
		maxGraphs:   cmp.Or(o.MaxGraphs, DefaultMaxGraphs),
		maxBytes:    cmp.Or(o.MaxBytes, DefaultMaxBytes),
		maxUnpacked: cmp.Or(o.MaxUnpacked, DefaultMaxUnpacked),
		guessing:    o.Format == "" || o.Format == NameUndirected,
	}, ctx.Err()
}

// readWhole reads a text that is all in memory.
func (r *reader) readWhole(data []byte) error {
	text, err := Text(data)
	if err != nil {
		return err
	}
	r.scanner = scanner{text: plainSpaces(text)}
	return r.parse()
}

// parse reads the text from its start.
func (r *reader) parse() error {
	r.last, r.directed = nil, false
	ahead := r.scanner
	if line, _ := ahead.significantLine(); line == nil {
		if r.format == "" {
			return errors.New("there is no graph: the input is empty, or only comments; with curl, send a file as --data-binary @FILE")
		}
		return nil
	}
	return r.choose()(r)
}

// newGraph appends a graph with no arcs to the result, if the limits allow it.
func (r *reader) newGraph(order, offset int) (*digraph.Graph, error) {
	g, err := r.addGraph(order)
	if err != nil && r.ctx.Err() == nil {
		err = r.errorAt(offset, "%w", err)
	}
	return g, err
}

// addGraph is newGraph for input that has no lines.
func (r *reader) addGraph(order int) (*digraph.Graph, error) {
	if err := checkOrder(order, r.maxOrder); err != nil {
		return nil, err
	}
	if len(r.graphs) >= r.maxGraphs {
		return nil, tooLarge("there are more than %d graphs; split the file", r.maxGraphs)
	}
	size := order * ((order + 63) / 64) * 8
	if r.bytes += size; r.bytes > r.maxBytes {
		return nil, tooLarge("the first %d graphs take more than %d bytes as bit matrices; split the file", len(r.graphs)+1, r.maxBytes)
	}
	if err := r.spend(size); err != nil {
		return nil, err
	}
	r.last = digraph.New(order)
	r.graphs = append(r.graphs, r.last)
	return r.last, nil
}

// attempt parses from the position on a copy of r, whose graphs are only those that it finds.
func (r *reader) attempt(parse parser) (*reader, error) {
	trial := *r
	trial.graphs, trial.stream = nil, nil
	trial.maxGraphs -= len(r.graphs)
	return &trial, parse(&trial)
}

// adopt goes on from where an attempt has ended.
func (r *reader) adopt(trial *reader) {
	r.graphs = append(r.graphs, trial.graphs...)
	r.pos, r.last, r.directed, r.bytes, r.unchecked = trial.pos, trial.last, trial.directed, trial.bytes, trial.unchecked
}

// spend counts small steps of work, and now and then looks whether ctx has ended.
func (r *reader) spend(steps int) error {
	if r.unchecked += steps; r.unchecked < 1<<16 {
		return nil
	}
	r.unchecked = 0
	return r.ctx.Err()
}
