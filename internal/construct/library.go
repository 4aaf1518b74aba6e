package construct

import (
	_ "embed" // for the layers
	"fmt"
	"strings"
	"sync"

	"dsrgd/internal/format"
)

// layersText has a Layer's Text in each line. The program in gen writes it.
//
//go:embed layers.txt
var layersText string

// Library gives the layers that searches have found before, by line. Do not change it.
var Library = sync.OnceValue(func() map[Line][]*Layer {
	library := map[Line][]*Layer{}
	for text := range strings.Lines(layersText) {
		layer, err := ParseLayer(text)
		if err != nil {
			panic(fmt.Sprintf("layers.txt is damaged: %v", err))
		}
		library[layer.Line] = append(library[layer.Line], layer)
	}
	return library
})

// firstLabel is the character for label 0 in a layer's text.
const firstLabel = '0'

// Text gives the line, the graph, the classes and each cut but the first, with spaces between.
func (l *Layer) Text() string {
	text := fmt.Appendf(nil, "%d,%d,%d/%d %s", l.Own, l.Other, l.P, l.Q, format.Digraph6(l.Graph))
	for _, labels := range append([][]int{l.Class}, l.Cuts[1:]...) {
		text = append(text, ' ')
		for _, label := range labels {
			text = append(text, byte(firstLabel+label))
		}
	}
	return string(text)
}

// ParseLayer reads a layer's Text. It checks the form, and not the mathematics.
func ParseLayer(text string) (*Layer, error) {
	var line Line
	fields := strings.Fields(text)
	if _, err := fmt.Sscanf(text, "%d,%d,%d/%d", &line.Own, &line.Other, &line.P, &line.Q); err != nil ||
		len(fields) < 3 || line.P < 1 || line.Q <= line.P || line.Q > MaxClasses {
		return nil, fmt.Errorf("%.30q does not start with a line, a graph and its classes", text)
	}
	g, err := format.ParseDigraph6(fields[1], MaxOrder)
	if err != nil {
		return nil, err
	}
	var layer *Layer
	for _, field := range fields[2:] {
		labels := make([]int, 0, g.Order())
		for _, c := range []byte(field) {
			if label := int(c) - firstLabel; 0 <= label && label < line.Q {
				labels = append(labels, label)
			}
		}
		switch {
		case len(labels) != g.Order() || len(field) != g.Order() || g.Order() == 0:
			return nil, fmt.Errorf("%.30q does not give each of %d vertices one of %d labels", field, g.Order(), line.Q)
		case layer == nil:
			layer = NewLayer(line, g, labels)
		default:
			layer.AddCut(labels)
		}
	}
	return layer, nil
}
