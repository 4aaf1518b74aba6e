package solvertest

import (
	"math"
	"testing"

	"dsrgd/internal/solver"
	"dsrgd/internal/testenv/fixture"
	"dsrgd/internal/work"
)

// Worth reports what a method for orbit matrices of prime order achieves in a fixed amount of
// work: how many of the planted matrices it solves, and in geometric mean how many classes it
// finds for the paper's matrices. The figures depend on no clock.
func Worth(b *testing.B, method func(fixture.Job) solver.Solver) {
	const budget = 200 * work.Millisecond
	solved, tried, logClasses := 0, 0, 0.0
	for n, job := range Planted(b) {
		if job.Matrix.Group == nil && n%2 == 0 {
			c := NewCensus(b, job.Params, job.Generators)
			c.Seek(method(job), 1, 1, budget)
			solved, tried = solved+min(1, len(c.Classes)), tried+1
		}
	}
	examples := fixture.Jobs(b, "orbit_*")
	for _, job := range examples {
		c := NewCensus(b, job.Params, job.Matrix.Generators())
		c.Seek(method(job), 1, math.MaxInt, budget/2)
		logClasses += math.Log(float64(1 + len(c.Classes)))
	}
	b.ReportMetric(float64(solved), "solved")
	b.ReportMetric(float64(tried), "planted")
	b.ReportMetric(math.Exp(logClasses/float64(len(examples)))-1, "classes")
}
