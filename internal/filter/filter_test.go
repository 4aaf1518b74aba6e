package filter

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/analysis"
	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
)

const six, eight, path = "&EHcQQHc\n", "&G[JAIPYHPBOw\n", "&BX_\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// mixture is several batches of relabelled DSRGs and other digraphs.
func mixture() (graphs []*digraph.Graph, text string) {
	random := rand.New(rand.NewPCG(5, 6))
	var out strings.Builder
	for range 1000 {
		g := must(format.ParseDigraph6([]string{six, eight}[random.IntN(2)], 0))
		if random.IntN(3) == 0 {
			g.Set(random.IntN(6), random.IntN(6))
		}
		graphs = append(graphs, g.Relabel(random.Perm(g.Order())))
		out.WriteString(format.Digraph6(graphs[len(graphs)-1]) + "\n")
	}
	return graphs, out.String()
}

func over(text string, style Style) (Filter, *strings.Builder) {
	out := new(strings.Builder)
	return Filter{In: strings.NewReader(text), Out: out, Style: style, Workers: 3}, out
}

func TestFiltersAnswerAsTheRoutesDo(t *testing.T) {
	graphs, text := mixture()

	f, out := over(text, JSON)
	var classified api.Classification
	if err := errors.Join(f.Classify(t.Context()), json.Unmarshal([]byte(out.String()), &classified)); err != nil {
		t.Fatal(err)
	}
	if want := must(analysis.Classify(t.Context(), graphs)); !reflect.DeepEqual(classified, want) || want.Classes < 5 {
		t.Errorf("classify gives %d classes and %v, want %d and %v", classified.Classes, classified.Groups, want.Classes, want.Groups)
	}

	for _, params := range []*digraph.Params{nil, {V: 6, K: 2, T: 1, Lambda: 0, Mu: 1}} {
		f, out = over(text, JSON)
		failed := must(f.Verify(t.Context(), params))
		answers := json.NewDecoder(strings.NewReader(out.String()))
		f, table := over(text, Table)
		inTable, lines := must(f.Verify(t.Context(), params)), strings.Split(table.String(), "\n")[1:]
		for i, g := range graphs {
			var got api.Verification
			want := must(analysis.Verify(t.Context(), api.VerifyRequest{Graph: api.Graph{Digraph6: format.Digraph6(g)}, Params: (*api.Params)(params)}))
			if err := answers.Decode(&got); err != nil || !reflect.DeepEqual(got, want) || strings.Contains(lines[i], "invalid") == want.Valid {
				t.Fatalf("graph %d: %+v, %q, %v; want %+v", i+1, got, lines[i], err, want)
			}
		}
		if want := strings.Count(out.String(), `"valid":false`); failed != want || inTable != want {
			t.Errorf("%d and %d failed, want %d", failed, inTable, want)
		}
	}

	for _, name := range format.OutputNames() {
		var want strings.Builder
		writer := must(format.NewWriter(&want, name))
		for _, g := range graphs {
			must(0, writer.Write(g))
		}
		f, out = over(text, Table)
		if err := errors.Join(writer.Close(), f.Convert(t.Context(), name)); err != nil || out.String() != want.String() {
			t.Errorf("convert to %s differs: %v", name, err)
		}
	}
}

func TestTables(t *testing.T) {
	f, out := over(six+path+six, Table)
	must(0, f.Classify(t.Context()))
	for _, want := range []string{"  6,2,1,0,1             6         S3\n", "  -                     1         1\n", "3 graphs in 2 isomorphism classes\n"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out)
		}
	}

	f, out = over(six, Table)
	must(0, f.Derive(t.Context(), api.DeriveRequest{Primes: []int{3}}))
	_, printed, _ := strings.Cut(out.String(), "fixed points\n")
	if matrix, lengths, err := format.ParseOrbitMatrix(printed, nil); err != nil || !reflect.DeepEqual(lengths, []int{3, 3}) || matrix[0][0]+matrix[0][1] != 2 {
		t.Errorf("%s\nis read back as %v, %v, %v", out, matrix, lengths, err)
	}
}

func TestAFaultKeepsTheAnswersBeforeIt(t *testing.T) {
	_, text := mixture()
	f, out := over(text+"&BX\n"+text, Table)
	if _, err := f.Verify(t.Context(), nil); err == nil || !strings.HasPrefix(err.Error(), "line 1001: ") || strings.Count(out.String(), "\n") != 1+1000 {
		t.Errorf("%d lines, %v", strings.Count(out.String(), "\n"), err)
	}
	f, out = over(text+"&BX\n", JSON)
	if err := f.Classify(t.Context()); err == nil || json.Valid([]byte(out.String())) {
		t.Errorf("a cut answer looks whole: %v", err)
	}
	f, out = over(six+path+six, JSON)
	if err := f.Derive(t.Context(), api.DeriveRequest{}); err == nil || !strings.HasPrefix(err.Error(), "graph 2: ") || strings.Count(out.String(), "\n") != 1 {
		t.Errorf("%s, %v", out, err)
	}
}

type interrupter struct{ stop func() }

func (i interrupter) Write(data []byte) (int, error) {
	i.stop()
	return len(data), nil
}

func TestAnInterruptEndsAFilterWhoseInputIsSilent(t *testing.T) {
	silent, writer := io.Pipe()
	defer writer.Close()
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	f := Filter{In: io.MultiReader(strings.NewReader(six), silent), Out: interrupter{stop}}
	if _, err := f.Verify(ctx, nil); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
