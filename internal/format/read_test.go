package format

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"dsrgd/internal/digraph"
	"dsrgd/internal/testenv"
	"dsrgd/internal/verify"
)

func read(text string, name Name) ([]*digraph.Graph, error) {
	return Read(context.Background(), []byte(text), Options{Format: name})
}

// show writes graphs as "010/001/100", with a space between them.
func show(graphs []*digraph.Graph) string {
	var shown []string
	for _, g := range graphs {
		rows := make([]string, g.Order())
		for x := range rows {
			rows[x] = strings.ReplaceAll(string(appendRow(nil, g, x, ' ')), " ", "")
		}
		shown = append(shown, strings.Join(rows, "/"))
	}
	return strings.Join(shown, " ")
}

func samples(tb testing.TB) map[string]string {
	tb.Helper()
	paths, _ := filepath.Glob("testdata/*.*")
	texts := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		texts[filepath.Base(path)] = strings.ReplaceAll(string(data), "\r", "")
	}
	if len(texts) == 0 {
		tb.Fatal("testdata has no samples")
	}
	return texts
}

func wide(text string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestSamplesAreOneGraphHoweverTheyAreSaved(t *testing.T) {
	texts := samples(t)
	want, err := read(texts["header.d6"], "")
	if err != nil || !verify.Graph(want[0], digraph.Params{V: 36, K: 16, T: 14, Lambda: 8, Mu: 6}).Valid() {
		t.Fatalf("the reference is not the DSRG: %v", err)
	}
	for file, text := range texts {
		for change, changed := range map[string]string{
			"none":          text,
			"mark":          byteOrderMark + text,
			"UTF-16LE":      wide(byteOrderMark+text, false),
			"UTF-16BE":      wide(byteOrderMark+text, true),
			"bare UTF-16":   wide(text, false),
			"CRLF":          strings.ReplaceAll(text, "\n", "\r\n"),
			"CR":            strings.ReplaceAll(text, "\n", "\r"),
			"blank lines":   "\n" + strings.ReplaceAll(text, "\n", "\n \n"),
			"comments":      "# 0 1 [2]\n" + strings.ReplaceAll(text, "\n", "\n# rec( {1}\n"),
			"late comments": strings.ReplaceAll(text, "\n", " # 1 0\n"),
			"title":         "DSRG(36,16,14,8,6), by \xc8rnkovi\xe6\n" + text,
			"word":          "Results\n=======\n" + text,
			"count":         "1 graph [draft]\n\n" + text,
			"hard spaces":   strings.ReplaceAll(text, " ", "\u00a0"),
			"fence":         "```text\n" + text + "\n```\n",
		} {
			if got, err := read(changed, ""); err != nil || show(got) != show(want) {
				t.Errorf("%s, %s: %d graphs, %v", file, change, len(got), err)
			}
		}
	}
}

func TestCutSamplesAreRefused(t *testing.T) {
	for file, text := range samples(t) {
		if strings.HasPrefix(file, "networkx") {
			continue // what is left of a list can be a list
		}
		want, _ := read(text, "")
		for end := 2; end < len(text); end += 1 + min(end, len(text)-end)/16 {
			if got, err := read(text[:end], ""); err == nil && show(got) != show(want) && show(got) != "0" {
				t.Errorf("%s, cut after %d bytes, reads as %.40s", file, end, show(got))
			}
		}
	}
}

func TestPublishedFiles(t *testing.T) {
	for file, count := range map[string]int{
		"DSRG-36-10-5-2-3": 829, "DSRG-52-12-3-2-3": 391, "DSRG-52-15-6-5-4": 165, "DSRG-55-20-8-6-8": 65,
		"DSRG-55-24-12-11-10": 22, "DSRG-60-20-8-4-8": 73, "matrix_06_3_2_1_2": 1, "matrix_18_9_6_3_6": 1, "matrix_24_12_7_5_7": 1,
	} {
		var p digraph.Params
		if _, err := fmt.Sscanf(strings.NewReplacer("-", " ", "_", " ").Replace(file), "%s %d %d %d %d %d", new(string), &p.V, &p.K, &p.T, &p.Lambda, &p.Mu); err != nil {
			t.Fatal(err)
		}
		graphs, err := read(string(testenv.ReadShared(t, "published/"+file+".txt")), "")
		if err != nil || len(graphs) != count || slices.ContainsFunc(graphs, func(g *digraph.Graph) bool { return !verify.Graph(g, p).Valid() }) {
			t.Errorf("%s: %d graphs, want %d valid ones; %v", file, len(graphs), count, err)
		}
	}
}

// floods are long texts that ask for much memory or time, by the name of each.
func floods(size int) map[string]string {
	fill := func(unit string) string { return strings.Repeat(unit, size/len(unit)) }
	return map[string]string{
		"digraph6":   fill("&@?\n"),
		"rows":       fill("0\n\n"),
		"long row":   fill("0 "),
		"packed row": fill("0"),
		"brackets":   "[" + fill("[[0]],") + "]",
		"bracket":    "[[" + fill("0,") + "0]]",
		"json":       `{"graphs":[` + fill(`[[0]],`) + `[[0]]]}`,
		"adjacency":  `{"adjacency":[` + fill("[],") + `[]]}`,
		"latex":      fill(`\begin{matrix}0\end{matrix}`),
		"dreadnaut":  fill("n4096g."),
		"dimacs":     fill("p edge 4096 0\n"),
		"magma":      fill("Graph<4096|>;"),
		"sparse6":    ":~@??\n" + fill(";\n"),
		"pairs":      "Graph 1, order 4096.\n" + fill("4096 0\n"),
		"zip":        "PK\x03\x04" + fill("PK\x01\x02"),
		"orders":     fill("rec(order:=4096,adjacencies:=[[]],representatives:=[1],group:=Sym(4096));"),
		"generators": "rec(order:=4096,adjacencies:=[[]],representatives:=[1],group:=Group(" + fill("(),") + "()))",
	}
}

func TestFloodsAreRefusedInLittleMemory(t *testing.T) {
	size, o := 1<<20, Options{MaxGraphs: 10_000, MaxBytes: 8 << 20}
	if testenv.Long() {
		size, o = 64<<20, Options{}
	}
	for name, text := range floods(size) {
		data := []byte(text)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read(context.Background(), data, o)
		runtime.ReadMemStats(&after)
		if spent := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, ErrTooLarge) || spent > uint64(40<<20+4*size) {
			t.Errorf("%s: allocated %d MiB, error %v", name, spent>>20, err)
		}
	}
}

// endsLate is a context that ends after it has been asked once.
type endsLate struct {
	context.Context
	asked bool
}

func (c *endsLate) Err() error {
	if c.asked {
		return context.Canceled
	}
	c.asked = true
	return nil
}

func TestReadStopsWithItsContext(t *testing.T) {
	texts := floods(1 << 20)
	for _, name := range []string{"digraph6", "rows", "brackets", "json", "latex", "orders"} {
		if _, err := Read(&endsLate{Context: context.Background()}, []byte(texts[name]), Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMaxOrderHoldsInEveryForm(t *testing.T) {
	for file, text := range samples(t) {
		if _, err := Read(context.Background(), []byte(text), Options{MaxOrder: 36}); err != nil {
			t.Errorf("%s at the limit: %v", file, err)
		}
		for _, limit := range []int{35, 5} {
			if _, err := Read(context.Background(), []byte(text), Options{MaxOrder: limit}); !errors.Is(err, ErrTooLarge) {
				t.Errorf("%s past the limit %d: %v", file, limit, err)
			}
		}
	}
}

// FuzzRead gives each text to detection and to every parser.
func FuzzRead(f *testing.F) {
	for _, c := range slices.Concat(accepted, refused, acceptedKinds, refusedKinds) {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range append(InputNames(), "") {
			data := []byte(text)
			graphs, err := Read(context.Background(), data, Options{Format: name, MaxOrder: 70, MaxGraphs: 50, MaxUnpacked: 1 << 16})
			if string(data) != text {
				t.Fatalf("%q changed its input", name)
			}
			if err != nil && len(err.Error()) > 800 {
				t.Fatalf("%q: a message of %d bytes", name, len(err.Error()))
			}
			if name == "" && err == nil && len(text) < smallWindow/8 {
				if again, err := streamed(strings.NewReader(text), Options{MaxOrder: 70}); err != nil || !same(again, graphs) {
					t.Fatalf("a stream gives %d graphs for %d: %v", len(again), len(graphs), err)
				}
			}
			for _, g := range graphs {
				if back, err := ParseDigraph6(Digraph6(g), 70); err != nil || !back.Equal(g) {
					t.Fatalf("%q gave a malformed graph: %v", name, err)
				}
			}
		}
	})
}

func BenchmarkReadPublished(b *testing.B) {
	data := testenv.ReadShared(b, "published/DSRG-36-10-5-2-3.txt")
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		if _, err := Read(context.Background(), data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
