//go:build linux

package faulttest

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// listens reports whether a process has a TCP socket that accepts connections.
func listens(t *testing.T, p *process.Process) bool {
	descriptors, err := filepath.Glob(fmt.Sprintf("/proc/%d/fd/*", p.PID()))
	must(t, err)
	held := map[string]bool{}
	for _, descriptor := range descriptors {
		target, _ := os.Readlink(descriptor)
		held[target] = true
	}
	for _, table := range []string{"/proc/net/tcp", "/proc/net/tcp6"} {
		text, _ := os.ReadFile(table)
		for line := range strings.Lines(string(text)) {
			const state, inode, listening = 3, 9, "0A"
			if fields := strings.Fields(line); fields[state] == listening && held["socket:["+fields[inode]+"]"] {
				return true
			}
		}
	}
	return false
}

// The script's body runs as Slurm would run it: once for each task of the array, all on one node.
func TestSlurmScript(t *testing.T) {
	t.Parallel()
	redis := redistest.Start(t, redistest.Options{Password: "open-sesame"})
	front := redisStore(redis).serve(t, "0", "--lease", "1h")
	home := t.TempDir()
	must(t, os.Mkdir(filepath.Join(home, "dsrgd"), 0o700))
	must(t, os.WriteFile(filepath.Join(home, "dsrgd", "redis-url"), []byte(redis.URL+"\n"), 0o600))
	allocate := func(env ...string) *process.Process {
		env = append(env, "HOME="+home, "SLURM_CPUS_PER_TASK=1", "DSRGD_LEASE=1h", "PATH="+filepath.Dir(servertest.Binary(t))+":"+os.Getenv("PATH"))
		worker := process.Start(t, append(servertest.Environ(), env...), testenv.Program(t, "bash"), filepath.Join(testenv.Root(t), "examples", "workers.sbatch"))
		worker.AwaitOutput(`"workers":1`)
		return worker
	}

	id := front.Submit(endlessJob(t))
	workers := []*process.Process{allocate(), allocate()}
	process.Await(t, "both work", func() bool { return front.Metric(runningTasks) == 2 })
	if !listens(t, front.Process) || listens(t, workers[0]) {
		t.Fatal("a worker has a port, or the server has none")
	}
	// The allocations end.
	for _, worker := range workers {
		if worker.Signal(syscall.SIGTERM); worker.Wait() != 0 {
			t.Fatal("a worker failed")
		}
	}
	if running := front.Metric(runningTasks); running != 0 || front.Job(id).State.Ended() {
		t.Fatalf("%v tasks were not handed back", running)
	}

	front.Do(http.MethodPost, "/v1/jobs/"+id+"/cancel", nil)
	id = front.Submit(shortJob(t))
	if last := allocate("DSRGD_EXIT_WHEN_IDLE=1s"); last.Wait() != 0 || !front.Job(id).Exhaustive {
		t.Fatalf("the worker left the job as %+v", front.Job(id))
	}
}

func TestServerWithoutTheTokenWarns(t *testing.T) {
	t.Parallel()
	s := redisStore(redistest.Start(t, redistest.Options{}))
	s.serve(t, "0", "--token", "secret")
	s.serve(t, "0").AwaitOutput("another server guards these jobs with a token")
}
