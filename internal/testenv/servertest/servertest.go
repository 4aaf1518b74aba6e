// Package servertest builds dsrgd and runs it as a process, for end-to-end tests.
package servertest

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
)

// Options configures a server. The zero value serves an empty bbolt store.
type Options struct {
	// Args follow "serve", and may override the address and the data folder.
	Args []string
	// Env adds NAME=value entries to an environment that has no DSRGD_ variable.
	Env []string
	// Program replaces Binary.
	Program string
}

// Server is a dsrgd process on loopback that ends with its test.
type Server struct {
	*process.Process
	// URL has no slash at the end.
	URL string
	// Header is sent with every request.
	Header http.Header

	tb     testing.TB
	client *http.Client
}

// Start returns a server that is ready for requests.
func Start(tb testing.TB, options Options) *Server {
	tb.Helper()
	s := Launch(tb, options)
	s.AwaitAlive("it answers", func() bool {
		_, err := s.Try(http.MethodGet, "/healthz", nil)
		return err == nil
	})
	return s
}

// Launch is like Start, but does not wait, so the server may refuse to start.
func Launch(tb testing.TB, options Options) *Server {
	tb.Helper()
	program, addr := options.Program, process.FreeAddr(tb)
	if program == "" {
		program = Binary(tb)
	}
	env := slices.Concat(Environ(), []string{"DSRGD_LISTEN=" + addr, "DSRGD_DATA_DIR=" + tb.TempDir()}, options.Env)
	s := &Server{
		Process: process.Start(tb, env, program, append([]string{"serve"}, options.Args...)...),
		URL:     "http://" + addr, Header: http.Header{},
		tb: tb, client: &http.Client{Transport: &http.Transport{}, Timeout: process.Patience},
	}
	tb.Cleanup(s.client.CloseIdleConnections)
	return s
}

// Environ is this process's environment without any DSRGD_ variable.
func Environ() []string {
	return slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "DSRGD_") })
}

// Work starts `dsrgd work` on a Redis, and returns once it has joined.
func Work(tb testing.TB, redisURL string, args ...string) *process.Process {
	tb.Helper()
	worker := process.Start(tb, append(Environ(), "DSRGD_REDIS_URL="+redisURL), Binary(tb), append([]string{"work"}, args...)...)
	worker.AwaitOutput("working")
	return worker
}

var binary struct {
	once sync.Once
	path string
	err  error
}

// Binary returns the path of dsrgd, built from the present source.
func Binary(tb testing.TB) string {
	tb.Helper()
	root := testenv.Root(tb)
	binary.once.Do(func() { binary.path, binary.err = build(root) })
	if binary.err != nil {
		tb.Fatal(binary.err)
	}
	return binary.path
}

// build keeps the program in a cache, where Go need not link it again while it is
// current. Each package has its own, as their tests run at the same time.
func build(root string) (string, error) {
	// Go's cache of test results knows only the files that the test itself has looked at.
	for _, dir := range []string{"api", "cmd", "internal", "openapi"} {
		_ = filepath.WalkDir(filepath.Join(root, dir), func(string, fs.DirEntry, error) error { return nil })
	}
	_, _ = os.ReadDir(filepath.Join(root, "examples")) // the page embeds some
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "dsrgd-tests", fmt.Sprintf("%.8x", sha256.Sum256([]byte(here))))
	cmd := exec.Command("go", "build", "-buildvcs=false", "-o", dir+string(filepath.Separator), "./cmd/dsrgd")
	cmd.Dir = root
	if output, err := cmd.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building dsrgd: %w\n%s", err, output)
	}
	return exec.LookPath(filepath.Join(dir, "dsrgd"))
}
