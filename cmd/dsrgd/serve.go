package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"runtime"
	"sync"
	"time"

	"go.uber.org/zap"

	"dsrgd/api"
	"dsrgd/internal/handlers"
	"dsrgd/internal/queue"
	"dsrgd/internal/wire"
)

const (
	maxWorkers = 4096
	// drainTime is how long requests may go on after a signal.
	drainTime = 3 * time.Second
)

type serveCommand struct {
	address
	poolFlags
	DataDir   string        `env:"DSRGD_DATA_DIR" placeholder:"DIR" help:"Folder of the job store, unless there is a Redis. Default: dsrgd in the user's data folder."`
	Workers   int           `env:"DSRGD_WORKERS" default:"${cores}" help:"Tasks to run at once; 0 serves the API only."`
	Token     string        `env:"DSRGD_TOKEN" placeholder:"T" help:"Bearer token that clients must send."`
	Open      bool          `env:"DSRGD_OPEN" help:"Serve beyond loopback with no token, to anyone who can connect."`
	AllowHost []string      `env:"DSRGD_ALLOW_HOST" placeholder:"NAME[:PORT]" help:"Further host names to accept on loopback, and as the origin of the page, such as a reverse proxy's."`
	BasePath  string        `env:"DSRGD_BASE_PATH" placeholder:"PATH" help:"The path under which a proxy shows the server, unless it sends X-Forwarded-Prefix."`
	Retention time.Duration `env:"DSRGD_RETENTION" default:"0" help:"Delete jobs this long after they end, such as 720h; 0 keeps them."`
	MaxJobs   int           `env:"DSRGD_MAX_JOBS" default:"${max_jobs}" help:"Unfinished jobs at which new ones are refused."`
}

type address struct {
	Listen string `env:"DSRGD_LISTEN" default:"127.0.0.1:8080" help:"The server's address."`
}

func (c *serveCommand) Validate() error {
	switch {
	case c.MaxJobs < 1:
		return errors.New("--max-jobs must be at least 1")
	case c.Retention < 0:
		return errors.New("--retention must not be negative")
	}
	return c.check(c.Workers, 0)
}

func (c *serveCommand) Run(ctx context.Context) error {
	log, err := newLog(c.LogLevel)
	if err != nil {
		return err
	}
	basePath, err := handlers.ParseBasePath(c.BasePath)
	if err != nil {
		return fmt.Errorf("--base-path: %w", err)
	}
	tcp, err := net.ResolveTCPAddr("tcp", c.Listen)
	if err != nil {
		return fmt.Errorf("--listen: %w; write it as HOST:PORT", err)
	}
	loopback := tcp.IP.IsLoopback()
	if !loopback && c.Token == "" && !c.Open {
		return fmt.Errorf("%s can be reached from other machines; set --token (or DSRGD_TOKEN), or --open to let anyone in", c.Listen)
	}
	store, err := c.openStore(ctx, log)
	if err != nil {
		return err
	}
	listener, err := net.ListenTCP("tcp", tcp)
	if err != nil {
		return errors.Join(fmt.Errorf("%w; choose another address with --listen", err), store.Close())
	}

	ctx, stop := context.WithCancel(ctx)
	jobs := queue.New(store, queue.Options{MaxUnfinished: c.MaxJobs, Lease: c.Lease, Retention: c.Retention, CheckRequest: wire.CheckStored, Log: log})
	server := newServer(log, handlers.New(handlers.Config{
		Queue: jobs, Log: log, Version: buildVersion(), Lifetime: ctx, Immediate: max(4, runtime.GOMAXPROCS(0)),
		Access: handlers.Access{Token: c.Token, Loopback: loopback, Hosts: c.AllowHost}, BasePath: basePath,
	}))
	go tuneRuntime(ctx, jobs, c.Workers)
	var running sync.WaitGroup
	running.Go(func() { runWorkers(ctx, jobs, c.Workers, log) })
	running.Go(func() {
		<-ctx.Done()
		draining, cancel := context.WithTimeout(context.Background(), drainTime)
		defer cancel()
		if server.Shutdown(draining) != nil {
			_ = server.Close() // the listener is closed already
		}
	})

	log.Info("listening", zap.String("url", "http://"+listener.Addr().String()), zap.Int("workers", c.Workers), zap.String("version", buildVersion()))
	if err = server.Serve(listener); errors.Is(err, http.ErrServerClosed) {
		err = nil
	}
	stop()
	running.Wait()
	log.Info("stopped")
	return errors.Join(err, store.Close())
}

func newServer(log *zap.Logger, handler http.Handler) *http.Server {
	const upload = 2 * time.Minute
	return &http.Server{
		Handler: handler, ErrorLog: zap.NewStdLog(log), MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: upload, IdleTimeout: 2 * time.Minute,
		// Downloads extend this for as long as they move.
		WriteTimeout: upload + api.MaxWaitSeconds*time.Second,
	}
}
