package work

import (
	"errors"
	"testing"
)

func TestReader(t *testing.T) {
	good := AppendWords(AppendInts([]byte{1}, 300), []uint64{1 << 63})
	read := func(state []byte, high int) (int, uint64, error) {
		in, words := NewReader(state, 1), make([]uint64, 1)
		n := in.Int(2, high)
		in.Words(words)
		return n, words[0], in.Close()
	}
	if n, word, err := read(good, 300); n != 300 || word != 1<<63 || err != nil {
		t.Errorf("read %d, %x, %v", n, word, err)
	}
	if n, _, err := read(good, 299); n != 2 || !errors.Is(err, ErrDamaged) {
		t.Errorf("a number out of range gives %d, %v", n, err)
	}
	for _, state := range [][]byte{{}, good[:len(good)-1], append([]byte{0}, good[1:]...), append(good, 0)} {
		if _, _, err := read(state, 300); !errors.Is(err, ErrDamaged) {
			t.Errorf("state %x gives %v", state, err)
		}
	}
}

func TestReaderTellsOtherReleasesFromDamage(t *testing.T) {
	tree := Fingerprint(0).With(1, 2).With(3)
	for name, c := range map[string]struct {
		state []byte
		want  error
	}{
		"the same tree":  {NewPath(2, tree), nil},
		"older":          {NewPath(1, tree), ErrOutdated},
		"newer":          {NewPath(3, tree), ErrNewer},
		"other grouping": {NewPath(2, Fingerprint(0).With(1).With(2, 3)), ErrOutdated},
		"other order":    {NewPath(2, Fingerprint(0).With(2, 1).With(3)), ErrOutdated},
		"no fingerprint": {[]byte{2}, ErrDamaged},
	} {
		in := NewReader(c.state, 2)
		if in.RequireTree(tree); !errors.Is(in.Close(), c.want) {
			t.Errorf("%s: got %v, want %v", name, in.Close(), c.want)
		}
	}
}
