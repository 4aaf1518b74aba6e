package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"dsrgd/internal/testenv/servertest"
)

func TestSurveyCommand(t *testing.T) {
	t.Parallel()
	file := filepath.Join(t.TempDir(), "graphs.d6")
	cmd := exec.CommandContext(t.Context(), servertest.Binary(t), "survey", "-", "--graphs", file)
	cmd.Stdin = strings.NewReader(`{"filter":{"v_max":10},"job":{"automorphism":{},"method":"exact"}}`)
	table, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	graphs, err := os.ReadFile(file)
	if lines := strings.Split(string(table), "\n"); err != nil || len(lines) != 5 || !strings.Contains(lines[3], ",2 5,3 7,,") || strings.Count(string(graphs), "&") < 3 {
		t.Fatalf("got %v with the table\n%s\nand the graphs\n%s", err, table, graphs)
	}
}

func TestSurveyWalkthrough(t *testing.T) { followPage(t, "docs/surveys.md") }
