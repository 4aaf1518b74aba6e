package survey

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/existence"
	"dsrgd/internal/perm"
	"dsrgd/internal/verify"
	"dsrgd/internal/wire"
)

// plan is the part of a survey that never changes. Like head and row it is stored as JSON.
type plan struct {
	Request api.SurveyRequest `json:"request"`
	Sets    []set             `json:"sets"`
	// MaxJobs is the --max-jobs of the server that accepted the survey.
	MaxJobs int `json:"max_jobs"`
}

type set struct {
	Params api.Params `json:"params"`
	Known  api.Status `json:"known"`
	// Evidence and Reason are those of a set that was known to be impossible.
	Evidence *api.Evidence `json:"evidence,omitempty"`
	Reason   string        `json:"reason,omitempty"`
	// Orders has an entry for each search: its prime, or 0 for no automorphism.
	Orders []int `json:"orders,omitempty"`
}

func invalid(detail string, args ...any) error {
	return api.Problemf(api.CodeInvalidField, detail, args...)
}

func fill[T any](field **T, fallback T) T {
	if *field == nil {
		*field = &fallback
	}
	return **field
}

// newPlan checks a request, and fills in its defaults.
func newPlan(ctx context.Context, request api.SurveyRequest) (plan, error) {
	p := plan{Request: request}
	if err := p.fillTemplate(); err != nil {
		return p, err
	}
	all, err := p.parameterSets()
	if err != nil {
		return p, err
	}
	searches := 0
	for _, params := range all {
		if ctx.Err() != nil {
			return p, ctx.Err()
		}
		known := existence.Of(params)
		if filter := request.Filter; filter != nil && filter.Status != "" && filter.Status != known.Status {
			continue
		}
		s := set{Params: api.Params(params), Known: known.Status}
		if known.Status == api.StatusImpossible {
			s.Evidence, s.Reason = known.Evidence, known.Reason
		}
		// As with a job, exact searches even where a theorem has the answer.
		if verify.Parameters(params).Feasible() && (known.Status != api.StatusImpossible || p.Request.Job.Method == api.MethodExact) {
			s.Orders = p.orders(params.V)
		}
		p.Sets, searches = append(p.Sets, s), searches+len(s.Orders)
	}
	switch {
	case len(p.Sets) == 0:
		return p, invalid("no parameter set passes the filter; GET /v1/parameters lists the sets")
	case len(p.Sets) > api.MaxSurveySets || searches > api.MaxSurveySearches:
		return p, api.Problemf(api.CodeTooLarge, "the survey has %d sets and %d searches, but the limits are %d and %d; split it",
			len(p.Sets), searches, api.MaxSurveySets, api.MaxSurveySearches)
	}
	return p, p.fillBudget(searches)
}

func (p *plan) fillTemplate() error {
	job := fill(&p.Request.Job, api.SurveyJob{})
	stop := fill(&job.Stop, api.SurveyStop{})
	fill(&stop.MaxGraphs, 1)
	fill(&stop.MaxSeconds, api.MaxSeconds)
	fill(&job.Workers, 1)
	fill(&job.RandomSeed, rand.Int64N(api.MaxSeed+1))
	job.Stop, p.Request.Job = &stop, &job

	// What the template may hold does not depend on the set, so any will do to check it.
	trial := p.job(api.Params{V: 6, K: 2, T: 1, Lambda: 0, Mu: 1}, 0, *stop.MaxSeconds)
	if a := job.Automorphism; a != nil {
		switch {
		case a.Order != nil && (*a.Order > api.MaxVerticesSearch || !perm.IsPrime(*a.Order)):
			return invalid("job.automorphism.order is %d, but must be a prime of at most %d; leave it out to try every prime", *a.Order, api.MaxVerticesSearch)
		case a.FixedPoints != nil && *a.FixedPoints < 0:
			return invalid("job.automorphism.fixed_points is %d, but must not be negative", *a.FixedPoints)
		}
		trial.Automorphism = &api.Automorphism{Order: 3}
	}
	if _, err := wire.Request(&trial); err != nil {
		if problem, ok := errors.AsType[*api.Problem](err); ok {
			return api.Problemf(problem.Code, "job: %v", err)
		}
		return err
	}
	job.Method, job.Genetic = trial.Method, trial.Genetic
	return nil
}

func (p *plan) fillBudget(searches int) error {
	budget := fill(&p.Request.Budget, api.SurveyBudget{})
	total := fill(&budget.MaxSeconds, api.DefaultSurveySeconds)
	first := fill(&budget.FirstSeconds, min(1, max(0.01, total/16/float64(max(searches, 1)))))
	p.Request.Budget = &budget
	switch {
	case !(total > 0 && total <= api.MaxSurveySeconds):
		return invalid("budget.max_seconds is %g, but must be above 0 and at most %g", total, api.MaxSurveySeconds)
	case !(first >= 0.001 && first <= api.MaxSeconds):
		return invalid("budget.first_seconds is %g, but must be from 0.001 to %d", first, api.MaxSeconds)
	}
	return nil
}

// parameterSets gives the listed sets, each once, or those within the filter's range.
func (p *plan) parameterSets() (sets []digraph.Params, err error) {
	if (p.Request.Filter == nil) == (len(p.Request.Parameters) == 0) {
		return nil, invalid(`a survey needs either parameters, a list of sets, or a filter such as {"v_max":60,"status":"unknown"}`)
	}
	if p.Request.Filter != nil {
		filter := *p.Request.Filter
		least, most := fill(&filter.VMin, 1), fill(&filter.VMax, existence.TableVertices)
		p.Request.Filter = &filter
		switch statuses := []api.Status{api.StatusExists, api.StatusImpossible, api.StatusUnknown}; {
		case least < 0 || least > most || most > api.MaxVerticesSearch:
			return nil, invalid("filter has v_min = %d and v_max = %d, but needs 0 ≤ v_min ≤ v_max ≤ %d, the limit for a search", least, most, api.MaxVerticesSearch)
		case filter.Status != "" && !slices.Contains(statuses, filter.Status):
			return nil, invalid("filter.status is %.40q; use one of %q", filter.Status, statuses)
		}
		return slices.Collect(verify.FeasibleSets(least, most)), nil
	}
	listed := map[digraph.Params]bool{}
	for i, given := range p.Request.Parameters {
		params, err := wire.Params(&given)
		if err != nil {
			return nil, invalid("parameters[%d]: %v", i, err)
		}
		if params.V > api.MaxVerticesSearch {
			return nil, api.Problemf(api.CodeTooLarge, "parameters[%d] has v = %d, but the limit for a search is %d", i, params.V, api.MaxVerticesSearch)
		}
		if params = verify.Normalize(params); !listed[params] {
			listed[params], sets = true, append(sets, params)
		}
	}
	return sets, nil
}

// orders gives the primes for which the template's automorphism fits on v vertices.
func (p *plan) orders(v int) (orders []int) {
	a := p.Request.Job.Automorphism
	if a == nil {
		return []int{0}
	}
	for order := 2; order <= v; order++ {
		if perm.IsPrime(order) && (a.Order == nil || *a.Order == order) &&
			(a.FixedPoints == nil || *a.FixedPoints < v && (v-*a.FixedPoints)%order == 0) {
			orders = append(orders, order)
		}
	}
	return orders
}

// job fills in the template.
func (p *plan) job(params api.Params, order int, seconds float64) api.JobRequest {
	template := p.Request.Job
	request := api.JobRequest{
		Params: &params, Method: template.Method, Genetic: template.Genetic, RandomSeed: template.RandomSeed, Workers: template.Workers,
		Stop: &api.Stop{MaxGraphs: template.Stop.MaxGraphs, MaxSeconds: &seconds},
	}
	if order != 0 {
		request.Automorphism = &api.Automorphism{Order: order, FixedPoints: template.Automorphism.FixedPoints}
	}
	return request
}
