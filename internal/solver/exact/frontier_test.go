package exact

import (
	"bytes"
	"slices"
	"testing"
)

func TestStoredFormOfAFrontier(t *testing.T) {
	path := frontier{{choice: 300, value: 2, earlier: 0b001, pending: 0b010}, {choice: 7}}
	stored := []byte{2, 9, 2, 0xac, 0x02, 0b10_001_010, 1, 7, 0}
	if got := path.encode(9); !bytes.Equal(got, stored) {
		t.Errorf("encode = %v, want %v", got, stored)
	}
	if got, tree, err := decodeFrontier(stored); err != nil || tree != 9 || !slices.Equal(got, path) {
		t.Errorf("decode = %v, %v, want %v", got, err, path)
	}
}

func TestSplitHandsOverTheBranchNearestTheRoot(t *testing.T) {
	path := frontier{{choice: 1, value: 1, earlier: 0b001}, {choice: 2, pending: 0b110}, {choice: 3, pending: 0b010}}
	want := frontier{path[0], {choice: 2, value: 2, earlier: 0b011}}
	if rest := path.split(); !slices.Equal(rest, want) || path[1].pending != 0b010 || path[2].pending != 0b010 {
		t.Errorf("kept %v and handed over %v, want %v handed over", path, rest, want)
	}
	if rest := want.split(); rest != nil {
		t.Errorf("split %v from a frontier with nothing pending", rest)
	}
}
