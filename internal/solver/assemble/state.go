package assemble

import (
	"slices"

	"dsrgd/internal/construct"
	"dsrgd/internal/construct/seek"
	"dsrgd/internal/work"
)

// stateVersion 1 has the next search, the work since the last new graph, a climb for each set with t = μ, and the layers found.
const stateVersion = 1

// memory is what outlives a slice.
type memory struct {
	next   int
	idle   work.Work
	climbs []seek.Climb
	layers []*construct.Layer
}

func (m *memory) remember(layer *construct.Layer) {
	m.layers, _ = construct.Keep(m.layers, layer)
	m.layers = m.layers[max(0, len(m.layers)-maxLayers):]
}

func (m *memory) encode() []byte {
	state := work.AppendInts([]byte{stateVersion}, m.next, int(m.idle/work.Microsecond))
	for i := range m.climbs {
		state = m.climbs[i].Append(state)
	}
	for _, layer := range m.layers {
		text := layer.Text()
		// Each character is below 128, and so is its own varint.
		state = append(work.AppendInts(state, len(text)), text...)
	}
	return state
}

func (a *assembler) decode(state []byte) (*memory, error) {
	m := &memory{climbs: make([]seek.Climb, len(a.thin))}
	if state == nil {
		return m, nil
	}
	in := work.NewReader(state, stateVersion)
	m.next = in.Int(0, 1<<20)
	m.idle = work.Work(in.Int(0, int(thinPatience/work.Microsecond))) * work.Microsecond
	for i, goal := range a.thin {
		m.climbs[i] = seek.ReadClimb(in, goal)
	}
	for in.More() {
		text := make([]byte, in.Count())
		for i := range text {
			text[i] = byte(in.Int(0, 127))
		}
		layer, err := construct.ParseLayer(string(text))
		in.Require(err == nil && slices.Contains(a.lines, layer.Line))
		m.layers = append(m.layers, layer)
	}
	return m, in.Close()
}
