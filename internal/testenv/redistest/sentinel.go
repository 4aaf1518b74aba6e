package redistest

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
)

const sentinelConfig = `bind %[1]s
port %[2]s
requirepass %[4]s
sentinel monitor jobs %[3]s 1
sentinel auth-pass jobs %[4]s
sentinel down-after-milliseconds jobs 1000
sentinel failover-timeout jobs 5000
`

// Group is a master and a replica, and a Sentinel that watches them. All have one password.
type Group struct {
	Master, Replica *Server
	Sentinel        *process.Process
	// URL leads to whichever is the master.
	URL string
}

// StartGroup returns a group that is ready for a failover.
func StartGroup(tb testing.TB) Group {
	tb.Helper()
	const password = "open-sesame"
	args := []string{"--masterauth", password, "--repl-diskless-sync-delay", "0"}
	g := Group{Master: Start(tb, Options{Password: password, Args: args})}
	masterHost, masterPort, _ := net.SplitHostPort(g.Master.Addr)
	g.Replica = Start(tb, Options{Password: password, Args: append(args, "--replicaof", masterHost, masterPort)})
	g.Replica.AwaitOutput("Finished with success")

	addr, path := process.FreeAddr(tb), filepath.Join(tb.TempDir(), "sentinel.conf")
	host, port, _ := net.SplitHostPort(addr)
	if err := os.WriteFile(path, fmt.Appendf(nil, sentinelConfig, host, port, strings.Replace(g.Master.Addr, ":", " ", 1), password), 0o600); err != nil {
		tb.Fatal(err)
	}
	g.Sentinel = process.Start(tb, os.Environ(), testenv.Program(tb, "redis-server"), path, "--sentinel")
	g.Sentinel.AwaitOutput("+slave")
	g.URL = "redis://:" + password + "@" + addr + "?master_name=jobs"
	return g
}
