package storetest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"dsrgd/internal/queue"
	"dsrgd/internal/task"
)

// model is the plain twin of a store's handling of one job's tasks.
type model struct {
	// tasks are waiting or running, in the order of admission.
	tasks   []task.Task
	running map[string]bool
	keys    map[string]bool
}

func (m *model) open(family string) bool {
	return slices.ContainsFunc(m.tasks, func(t task.Task) bool { return t.Family == family && !t.Optional })
}

func (m *model) ended() bool {
	return !slices.ContainsFunc(m.tasks, func(t task.Task) bool { return !t.Optional })
}

func (m *model) admit(tasks []task.Task) {
	admitted := make([]bool, len(tasks))
	opened := map[string]bool{}
	for _, optional := range []bool{false, true} {
		for i, t := range tasks {
			if t.Optional == optional && !m.keys[t.Key] && (!optional || opened[t.Family] || m.open(t.Family)) {
				admitted[i], opened[t.Family], m.keys[t.Key] = true, true, t.Key != ""
			}
		}
	}
	for i, t := range tasks {
		if admitted[i] {
			m.tasks = append(m.tasks, t)
		}
	}
}

// claim returns the name of the best waiting task, or "".
func (m *model) claim() string {
	waiting := slices.DeleteFunc(slices.Clone(m.tasks), func(t task.Task) bool { return m.running[string(t.Payload)] })
	if len(waiting) == 0 {
		return ""
	}
	name := string(slices.MinFunc(waiting, func(a, b task.Task) int { return cmp.Compare(a.Priority, b.Priority) }).Payload)
	m.running[name] = true
	return name
}

func (m *model) stop(name string, done bool) {
	delete(m.running, name)
	m.tasks = slices.DeleteFunc(m.tasks, func(t task.Task) bool { return done && string(t.Payload) == name })
	m.tasks = slices.DeleteFunc(slices.Clone(m.tasks), func(t task.Task) bool {
		return t.Optional && !m.running[string(t.Payload)] && !m.open(t.Family)
	})
}

// testModel holds the order of tasks, keys, families and the end of a job equal to the model's.
func testModel(f *fixture) {
	random := rand.New(rand.NewPCG(1, 2))
	priorities := []float64{math.Inf(-1), -2.5, math.Copysign(0, -1), 0, 0, 1e-300, 1, math.Nextafter(1, 2), math.Inf(1)}
	keys := []string{"k0", "k1", "k2", "k3", "k4", "k5"}
	serial := 0
	randomTasks := func(n int) []task.Task {
		tasks := make([]task.Task, n)
		for i := range tasks {
			serial++
			tasks[i] = task.Task{
				Family: strconv.Itoa(random.IntN(4)), Optional: random.IntN(2) == 0,
				Priority: priorities[random.IntN(len(priorities))], Payload: []byte(strconv.Itoa(serial)),
			}
			if random.IntN(3) == 0 {
				tasks[i].Key = keys[random.IntN(len(keys))]
			}
		}
		return tasks
	}

	for range 30 {
		job, m := newJob(), &model{running: map[string]bool{}, keys: map[string]bool{}}
		job.Tasks = randomTasks(10)
		id := f.submit(job)
		m.admit(job.Tasks)
		var leases []*queue.Lease
		for step := 0; !m.ended(); step++ {
			equal(f, "waiting tasks", f.depth().WaitingTasks, len(m.tasks)-len(leases))
			if len(leases) == 0 || random.IntN(2) == 0 {
				if lease := f.claim(m.claim()); lease != nil {
					leases = append(leases, lease)
				}
				continue
			}
			i := random.IntN(len(leases))
			lease, done := leases[i], random.IntN(4) != 0
			leases = slices.Delete(leases, i, i+1)
			has, err := f.store.HasKeys(f.Context(), lease, keys)
			f.ok(err)
			for i, key := range keys {
				equal(f, "has key "+key, has[i], m.keys[key])
			}
			if done {
				next := randomTasks(random.IntN(max(1, 4-step/15)))
				f.commit(lease, task.Result{Next: next})
				m.admit(next)
			} else {
				f.ok(f.store.Release(f.Context(), lease, ""))
			}
			m.stop(string(lease.Task.Payload), done)
		}
		equal(f, "ending", endingOf(f.get(id)), exhaustive)
		equal(f, "depth", f.depth(), queue.Depth{})
	}
}
