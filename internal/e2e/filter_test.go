package e2e

import (
	"strings"
	"testing"
)

func TestFilterCommands(t *testing.T) {
	t.Parallel()
	const six = "&EHcQQHc\n"
	for _, c := range []struct {
		args, input string
		status      int
		want        string // in standard output, or in standard error if the status is 2
	}{
		{"verify -", six, 0, "1 graph: 1 valid"},
		{"verify -", six + "&BX_\n", 1, "invalid: "},
		{"verify - --params 6,2,1,1,1 --json", six, 1, `"valid":false`},
		{"verify -", "", 2, "no graph"},
		{"verify absent.d6", "", 2, "absent.d6"},
		{"classify - --latex", six, 0, `6 & $S_{3}$ & 1`},
		{"derive - --primes 3 --json", six, 0, `"orbit_lengths":[3,3]`},
		{"convert - --to digraph6 --format undirected", "0 1\n1 2\n", 0, "&BTO\n"},
		{"convert - --to npy", six, 2, "cannot be written"},
		{"parameters 36,10,5,2,3", "", 0, "exists"},
		{"parameters 6,2,1,0,1 --graph", "", 0, "&E"},
		{"parameters 14,5,4,1,2 --graph", "", 1, ""},
		{"run --params 6,2,1,0,1 --method exact", "", 0, "&E"},
	} {
		command, talk := dsrgdCommand(t, c.input, strings.Fields(c.args)...)
		output, _ := command.Output() // the status tells
		if c.status == 2 {
			output = []byte(talk.String())
		}
		if command.ProcessState.ExitCode() != c.status || !strings.Contains(string(output), c.want) {
			t.Errorf("dsrgd %s: status %d, want %d and %q\n%s%s", c.args, command.ProcessState.ExitCode(), c.status, c.want, output, talk)
		}
	}
}
