package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/redisstore"
	"dsrgd/internal/search"
	"dsrgd/internal/survey"
	"dsrgd/internal/wire"
)

// poolFlags are those of every command that works for a lasting store.
type poolFlags struct {
	RedisURL  string        `env:"DSRGD_REDIS_URL" placeholder:"URL" name:"redis-url" help:"The Redis that holds the jobs of all processes: redis:// or rediss://, with ?master_name=NAME for Sentinel."`
	RedisCert string        `env:"DSRGD_REDIS_CERT" placeholder:"FILE" help:"A client certificate for rediss://, as PEM."`
	RedisKey  string        `env:"DSRGD_REDIS_KEY" placeholder:"FILE" help:"Its key, unless that is in the same file."`
	RedisCA   string        `env:"DSRGD_REDIS_CA" placeholder:"FILE" name:"redis-ca" help:"The certificate authority to trust for rediss://, in place of the system's."`
	Lease     time.Duration `env:"DSRGD_LEASE" default:"${lease}" help:"How long a silent worker keeps its task."`
	LogLevel  zapcore.Level `env:"DSRGD_LOG_LEVEL" default:"info" help:"debug, info, warn or error."`
}

func (f poolFlags) check(workers, fewest int) error {
	if f.Lease < time.Second {
		return errors.New("--lease must be at least 1s")
	}
	return checkWorkers(workers, fewest)
}

func checkWorkers(workers, fewest int) error {
	if workers < fewest || workers > maxWorkers {
		return fmt.Errorf("--workers is %d, but must be from %d to %d", workers, fewest, maxWorkers)
	}
	return nil
}

func (f poolFlags) openRedis(ctx context.Context, log *zap.Logger, door redisstore.Door) (queue.Store, error) {
	return redisstore.Open(ctx, f.RedisURL, redisstore.Options{
		Log: log, Door: door, Certificates: redisstore.Certificates{Cert: f.RedisCert, Key: f.RedisKey, Authority: f.RedisCA},
	})
}

type workCommand struct {
	poolFlags
	Workers      int           `env:"DSRGD_WORKERS" default:"${cores}" help:"Tasks to run at once."`
	ExitWhenIdle time.Duration `env:"DSRGD_EXIT_WHEN_IDLE" default:"0" help:"Exit after this long with no task, such as 5m; 0 stays."`
}

func (c *workCommand) Validate() error {
	switch {
	case c.RedisURL == "":
		return errors.New("a worker needs the Redis that holds the jobs; set --redis-url or DSRGD_REDIS_URL")
	case c.ExitWhenIdle < 0:
		return errors.New("--exit-when-idle must not be negative")
	}
	return c.check(c.Workers, 1)
}

func (c *workCommand) Run(ctx context.Context) error {
	log, err := newLog(c.LogLevel)
	if err != nil {
		return err
	}
	store, err := c.openRedis(ctx, log, "")
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	jobs := queue.New(store, queue.Options{Lease: c.Lease, CheckRequest: wire.CheckStored, Log: log})
	go tuneRuntime(ctx, jobs, c.Workers)
	if c.ExitWhenIdle > 0 {
		go func() {
			if jobs.AwaitIdle(ctx, c.ExitWhenIdle) {
				log.Info("no task has come", zap.Stringer("for", c.ExitWhenIdle))
				stop()
			}
		}()
	}
	log.Info("working", zap.Int("workers", c.Workers), zap.String("version", buildVersion()))
	runWorkers(ctx, jobs, c.Workers, log)
	log.Info("stopped", zap.Int64("tasks", jobs.Stats().Committed))
	return store.Close()
}

// runWorkers runs tasks and drives surveys until ctx is done. Nothing waits for the driver,
// which may stop at any point.
func runWorkers(ctx context.Context, jobs *queue.Queue, workers int, log *zap.Logger) {
	go survey.New(jobs).Drive(ctx, log)
	jobs.Run(ctx, search.Runner{Cores: workers}, workers)
}
