package format

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"dsrgd/internal/digraph"
)

const npyMagic = "\x93NUMPY"

var (
	npyType    = regexp.MustCompile(`['"]descr['"]\s*:\s*['"]([<>|=]?)(\w)(\d*)[^'"]*['"]`)
	npyFortran = regexp.MustCompile(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape   = regexp.MustCompile(`['"]shape['"]\s*:\s*\(([\d\s,L]*)\)`)
)

// npyOnes gives the bytes of the number 1 in each type, the lowest first.
var npyOnes = map[string]string{
	"b1": "\x01", "i1": "\x01", "u1": "\x01", "i2": "\x01\x00", "u2": "\x01\x00",
	"i4": "\x01\x00\x00\x00", "u4": "\x01\x00\x00\x00", "i8": "\x01\x00\x00\x00\x00\x00\x00\x00", "u8": "\x01\x00\x00\x00\x00\x00\x00\x00",
	"f2": "\x00\x3c", "f4": "\x00\x00\x80\x3f", "f8": "\x00\x00\x00\x00\x00\x00\xf0\x3f",
}

// npyArray is what the header of a .npy file says of a matrix, or of a stack of them.
type npyArray struct {
	count, order         int
	fortran              bool // the first index runs fastest
	zero, minusZero, one []byte
}

// readNPY reads the arrays that one or more calls of numpy.save have written.
func (r *reader) readNPY(file io.Reader) error {
	in := bufio.NewReaderSize(file, 64<<10)
	for {
		array, err := r.readNPYHeader(in)
		if err == nil {
			err = r.readNPYEntries(in, array)
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return errors.New("the .npy file is cut short; with curl, send it as --data-binary @FILE")
		} else if err != nil {
			return err
		}
		if _, err := in.Peek(1); errors.Is(err, io.EOF) {
			return nil
		}
	}
}

func (r *reader) readNPYHeader(in io.Reader) (npyArray, error) {
	var none npyArray
	start := make([]byte, 12)
	if _, err := io.ReadFull(in, start[:10]); err != nil {
		return none, err
	}
	version := start[len(npyMagic)]
	if !hasPrefix(start, npyMagic) || version < 1 || version > 3 {
		return none, errors.New("the .npy file is damaged: no header of version 1, 2 or 3 stands where an array should start")
	}
	if version > 1 { // the length of the header takes four bytes
		if _, err := io.ReadFull(in, start[10:]); err != nil {
			return none, err
		}
	}
	length := binary.LittleEndian.Uint32(start[8:])
	if length > sampleBytes {
		return none, fmt.Errorf("the header of the .npy file has %d bytes, which no matrix needs", length)
	}
	header := make([]byte, length)
	if _, err := io.ReadFull(in, header); err != nil {
		return none, err
	}
	return r.parseNPYHeader(header)
}

func (r *reader) parseNPYHeader(header []byte) (npyArray, error) {
	var array npyArray
	kind, fortran, shape := npyType.FindSubmatch(header), npyFortran.FindSubmatch(header), npyShape.FindSubmatch(header)
	if kind == nil || fortran == nil || shape == nil {
		return array, fmt.Errorf("the header %s is not that of an array of numbers; save A.astype(int)", quote(header))
	}
	name := string(kind[2]) + string(kind[3])
	if name[0] == 'O' {
		return array, errors.New("the array holds pickled Python objects, which are never loaded because they can run code; save A.astype(int), or matrices of several sizes with numpy.savez")
	}
	if array.one = []byte(npyOnes[name]); len(array.one) == 0 {
		return array, fmt.Errorf("the array has the type %s, but only booleans, integers and floats are read; save A.astype(int)", quote([]byte(name)))
	}
	array.zero, array.minusZero = make([]byte, len(array.one)), make([]byte, len(array.one))
	if name[0] == 'f' {
		array.minusZero[len(array.one)-1] = 0x80
	}
	if string(kind[1]) == ">" {
		slices.Reverse(array.one)
		slices.Reverse(array.minusZero)
	}
	var sizes []int
	for _, field := range bytes.FieldsFunc(shape[1], func(c rune) bool { return !isDigit(byte(c)) }) {
		size, _ := natural(field)
		sizes = append(sizes, size)
	}
	if len(sizes) == 2 {
		sizes = slices.Insert(sizes, 0, 1)
	}
	if len(sizes) != 3 || sizes[1] != sizes[2] {
		return array, fmt.Errorf("the array has the shape (%.60s), but must be (v, v), or (count, v, v) for several graphs", shape[1])
	}
	array.count, array.order, array.fortran = sizes[0], sizes[1], string(fortran[1]) == "True"
	return array, errors.Join(checkOrder(array.order, r.maxOrder), r.spend(sampleBytes))
}

func (r *reader) readNPYEntries(in io.Reader, array npyArray) error {
	together := 1
	if array.fortran {
		together = array.count // their entries are interleaved
	}
	var graphs []*digraph.Graph
	var line []byte
	for done := 0; done < array.count; done += together {
		for graphs = graphs[:0]; len(graphs) < together; {
			g, err := r.addGraph(array.order)
			if err != nil {
				return err
			}
			graphs = append(graphs, g)
		}
		if line == nil {
			line = make([]byte, len(array.one)*max(together, array.order))
		}
		if err := array.fill(in, graphs, line, done); err != nil {
			return err
		}
		if err := r.checkpoint(); err != nil {
			return err
		}
	}
	return nil
}

// fill reads the entries of graphs, which follow done others, through a buffer.
func (a npyArray) fill(in io.Reader, graphs []*digraph.Graph, buffer []byte, done int) error {
	size := len(a.one)
	var entries []byte
	for at, total := 0, len(graphs)*a.order*a.order; at < total; at++ {
		if len(entries) == 0 {
			entries = buffer[:min(len(buffer), (total-at)*size)]
			if _, err := io.ReadFull(in, entries); err != nil {
				return err
			}
		}
		entry := entries[:size]
		if entries = entries[size:]; bytes.Equal(entry, a.zero) || bytes.Equal(entry, a.minusZero) {
			continue
		}
		i, x, y := at%len(graphs), at/len(graphs)/a.order, at/len(graphs)%a.order
		if a.fortran {
			x, y = y, x
		}
		if !bytes.Equal(entry, a.one) {
			return fmt.Errorf("entry [%d, %d] of matrix %d is neither 0 nor 1; drop any weights, as with A != 0", x, y, done+i)
		}
		graphs[i].Set(x, y)
	}
	return nil
}
