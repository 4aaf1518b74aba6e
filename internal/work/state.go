package work

import (
	"encoding/binary"
	"errors"
)

// A state is a version byte and then unsigned varints. The version says how to read
// them. If they are a path in a search tree, the first is the tree's Fingerprint.

// The reasons why a search cannot go on from a state.
var (
	// ErrDamaged says that no release can have written the state.
	ErrDamaged = errors.New("the saved search state is damaged; start the job again")
	// ErrNewer says that a later release wrote the state, and must be left to go on with it.
	ErrNewer = errors.New("the saved search state is from a newer release")
	// ErrOutdated says that the state belongs to another search tree than this
	// release has, so that the search must start again from its root.
	ErrOutdated = errors.New("the saved search state belongs to another search tree")
)

// Fingerprint is a hash of all that gives a path in a search tree its meaning: the
// problem, the numbering of choices, and the normal form of the solutions sought.
// A path in one tree, followed in another, would silently skip subtrees.
type Fingerprint uint64

// With returns the fingerprint extended by a list of numbers.
func (f Fingerprint) With(values ...int) Fingerprint {
	hash := Mix(uint64(f) + uint64(len(values)) + 1)
	for _, value := range values {
		hash = Mix(hash + uint64(value) + 1)
	}
	return Fingerprint(hash)
}

// NewPath starts the state that holds a path in a tree.
func NewPath(version byte, tree Fingerprint) []byte {
	return binary.AppendUvarint([]byte{version}, uint64(tree))
}

// AppendInts appends non-negative numbers to a state.
func AppendInts(state []byte, values ...int) []byte {
	for _, value := range values {
		state = binary.AppendUvarint(state, uint64(value))
	}
	return state
}

// AppendWords appends words of bits to a state.
func AppendWords(state []byte, words []uint64) []byte {
	for _, word := range words {
		state = binary.AppendUvarint(state, word)
	}
	return state
}

// Reader reads a state. After a failure it gives the least allowed values, so
// that a caller needs to check only Close.
type Reader struct {
	rest []byte
	err  error
}

// NewReader starts to read a state that must begin with the given version byte.
func NewReader(state []byte, version byte) *Reader {
	switch {
	case len(state) == 0 || state[0] == 0:
		return &Reader{err: ErrDamaged}
	case state[0] > version:
		return &Reader{err: ErrNewer}
	case state[0] < version:
		return &Reader{err: ErrOutdated}
	}
	return &Reader{rest: state[1:]}
}

func (r *Reader) word() uint64 {
	word, size := binary.Uvarint(r.rest)
	if r.Require(size > 0); r.err != nil {
		return 0
	}
	r.rest = r.rest[size:]
	return word
}

// Tree reads the fingerprint that NewPath wrote.
func (r *Reader) Tree() Fingerprint { return Fingerprint(r.word()) }

// RequireTree reads the fingerprint, and makes Close return ErrOutdated unless it is this one.
func (r *Reader) RequireTree(tree Fingerprint) {
	if r.Tree() != tree && r.err == nil {
		r.err = ErrOutdated
	}
}

// Int reads a number that must lie between low and high inclusive.
func (r *Reader) Int(low, high int) int {
	word := r.word()
	if r.Require(low <= high && word >= uint64(low) && word <= uint64(high)); r.err != nil {
		return low
	}
	return int(word)
}

// Count reads the length of a list that follows, which cannot exceed the bytes left.
func (r *Reader) Count() int { return r.Int(0, len(r.rest)) }

// Words fills words with what AppendWords wrote.
func (r *Reader) Words(words []uint64) {
	for i := range words {
		words[i] = r.word()
	}
}

// More reports whether anything is left to read.
func (r *Reader) More() bool { return r.err == nil && len(r.rest) > 0 }

// Require makes Close return ErrDamaged unless ok.
func (r *Reader) Require(ok bool) {
	if !ok && r.err == nil {
		r.err = ErrDamaged
	}
}

// Close returns the first failure. Bytes that are left over are damage.
func (r *Reader) Close() error {
	r.Require(len(r.rest) == 0)
	return r.err
}

// AppendBytes appends one state to another.
func AppendBytes(state, inner []byte) []byte { return append(AppendInts(state, len(inner)), inner...) }

// Bytes reads what AppendBytes wrote, and gives nil if that is empty.
func (r *Reader) Bytes() []byte {
	n := r.Count()
	if r.Require(n <= len(r.rest)); n == 0 || r.err != nil {
		return nil
	}
	inner := r.rest[:n:n]
	r.rest = r.rest[n:]
	return inner
}
