//go:build linux

package faulttest

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"os/exec"
	"testing"

	"dsrgd/internal/digraph"
	"dsrgd/internal/format"
	"dsrgd/internal/queue"
	"dsrgd/internal/task"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/nginxtest"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
)

// plantGraphs stores a job with more graphs than the buffers on their way can hold.
func plantGraphs(t *testing.T, store queue.Store, count int) (path string) {
	_, err := store.Create(t.Context(), "large", queue.NewJob{Request: []byte("{}"), Tasks: []task.Task{{}}, MaxGraphs: count, MaxSeconds: 3600}, 1)
	must(t, err)
	lease, err := store.Claim(t.Context(), process.Patience)
	must(t, err)
	graphs, text := make([]task.Graph, count), format.Digraph6(digraph.New(64))
	for i := range graphs {
		graphs[i] = task.Graph{ID: fmt.Sprint(i), Digraph6: text, Order: "1"}
	}
	must(t, store.Commit(t.Context(), lease, task.Result{Graphs: graphs}))
	return "/v1/jobs/large/graphs?format="
}

func TestCutDownloadIsAnError(t *testing.T) {
	t.Parallel()
	curl := testenv.Program(t, "curl")
	redis := redistest.Start(t, redistest.Options{Durable: true})
	path := plantGraphs(t, openStore(t, redis), 30_000)
	server := redisStore(redis).serve(t, "0")
	// Without buffering, nginx reads no faster than curl.
	proxy := func(directives string) string {
		return nginxtest.Start(t, "location / { proxy_pass "+server.URL+"; proxy_buffering off; "+directives+" }")
	}
	plain, modern := proxy(""), proxy("proxy_http_version 1.1; proxy_set_header X-Forwarded-For $remote_addr;")

	type client struct{ name, version, url string }
	clients := []client{
		{"direct, HTTP/1.0", "--http1.0", server.URL}, {"direct, HTTP/1.1", "--http1.1", server.URL},
		{"default nginx", "--http1.1", plain}, {"HTTP/1.0 to an nginx that speaks 1.1", "--http1.0", modern},
	}
	// cut starts every client, and causes the fault once each has its first byte.
	cut := func(name string, fault func()) {
		whole := server.Do(http.MethodGet, path+name, nil).Body
		var finish []func()
		for _, c := range clients {
			cmd := exec.CommandContext(t.Context(), curl, "-fs", "--noproxy", "*", c.version, c.url+path+name)
			out, err := cmd.StdoutPipe()
			must(t, err)
			must(t, cmd.Start())
			var got bytes.Buffer
			_, err = io.CopyN(&got, out, 1)
			must(t, err)
			finish = append(finish, func() {
				_, _ = got.ReadFrom(out)
				if err := cmd.Wait(); (err == nil) != bytes.Equal(got.Bytes(), whole) {
					t.Errorf("%s, %s: curl got %d of %d bytes, and ended with %v", c.name, name, got.Len(), len(whole), err)
				} else if err == nil && name == "digraph6" {
					t.Errorf("%s: the fault came too late to test anything", c.name)
				}
			})
		}
		fault()
		for _, f := range finish {
			f()
		}
	}
	cut("digraph6", redis.Kill)
	if testenv.Long() {
		redis.Restart()
		awaitReady(t, server)
		cut("dot", server.Kill)
	}
}
