package bench

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/orbit"
	"dsrgd/internal/perm"
	"dsrgd/internal/search"
	"dsrgd/internal/solver/solvertest"
	"dsrgd/internal/testenv"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/wire"
	"dsrgd/internal/work"
)

var satTime = flag.Duration("cadical", 0, "how long BenchmarkHardFirstGraph and BenchmarkPrimes let CaDiCaL run on each case, two at a time")

func hardJobs(b *testing.B, pattern string) []fixture.Job {
	return fixture.In(b, testenv.Shared(b, "hard"), pattern)
}

// request turns a problem into a job. A matrix of prime order goes without its group.
func request(job fixture.Job) api.JobRequest {
	r := api.JobRequest{Params: new(api.Params(job.Params))}
	if job.Matrix.Rows != nil {
		r.OrbitMatrix = &api.OrbitMatrix{OrbitLengths: job.Matrix.Lengths, Matrix: job.Matrix.Rows}
	}
	if job.Generators != nil {
		r.Group = &api.Group{}
		for _, generator := range job.Generators {
			r.Group.Generators = append(r.Group.Generators, generator)
		}
	}
	return r
}

func BenchmarkHardExact(b *testing.B) {
	s := start(b, "bbolt")
	table("Complete refinement, for at most 20 s", "group and orbit matrix | graphs | exhaustive | seconds")
	for _, job := range hardJobs(b, "both_*") {
		done, took := s.run(limited(request(job), api.MethodExact, api.MaxGraphs, 20))
		row("%s | %d | %v | %.1f", shortName(job.Name), done.Progress.Graphs, done.Exhaustive, took.Seconds())
	}
}

func BenchmarkHardFirstGraph(b *testing.B) {
	s, jobs := start(b, "bbolt"), hardJobs(b, "*")
	theirs, solved := make([]time.Duration, len(jobs)), make([]bool, len(jobs))
	if *satTime > 0 {
		inPairs(len(jobs), func(n int) { theirs[n], solved[n] = cadical(b, jobs[n], *satTime) })
	}
	var ours, ratios []float64
	table("Time to the first graph of a hard case", "case | `auto`, s | CaDiCaL, s")
	for n, job := range jobs {
		limit := 20.0
		if job.Generators == nil {
			limit = 10
		}
		done, took := s.run(limited(request(job), api.MethodAuto, 1, limit))
		ours, ratios = append(ours, took.Seconds()), append(ratios, theirs[n].Seconds()/took.Seconds())
		row("%s | %s | %s", job.Name, bounded(took, done.Progress.Graphs > 0), bounded(theirs[n], solved[n]))
	}
	row("geometric mean, and that of the ratios with time-outs as times | %.2f | %.1f", geometricMean(ours), geometricMean(ratios))
}

// inPairs does so many things, two at a time.
func inPairs(count int, do func(n int)) {
	var running errgroup.Group
	running.SetLimit(2)
	for n := range count {
		running.Go(func() error {
			do(n)
			return nil
		})
	}
	_ = running.Wait() // the functions return no error
}

func bounded(took time.Duration, solved bool) string {
	if solved {
		return fmt.Sprintf("%.2f", took.Seconds())
	}
	return fmt.Sprintf("> %.0f", took.Seconds())
}

// BenchmarkPlanted tries cases that nothing was tuned on: subgroups of the stored graphs.
func BenchmarkPlanted(b *testing.B) {
	const cases, seconds = 20, 3
	s := start(b, "bbolt")
	var composite, prime []fixture.Job
	for _, job := range solvertest.Planted(b) {
		if job.Matrix.Group == nil && job.Matrix.Prime() >= 3 && job.Matrix.Prime() <= 7 {
			job.Generators = nil
			prime = append(prime, job)
		} else if orbitals := solvertest.Orbitals(job); job.Matrix.Group != nil && orbitals >= 140 && orbitals <= 450 {
			composite = append(composite, job)
		}
	}
	table("Planted cases, 3 s each", "start | goal | reached")
	try := func(name, goal string, jobs []fixture.Job, reached func(api.JobRequest) bool) {
		count := 0
		for n := range cases {
			if reached(request(jobs[n*len(jobs)/cases])) {
				count++
			}
		}
		row("%s | %s | %d of %d", name, goal, count, cases)
	}
	graph := func(r api.JobRequest) bool {
		done, _ := s.run(limited(r, api.MethodAuto, 1, seconds))
		return done.Progress.Graphs > 0
	}
	try("Group and orbit matrix, 140 to 450 orbitals", "`exact` ends", composite, func(r api.JobRequest) bool {
		done, _ := s.run(limited(r, api.MethodExact, api.MaxGraphs, seconds))
		return done.Exhaustive
	})
	try("The same", "a graph", composite, graph)
	try("The group alone", "a graph", composite, func(r api.JobRequest) bool {
		r.OrbitMatrix = nil
		return graph(r)
	})
	try("Orbit matrix under Z_3, Z_5 or Z_7", "a graph", prime, graph)
}

// s3 acts with so many orbits of lengths 1, 2, 3 and 6.
func s3(orbits [4]int) []perm.Perm {
	actions := [4][2]perm.Perm{{{0}, {0}}, {{0, 1}, {1, 0}}, {{1, 2, 0}, {0, 2, 1}}, {{1, 2, 0, 5, 3, 4}, {3, 4, 5, 0, 1, 2}}}
	generators := make([]perm.Perm, 2)
	for kind, count := range orbits {
		for range count {
			for n, action := range actions[kind] {
				offset := len(generators[n])
				for _, image := range action {
					generators[n] = append(generators[n], offset+image)
				}
			}
		}
	}
	return generators
}

func BenchmarkS3(b *testing.B) {
	s := start(b, "bbolt")
	table("Strongly regular graphs with S3", "parameters | orbits of lengths 1, 2, 3, 6 | orbit matrices | graphs | exhaustive | seconds")
	for _, orbits := range [][4]int{{1, 2, 4, 4}, {1, 4, 4, 4}} {
		group := s3(orbits)
		v := len(group[0])
		p := digraph.Params{V: v, K: v / 2, T: v / 2, Lambda: v/4 - 1, Mu: v / 4}
		done, took := s.run(limited(request(fixture.Job{Params: p, Generators: group}), api.MethodExact, api.MaxGraphs, 600))
		row("(%d,%d,%d,%d) | %v | %d | %d | %v | %.1f", v, p.K, p.Lambda, p.Mu, orbits, done.Progress.OrbitMatrices, done.Progress.Graphs, done.Exhaustive, took.Seconds())
	}
	if !testenv.Long() {
		return
	}
	// Every way for S3 to act faithfully on 37 vertices.
	p, actions, matrices, graphs, exhaustive := digraph.Params{V: 37, K: 18, T: 18, Lambda: 8, Mu: 9}, 0, 0, 0, true
	took := timed(func() {
		for code := range 19 * 13 * 7 {
			orbits := [4]int{0, code % 19, code / 19 % 13, code / 19 / 13}
			orbits[0] = p.V - 2*orbits[1] - 3*orbits[2] - 6*orbits[3]
			if !slices.Contains(orbit.FixedPoints(p, 2), orbits[0]+orbits[2]) || !slices.Contains(orbit.FixedPoints(p, 3), orbits[0]+2*orbits[1]) || orbits[0] < 0 {
				continue
			}
			done, _ := s.run(limited(request(fixture.Job{Params: p, Generators: s3(orbits)}), api.MethodExact, api.MaxGraphs, 600))
			actions, matrices, graphs, exhaustive = actions+1, matrices+done.Progress.OrbitMatrices, graphs+done.Progress.Graphs, exhaustive && done.Exhaustive
		}
	})
	row("(37,18,8,9) | all %d that the spectrum allows | %d | %d | %v | %.1f", actions, matrices, graphs, exhaustive, took.Seconds())
}

// BenchmarkSweep gives each set that was open in July 2026 three seconds of `local`, which
// only searches, on one worker.
func BenchmarkSweep(b *testing.B) {
	if !*slowToo {
		b.Skip("this takes 10 minutes; ask for it with -slow")
	}
	s, open := start(b, "bbolt"), tableSets(b, "open")
	origins := make([]string, len(open))
	inPairs(len(open), func(n int) {
		if result, _, _ := s.attempt(api.JobRequest{Params: new(api.Params(open[n]))}, 1, api.MethodLocal, 1, 3); result != nil {
			origins[n] = result.Origin
		}
	})
	underGroup, others := 0, 0
	for n, origin := range origins {
		if origin == wire.Origin(search.Source{Group: new(work.Group)}) {
			underGroup++
		} else if origin != "" {
			others++
		}
		if origin != "" {
			b.Log(open[n], origin)
		}
	}
	table("Open sets by search alone, 3 s each", "sets | found | first under a group | otherwise")
	row("%d | %d | %d | %d", len(open), underGroup+others, underGroup, others)
}
