package testenv

import (
	"os/exec"
	"strings"
	"testing"
)

// Python returns the path of a Python that has these modules. Debian's packages
// belong to its own Python, which another on the path may hide.
func Python(tb testing.TB, modules ...string) string {
	tb.Helper()
	const check = "import importlib.util, sys; sys.exit(not all(map(importlib.util.find_spec, sys.argv[1:])))"
	for _, name := range []string{"/usr/bin/python3", "python3"} {
		if path, err := exec.LookPath(name); err == nil && exec.Command(path, append([]string{"-c", check}, modules...)...).Run() == nil {
			return path
		}
	}
	Missing(tb, "Python with "+strings.Join(modules, ", "))
	return ""
}
