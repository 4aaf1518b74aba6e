package e2e

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/servertest"
)

// notebookOutputs returns what a notebook's cells printed or drew in HTML, and how many plots they drew.
func notebookOutputs(t *testing.T, data []byte) (text string, plots int) {
	var notebook struct {
		Cells []struct {
			Outputs []struct {
				Text []string
				Data map[string]json.RawMessage
			}
		}
	}
	if err := json.Unmarshal(data, &notebook); err != nil {
		t.Fatal(err)
	}
	for _, cell := range notebook.Cells {
		for _, output := range cell.Outputs {
			text += strings.Join(output.Text, "")
			text += string(output.Data["text/html"])
			if output.Data["image/png"] != nil {
				plots++
			}
		}
	}
	return text, plots
}

func TestNotebook(t *testing.T) {
	read := func(path ...string) []byte {
		data, err := os.ReadFile(filepath.Join(path...))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	source := read(testenv.Root(t), "examples", "quickstart.ipynb")
	if text, plots := notebookOutputs(t, source); text != "" || plots > 0 {
		t.Error("the notebook is stored with outputs; clear them")
	}

	python, folder := testenv.Python(t, "nbconvert", "ipykernel", "numpy", "networkx", "matplotlib"), t.TempDir()
	server := servertest.Start(t, servertest.Options{Args: []string{"--workers", "1", "--token", "secret"}})
	server.Header.Set("Authorization", "Bearer secret")
	notebook := filepath.Join(folder, "quickstart.ipynb")
	if err := os.WriteFile(notebook, source, 0o600); err != nil {
		t.Fatal(err)
	}
	installed := cmp.Or(os.Getenv("DSRGD_TEST_PYTHON_PACKAGE"), filepath.Join(testenv.Root(t), "clients", "python", "src"))
	env := append(os.Environ(), "PYTHONPATH="+installed, "PYTHONDONTWRITEBYTECODE=1", "DSRGD_URL="+server.URL, "DSRGD_TOKEN=secret",
		"PATH="+filepath.Dir(python)+string(os.PathListSeparator)+os.Getenv("PATH"),
		"JUPYTER_DATA_DIR="+folder, "JUPYTER_CONFIG_DIR="+folder, "IPYTHONDIR="+folder, "OPENBLAS_NUM_THREADS=1")
	if code := process.Start(t, env, python, "-m", "nbconvert", "--execute", "--inplace", "--to", "notebook", notebook).Wait(); code != 0 {
		t.Fatalf("nbconvert exits with %d", code)
	}

	job := servertest.Decode[api.JobList](t, server.Do(http.MethodGet, "/v1/jobs", nil), http.StatusOK).Jobs[0]
	saved := servertest.Decode[api.Classification](t, server.Do(http.MethodPost, "/v1/graphs/classify?format=grape", read(folder, "graphs.g")), http.StatusOK)
	same := func(got api.ClassifiedGraph, want api.FoundGraph) bool { return got.Valid && got.ID == want.ID }
	if saved.Classes != *job.Request.Stop.MaxGraphs || !slices.EqualFunc(saved.Graphs, server.Graphs(job.ID), same) {
		t.Errorf("graphs.g does not hold the job's %d graphs: %+v", *job.Request.Stop.MaxGraphs, saved)
	}

	text, plots := notebookOutputs(t, read(notebook))
	if plots != 1 {
		t.Errorf("the notebook draws %d plots, want 1", plots)
	}
	text = strings.Join(strings.Fields(text), " ")
	for _, want := range []string{
		"valid: True {'v': 6, 'k': 2, 't': 1, 'lambda': 0, 'mu': 1}", "valid: False", "valid: True searchable: True",
		"<progress", "max_graphs, not exhaustive", "Not exhaustive", "<svg", "diameters: {2}", "& Total & 20",
		fmt.Sprintf("<tr><td>%s</td>", job.Groups[0].Order),
	} {
		if !strings.Contains(text, want) {
			t.Errorf("the notebook does not print %q, but:\n%s", want, text)
		}
	}
}
