package storetest

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

func testGraphs(f *fixture) {
	const total = 9000
	id, want := f.submit(newJob("a", "b", "c", "d")), graphs(0, total)
	f.commit(f.claim("a"), task.Result{Graphs: slices.Concat(want[:2], want[:3])})
	kept, err := f.queue.Graphs(f.Context(), id, "", 10)
	f.ok(err)
	equal(f, "first page", kept, queue.Page[task.Graph]{Items: want[:3], Next: "3"})
	f.commit(f.claim("b"), task.Result{Graphs: want[1:5000]})
	f.commit(f.claim("c"), task.Result{Graphs: slices.Concat(want[5000:6000], want[4000:])})
	equal(f, "graphs", f.allGraphs(id), want)
	equal(f, "groups", f.get(id).Groups, []queue.GroupCount{{Order: "3", Structure: "C3", Count: total * 3 / 4}, {Order: "12", Count: total / 4}})

	for _, offset := range []int{3, 57, 4090, 4096, 4999, 8191, total - 1} {
		for _, limit := range []int{1, 100} {
			page, err := f.queue.Graphs(f.Context(), id, strconv.Itoa(offset), limit)
			f.ok(err)
			end := min(total, offset+limit)
			equal(f, "page", page, queue.Page[task.Graph]{Items: want[offset:end], More: end < total, Next: strconv.Itoa(end)})
		}
		g, err := f.queue.Graph(f.Context(), id, want[offset].ID)
		f.ok(err)
		equal(f, "graph", g, want[offset])
	}
	page, err := f.queue.Graphs(f.Context(), id, strconv.Itoa(total), 1)
	f.ok(err)
	equal(f, "page at the end", page, queue.Page[task.Graph]{Next: strconv.Itoa(total)})
	for _, cursor := range []string{"x", "-1", strconv.Itoa(total + 1), "99999999999999999999"} {
		f.fails(errorOf(f.queue.Graphs(f.Context(), id, cursor, 1)), queue.ErrBadCursor)
	}
	f.fails(errorOf(f.queue.Graph(f.Context(), id, "other")), queue.ErrNotFound)

	var ids []string
	var held []bool
	for i, g := range graphs(0, total+10) {
		ids, held = append(ids, g.ID), append(held, i < total)
	}
	has, err := f.store.HasGraphs(f.Context(), f.claim("d"), ids)
	f.ok(err)
	equal(f, "has graphs", has, held)
}

// testGraphSizes interleaves known graphs with new ones that are tiny or huge.
func testGraphSizes(f *fixture) {
	id := f.submit(newJob("a", "b"))
	var all, even, odd []task.Graph
	for i := range 1200 {
		g := task.Graph{ID: strconv.Itoa(i)}
		if i > 1190 {
			g.Digraph6 = strings.Repeat("?", 50_000)
		}
		if all = append(all, g); i%2 == 0 {
			even = append(even, g)
		} else {
			odd = append(odd, g)
		}
	}
	f.commit(f.claim("a"), task.Result{Graphs: even})
	f.commit(f.claim("b"), task.Result{Graphs: all})
	equal(f, "graphs", f.allGraphs(id), slices.Concat(even, odd))
	for _, want := range all[1185:] {
		got, err := f.queue.Graph(f.Context(), id, want.ID)
		f.ok(err)
		equal(f, "graph", got, want)
	}
}

func testSources(f *fixture) {
	id := f.submit(newJob("a", "b"))
	z := task.Source{Key: "z", Listed: true, Data: []byte("1")}
	hidden := task.Source{Key: "hidden", Data: []byte("2")}
	y := task.Source{Key: "y", Listed: true}
	f.commit(f.claim("a"), task.Result{Sources: []task.Source{z, hidden, {Key: "z", Listed: true}}})
	f.commit(f.claim("b"), task.Result{Sources: []task.Source{{Key: "hidden", Listed: true}, y}})
	equal(f, "count", f.get(id).ListedSources, 2)

	page, err := f.queue.Sources(f.Context(), id, "", 1)
	f.ok(err)
	equal(f, "first page", page, queue.Page[task.Source]{Items: []task.Source{z}, More: true, Next: "1"})
	page, err = f.queue.Sources(f.Context(), id, page.Next, 5)
	f.ok(err)
	equal(f, "second page", page, queue.Page[task.Source]{Items: []task.Source{y}, Next: "2"})
	source, err := f.queue.Source(f.Context(), id, "hidden")
	f.ok(err)
	equal(f, "source", source, hidden)
	f.fails(errorOf(f.queue.Source(f.Context(), id, "other")), queue.ErrNotFound)
}

func testHistory(f *fixture) {
	const commits = 2*queue.MaxHistory + 10
	id := f.submit(newJob("a"))
	var want []queue.Sample
	for i := range commits {
		lease := f.claim("a")
		f.advance(time.Millisecond)
		f.commit(lease, task.Result{Next: named("a"), Graphs: graphs(i, i+1), BestFitness: int64(i * (1 - i%3/2))})
		// Every third task has no candidate, like a slice of an exact search.
		if i%4 == 0 || i == commits-1 {
			want = append(want, queue.Sample{Elapsed: time.Duration(i+1) * time.Millisecond, Graphs: i + 1, BestFitness: int64(i - i%3/2)})
		}
		if n := len(f.get(id).History); n > queue.MaxHistory {
			f.Fatalf("the history has %d samples", n)
		}
	}
	equal(f, "history", f.get(id).History, want)
}

// testRivalGraphs has all tasks look at the job before any of them commits.
func testRivalGraphs(f *fixture) {
	const limit = 2600
	job := newJob("a", "b", "c", "d", "e", "f")
	job.MaxGraphs = limit
	id := f.submit(job)
	var leases []*queue.Lease
	for _, t := range job.Tasks[:5] {
		leases = append(leases, f.claim(string(t.Payload)))
		f.ok(errorOf(f.store.HasGraphs(f.Context(), leases[len(leases)-1], []string{"other"})))
	}
	for i, span := range [][2]int{{0, 100}, {50, 250}, {0, 2400}, {2350, 2550}, {2500, 2700}} {
		f.commit(leases[i], task.Result{Graphs: graphs(span[0], span[1])})
	}
	equal(f, "graphs", f.allGraphs(id), graphs(0, limit))
	equal(f, "groups", f.get(id).Groups, []queue.GroupCount{{Order: "3", Structure: "C3", Count: limit * 3 / 4}, {Order: "12", Count: limit / 4}})
	for _, want := range graphs(limit-60, limit) {
		got, err := f.queue.Graph(f.Context(), id, want.ID)
		f.ok(err)
		equal(f, "graph", got, want)
	}
}
