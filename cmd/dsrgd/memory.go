package main

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	// filterGCPercent makes collections rare while a filter keeps little, and
	// filterMemory is where they become frequent instead.
	filterGCPercent = 800
	filterMemory    = 128 << 20
)

// tuneFilterMemory holds a filter to filterMemory, unless the user has tuned Go's
// collector. Where millions of classes need more, the limit follows what is in use.
func tuneFilterMemory() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	debug.SetGCPercent(filterGCPercent)
	debug.SetMemoryLimit(filterMemory)
	go func() {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for range time.Tick(watchEvery) {
			metrics.Read(live)
			debug.SetMemoryLimit(max(filterMemory, int64(live[0].Value.Uint64())/5*7))
		}
	}()
}
