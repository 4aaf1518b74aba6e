package cnf

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
)

// The ways in which a solver's output can hold no model.
var (
	ErrUnsatisfiable = errors.New("the solver says that the formula is unsatisfiable")
	ErrNoAnswer      = errors.New("the solver's output has no verdict")
)

// Decode returns the graph in a SAT solver's answer, once it has verified that the graph
// solves the problem. The answer has the competition's format, with an "s" line and
// "v" lines, or that of MiniSat's result file.
func (f *Formula) Decode(answer io.Reader) (*digraph.Graph, error) {
	model, err := f.readModel(answer)
	if err != nil {
		return nil, err
	}
	g := digraph.New(len(f.arcs))
	for x, row := range f.arcs {
		for y, arc := range row {
			if model[arc] == model[-arc] {
				return nil, fmt.Errorf("the model does not give variable %d one value; let the solver print its whole witness", arc)
			}
			if model[arc] {
				g.Set(x, y)
			}
		}
	}
	if !verify.Graph(g, f.problem.Params).Valid() || !f.hasRows(g) {
		return nil, errors.New("the model's graph does not solve this job; is it a model of another job's formula?")
	}
	return g, nil
}

// readModel gives the true literals among those of arcs.
func (f *Formula) readModel(answer io.Reader) (map[literal]bool, error) {
	model, verdict, bare := map[literal]bool{always: true}, ErrNoAnswer, false
	lines := bufio.NewScanner(transform.NewReader(answer, unicode.BOMOverride(transform.Nop))) // PowerShell saves UTF-16
	lines.Buffer(nil, 1<<20+12*f.Variables)                                                    // one line may hold the whole model
	for lines.Scan() {
		text := strings.TrimSpace(lines.Text())
		values, tagged := strings.CutPrefix(text, "v ")
		switch {
		case text == "s SATISFIABLE" || text == "SAT":
			verdict, bare = nil, text == "SAT"
		case text == "s UNSATISFIABLE" || text == "UNSAT":
			verdict = ErrUnsatisfiable
		case tagged || bare:
			for field := range strings.FieldsSeq(values) {
				value, err := strconv.Atoi(field)
				if err != nil || value < -f.Variables || value > f.Variables {
					return nil, fmt.Errorf("the model holds %.40q, which is no literal of this job's formula", field)
				}
				if max(value, -value) <= len(f.pairs) {
					model[literal(value)] = true
				}
			}
		}
	}
	if err := lines.Err(); err != nil {
		return nil, fmt.Errorf("read the solver's output: %w", err)
	}
	return model, verdict
}

func (f *Formula) hasRows(g *digraph.Graph) bool {
	for i, row := range f.problem.Rows {
		counts := make([]int, len(f.orbits))
		for j, to := range f.orbits {
			for _, y := range to {
				if g.Has(f.orbits[i][0], y) {
					counts[j]++
				}
			}
		}
		if !slices.Equal(counts, row) {
			return false
		}
	}
	return true
}
