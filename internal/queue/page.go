package queue

import (
	"context"
	"fmt"
	"iter"
	"strconv"

	"dsrgd/internal/task"
)

// MaxPage is the most items in a Page, and what a limit outside 1..MaxPage means.
const MaxPage = 1000

// Page is part of a list.
type Page[T any] struct {
	Items []T
	// More reports that further items exist now.
	More bool
	// Next is the cursor that follows Items. For graphs and sources it is set even
	// without More, and will fetch whatever is found later.
	Next string
}

// List returns jobs, newest first, from a cursor ("" for the start). An empty
// state means all. It fails with ErrBadCursor.
func (q *Queue) List(ctx context.Context, state State, cursor string, limit int) (Page[Job], error) {
	before, err := parseCursor(cursor)
	if err != nil {
		return Page[Job]{}, err
	}
	jobs, next, err := q.store.List(ctx, state, int64(before), pageSize(limit))
	if err != nil || next == 0 {
		return Page[Job]{Items: jobs}, err
	}
	return Page[Job]{Items: jobs, More: true, Next: strconv.FormatInt(next, 10)}, nil
}

// Graphs returns a job's graphs in the order found. The cursor is the number of
// graphs to skip, in decimal, or "" for none. It fails with ErrBadCursor.
func (q *Queue) Graphs(ctx context.Context, id, cursor string, limit int) (Page[task.Graph], error) {
	return readPage(ctx, q.store.Graphs, id, cursor, limit)
}

// Sources is like Graphs, for the listed sources.
func (q *Queue) Sources(ctx context.Context, id, cursor string, limit int) (Page[task.Source], error) {
	return readPage(ctx, q.store.Sources, id, cursor, limit)
}

// AllGraphs yields, in constant memory, the graphs that a job has when the loop
// starts, but for the first skip. An error is the last thing that it yields.
func (q *Queue) AllGraphs(ctx context.Context, id string, skip int) iter.Seq2[task.Graph, error] {
	return q.graphRange(ctx, id, skip, -1)
}

// FirstGraphs is like AllGraphs, for exactly as many graphs as the job was seen to have.
func (q *Queue) FirstGraphs(ctx context.Context, id string, count int) iter.Seq2[task.Graph, error] {
	return q.graphRange(ctx, id, 0, count)
}

// graphRange ends where the job does if stop is negative.
func (q *Queue) graphRange(ctx context.Context, id string, start, stop int) iter.Seq2[task.Graph, error] {
	return func(yield func(task.Graph, error) bool) {
		offset := start
		graphs, end, err := q.store.Graphs(ctx, id, offset, MaxPage)
		if stop >= 0 {
			graphs, end = graphs[:min(len(graphs), stop-start)], stop
		}
		for err == nil {
			for _, graph := range graphs {
				if !yield(graph, nil) {
					return
				}
			}
			if offset += len(graphs); offset >= end {
				return
			}
			if len(graphs) == 0 {
				err = errLostWrites
			} else if err = ctx.Err(); err == nil {
				graphs, err = q.graphsAfter(ctx, id, graphs[len(graphs)-1], offset, min(MaxPage, end-offset))
			}
		}
		yield(task.Graph{}, err)
	}
}

var errLostWrites = fmt.Errorf("%w: it lost writes while the graphs were being read", ErrUnavailable)

// graphsAfter reads a page together with the last graph before it. If the store has
// lost writes meanwhile, that place is empty or holds another graph.
func (q *Queue) graphsAfter(ctx context.Context, id string, last task.Graph, offset, limit int) ([]task.Graph, error) {
	graphs, _, err := q.store.Graphs(ctx, id, offset-1, limit+1)
	if err != nil {
		return nil, err
	}
	if len(graphs) <= limit || graphs[0] != last {
		return nil, errLostWrites
	}
	return graphs[1:], nil
}

func readPage[T any](ctx context.Context, read func(ctx context.Context, id string, offset, limit int) ([]T, int, error),
	id, cursor string, limit int,
) (Page[T], error) {
	offset, err := parseCursor(cursor)
	if err != nil {
		return Page[T]{}, err
	}
	items, total, err := read(ctx, id, offset, pageSize(limit))
	if err != nil {
		return Page[T]{}, err
	}
	if offset > total {
		return Page[T]{}, ErrBadCursor
	}
	next := offset + len(items)
	return Page[T]{Items: items, More: next < total, Next: strconv.Itoa(next)}, nil
}

func parseCursor(cursor string) (int, error) {
	if cursor == "" {
		return 0, nil
	}
	n, err := strconv.ParseUint(cursor, 10, 48)
	if err != nil {
		return 0, ErrBadCursor
	}
	return int(n), nil
}

func pageSize(limit int) int {
	if limit < 1 || limit > MaxPage {
		return MaxPage
	}
	return limit
}
