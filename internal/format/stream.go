package format

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"

	"golang.org/x/text/transform"

	"dsrgd/internal/digraph"
)

const (
	// windowBytes is how much of a text Stream holds. One graph may take half of it.
	windowBytes = 64 << 20
	// A batch ends at this many graphs, or at this many bytes of their matrices.
	batchGraphs, batchBytes = 256, 32 << 10
)

// Stream is Read for input of any length, in bounded memory. It passes the graphs
// to emit in batches, which emit may keep, and stops at the first error of emit.
// Graphs that stand before a fault are passed on before the fault is returned.
// Of the limits, only MaxOrder applies to the input as a whole.
func Stream(ctx context.Context, in io.Reader, o Options, emit func([]*digraph.Graph) error) error {
	return streamThrough(ctx, in, o, windowBytes, emit)
}

func streamThrough(ctx context.Context, in io.Reader, o Options, window int, emit func([]*digraph.Graph) error) error {
	r, err := newReader(ctx, o)
	if err != nil {
		return err
	}
	r.stream = &stream{emit: emit, window: make([]byte, 0, window/64), size: window}
	if err = r.readFile(in); err == nil {
		r.stream.whole = len(r.graphs)
	}
	if failure := r.handOver(); failure != nil {
		return failure
	}
	return err
}

// stream slides a window over a text. A parser sees the window as its text, and calls
// checkpoint between graphs, where it holds no offset into it.
type stream struct {
	emit  func([]*digraph.Graph) error
	whole int // how many of the reader's graphs are complete

	window  []byte
	size    int
	in      io.Reader // nil once all is in the window
	pending []byte    // read, but not up to the end of a line
	byLine  bool      // each graph is a line, so the parser need not see further
	joined  bool      // GAP's continuation marks are removed
}

// handOver emits the graphs that are complete.
func (r *reader) handOver() error {
	graphs := r.graphs[:r.stream.whole]
	r.graphs, r.bytes, r.stream.whole = nil, 0, 0
	if len(graphs) == 0 {
		return nil
	}
	r.settle(graphs)
	return r.stream.emit(graphs)
}

// cutOff says whether the input goes on beyond the text.
func (r *reader) cutOff() bool { return r.stream != nil && r.stream.in != nil }

// nearCut says whether the parser may have taken the end of the window for that of the input.
func (r *reader) nearCut() bool {
	return r.cutOff() && !r.stream.byLine && len(r.rest()) < r.stream.size/64
}

func (r *reader) errTooLong() error {
	return tooLarge("a long input is read graph by graph, but here no graph ends within %d MiB; name the format, or split the input", r.stream.size>>21)
}

// checkpoint says that all graphs so far are complete. It may drop the text before the position.
func (r *reader) checkpoint() error {
	s := r.stream
	if s == nil {
		return nil
	}
	if r.nearCut() {
		return r.errTooLong()
	}
	s.whole = len(r.graphs)
	hungry := s.in != nil && (r.done() || !s.byLine && len(r.rest()) < s.size/2)
	if hungry || s.whole >= batchGraphs || r.bytes >= batchBytes {
		if err := r.handOver(); err != nil {
			return err
		}
	}
	if hungry {
		return r.slide()
	}
	return nil
}

// slide drops what has been parsed, but for one byte that tells whether a line starts
// at the position, and reads on.
func (r *reader) slide() error {
	s := r.stream
	drop := max(r.pos-1, 0)
	r.linesBefore += bytes.Count(r.text[:drop], []byte("\n"))
	r.text, r.pos = append(s.window[:0], r.text[drop:]...), r.pos-drop
	for s.in != nil && (r.done() || !s.byLine && len(r.text) < s.size) {
		piece, err := s.nextPiece()
		if err != nil {
			return err
		}
		start := len(r.text)
		if full := s.size + s.size/16; start+len(piece) > cap(s.window) && cap(s.window) < full {
			s.window = make([]byte, 0, full) // at once, as growing by steps would take twice as much
			r.text = append(s.window, r.text...)
		}
		r.text = append(r.text, plainSpaces(piece)...)
		s.pending = s.pending[:copy(s.pending, s.pending[len(piece):])]
		if s.joined {
			r.text = appendJoined(r.text[:start], r.text[start:])
		}
		if at := bytes.IndexByte(r.text[start:], 0); at >= 0 {
			return r.errorAt(start+at, "%w", errNUL)
		}
	}
	return r.ctx.Err()
}

// nextPiece reads until the start of what is pending can go into the window: whole
// lines, or a long line up to a comma or a space.
func (s *stream) nextPiece() ([]byte, error) {
	for {
		if len(s.pending) == cap(s.pending) {
			if len(s.pending) >= s.size/4 {
				return nil, tooLarge("a line is longer than %d MiB, which no graph needs", s.size>>22)
			}
			s.pending = append(make([]byte, 0, max(2*len(s.pending), s.size/256)), s.pending...)
		}
		old := len(s.pending)
		n, err := s.in.Read(s.pending[old:cap(s.pending)])
		if s.pending = s.pending[:old+n]; errors.Is(err, io.EOF) {
			s.in = nil
			return s.pending, nil
		} else if err != nil {
			return nil, err
		}
		end := bytes.LastIndexByte(s.pending[old:], '\n')
		if end >= 0 {
			return s.pending[:old+end+1], nil
		}
		if len(s.pending) < cap(s.pending) {
			continue
		}
		if end = bytes.LastIndexByte(s.pending[:len(s.pending)-1], '\r'); end < 0 && !s.byLine {
			end = bytes.LastIndexAny(s.pending, ", ")
		}
		if end >= 0 {
			return s.pending[:end+1], nil
		}
	}
}

// readText reads a text that starts with head.
func (r *reader) readText(in *bufio.Reader, head []byte) error {
	s := r.stream
	if s == nil {
		data, err := io.ReadAll(in)
		if err != nil {
			return err
		}
		return r.readWhole(data)
	}
	if err := refuseBinary(head); err != nil {
		return err
	}
	s.in, s.pending, s.joined = in, s.pending[:0], false
	s.byLine = isSixStart(head) && (r.guessing || r.format.isSix())
	if wide, _ := wideEncoding(head); wide != nil {
		s.in = transform.NewReader(in, wide.NewDecoder())
	} else if hasPrefix(head, byteOrderMark) {
		_, _ = in.Discard(len(byteOrderMark)) // it has been peeked at
	}
	r.scanner = scanner{}
	if err := r.slide(); err != nil {
		return err
	}
	var err error
	if s.byLine {
		r.last = nil
		err = r.readSixLines()
	} else {
		err = r.parse()
	}
	if err == nil && r.cutOff() || r.nearCut() {
		return r.errTooLong()
	}
	return err
}

// joinLines removes GAP's continuation marks from the text, and from what will follow it.
func (r *reader) joinLines() {
	if r.stream == nil {
		r.text = joinContinuations(r.text)
	} else {
		r.text, r.stream.joined = appendJoined(r.text[:0], r.text), true
	}
}
