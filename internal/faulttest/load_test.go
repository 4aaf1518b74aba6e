//go:build linux

package faulttest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/queue/redisstore"
	"dsrgd/internal/queue/storetest"
	"dsrgd/internal/task"
	"dsrgd/internal/testenv/process"
	"dsrgd/internal/testenv/redistest"
	"dsrgd/internal/testenv/servertest"
)

// cpuTime is what all of a process's threads have used, to the nanosecond.
func cpuTime(tb testing.TB, p *process.Process) (total time.Duration) {
	threads, _ := filepath.Glob(fmt.Sprintf("/proc/%d/task/*/schedstat", p.PID()))
	for _, thread := range threads {
		var used time.Duration
		text, _ := os.ReadFile(thread)
		_, _ = fmt.Sscan(string(text), &used)
		total += used
	}
	if total == 0 {
		tb.Skip("this kernel does not report the CPU time of threads")
	}
	return total
}

func scriptsRun(tb testing.TB, redis *redistest.Server) (calls float64) {
	_, err := fmt.Sscanf(redis.Client.InfoMap(tb.Context(), "commandstats").Item("Commandstats", "cmdstat_evalsha"), "calls=%g", &calls)
	must(tb, err)
	return calls
}

// BenchmarkRedisShare reports Redis's CPU time as a percentage of the workers'. The net
// figure leaves out what the same Redis uses in the same time with no client at all.
func BenchmarkRedisShare(b *testing.B) {
	const seconds = 10
	for name, request := range map[string][]byte{
		"from_graphs":  servertest.Example(b, "from_graphs_36-10-5-2-3.json", api.MethodAuto, 1_000_000, seconds),
		"automorphism": servertest.Example(b, "automorphism_22-9-6-3-4_z3.json", api.MethodAuto, 1_000_000, seconds),
		"classify":     servertest.Example(b, "classify_14-6-3-2-3.json", api.MethodExact, 1_000_000, seconds),
		"nothing":      fmt.Appendf(nil, `{"params":{"v":32,"k":6,"t":5,"lambda":1,"mu":1},"method":"local","stop":{"max_seconds":%d}}`, seconds),
	} {
		for _, workers := range []string{"1", "2"} {
			b.Run(name+"/workers="+workers, func(b *testing.B) {
				redis, unused := redistest.Start(b, redistest.Options{}), redistest.Start(b, redistest.Options{})
				server := servertest.Start(b, servertest.Options{Args: []string{"--redis-url", redis.URL, "--workers", workers}})
				// Redis compiles each script once.
				server.AwaitJob(server.Submit(servertest.Example(b, "from_graphs_36-10-5-2-3.json", api.MethodAuto, 100, seconds)))
				const committed = `dsrgd_tasks_total{outcome="committed"}`
				tasks := -server.Metric(committed)
				used, floor, work := -cpuTime(b, redis.Process), -cpuTime(b, unused.Process), -cpuTime(b, server.Process)
				for b.Loop() {
					server.Do(http.MethodGet, "/v1/jobs/"+server.Submit(request)+"?wait=60", nil)
				}
				used, floor, work = used+cpuTime(b, redis.Process), floor+cpuTime(b, unused.Process), work+cpuTime(b, server.Process)
				b.ReportMetric(100*used.Seconds()/work.Seconds(), "gross-%")
				b.ReportMetric(100*(used-floor).Seconds()/work.Seconds(), "net-%")
				b.ReportMetric((tasks+server.Metric(committed))/work.Seconds(), "tasks/cpu-s")
			})
		}
	}
}

// simulate starts processes, as far as Redis can tell: each has its own connections and one worker.
func simulate(tb testing.TB, redis *redistest.Server, processes int, runner storetest.RunnerFunc) (first *queue.Queue) {
	stops := make([]func(), processes)
	for i := range stops {
		store, err := redisstore.Open(tb.Context(), redis.URL, redisstore.Options{})
		must(tb, err)
		first = queue.New(store, queue.Options{})
		stop := storetest.StartPool(first, 1, runner)
		stops[i] = func() {
			stop()
			_ = store.Close()
		}
	}
	tb.Cleanup(func() {
		var all sync.WaitGroup
		for _, stop := range stops {
			all.Go(stop)
		}
		all.Wait()
	})
	process.Await(tb, "all are idle", func() bool { return redis.Client.ZCard(tb.Context(), "dsrgd:idle").Val() == int64(processes) })
	return first
}

// Each link of the chain also makes a task that a sleeping process must be woken for.
func TestIdleProcessesCostNoScripts(t *testing.T) {
	t.Parallel()
	const links = 100
	redis := redistest.Start(t, redistest.Options{})
	jobs := simulate(t, redis, 101, func(_ context.Context, a task.Assignment) (task.Result, error) {
		if len(a.Task.Payload) == 0 {
			return task.Result{}, nil
		}
		return task.Result{Next: []task.Task{{Payload: a.Task.Payload[1:]}, {}}}, nil
	})
	before := scriptsRun(t, redis)
	job, err := jobs.Submit(t.Context(), queue.NewJob{Tasks: []task.Task{{Payload: make([]byte, links)}}, MaxGraphs: 1, MaxSeconds: 3600})
	must(t, err)
	job, err = jobs.Wait(t.Context(), job.ID, process.Patience)
	must(t, err)
	each := (scriptsRun(t, redis) - before) / (2*links + 1)
	t.Logf("%.2f scripts for each task", each)
	if !job.Exhaustive || each > 4 {
		t.Fatalf("the job is %s", job.State)
	}
}

// BenchmarkThousandWorkers reports how busy one Redis keeps 1,000 processes whose tasks sleep
// for a quarter of a second, in ten jobs, and how much of its core that takes.
func BenchmarkThousandWorkers(b *testing.B) {
	const workers, jobCount, slice, window = 1000, 10, 250 * time.Millisecond, 10 * time.Second
	for _, graphs := range []int{0, 1, 10} {
		b.Run(fmt.Sprintf("graphs=%d", graphs), func(b *testing.B) {
			redis := redistest.Start(b, redistest.Options{})
			var done, found atomic.Int64
			text := strings.Repeat("?", 507)
			jobs := simulate(b, redis, workers, func(ctx context.Context, a task.Assignment) (result task.Result, err error) {
				time.Sleep(slice/2 + rand.N(slice))
				result.Next = []task.Task{a.Task}
				ids := make([]string, graphs)
				for i := range ids {
					ids[i] = strconv.FormatInt(found.Add(1), 10)
					result.Graphs = append(result.Graphs, task.Graph{ID: ids[i], Digraph6: text, Order: "3", Structure: "C3"})
				}
				if graphs > 0 {
					_, err = a.Index.HasGraphs(ctx, ids)
				}
				done.Add(1)
				return result, err
			})
			for range jobCount {
				tasks := slices.Repeat([]task.Task{{Payload: make([]byte, 200)}}, workers/jobCount)
				_, err := jobs.Submit(b.Context(), queue.NewJob{Tasks: tasks, MaxGraphs: api.MaxGraphs, MaxSeconds: 3600})
				must(b, err)
			}
			process.Await(b, "all have started", func() bool { return done.Load() > 4*workers })
			tasks, scripts, used := -done.Load(), -scriptsRun(b, redis), -cpuTime(b, redis.Process)
			for b.Loop() {
				time.Sleep(window)
			}
			tasks, scripts, used = tasks+done.Load(), scripts+scriptsRun(b, redis), used+cpuTime(b, redis.Process)
			b.ReportMetric(100*float64(tasks)*slice.Seconds()/workers/b.Elapsed().Seconds(), "workers-busy-%")
			b.ReportMetric(100*used.Seconds()/b.Elapsed().Seconds(), "redis-core-%")
			b.ReportMetric(float64(used.Microseconds())/float64(tasks), "redis-µs/task")
			b.ReportMetric(scripts/float64(tasks), "scripts/task")
		})
	}
}
