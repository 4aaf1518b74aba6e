package results

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"slices"
	"testing"

	"dsrgd/internal/construct"
	"dsrgd/internal/format"
	"dsrgd/internal/testenv"
)

func TestNumPyAcceptsEveryGraphAndNoDamagedOne(t *testing.T) {
	python := testenv.Python(t, "numpy")
	check := func(lines []byte) ([]byte, error) {
		command := exec.CommandContext(t.Context(), python, "check.py")
		command.Stdin = bytes.NewReader(lines)
		return command.CombinedOutput()
	}
	if output, err := check(slices.Concat(unreportedSets, openSets, knownSets)); err != nil || bytes.Count(output, []byte("\n")) != len(All()) {
		t.Errorf("%v: %s", err, output)
	}
	var r Result
	first, _, _ := bytes.Cut(unreportedSets, []byte("\n"))
	if err := json.Unmarshal(first, &r); err != nil {
		t.Fatal(err)
	}
	// A circulant has the right degrees, so only the equation can refuse it.
	p := r.Params()
	r.Graph.Digraph6 = format.Digraph6(construct.GraphOf(p.V, func(x, y int) bool { return (y-x+p.V-1)%p.V < p.K }))
	line, _ := json.Marshal(r)
	if output, err := check(line); err == nil || !bytes.HasPrefix(output, []byte("not a DSRG")) {
		t.Errorf("a circulant gives %s", output)
	}
}
