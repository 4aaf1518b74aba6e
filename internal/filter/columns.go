package filter

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"dsrgd/api"
	"dsrgd/internal/wire"
)

// The columns have fixed widths, as no line waits for those below it.
const numberWidth, paramsWidth, orderWidth = 7, 20, 8

func appendNumber(line []byte, n int) []byte {
	var digits [20]byte
	text := strconv.AppendInt(digits[:0], int64(n), 10)
	return append(append(pad(line, len(line)+numberWidth-len(text)), text...), "  "...)
}

// pad adds spaces up to a length.
func pad(line []byte, length int) []byte {
	for len(line) < length {
		line = append(line, ' ')
	}
	return line
}

// appendColumn adds a text and at least two spaces.
func appendColumn(line []byte, text string, width int) []byte {
	return append(pad(append(line, text...), len(line)+width), "  "...)
}

// appendParams adds a column that holds "36,10,5,2,3", or "-" for nil.
func appendParams(line []byte, p *api.Params) []byte {
	if p == nil {
		return appendColumn(line, "-", paramsWidth)
	}
	end := len(line) + paramsWidth
	for _, n := range [...]int{p.V, p.K, p.T, p.Lambda, p.Mu} {
		line = append(strconv.AppendInt(line, int64(n), 10), ',')
	}
	return append(pad(line[:len(line)-1], end), "  "...)
}

// newEncoder writes JSON that keeps the & of digraph6 readable.
func newEncoder(out io.Writer) *json.Encoder {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return encoder
}

// WriteGroups writes the table of graphs by automorphism group.
func WriteGroups(out io.Writer, groups []api.GroupCount) error {
	if len(groups) == 0 {
		return nil
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "order\tstructure\tgraphs")
	for _, row := range groups {
		fmt.Fprintf(table, "%s\t%s\t%d\n", row.Order, wire.Structure(row.AutomorphismGroup), row.Count)
	}
	return table.Flush()
}

// plural gives "1 graph" or "2 graphs".
func plural(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}

// endLine writes a line that was built in the free space of out.
func endLine(out *bytes.Buffer, line []byte) {
	out.Write(append(bytes.TrimRight(line, " "), '\n'))
}
