// Package redistest starts private Redis servers on loopback for tests.
package redistest

import (
	"context"
	"crypto/tls"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/logging"

	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/process"
)

// Options configures a server. The zero value has the append-only file on.
type Options struct {
	// Durable syncs every write. Without it, Redis holds back writes that it has
	// acknowledged while an earlier sync lasts, and a kill may lose them.
	Durable  bool
	Password string
	// TLS makes the server speak only TLS, with the certificate in Server.CertFile.
	TLS bool
	// Dump, if not nil, is a file of redis-cli --rdb to start from. The append-only file is then off.
	Dump []byte
	// Args are added to the command line, and win over the defaults.
	Args []string
}

// Server is a redis-server that ends with its test.
type Server struct {
	*process.Process
	// Addr is the host and port. URL includes the password.
	Addr, URL string
	CertFile  string
	// Dir holds the server's files.
	Dir string
	// Client is for looking behind the scenes.
	Client *redis.Client

	tb      testing.TB
	program string
	args    []string
}

func init() { logging.Disable() }

// Start returns a server that is ready, or skips the test if Redis is not installed.
func Start(tb testing.TB, options Options) *Server {
	tb.Helper()
	s := &Server{tb: tb, program: testenv.Program(tb, "redis-server"), Addr: process.FreeAddr(tb)}
	host, port, _ := net.SplitHostPort(s.Addr)
	s.Dir = tb.TempDir()
	s.args = []string{"--bind", host, "--port", port, "--dir", s.Dir, "--save", "", "--appendonly", "yes"}
	address := url.URL{Scheme: "redis", Host: s.Addr}
	var secure *tls.Config
	if options.TLS {
		address.Scheme, s.CertFile = "rediss", filepath.Join(s.Dir, "server.pem")
		secure = writeCertificate(tb, s.CertFile)
		s.args = append(s.args, "--port", "0", "--tls-port", port, "--tls-auth-clients", "no",
			"--tls-cert-file", s.CertFile, "--tls-key-file", s.CertFile, "--tls-ca-cert-file", s.CertFile)
	}
	if options.Dump != nil {
		if err := os.WriteFile(filepath.Join(s.Dir, "dump.rdb"), options.Dump, 0o600); err != nil {
			tb.Fatal(err)
		}
		s.args = append(s.args, "--appendonly", "no")
	}
	if options.Durable {
		s.args = append(s.args, "--appendfsync", "always")
	}
	if options.Password != "" {
		address.User = url.UserPassword("", options.Password)
		s.args = append(s.args, "--requirepass", options.Password)
	}
	s.args, s.URL = append(s.args, options.Args...), address.String()
	s.Client = redis.NewClient(&redis.Options{Addr: s.Addr, Password: options.Password, TLSConfig: secure, ReadTimeout: time.Minute})
	tb.Cleanup(func() { _ = s.Client.Close() })
	s.Restart()
	return s
}

// Restart kills the server if it is running, and starts it on the same port and files.
func (s *Server) Restart() {
	s.tb.Helper()
	if s.Process != nil {
		s.Kill()
	}
	s.Process = process.Start(s.tb, os.Environ(), s.program, s.args...)
	s.AwaitOutput("Ready to accept connections")
}

// Set changes a setting of the running server.
func (s *Server) Set(name, value string) {
	s.tb.Helper()
	if err := s.Client.ConfigSet(context.Background(), name, value).Err(); err != nil {
		s.tb.Fatalf("CONFIG SET %s %s: %v", name, value, err)
	}
}

// Backup copies every key. The function that it returns puts the server back to
// that state in one step, with no connection dropped.
func (s *Server) Backup() (restore func()) {
	s.tb.Helper()
	ctx := context.Background()
	const dumpAll = `local all = {}
		for _, key in ipairs(redis.call('KEYS', '*')) do all[#all + 1], all[#all + 2] = key, redis.call('DUMP', key) end
		return all`
	dumps, err := s.Client.Eval(ctx, dumpAll, nil).StringSlice()
	if err != nil {
		s.tb.Fatal(err)
	}
	return func() {
		s.tb.Helper()
		transaction := s.Client.TxPipeline()
		transaction.FlushDB(ctx)
		for pair := range slices.Chunk(dumps, 2) {
			transaction.Restore(ctx, pair[0], 0, pair[1])
		}
		if _, err := transaction.Exec(ctx); err != nil {
			s.tb.Fatal(err)
		}
	}
}
