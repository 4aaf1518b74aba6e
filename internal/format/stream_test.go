package format

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"dsrgd/internal/digraph"
)

const smallWindow = 32 << 10

func streamed(in io.Reader, o Options) (graphs []*digraph.Graph, err error) {
	err = streamThrough(context.Background(), in, o, smallWindow, func(batch []*digraph.Graph) error {
		graphs = append(graphs, batch...)
		return nil
	})
	return graphs, err
}

func gzipped(text string) string {
	var out bytes.Buffer
	packer := gzip.NewWriter(&out)
	_, _ = io.WriteString(packer, text) // a buffer takes everything
	_ = packer.Close()
	return out.String()
}

// longTexts gives a text of every layout that is several windows long.
func longTexts(t *testing.T) map[string]string {
	random := rand.New(rand.NewPCG(1, 2))
	texts := map[string]string{}
	for _, name := range OutputNames() {
		var out strings.Builder
		w, err := NewWriter(&out, name)
		for err == nil && out.Len() < 3*smallWindow {
			g := digraph.New(7 + random.IntN(12))
			for range 40 {
				g.Set(random.IntN(g.Order()), random.IntN(g.Order()))
			}
			err = w.Write(g)
		}
		if err := errors.Join(err, w.Close()); err != nil {
			t.Fatal(err)
		}
		texts[string(name)] = out.String()
	}
	for name, parts := range map[string][3]string{
		"graph6":      {"", "IheA@GUAo\n", ""},
		"incremental": {":DaXIA\n", ";a[?R\n", ""},
		"tournaments": {"", "1100110101\n1110101111\n1111111111\n", ""},
		"listg":       {"", "\nGraph 1, order 3.\n  0 : 1\n 2;\n  1 : 2;\n  2 : 0;\n", ""},
		"pairs":       {"", "3 4\n0 1  0 2  1 2  2 0\n", ""},
		"stacked":     {"", "0110\n0011\n1001\n1100\n", "|Aut| = 4\n"},
		"dreadnaut":   {"", ";n3dg1 2;2;0.\n", ""},
		"dimacs":      {"", "c a path\np edge 3 2\ne 1 2\ne 2 3\n", ""},
		"gap list":    {"graphs := [\n", "Digraph([[2,\\\n3],[3],[1]]),\n", "];\n"},
		"magma":       {"", "g := Digraph<3|[{2,3},{3},{1}]>;\n", ""},
		"brackets":    {"[", "[[0,1,1],[0,0,1],[1,0,0]], ", "[[0]]]"},
		"json lines":  {"", `{"digraph6":"&BX_"}` + "\n", ""},
		"json line":   {"[", `{"digraph6":"&BX_"}, `, `"&BX_"]`},
	} {
		texts[name] = parts[0] + strings.Repeat(parts[1], 3*smallWindow/len(parts[1])) + parts[2]
	}
	texts["gzip"] = gzipped(texts["matrix"])
	texts["UTF-16"] = wide(byteOrderMark+texts["csv"], false)
	texts["CR"] = strings.ReplaceAll(texts["digraph6"], "\n", "\r")
	return texts
}

func TestStreamEqualsRead(t *testing.T) {
	for name, text := range longTexts(t) {
		want, err := read(text, "")
		if err != nil || len(want) < 50 {
			t.Fatalf("%s: %d graphs, %v", name, len(want), err)
		}
		if got, err := streamed(iotest.HalfReader(strings.NewReader(text)), Options{}); err != nil || !same(got, want) {
			t.Errorf("%s: %d of %d graphs, %v", name, len(got), len(want), err)
		}
	}
}

func TestStreamReportsALateFaultAsReadDoes(t *testing.T) {
	texts := longTexts(t)
	for _, name := range []string{"digraph6", "matrix", "grape", "listg", "dimacs", "json lines"} {
		text := texts[name] + "\n7 ?\n" + texts[name]
		_, want := read(text, "")
		got, err := streamed(strings.NewReader(text), Options{})
		if before := mustRead(t, texts[name]); want == nil || fmt.Sprint(err) != want.Error() || len(got) < len(before)-1 || !same(got, before[:len(got)]) {
			t.Errorf("%s: %d of %d graphs, %v; want %v", name, len(got), len(before), err, want)
		}
	}
}

func TestStreamRefusesAGraphThatPassesItsWindow(t *testing.T) {
	var arcs strings.Builder
	for x := range 200 * 200 {
		fmt.Fprintln(&arcs, x/200, x%200)
	}
	for _, name := range []Name{"", NameEdgeList} {
		if got, err := streamed(strings.NewReader(arcs.String()), Options{Format: name}); len(got) > 0 || !errors.Is(err, ErrTooLarge) {
			t.Errorf("%q: %d graphs, %v", name, len(got), err)
		}
	}
}

func TestStreamPassesALineOnBeforeTheNextArrives(t *testing.T) {
	in, out := io.Pipe()
	seen := make(chan int)
	go func() {
		for range 3 {
			_, _ = io.WriteString(out, "&BX_\n") // the pipe stays open
			<-seen
		}
		_ = out.Close()
	}()
	total := 0
	err := Stream(context.Background(), in, Options{}, func(batch []*digraph.Graph) error {
		total += len(batch)
		seen <- total
		return nil
	})
	if err != nil || total != 3 {
		t.Errorf("%d graphs, %v", total, err)
	}
}

func TestTheLimitHoldsForWhatIsUnpacked(t *testing.T) {
	text := strings.Repeat("&BX_\n", 300)
	for limit, want := range map[int]error{len(text): nil, len(text) - 1: ErrTooLarge} {
		if _, err := Read(context.Background(), []byte(gzipped(text)), Options{MaxUnpacked: limit}); !errors.Is(err, want) {
			t.Errorf("limit %d: %v", limit, err)
		}
	}
	packed := gzipped(text)
	if _, err := read(packed[:len(packed)-1], ""); !errors.Is(err, errDamaged) {
		t.Errorf("cut: %v", err)
	}
	if _, err := streamed(strings.NewReader(packed[:len(packed)-1]), Options{}); !errors.Is(err, errDamaged) {
		t.Errorf("cut, in a stream: %v", err)
	}
	for range maxWrappers + 1 {
		packed = gzipped(packed)
	}
	if _, err := read(packed, ""); !matches(err, "archives are nested") {
		t.Errorf("nested: %v", err)
	}
}
