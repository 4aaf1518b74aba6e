package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"dsrgd/internal/testenv"
)

// The go.mod that the docs give must let a program outside the checkout import dsrgd/api.
func TestDocumentedReplaceLine(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile(filepath.Join(testenv.Root(t), "docs", "clients.md"))
	if err != nil {
		t.Fatal(err)
	}
	lines := regexp.MustCompile("(?s)```text\n(require dsrgd .*?)```").FindSubmatch(page)
	if lines == nil {
		t.Fatal("docs/clients.md has no lines for go.mod")
	}
	const source = `package main

import "dsrgd/api"

func main() { print(api.CodeBusy.Status()) }
`
	dir := t.TempDir()
	program := filepath.Join(dir, "program")
	for _, err := range []error{
		os.Symlink(testenv.Root(t), filepath.Join(dir, "dsrgd")),
		os.Mkdir(program, 0o700),
		os.WriteFile(filepath.Join(program, "go.mod"), append([]byte("module example.com/program\n\ngo 1.26\n\n"), lines[1]...), 0o600),
		os.WriteFile(filepath.Join(program, "main.go"), []byte(source), 0o600),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	var output []byte
	for _, args := range [][]string{{"mod", "tidy"}, {"run", "."}} {
		command := exec.CommandContext(t.Context(), testenv.Program(t, "go"), args...)
		command.Dir, command.Env = program, append(os.Environ(), "GOPROXY=off") // api needs no other module
		if output, err = command.CombinedOutput(); err != nil {
			t.Fatalf("go %s: %v\n%s", args, err, output)
		}
	}
	if string(output) != "429" {
		t.Errorf("the program prints %q", output)
	}
}
