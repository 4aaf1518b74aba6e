package redisstore

import (
	"errors"
	"net"
	"strings"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"dsrgd/internal/queue"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
)

func TestLostTicketsAreIssuedAgain(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	for _, loss := range [][]any{{"DEL", "dsrgd:tickets:first", "dsrgd:tickets"}, {"XTRIM", "dsrgd:tickets:first", "MAXLEN", 0}} {
		before, after := newToken(), newToken()
		must(t, create(t, s, before))
		must(t, server.Client.Do(ctx, loss...).Err())
		must(t, create(t, s, after))
		must(t, s.Maintain(ctx, 0))
		if first, second := claim(t, s), claim(t, s); first.JobID != before || second.JobID != after {
			t.Fatalf("after %v, got %s and %s", loss, first.JobID, second.JobID)
		}
	}
}

func TestOneIdleProcessIsCalled(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	var idle [4]*Store
	for i := range idle {
		idle[i] = open(t, server.URL, Options{})
		if lease, err := idle[i].Claim(ctx, time.Hour); lease != nil || err != nil {
			t.Fatalf("got %v, %v", lease, err)
		}
	}
	expectIdle := func(want int64) {
		t.Helper()
		if got := server.Client.ZCard(ctx, "dsrgd:idle").Val(); got != want {
			t.Fatalf("%d processes have not been called, want %d", got, want)
		}
	}
	must(t, idle[3].Close())
	gone := idle[3].channel + ":" + idle[3].process
	process.Await(t, "Redis has seen it go", func() bool { return server.Client.PubSubNumSub(ctx, gone).Val()[gone] == 0 })
	must(t, create(t, idle[0], "a"))
	expectIdle(2)
	// The one called does not come, as if it were frozen.
	must(t, idle[0].Maintain(ctx, 0))
	expectIdle(1)
}

func TestOneProcessMaintainsForAll(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	first, second := open(t, server.URL, Options{}), open(t, server.URL, Options{})
	must(t, create(t, first, "a"))
	must(t, first.Cancel(ctx, "a"))
	must(t, first.Maintain(ctx, time.Hour))
	process.Await(t, "the other has heard", func() bool { return second.relievedBy.Load() != nil })
	// A shorter retention is not covered by the first.
	must(t, second.Maintain(ctx, time.Microsecond))
	if _, err := first.Get(ctx, "a"); !errors.Is(err, queue.ErrNotFound) {
		t.Fatalf("got %v", err)
	}
}

func TestPingFailsWhereWritesWould(t *testing.T) {
	t.Parallel()
	server, ctx := redistest.Start(t, redistest.Options{}), t.Context()
	s := open(t, server.URL, Options{})
	host, port, _ := net.SplitHostPort(redistest.Start(t, redistest.Options{}).Addr)
	must(t, server.Client.Do(ctx, "REPLICAOF", host, port).Err())
	if err := s.Ping(ctx); !errors.Is(err, queue.ErrUnavailable) || !strings.Contains(err.Error(), "replica") {
		t.Errorf("a replica gave %v", err)
	}
	must(t, server.Client.Do(ctx, "REPLICAOF", "NO", "ONE").Err())
	server.Set("maxmemory", "1")
	must(t, s.Ping(ctx))
	server.Set("maxmemory", "0")
	must(t, server.Client.Set(ctx, formatKey, Format+1, 0).Err())
	if err := s.Ping(ctx); !errors.Is(err, queue.ErrNewerFormat) {
		t.Errorf("a raised format gave %v", err)
	}
}

func TestUnequalDoorsAreReported(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{})
	for _, step := range []struct {
		door Door
		want string
	}{{Guarded, ""}, {"", ""}, {Guarded, ""}, {Unguarded, "this one has none"}, {Guarded, "another server offers"}} {
		core, logs := observer.New(zap.WarnLevel)
		open(t, server.URL, Options{Log: zap.New(core), Door: step.door})
		if got := logs.FilterMessageSnippet(step.want).Len(); got != min(1, len(step.want)) {
			t.Errorf("door %q: got %v, want %q", step.door, logs.All(), step.want)
		}
	}
}

func TestClientCertificate(t *testing.T) {
	t.Parallel()
	server := redistest.Start(t, redistest.Options{TLS: true, Args: []string{"--tls-auth-clients", "yes"}})
	file := server.CertFile
	must(t, open(t, server.URL, Options{Certificates: Certificates{Cert: file, Authority: file}}).Ping(t.Context()))
	for _, c := range []struct {
		url   string
		files Certificates
		want  string
	}{
		{server.URL, Certificates{Authority: file}, "cannot use Redis"},
		{server.URL, Certificates{Key: file}, "--redis-cert"},
		{server.URL, Certificates{Cert: "absent.pem"}, "absent.pem"},
		{server.URL, Certificates{Authority: "doc.go"}, "no certificate"},
		{"redis://" + server.Addr, Certificates{Cert: file}, "rediss://"},
	} {
		if _, err := Open(t.Context(), c.url, Options{Certificates: c.files}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v gave %v, want %q", c.files, err, c.want)
		}
	}
}
