package bench

import (
	"flag"
	"fmt"
	"net/http"
	"slices"
	"testing"
	"time"

	"dsrgd/api"
	"dsrgd/internal/testenv/servertest"
)

var slowToo = flag.Bool("slow", false, "run BenchmarkSweep, and let BenchmarkFurther classify DSRG(18,7,5,2,3); each takes minutes")

// namedRequest is a job with its name in a table.
type namedRequest struct {
	name string
	api.JobRequest
}

func classification(params string) namedRequest {
	return namedRequest{"(" + params + ")", fromParams(params)}
}

// underPrime takes every number of fixed points unless one is given.
func underPrime(params string, prime int, fixed ...int) namedRequest {
	r := namedRequest{fmt.Sprintf("(%s), order %d", params, prime), fromParams(params)}
	if r.Automorphism = (&api.Automorphism{Order: prime}); len(fixed) > 0 {
		r.Automorphism.FixedPoints, r.name = &fixed[0], fmt.Sprintf("%s, %d fixed", r.name, fixed[0])
	}
	return r
}

func namedExample(b *testing.B, name string) namedRequest {
	return namedRequest{"`" + name + "`", example(b, name)}
}

func namedHard(b *testing.B, name string) namedRequest {
	job := hardJobs(b, name)[0]
	return namedRequest{"`" + job.Name + "`", request(job)}
}

func BenchmarkFurther(b *testing.B) {
	s := start(b, "bbolt")
	table("Further complete searches", "problem | graphs | exhaustive | seconds")
	jobs := []namedRequest{
		classification("24,10,5,3,5"), classification("27,11,6,5,4"), classification("48,20,10,6,10"), classification("56,12,3,1,3"),
		classification("18,8,5,4,3"), classification("20,8,4,2,4"), classification("24,11,7,6,4"),
		classification("25,12,12,5,6"), classification("29,14,14,6,7"), classification("23,11,0,5,6"), classification("27,13,0,6,7"),
		underPrime("52,18,15,8,5", 13), underPrime("52,21,15,6,10", 13), underPrime("52,24,18,12,10", 13),
		underPrime("68,29,19,10,14", 17), underPrime("68,32,22,16,14", 17),
	}
	if *slowToo {
		jobs = append(jobs, classification("18,7,5,2,3"))
	}
	for _, r := range jobs {
		job, took := s.run(limited(r.JobRequest, api.MethodExact, api.MaxGraphs, 600))
		row("%s | %d | %v | %.2f", r.name, job.Progress.Graphs, job.Exhaustive, took.Seconds())
	}
	table("Graphs ahead of a generator", "problem | method | first graph, s")
	for _, method := range []api.Method{api.MethodAuto, api.MethodExact} {
		r := underPrime("36,10,5,2,3", 3)
		job, took := s.run(limited(r.JobRequest, method, 1, 20))
		row("%s | `%s` | %s", r.name, method, bounded(took, job.Progress.Graphs > 0))
	}
}

// watch returns the progress of a job at short intervals, and at its end.
func (s server) watch(r api.JobRequest) (seen []api.Progress) {
	id := s.submit(r)
	for job := (api.Job{}); !job.State.Ended(); seen = append(seen, job.Progress) {
		job = servertest.Decode[api.Job](s.b, s.Do(http.MethodGet, "/v1/jobs/"+id+"?wait=0.03", nil), http.StatusOK)
	}
	s.Do(http.MethodDelete, "/v1/jobs/"+id, nil)
	return seen
}

func BenchmarkEstimates(b *testing.B) {
	s := start(b, "bbolt")
	table("The estimate over the time that was left", "job | seconds | after a tenth | after half")
	for _, r := range []namedRequest{
		classification("14,6,3,2,3"), classification("16,7,4,3,3"), classification("29,14,14,6,7"),
		underPrime("36,10,5,2,3", 3, 15), underPrime("27,7,4,1,2", 2), namedExample(b, "orbit_52-12-3-2-3_z13_f0"),
		namedExample(b, "group_84-22-8-5-6_order168"), namedHard(b, "group_81-38-34-15-20_order36*"), namedHard(b, "both_72-25-15-6-10_order24*"),
		classification("27,13,0,6,7"),
		// These end within a few seconds, so that a tenth of the run leaves little time for samples.
		underPrime("68,32,22,16,14", 17), underPrime("22,9,6,3,4", 2, 8), namedHard(b, "both_48-21-18-9-9_order8*"), namedExample(b, "group_40-18-12-8-8_order20"),
	} {
		seen := s.watch(limited(r.JobRequest, api.MethodExact, api.MaxGraphs, 90))
		total := seen[len(seen)-1].ElapsedSeconds
		ratio := func(part float64) string {
			if left := seen[len(seen)-1].EstimatedSecondsLeft; left == nil || *left > 0 {
				return "did not end"
			}
			at := seen[slices.IndexFunc(seen, func(p api.Progress) bool { return p.ElapsedSeconds >= part*total })]
			if at.EstimatedSecondsLeft == nil {
				return "none"
			}
			return fmt.Sprintf("%.2f", *at.EstimatedSecondsLeft/(total-at.ElapsedSeconds))
		}
		row("%s | %.1f | %s | %s", r.name, total, ratio(0.1), ratio(0.5))
	}
	table("Hopeless jobs", "job | seconds until the estimate passes a day | estimate after 5 s, days")
	for _, r := range []namedRequest{
		classification("27,7,4,1,2"), classification("36,10,5,2,3"), classification("37,18,18,8,9"), underPrime("38,16,13,6,7", 2),
		namedExample(b, "orbit_55-24-12-11-10_z3_f4"), namedHard(b, "orbit_84-25-11-6-8_z3*"), namedHard(b, "both_72-32-23-13-15_order36*"), namedHard(b, "group_84-25-11-6-8*"),
	} {
		const day = float64(24 * time.Hour / time.Second)
		seen, first, last := s.watch(limited(r.JobRequest, api.MethodExact, api.MaxGraphs, 5)), "never", 0.0
		for _, p := range slices.Backward(seen) {
			if p.EstimatedSecondsLeft != nil && *p.EstimatedSecondsLeft > day {
				first = fmt.Sprintf("%.1f", p.ElapsedSeconds)
			}
		}
		if left := seen[len(seen)-1].EstimatedSecondsLeft; left != nil {
			last = *left / day
		}
		row("%s | %s | %.0e", r.name, first, last)
	}
}

func BenchmarkAudit(b *testing.B) {
	s := start(b, "bbolt")
	table("What an audit costs", "job | graphs | seconds | with audit | ratio | agrees")
	jobs := []namedRequest{namedHard(b, "both_48-21-18-9-9_order12*"), namedHard(b, "both_48-21-18-9-9_order8*"), namedHard(b, "both_72-25-15-6-10_order24*"),
		namedHard(b, "both_81-38-34-15-20_order36*"), namedHard(b, "both_84-31-27-10-12_order48*")}
	for _, name := range []string{
		"orbit_36-10-5-2-3_z3_f0a", "orbit_36-10-5-2-3_z3_f0b", "orbit_52-12-3-2-3_z2_f12", "group_40-18-12-8-8_order20", "group_48-21-18-9-9_order24",
	} {
		jobs = append(jobs, namedExample(b, name))
	}
	for _, r := range jobs {
		_, plain := s.run(limited(r.JobRequest, api.MethodExact, api.MaxGraphs, 30))
		r.Audit = true
		job, audited := s.run(limited(r.JobRequest, api.MethodExact, api.MaxGraphs, 30))
		row("%s | %d | %.2f | %.2f | %.1f | %v", r.name, job.Progress.Graphs, plain.Seconds(), audited.Seconds(), audited.Seconds()/plain.Seconds(), job.Exhaustive)
	}
}
