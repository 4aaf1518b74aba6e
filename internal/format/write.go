package format

import (
	"bufio"
	"fmt"
	"io"
	"strconv"

	"dsrgd/internal/digraph"
)

// Writer streams graphs as one file, in constant memory.
type Writer struct {
	out     *bufio.Writer
	err     error // out repeats its first error, so the last one will do
	name    Name
	written int
	scratch []byte
}

// NewWriter starts a file in one of OutputNames. Nothing reaches w until the
// buffer fills, or Flush or Close is called.
func NewWriter(w io.Writer, name Name) (*Writer, error) { return ResumeWriter(w, name, 0) }

// ResumeWriter goes on with a file that holds some graphs already, so that its parts can
// be written side by side. With none, it is NewWriter.
func ResumeWriter(w io.Writer, name Name, written int) (*Writer, error) {
	if err := name.CheckOutput(); err != nil {
		return nil, err
	}
	writer := &Writer{out: bufio.NewWriterSize(w, 32<<10), name: name, written: written}
	switch {
	case written > 0:
	case name == NameJSON:
		writer.printf(`{"graphs":[`)
	case name == NameGRAPE:
		writer.printf("Graphs:=[];;\n")
	}
	return writer, nil
}

// Write appends a graph.
func (w *Writer) Write(g *digraph.Graph) error {
	w.written++
	switch w.name {
	case NameJSON:
		w.writeJSON(g)
	case NameDigraph6:
		w.put(append(appendDigraph6(w.line(), g), '\n'))
	case NameGRAPE:
		w.writeGRAPE(g)
	case NameMatrix:
		w.writeRows(g, ' ')
	case NameCSV:
		w.writeRows(g, ',')
	case NameDot:
		w.writeDot(g)
	case NameLaTeX:
		w.writeLaTeX(g)
	}
	return w.err
}

// Flush passes on all graphs so far, for a reader at the other end of a pipe.
func (w *Writer) Flush() error { return w.out.Flush() }

// Close ends the file and flushes it. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.name == NameJSON {
		w.printf("\n]}\n")
	}
	return w.Flush()
}

// line gives an empty buffer, which put takes back.
func (w *Writer) line() []byte { return w.scratch[:0] }

func (w *Writer) put(line []byte) {
	w.scratch = line
	_, w.err = w.out.Write(line)
}

func (w *Writer) printf(format string, args ...any) { w.put(fmt.Appendf(w.line(), format, args...)) }

func appendRow(line []byte, g *digraph.Graph, x int, separator byte) []byte {
	row := g.Row(x)
	for y := range g.Order() {
		line = append(line, '0'+byte(row[y>>6]>>(y&63)&1), separator)
	}
	return line[:len(line)-1]
}

func (w *Writer) writeRows(g *digraph.Graph, separator byte) {
	if w.written > 1 {
		w.printf("\n")
	}
	for x := range g.Order() {
		w.put(append(appendRow(w.line(), g, x, separator), '\n'))
	}
}

// writeLaTeX uses array, since amsmath's matrices stop at ten columns.
func (w *Writer) writeLaTeX(g *digraph.Graph) {
	w.printf("\\[ A_{%d} = \\left(\\begin{array}{*{%d}{c}}\n", w.written, g.Order())
	for x := range g.Order() {
		w.put(append(appendRow(w.line(), g, x, '&'), "\\\\\n"...))
	}
	w.printf("\\end{array}\\right) \\]\n")
}

func (w *Writer) writeJSON(g *digraph.Graph) {
	if w.written > 1 {
		w.printf(",")
	}
	w.printf("\n" + `{"matrix":[`)
	for x := range g.Order() {
		line := w.line()
		if x > 0 {
			line = append(line, ',')
		}
		w.put(append(appendRow(append(line, '['), g, x, ','), ']'))
	}
	w.printf("]}")
}

// writeGRAPE gives the graph the trivial group. It leaves isSimple unbound, for
// GRAPE to work out.
func (w *Writer) writeGRAPE(g *digraph.Graph) {
	n := g.Order()
	w.printf("\nGraphs[%d]:=rec(\n  adjacencies := [", w.written)
	for x := range n {
		line := w.line()
		if x > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n    ["...)
		separator := ""
		for y := range g.Out(x) {
			line = strconv.AppendInt(append(line, separator...), int64(y+1), 10)
			separator = ","
		}
		w.put(append(line, ']'))
	}
	w.printf(" ],\n  group := Group( [ () ] ),\n  isGraph := true,\n  order := %d,\n  representatives := [ 1 .. %d ],\n", n, n)
	line := append(w.line(), "  schreierVector := [-1"...)
	for x := 2; x <= n; x++ {
		line = strconv.AppendInt(append(line, ','), int64(-x), 10)
	}
	w.put(append(line, "] );;\n"...))
}

// writeDot writes every arc, so that programs read the same graph, and has
// Graphviz draw a mutual pair as one line.
func (w *Writer) writeDot(g *digraph.Graph) {
	w.printf("digraph G%d {\n  concentrate=true;\n", w.written)
	for x := range g.Order() {
		w.printf("  %d;\n", x)
	}
	for x := range g.Order() {
		line := w.line()
		for y := range g.Out(x) {
			line = strconv.AppendInt(append(line, "  "...), int64(x), 10)
			line = strconv.AppendInt(append(line, " -> "...), int64(y), 10)
			line = append(line, ";\n"...)
		}
		w.put(line)
	}
	w.printf("}\n")
}
