package survey

import (
	"bufio"
	"encoding/json"
	"io"
	"iter"

	"dsrgd/api"
	"dsrgd/internal/format"
)

// WriteGraphs writes what Service.Graphs yields as one file. As JSON that is an api.SurveyGraphs.
func WriteGraphs(w io.Writer, name format.Name, graphs iter.Seq2[api.SurveyGraph, error]) error {
	if name == format.NameJSON {
		return writeJSON(w, graphs)
	}
	out, err := format.NewWriter(w, name)
	if err != nil {
		return err
	}
	for found, err := range graphs {
		if err != nil {
			return err
		}
		g, err := format.ParseDigraph6(found.Digraph6, 0)
		if err == nil {
			err = out.Write(g)
		}
		if err != nil {
			return err
		}
	}
	return out.Close()
}

func writeJSON(w io.Writer, graphs iter.Seq2[api.SurveyGraph, error]) error {
	out := bufio.NewWriter(w)
	encoder, separator := json.NewEncoder(out), ""
	_, _ = out.WriteString(`{"graphs":[`) // out repeats its first error
	for found, err := range graphs {
		if _, _ = out.WriteString(separator); err == nil {
			err = encoder.Encode(found)
		}
		if err != nil {
			return err
		}
		separator = ","
	}
	_, _ = out.WriteString("]}\n")
	return out.Flush()
}
