package survey

import (
	"bytes"
	"context"
	"math"
	"strconv"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"go.uber.org/zap"

	"dsrgd/api"
	"dsrgd/internal/queue"
	"dsrgd/internal/queue/boltstore"
	"dsrgd/internal/queue/storetest"
	"dsrgd/internal/task"
)

const slice = 250 * time.Millisecond

// lab is a survey service on simulated time. Each of its searches counts its slices in its
// task, and finds a graph at the slice numbered luck.
type lab struct {
	*testing.T
	*Service
	// mostJobs is the most unfinished jobs that any task has seen.
	mu       sync.Mutex
	mostJobs int
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func inLab(t *testing.T, workers, luck int, options queue.Options, test func(*lab)) {
	synctest.Test(t, func(t *testing.T) {
		store := must(boltstore.OpenScratch(boltstore.Options{}))
		defer store.Close()
		l := &lab{T: t, Service: New(queue.New(store, options))}
		defer storetest.StartPool(l.jobs, workers, func(ctx context.Context, a task.Assignment) (task.Result, error) {
			l.mu.Lock()
			l.mostJobs = max(l.mostJobs, len(must(store.Load(ctx)).Unfinished))
			l.mu.Unlock()
			time.Sleep(slice)
			count, _ := strconv.Atoi(string(a.Task.Payload))
			if count++; count == luck {
				return task.Result{Graphs: []task.Graph{{ID: "g"}}, Evaluations: 1}, nil
			}
			return task.Result{Next: []task.Task{{Payload: []byte(strconv.Itoa(count))}}, Evaluations: 1}, nil
		})()
		ctx, stop := context.WithCancel(t.Context())
		var driving sync.WaitGroup
		defer driving.Wait()
		defer stop()
		driving.Go(func() { l.Drive(ctx, zap.NewNop()) })
		test(l)
	})
}

// start surveys the sets up to an order, each with one chain of tasks.
func (l *lab) start(vMax int, first, total float64) string {
	return must(l.Submit(l.Context(), api.SurveyRequest{
		Filter: &api.SurveyFilter{VMax: &vMax}, Job: &api.SurveyJob{Method: api.MethodExact},
		Budget: &api.SurveyBudget{FirstSeconds: &first, MaxSeconds: &total},
	}, "")).ID
}

func (l *lab) finish(id string) api.Survey {
	must(l.Wait(l.Context(), id, time.Hour))
	return must(l.Get(l.Context(), id))
}

func TestLaterPassesGoOnFromEarlierOnes(t *testing.T) {
	const luck = 10
	inLab(t, 2, luck, queue.Options{}, func(l *lab) {
		for _, result := range l.finish(l.start(12, slice.Seconds(), 1000)).Results {
			search := result.Searches[0]
			job := must(l.jobs.Get(l.Context(), *search.Job))
			if result.Status != api.StatusExists || search.Passes != 3 || job.Evaluations != luck || result.Seconds != luck*slice.Seconds() {
				l.Errorf("got %+v after %d slices", search, job.Evaluations)
			}
		}
	})
}

func TestBudgetIsSharedAndKept(t *testing.T) {
	const workers, budget = 16, 100
	inLab(t, workers, 0, queue.Options{}, func(l *lab) {
		began := time.Now()
		survey := l.finish(l.start(24, 1, budget))
		if *survey.StopReason != api.SurveyBudgetSpent || math.Abs(survey.Progress.SpentSeconds-budget) > 1 || time.Since(began).Seconds() > 1.6*budget/workers {
			l.Errorf("got %+v after %v", survey.Progress, time.Since(began))
		}
		for _, result := range survey.Results {
			if result.Seconds < 1 || result.Seconds > 4 {
				l.Errorf("%v got %v s", result.Params, result.Seconds)
			}
		}
	})
}

func TestSurveyLeavesRoomForOtherJobs(t *testing.T) {
	inLab(t, 16, 2, queue.Options{MaxUnfinished: 6}, func(l *lab) {
		if p := l.finish(l.start(24, 1, 1000)).Progress; p.Exists != p.Sets || l.mostJobs != 3 {
			l.Errorf("got %+v with up to %d jobs", p, l.mostJobs)
		}
	})
}

func TestSurveyCountsAsOneJob(t *testing.T) {
	const workers, period = 12, 12 * time.Second
	inLab(t, workers, 0, queue.Options{}, func(l *lab) {
		surveys := []string{l.start(24, 1, 1e6), l.start(24, 1, 1e6)}
		greedy := must(l.jobs.Submit(l.Context(), queue.NewJob{Tasks: make([]task.Task, workers), MaxGraphs: 1, MaxSeconds: 1e6}))
		time.Sleep(period)
		seconds := []float64{float64(must(l.jobs.Get(l.Context(), greedy.ID)).Evaluations) * slice.Seconds()}
		for _, id := range surveys {
			seconds = append(seconds, must(l.Cancel(l.Context(), id)).Progress.SpentSeconds)
		}
		for _, got := range seconds {
			if share := got / period.Seconds() / workers; share < 0.25 || share > 0.42 {
				l.Fatalf("the job and the two surveys got %v s", seconds)
			}
		}
	})
}

func TestRetentionTakesASurveyWhole(t *testing.T) {
	inLab(t, 1, 3, queue.Options{Retention: 2 * time.Second}, func(l *lab) {
		survey := l.finish(l.start(15, slice.Seconds(), 1000))
		if jobs := must(l.jobs.List(l.Context(), "", "", 0)).Items; len(jobs) != survey.Progress.Sets {
			l.Fatalf("%d jobs are left of %d", len(jobs), survey.Progress.Sets)
		}
		time.Sleep(5 * time.Second)
		if jobs, surveys := must(l.jobs.List(l.Context(), "", "", 0)).Items, must(l.List(l.Context(), "", "", 10)).Surveys; len(jobs)+len(surveys) > 0 {
			l.Fatalf("%d jobs and %d surveys are left", len(jobs), len(surveys))
		}
	})
}

func TestSurveyOfALaterReleaseIsLeftAlone(t *testing.T) {
	inLab(t, 1, 1, queue.Options{}, func(l *lab) {
		ledger := must(l.ledgers.Ledger(l.Context(), l.finish(l.start(6, 1, 10)).ID, true))
		ledger.Head = bytes.Replace(bytes.Replace(ledger.Head, []byte(ledger.ID), []byte("later"), 1), []byte("finished"), []byte("running"), 1)
		ledger.Plan = bytes.Replace(ledger.Plan, []byte(`"job":{`), []byte(`"job":{"novel":1,`), 1)
		ledger.ID, ledger.Open, ledger.Rows = "later", true, nil
		if err := l.ledgers.WriteLedger(l.Context(), queue.LedgerWrite{Ledger: ledger, Announce: true}); err != nil {
			l.Fatal(err)
		}
		other := l.finish(l.start(6, 1, 10))
		if later := must(l.Get(l.Context(), "later")); later.Error == nil || later.Results[0].Searches[0].Job != nil || other.Progress.Exists != 1 {
			l.Fatalf("got %+v beside %+v", later, other)
		}
	})
}
