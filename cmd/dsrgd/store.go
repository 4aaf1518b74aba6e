package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"go.uber.org/zap"

	"dsrgd/internal/queue"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/queue/redisstore"
)

func (c *serveCommand) openStore(ctx context.Context, log *zap.Logger) (queue.Store, error) {
	if c.RedisURL != "" {
		door := redisstore.Unguarded
		if c.Token != "" {
			door = redisstore.Guarded
		}
		return c.openRedis(ctx, log, door)
	}
	dir := c.DataDir
	if dir == "" {
		parent, err := userDataDir()
		if err != nil {
			return nil, fmt.Errorf("%w; name a folder with --data-dir", err)
		}
		dir = filepath.Join(parent, "dsrgd")
	}
	log.Info("opening the store", zap.String("data_dir", dir))
	return boltstore.Open(dir, boltstore.Options{})
}

// userDataDir is where each system expects a program to keep its user's data.
func userDataDir() (string, error) {
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return os.UserConfigDir()
	}
	if dir := os.Getenv("XDG_DATA_HOME"); dir != "" {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}
