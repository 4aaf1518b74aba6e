package results

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"dsrgd/internal/canon"
	"dsrgd/internal/format"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
)

func TestResultsAreWhatTheyClaim(t *testing.T) {
	files := slices.Concat(unreportedSets, openSets, knownSets)
	if lines := bytes.Count(files, []byte("\n")); lines != len(All()) || lines == 0 {
		t.Errorf("%d lines give %d sets", lines, len(All()))
	}
	if size := len(files); size > 990_000 {
		t.Errorf("the files have %d bytes, and are built into the program", size)
	}
	var labeller canon.Labeller
	for p, r := range All() {
		g := r.Parse()
		if report := verify.Graph(g, p); !report.Valid() {
			t.Fatalf("%v: %s", p, report.Violations[0].Message)
		}
		var generators []perm.Perm
		if r.Request.Group != nil {
			var err error
			if generators, err = format.ParseCycles(r.Request.Group.Cycles, p.V); err != nil {
				t.Fatalf("%v: %v", p, err)
			}
			if order := perm.NewGroup(p.V, generators).Order().String(); order != r.Group.Order {
				t.Errorf("%v: the prescribed group has order %s", p, order)
			}
		}
		// Label refuses a generator that is no automorphism.
		aut, err := labeller.Label(t.Context(), g, generators)
		if err != nil || aut.ID() != r.Graph.ID || aut.Order.String() != r.Graph.AutomorphismGroup.Order || r.Origin == "" {
			t.Errorf("%v: the id, the group or the origin is wrong (%v)", p, err)
		}
	}
}

func TestNoGraphIsPartOfItself(t *testing.T) {
	for p := range All() {
		if _, ok := Stock(p).Graphs(p); ok {
			t.Errorf("the stock for %v has its stored graph", p)
		}
		if _, ok := Stock(p.Complement()).Graphs(p); ok {
			t.Errorf("the stock for the complement of %v has its stored graph", p)
		}
	}
}

func TestUnreportedSetsNameTheirReleaseAndAreListed(t *testing.T) {
	readme, err := os.ReadFile("README.md")
	if err != nil {
		t.Fatal(err)
	}
	for p, r := range All() {
		unreported := bytes.Contains(unreportedSets, []byte(r.Graph.ID))
		if listed := bytes.Contains(readme, []byte("| "+p.String()+" |")); listed != unreported || unreported != (r.Release != "") {
			t.Errorf("%v: unreported %v, listed %v, release %q", p, unreported, listed, r.Release)
		}
	}
	if listed, stored := bytes.Count(readme, []byte("\n| (")), bytes.Count(unreportedSets, []byte("\n")); listed != stored {
		t.Errorf("README.md lists %d sets, and %d are stored", listed, stored)
	}
}
