package redisstore

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"dsrgd/internal/testenv/redistest"
)

// BenchmarkCost reports what one task costs the Redis server, by its own counters:
// a look at the job's graphs if it has found any, and a commit that claims its successor.
func BenchmarkCost(b *testing.B) {
	for _, graphs := range []int{0, 100, 3000} {
		b.Run(fmt.Sprintf("graphs=%d", graphs), func(b *testing.B) {
			server, ctx := redistest.Start(b, redistest.Options{Args: []string{"--auto-aof-rewrite-percentage", "0"}}), b.Context()
			s := open(b, server.URL, Options{})
			must(b, create(b, s, "a"))
			counters := func() map[string]float64 {
				info := server.Client.InfoMap(ctx)
				must(b, info.Err())
				read := func(section, name string) float64 {
					value, err := strconv.ParseFloat(info.Item(section, name), 64)
					must(b, err)
					return value
				}
				return map[string]float64{
					"commands": read("Stats", "total_commands_processed"),
					"B-in":     read("Stats", "total_net_input_bytes"),
					"B-out":    read("Stats", "total_net_output_bytes"),
					"B-file":   read("Persistence", "aof_current_size"),
					"B-memory": read("Memory", "used_memory"),
					"redis-µs": 1e6 * (read("CPU", "used_cpu_user_main_thread") + read("CPU", "used_cpu_sys_main_thread")),
				}
			}
			before := counters()
			lease := claim(b, s)
			for round := 0; b.Loop(); round++ {
				var err error
				lease, err = s.CommitAndClaim(ctx, lease, found(round, graphs), time.Hour)
				must(b, err)
			}
			for unit, after := range counters() {
				b.ReportMetric((after-before[unit])/float64(b.N), unit+"/op")
			}
		})
	}
}
