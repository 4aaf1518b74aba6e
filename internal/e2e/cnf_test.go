package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
)

func TestTheRecipeForASATSolver(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "cadical")
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "sat.md"))
	if err != nil {
		t.Fatal(err)
	}
	steps := documentedStep.FindAllStringSubmatch(string(page), -1)
	if len(steps) < 2 {
		t.Fatal("the page lacks a recipe for one verdict")
	}
	for _, step := range steps {
		shell := exec.CommandContext(t.Context(), testenv.Program(t, "bash"), "-c", step[1])
		shell.Dir = t.TempDir()
		shell.Env = append(os.Environ(), "PATH="+filepath.Dir(servertest.Binary(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
		// CaDiCaL exits with 10 or 20 when it succeeds, so only the output counts.
		if output, err := shell.CombinedOutput(); strings.TrimSpace(string(output)) != strings.TrimSpace(step[2]) {
			t.Errorf("%s\nprints\n%s(%v)\nbut the page says\n%s", step[1], output, err, step[2])
		}
	}
}
