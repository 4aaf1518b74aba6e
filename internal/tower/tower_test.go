package tower_test

import (
	"fmt"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dsrgd/internal/format"
	"dsrgd/internal/perm"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/tower"
	"dsrgd/internal/work"
)

func TestSeriesOfTheExamplesAreChief(t *testing.T) {
	for _, job := range fixture.Jobs(t, "group_*") {
		for variant := range 3 {
			levels := tower.New(job.Params.V, job.Generators, variant)
			for number := 1; number < levels.Height(); number++ {
				prime, characters := levels.Characters(number)
				if len(characters) == 0 {
					continue // A group of order 168 may be simple.
				}
				for _, children := range levels.Level(number).Children {
					if size := big.NewInt(int64(len(children))); len(perm.PrimeDivisors(size, 256)) > 1 || len(children) > 1 && len(children)%prime != 0 {
						t.Errorf("%s, variant %d: a step with prime %d splits a cell in %d", job.Name, variant, prime, len(children))
					}
				}
			}
			if last := levels.Level(levels.Height() - 1); last.Cells != job.Params.V || len(last.Unknowns) != levels.Orbitals()+levels.Cells(0) {
				t.Errorf("%s: the last level has %d cells and %d unknowns", job.Name, last.Cells, len(last.Unknowns))
			}
		}
	}
}

// GAP's chief factors need not act faithfully on cells, but those of a regular group do.
func TestStepsOfRegularGroupsAreGAPsChiefFactors(t *testing.T) {
	script := `for n in [24,36,48,54] do for G in AllSmallGroups(n) do
		H := Image(RegularActionHomomorphism(G)); s := List(ChiefSeries(G), Size);
		AppendTo("*stdout*", n, ";", SortedList(List([2..Length(s)], i -> s[i-1]/s[i])), ";", GeneratorsOfGroup(H), "#");
	od; od; QUIT;`
	gap := exec.Command(testenv.Program(t, "gap"), "-q", "--norepl")
	file := filepath.Join(t.TempDir(), "chief.g")
	if err := os.WriteFile(file, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	gap.Args = append(gap.Args, file)
	output, err := gap.Output()
	if err != nil {
		t.Fatal(err)
	}
	records := strings.Split(strings.Join(strings.Fields(strings.ReplaceAll(string(output), "\\\n", "")), ""), "#")
	if len(records) != 15+14+52+15+1 {
		t.Fatalf("GAP printed %.200s", output)
	}
	for _, record := range records[:len(records)-1] {
		fields := strings.Split(record, ";")
		degree, _ := strconv.Atoi(fields[0])
		group, err := format.ParseCycles(fields[2], degree)
		if err != nil {
			t.Fatal(err)
		}
		levels := tower.New(degree, group, 0)
		var steps []int
		for number := 1; number < levels.Height(); number++ {
			steps = append(steps, levels.Cells(number)/levels.Cells(number-1))
		}
		if slices.Sort(steps); strings.ReplaceAll(fmt.Sprint(steps), " ", ",") != fields[1] {
			t.Errorf("steps %v, want %s, under %s", steps, fields[1], fields[2])
		}
	}
}

func TestSymmetriesNormaliseTheGroupAndKeepTheLevelsAbove(t *testing.T) {
	found := 0
	for _, job := range fixture.Jobs(t, "group_*") {
		levels, group := tower.New(job.Params.V, job.Generators, 0), perm.NewGroup(job.Params.V, job.Generators)
		rows := slices.Repeat([][]int{make([]int, levels.Cells(0))}, levels.Cells(0))
		for number, transversal := range levels.Transversals(levels.Normaliser().Stabiliser(rows)) {
			for _, s := range transversal {
				found++
				if slices.ContainsFunc(job.Generators, func(gen perm.Perm) bool { return !group.Contains(gen.Conjugate(s.Points)) }) {
					t.Fatalf("%s: %v does not normalise the group", job.Name, s.Points)
				}
				if number > 1 && !slices.IsSorted(levels.Level(number-1).Moved(s.Points, nil)) {
					t.Fatalf("%s: a symmetry of level %d moves the one above", job.Name, number)
				}
			}
		}
	}
	if found < 200 {
		t.Errorf("only %d symmetries", found)
	}
}

func TestExtensionsHaveAPrimeIndex(t *testing.T) {
	random := new(work.NewRandom(1))
	for _, job := range fixture.Jobs(t, "group_4*") {
		order, drawn := perm.NewGroup(job.Params.V, job.Generators).Order(), 0
		extender := tower.Flat(job.Params.V, job.Generators).Extender(nil)
		for range 30 {
			if extra := extender.Draw(random); extra != nil {
				larger := perm.NewGroup(job.Params.V, append(slices.Clip(job.Generators), extra)).Order()
				if drawn++; !larger.Div(larger, order).ProbablyPrime(0) {
					t.Fatalf("%s: an extension has index %v", job.Name, larger)
				}
			}
		}
		if drawn < 5 {
			t.Errorf("%s: only %d extensions", job.Name, drawn)
		}
	}
}
