package format

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/testenv"
)

// These tests have the tools themselves write the files.

const (
	dsrg8    = "&G[JAIPYHPBOw"
	dsrg10   = "&I]AwKB@wF[Bm@w?\\@w"
	dsrg15   = "&N]?Do?`EAAK?g\\?oi?I_QU?OHK?oWHc?pGHo?p_"
	petersen = "&I[AKGK_LAcDICc`cD_"
)

func pipe(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	command := exec.Command(testenv.Program(t, program), args...)
	command.Stdin = strings.NewReader(input)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &complaints)
	}
	return string(out)
}

func mustRead(t *testing.T, text string) []*digraph.Graph {
	t.Helper()
	graphs, err := read(text, "")
	if err != nil {
		t.Fatal(err)
	}
	return graphs
}

func same(a, b []*digraph.Graph) bool { return slices.EqualFunc(a, b, (*digraph.Graph).Equal) }

func TestEveryOutputOfListg(t *testing.T) {
	options := []string{"", "-a", "-A", "-c", "-d", "-e", "-E", "-H", "-M", "-W", "-G"}
	extras := []string{"", "-q", "-o1 -l20 -F"}
	sizes := []string{"11", "100"}
	if testenv.Long() {
		extras = append(extras, "-o1", "-l0", "-l8 -q", "-q -F", "-q -o1 -l0")
		sizes = append(sizes, "6", "10", "15", "36", "63", "101", "110", "111")
	}
	directed, undirected := dsrg8+"\n"+dsrg10+"\n"+dsrg15+"\n"+samples(t)["header.d6"][len(digraph6Header):], "IheA@GUAo\n"
	for _, n := range sizes {
		directed += pipe(t, "", "nauty-genrang", "-q", "-S1", "-z", "-P3", n, "2")
		undirected += pipe(t, "", "nauty-genrang", "-q", "-S1", "-g", "-r4", n, "2")
	}
	check := func(file, option string) {
		text := pipe(t, file, "nauty-listg", strings.Fields(option)...)
		if got, err := read(text, ""); err != nil || !same(got, mustRead(t, file)) {
			t.Errorf("listg %s: %d graphs, %v\n%.200s", option, len(got), err, text)
		}
	}
	for _, extra := range extras {
		for _, option := range options {
			check(directed, option+" "+extra)
			check(undirected, option+" "+extra)
		}
		for _, option := range []string{"-b", "-y", "-t", "-at", "-At", "-dt"} { // these drop half of a digraph
			check(undirected, option+" "+extra)
		}
	}
}

func TestNautysOtherFormats(t *testing.T) {
	for _, n := range []string{"2", "4", "7", "8", "16", "17", "70"} {
		file := pipe(t, "", "nauty-genrang", "-q", "-S2", "-g", "-P5", n, "40")
		for _, option := range []string{"-s", "-sh", "-i"} {
			if got, err := read(pipe(t, file, "nauty-copyg", "-q", option), ""); err != nil || !same(got, mustRead(t, file)) {
				t.Errorf("copyg %s on %s vertices: %v", option, n, err)
			}
		}
	}
	for _, args := range [][]string{{"4"}, {"5"}, {"6"}, {"7"}, {"-c", "6"}, {"-d3", "-D3", "7"}, {"-l", "-d4", "-D4", "9"}} {
		want := mustRead(t, pipe(t, "", "nauty-gentourng", append([]string{"-qz"}, args...)...))
		if got, err := read(pipe(t, "", "nauty-gentourng", append([]string{"-q"}, args...)...), ""); err != nil || !same(got, want) {
			t.Errorf("gentourng %v: %d graphs, %v", args, len(got), err)
		}
	}
}

// checkWritten has a script write each graph into a folder in many ways. Files whose names
// start with "two" hold it twice, and those with "ask" must be refused.
func checkWritten(t *testing.T, program, script string) {
	if !testenv.Long() {
		t.Skipf("set %s to run %s", testenv.LongVariable, program)
	}
	for _, line := range []string{"&EHcQQHc", dsrg8, dsrg15, samples(t)["header.d6"]} {
		g, dir := mustRead(t, line)[0], t.TempDir()
		rows := strings.ReplaceAll(strings.Join(strings.Split(show([]*digraph.Graph{g}), ""), " "), "/", "\n")
		pipe(t, rows+"\n", program, filepath.Join("testdata", "scripts", script), dir)
		paths, _ := filepath.Glob(filepath.Join(dir, "*"))
		if len(paths) < 10 {
			t.Fatalf("%s wrote %d files", script, len(paths))
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			name, want := filepath.Base(path), []*digraph.Graph{g}
			if strings.HasPrefix(name, "two") {
				want = append(want, g)
			}
			got, err := Read(context.Background(), data, Options{})
			if hint, asks := strings.CutPrefix(name, "ask"); asks {
				if _, hint, _ = strings.Cut(hint, "-"); !strings.Contains(fmt.Sprint(err), hint) {
					t.Errorf("%s on %d vertices: %v", name, g.Order(), err)
				}
			} else if err != nil || !same(got, want) {
				t.Errorf("%s on %d vertices: %d graphs, %v\n%.300s", name, g.Order(), len(got), err, data)
			}
		}
	}
}

func TestFilesThatPythonWrites(t *testing.T) {
	checkWritten(t, testenv.Python(t, "numpy", "scipy", "pandas", "networkx", "openpyxl"), "write.py")
}

func TestFilesThatRWrites(t *testing.T) { checkWritten(t, "Rscript", "write.R") }

func TestFilesFromOutside(t *testing.T) {
	for line := range strings.Lines(string(testenv.ReadShared(t, "outside/expected.tsv"))) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		if len(fields) != 6 || !strings.Contains(fields[1], "/graphs/") {
			continue
		}
		graphs, err := read(string(testenv.ReadShared(t, "outside/"+fields[0])), "")
		if err != nil || fmt.Sprint(len(graphs)) != fields[2] || Digraph6(graphs[0]) != fields[5] {
			t.Errorf("%s: %d graphs, %v", fields[0], len(graphs), err)
		}
	}
}
