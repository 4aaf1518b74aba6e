package servertest

import (
	"os/exec"
	"path/filepath"
	"testing"

	"dsrgd/internal/testenv"
)

// Format1Release is the last commit whose stores have format 1.
const Format1Release = "74dcf89"

// Release builds dsrgd as it was at a commit. It skips the test if the history is absent.
func Release(tb testing.TB, commit string) string {
	tb.Helper()
	dir := tb.TempDir()
	archive := exec.Command(testenv.Program(tb, "git"), "archive", "-o", filepath.Join(dir, "source.tar"), commit)
	archive.Dir = testenv.Root(tb)
	if output, err := archive.CombinedOutput(); err != nil {
		tb.Skipf("the history has no commit %s: %s", commit, output)
	}
	for _, command := range [][]string{{"tar", "xf", "source.tar"}, {"go", "build", "-trimpath", "-buildvcs=false", "./cmd/dsrgd"}} {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Dir = dir
		if output, err := cmd.CombinedOutput(); err != nil {
			tb.Fatalf("%s: %v\n%s", cmd, err, output)
		}
	}
	return filepath.Join(dir, "dsrgd")
}
