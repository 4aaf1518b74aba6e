// This program made the files beside it: a bbolt file and a Redis dump in which
// the last release of format 1 was stopped in the middle of every kind of task.
// It builds only in a checkout of that release, 74dcf89, with a fresh Redis running:
//
//	go run ./make redis://127.0.0.1:6379 && redis-cli --rdb dump.rdb && gzip -9n dump.rdb dsrgd.db
//
// jobs.json says what each job gives when that release runs it undisturbed.
package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/queue/redisstore"
	"dsrgd/internal/search"
	"dsrgd/internal/task"
	"dsrgd/internal/wire"
)

var ctx = context.Background()

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func example(name string) string { return string(must(os.ReadFile("examples/" + name + ".json"))) }

type job struct {
	id, body  string
	method    api.Method
	maxGraphs int
	// tasks is how many are committed before the stop.
	tasks int
}

const (
	z9  = `{"params":{"v":18,"k":8,"t":4,"lambda":3,"mu":4},"group":{"cycles":"(1,2,3,4,5,6,7,8,9)(10,11,12,13,14,15,16,17,18)"}}`
	z13 = `{"params":{"v":26,"k":12,"t":6,"lambda":5,"mu":6},"group":{"cycles":"(1,2,3,4,5,6,7,8,9,10,11,12,13)(14,15,16,17,18,19,20,21,22,23,24,25,26)"}}`
)

var (
	matrix    = example("orbit_36-10-5-2-3_z3_f0a")
	oneRound  = strings.Replace(example("from_graphs_36-10-5-2-3"), `"rounds": 0`, `"rounds": 1`, 1)
	unlimited = 100_000
	jobs      = []job{
		{"ended", example("orbit_36-10-5-2-3_z3_f0c"), api.MethodExact, unlimited, 1000},
		{"exact-dive-local", matrix, api.MethodAuto, unlimited, 3},
		{"local", matrix, api.MethodLocal, 60, 2},
		{"genetic", matrix, api.MethodGenetic, 4, 2},
		{"generate", example("automorphism_22-9-6-3-4_z3"), api.MethodExact, unlimited, 4},
		{"derived", oneRound, api.MethodAuto, unlimited, 4},
		{"orbital-exact", z9, api.MethodExact, unlimited, 1},
		{"orbital-tabu", z13, api.MethodLocal, 75, 1},
		{"classify", `{"params":{"v":15,"k":5,"t":2,"lambda":1,"mu":2}}`, api.MethodExact, unlimited, 2},
		{"sweep", `{"params":{"v":36,"k":10,"t":5,"lambda":2,"mu":3}}`, api.MethodLocal, 5, 2},
		{"keep-given", oneRound, api.MethodExact, unlimited, 0},
	}
)

type index struct {
	store queue.Store
	id    string
}

func (i index) HasGraphs(ctx context.Context, ids []string) ([]bool, error) {
	return i.store.HasGraphs(ctx, i.id, ids)
}

func (i index) HasKeys(ctx context.Context, keys []string) ([]bool, error) {
	return i.store.HasKeys(ctx, i.id, keys)
}

func (j job) start(store queue.Store, tasks int) {
	request := must(wire.Decode[api.JobRequest]([]byte(j.body)))
	request.Method, request.RandomSeed = j.method, new(int64(1))
	request.Stop = &api.Stop{MaxGraphs: &j.maxGraphs, MaxSeconds: new(3600.0)}
	must(store.Create(ctx, j.id, must(wire.NewJob(request)), 100))
	for range tasks {
		lease := must(store.Claim(ctx, time.Hour))
		if lease == nil {
			return
		}
		check(store.Commit(ctx, lease, must(search.Runner{Cores: 2}.Run(ctx, task.Assignment{
			Task: lease.Task, Spec: lease.Spec, Wanted: lease.Wanted, Spare: lease.Spare,
			Deadline: time.Now().Add(time.Hour), Index: index{store, j.id},
		}))))
	}
}

// interrupt leaves the first task of some jobs leased, as a killed worker would.
func interrupt(store queue.Store) {
	var held []*queue.Lease
	for i, j := range jobs {
		j.start(store, j.tasks)
		fmt.Print(j.id, " has ", must(store.Get(ctx, j.id)).Graphs, " graphs:")
		for first := true; j.tasks > 0; first = false {
			lease := must(store.Claim(ctx, time.Second))
			if lease == nil {
				break
			}
			var step struct{ Kind, State string }
			check(json.Unmarshal(lease.Task.Payload, &step))
			fmt.Printf(" %s(%d)", step.Kind, len(step.State))
			if !first || i%2 == 0 {
				held = append(held, lease)
			}
		}
		fmt.Println()
	}
	for _, lease := range held {
		check(store.Release(ctx, lease, ""))
	}
	check(store.Close())
}

type outcome struct {
	ID         string `json:"id"`
	Graphs     int    `json:"graphs"`
	Exhaustive bool   `json:"exhaustive"`
	// IDs is the SHA-256 of the sorted ids of an exhaustive job, joined by spaces.
	IDs string `json:"ids,omitempty"`
}

func main() {
	interrupt(must(boltstore.Open(".", boltstore.Options{})))
	interrupt(must(redisstore.Open(ctx, os.Args[1], redisstore.Options{})))

	store := must(boltstore.OpenScratch(boltstore.Options{}))
	var outcomes []outcome
	for _, j := range jobs {
		j.start(store, 1<<30)
		var ids []string
		for g, err := range queue.New(store, queue.Options{}).AllGraphs(ctx, j.id, 0) {
			ids = append(ids, must(g, err).ID)
		}
		slices.Sort(ids)
		o := outcome{ID: j.id, Graphs: len(ids), Exhaustive: must(store.Get(ctx, j.id)).Exhaustive}
		if o.Exhaustive {
			o.IDs = fmt.Sprintf("%x", sha256.Sum256([]byte(strings.Join(ids, " "))))
		}
		outcomes = append(outcomes, o)
	}
	check(os.WriteFile("jobs.json", append(must(json.MarshalIndent(outcomes, "", " ")), '\n'), 0o644))
}
