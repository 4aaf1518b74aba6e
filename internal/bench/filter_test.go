//go:build linux

package bench

import (
	"bufio"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/servertest"
)

const streamed = 1_000_000

// graphFile writes a million graphs into a file, and gives its path.
func graphFile(b *testing.B, name format.Name, next func() *digraph.Graph) string {
	file := must(os.Create(filepath.Join(b.TempDir(), "graphs")))
	out := must(format.NewWriter(file, name))
	for range streamed {
		must(0, out.Write(next()))
	}
	must(0, out.Close())
	must(0, file.Close())
	return file.Name()
}

var peakLine = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// throughPipe feeds a file to a command, and measures it. The peak is read from /proc
// as it runs, since that of rusage starts from the peak of this process.
func throughPipe(b *testing.B, path, program string, args ...string) (wall, cpu time.Duration, megabytes float64) {
	file := must(os.Open(path))
	defer file.Close()
	command := exec.CommandContext(b.Context(), program, args...)
	command.Stdin, command.Stdout = bufio.NewReader(file), io.Discard
	ended, began := make(chan error), time.Now()
	must(0, command.Start())
	go func() { ended <- command.Wait() }()
	for ticks := time.Tick(10 * time.Millisecond); ; {
		select {
		case err := <-ended:
			if command.ProcessState.ExitCode() > 1 { // 1 is the verdict of verify
				b.Fatal(err)
			}
			return time.Since(began), command.ProcessState.UserTime() + command.ProcessState.SystemTime(), megabytes
		case <-ticks:
			status, _ := os.ReadFile("/proc/" + strconv.Itoa(command.Process.Pid) + "/status") // it may just have ended
			if match := peakLine.FindSubmatch(status); match != nil {
				megabytes = must(strconv.ParseFloat(string(match[1]), 64)) * 1024 / 1e6
			}
		}
	}
}

// BenchmarkFilters pipes a million graphs through each filter, and through nauty-labelg.
func BenchmarkFilters(b *testing.B) {
	labelg, dsrgd := testenv.Program(b, "nauty-labelg"), servertest.Binary(b)
	published := publishedGraphs(b, "36-10-5-2-3")
	random := rand.New(rand.NewPCG(1, 2))
	relabelled := func() *digraph.Graph { return published[random.IntN(len(published))].Relabel(random.Perm(36)) }
	arbitrary := func(order int) func() *digraph.Graph {
		return func() *digraph.Graph {
			g := digraph.New(order)
			for x := range order {
				g.Row(x)[0] = random.Uint64() & (1<<order - 1) &^ (1 << x)
			}
			return g
		}
	}
	table("A million graphs from a pipe", "graphs | command | seconds | CPU seconds | peak MB")
	measure := func(title, path, program string, args ...string) {
		wall, cpu, megabytes := throughPipe(b, path, program, args...)
		row("%s | `%s %s` | %.1f | %.1f | %.0f", title, filepath.Base(program), strings.Join(args, " "), wall.Seconds(), cpu.Seconds(), megabytes)
	}
	for _, input := range []struct {
		title string
		next  func() *digraph.Graph
	}{
		{"829 DSRGs, v = 36, relabelled", relabelled}, {"random, v = 36", arbitrary(36)}, {"random, v = 10", arbitrary(10)},
	} {
		path := graphFile(b, format.NameDigraph6, input.next)
		measure(input.title, path, labelg, "-q")
		for _, args := range []string{"classify -", "verify -", "convert - --to digraph6"} {
			measure(input.title, path, dsrgd, strings.Fields(args)...)
		}
	}
	measure("random, v = 10, as matrices", graphFile(b, format.NameMatrix, arbitrary(10)), dsrgd, "classify", "-")
}
