package codec

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

// ErrDamaged reports stored bytes that no function here can have written.
var ErrDamaged = errors.New("the store holds a damaged record; restore it from a backup")

// DigestSize is the length of a Digest.
const DigestSize = 16

// Digest stands for a name of any length in an index. With 128 bits, the chance
// of a collision among a billion names is below 10⁻²⁰.
type Digest [DigestSize]byte

// Sum returns the digest of a name.
func Sum(name string) Digest {
	sum := sha256.Sum256([]byte(name))
	return Digest(sum[:DigestSize])
}

// Digests returns the digests of the graphs' ids.
func Digests(graphs []task.Graph) []Digest {
	digests := make([]Digest, len(graphs))
	for i, g := range graphs {
		digests[i] = Sum(g.ID)
	}
	return digests
}

// AppendGraph appends a graph to data.
func AppendGraph(data []byte, g task.Graph) []byte {
	return appendFields(data, g.ID, g.Digraph6, g.Order, g.Structure, g.Source)
}

// Graphs reads a chunk: one or more graphs that were appended to each other.
func Graphs(chunk []byte) (graphs []task.Graph, err error) {
	for len(chunk) > 0 || graphs == nil {
		var g task.Graph
		if chunk, err = readFields(chunk, &g.ID, &g.Digraph6, &g.Order, &g.Structure, &g.Source); err != nil {
			return nil, err
		}
		graphs = append(graphs, g)
	}
	return graphs, nil
}

// EncodeGroup returns the name of a graph's row in the table of groups.
func EncodeGroup(g task.Graph) []byte { return appendFields(nil, g.Order, g.Structure) }

// Group is the row that EncodeGroup named.
func Group(data []byte, count int) (queue.GroupCount, error) {
	row := queue.GroupCount{Count: count}
	_, err := readFields(data, &row.Order, &row.Structure)
	return row, err
}

// EncodeSource returns the stored form of a source.
func EncodeSource(s task.Source) []byte {
	return append(appendFlag(appendFields(nil, s.Key), s.Listed), s.Data...)
}

// Source undoes EncodeSource. The result does not share memory with data.
func Source(data []byte) (s task.Source, err error) {
	rest, err := readFields(data, &s.Key)
	if err != nil || len(rest) < 1 {
		return s, ErrDamaged
	}
	s.Listed, s.Data = rest[0] == 1, clone(rest[1:])
	return s, nil
}

// EncodeTask returns the stored form of a task.
func EncodeTask(t task.Task) []byte {
	data := appendFlag(appendFields(nil, t.Key, t.Family), t.Optional)
	return append(binary.BigEndian.AppendUint64(data, math.Float64bits(t.Priority)), t.Payload...)
}

// Task undoes EncodeTask. The result does not share memory with data. Flags that
// a later release has set give task.ErrNotUnderstood.
func Task(data []byte) (t task.Task, err error) {
	rest, err := readFields(data, &t.Key, &t.Family)
	if err != nil || len(rest) < 9 {
		return t, ErrDamaged
	}
	if rest[0] > 1 {
		return t, fmt.Errorf("%w: it has the flags %#x", task.ErrNotUnderstood, rest[0])
	}
	t.Optional = rest[0] == 1
	t.Priority = math.Float64frombits(binary.BigEndian.Uint64(rest[1:]))
	t.Payload = clone(rest[9:])
	return t, nil
}

// SampleSize is the length of a stored sample.
const SampleSize = 24

// AppendSample appends microseconds, graphs and fitness as big-endian doubles,
// which Redis scripts can write too.
func AppendSample(data []byte, s queue.Sample) []byte {
	for _, n := range []int64{s.Elapsed.Microseconds(), int64(s.Graphs), s.BestFitness} {
		data = binary.BigEndian.AppendUint64(data, math.Float64bits(float64(n)))
	}
	return data
}

// History reads the samples that were kept, followed by the latest unless it is
// empty or one of them. Format 1 kept the fitness of each task alone, so it is
// raised to the best so far.
func History(kept, latest []byte) []queue.Sample {
	if !bytes.HasSuffix(kept, latest) {
		kept = append(bytes.Clone(kept), latest...)
	}
	number := func(at int) int64 { return int64(math.Float64frombits(binary.BigEndian.Uint64(kept[at:]))) }
	history := make([]queue.Sample, len(kept)/SampleSize)
	var best int64
	for i := range history {
		at := i * SampleSize
		best = max(best, number(at+16))
		history[i] = queue.Sample{
			Elapsed:     time.Duration(number(at)) * time.Microsecond,
			Graphs:      int(number(at + 8)),
			BestFitness: best,
		}
	}
	return history
}

// Time converts stored microseconds since 1970, where 0 means never.
func Time(microseconds int64) time.Time {
	if microseconds == 0 {
		return time.Time{}
	}
	return time.UnixMicro(microseconds).UTC()
}

func appendFields(data []byte, fields ...string) []byte {
	for _, field := range fields {
		data = append(binary.AppendUvarint(data, uint64(len(field))), field...)
	}
	return data
}

func readFields(data []byte, fields ...*string) (rest []byte, err error) {
	for _, field := range fields {
		length, n := binary.Uvarint(data)
		if n <= 0 || length > uint64(len(data)-n) {
			return nil, ErrDamaged
		}
		*field, data = string(data[n:n+int(length)]), data[n+int(length):]
	}
	return data, nil
}

func appendFlag(data []byte, flag bool) []byte {
	if flag {
		return append(data, 1)
	}
	return append(data, 0)
}

func clone(data []byte) []byte { return append([]byte(nil), data...) }
