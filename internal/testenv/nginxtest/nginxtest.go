// Package nginxtest puts a private nginx in front of a server, on loopback.
package nginxtest

import (
	"fmt"
	"net"
	"os"
	"path/filepath"
	"testing"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
)

const config = `daemon off; master_process off; pid %[1]s/pid; error_log stderr;
events {}
http {
	access_log off;
	client_body_temp_path %[1]s/body; proxy_temp_path %[1]s/proxy;
	fastcgi_temp_path %[1]s/other; uwsgi_temp_path %[1]s/other; scgi_temp_path %[1]s/other;
	server { listen %[2]s; %[3]s }
}
`

// Start returns the URL of an nginx with these directives in its server block, and its
// defaults otherwise. It skips the test if nginx is not installed.
func Start(tb testing.TB, directives string) string {
	tb.Helper()
	program := "/usr/sbin/nginx" // which is on the path of root alone
	if _, err := os.Stat(program); err != nil {
		program = testenv.Program(tb, "nginx")
	}
	dir, addr := tb.TempDir(), process.FreeAddr(tb)
	path := filepath.Join(dir, "nginx.conf")
	if err := os.WriteFile(path, fmt.Appendf(nil, config, dir, addr, directives), 0o600); err != nil {
		tb.Fatal(err)
	}
	process.Start(tb, os.Environ(), program, "-e", "stderr", "-c", path).AwaitAlive("it listens", func() bool {
		connection, err := net.Dial("tcp", addr)
		return err == nil && connection.Close() == nil
	})
	return "http://" + addr
}
