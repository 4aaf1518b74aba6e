package survey

import (
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"dsrgd/api"
	"dsrgd/internal/wire"
)

func (r row) status() api.Status {
	switch {
	case r.Graphs > 0:
		return api.StatusExists
	case r.Exhaustive:
		return api.StatusImpossible
	}
	return api.StatusUnknown
}

// bySet yields each set with its searches.
func (r *record) bySet() iter.Seq2[*set, []search] {
	return func(yield func(*set, []search) bool) {
		rest := r.searches
		for i := range r.Sets {
			count := len(r.Sets[i].Orders)
			if !yield(&r.Sets[i], rest[:count]) {
				return
			}
			rest = rest[count:]
		}
	}
}

// verdict says what a set's searches show. Those that prescribe an automorphism can never rule a set out.
func verdict(s *set, searches []search) (api.Status, *api.Evidence, string) {
	has := func(status api.Status) bool {
		return slices.ContainsFunc(searches, func(one search) bool { return one.status() == status })
	}
	switch {
	case has(api.StatusExists):
		return api.StatusExists, new(api.EvidenceSearch), "A search found a graph"
	case has(api.StatusImpossible) && searches[0].order == 0:
		return api.StatusImpossible, new(api.EvidenceSearch), "A complete search found no graph"
	case s.Known == api.StatusImpossible:
		return s.Known, s.Evidence, s.Reason
	case !has(api.StatusUnknown):
		return api.StatusUnknown, nil, "No graph has an automorphism of the prescribed kind"
	case slices.ContainsFunc(searches, func(one search) bool { return one.Error != "" }):
		return api.StatusUnknown, nil, "A search was given up"
	case !slices.ContainsFunc(searches, func(one search) bool { return one.Passes > 0 }):
		return api.StatusUnknown, nil, "Not searched"
	}
	return api.StatusUnknown, nil, "No graph found"
}

// tally brings the head up to date with the rows.
func (r *record) tally() {
	p := api.SurveyProgress{Sets: len(r.Sets), MaxSeconds: *r.Request.Budget.MaxSeconds}
	counters := map[api.Status]*int{api.StatusExists: &p.Exists, api.StatusImpossible: &p.Impossible, api.StatusUnknown: &p.Unknown}
	for s, searches := range r.bySet() {
		status, _, _ := verdict(s, searches)
		*counters[status]++
		for _, one := range searches {
			p.Pass, p.SpentSeconds = max(p.Pass, one.Passes), p.SpentSeconds+one.Seconds
			if one.active() {
				p.Jobs++
			}
		}
	}
	r.Progress = p
}

func (r *record) survey() api.Survey {
	answer := api.Survey{SurveySummary: r.SurveySummary, Request: r.Request}
	if r.unread != nil && !r.State.Ended() {
		answer.Error = new(r.unread.Error())
	}
	for s, searches := range r.bySet() {
		line := api.SurveyRow{Params: s.Params, Known: s.Known, Searches: make([]api.SurveySearch, len(searches))}
		line.Status, line.Evidence, line.Reason = verdict(s, searches)
		for i, one := range searches {
			if line.Seconds += one.Seconds; line.Status == api.StatusUnknown && !one.Done && !r.State.Ended() {
				line.Reason = "The survey has not ended"
			}
			line.Searches[i] = api.SurveySearch{
				Status: one.status(), Graphs: one.Graphs, Exhaustive: one.Exhaustive, Seconds: one.Seconds, Passes: one.Passes,
				Job: wire.Nullable(one.Job), Error: wire.Nullable(one.Error),
			}
			if one.order != 0 {
				line.Searches[i].Order = &one.order
			}
		}
		answer.Results = append(answer.Results, line)
	}
	return answer
}

// WriteCSV writes a survey's table. Graphs counts a graph once for each prime under which it was found.
func WriteCSV(w io.Writer, results []api.SurveyRow) error {
	lines := [][]string{strings.Fields("v k t lambda mu status evidence seconds graphs exhaustive primes_acting primes_excluded primes_undecided known jobs reason")}
	for _, result := range results {
		var (
			graphs     int
			jobs       []string
			evidence   api.Evidence
			primes     = map[api.Status][]string{}
			exhaustive = len(result.Searches) > 0
		)
		for _, one := range result.Searches {
			graphs, exhaustive = graphs+one.Graphs, exhaustive && one.Exhaustive
			if one.Order != nil {
				primes[one.Status] = append(primes[one.Status], strconv.Itoa(*one.Order))
			}
			if one.Job != nil {
				jobs = append(jobs, *one.Job)
			}
		}
		if result.Evidence != nil {
			evidence = *result.Evidence
		}
		p := result.Params
		lines = append(lines, append(strings.Fields(fmt.Sprint(p.V, p.K, p.T, p.Lambda, p.Mu)),
			string(result.Status), string(evidence), fmt.Sprintf("%.3f", result.Seconds), strconv.Itoa(graphs), strconv.FormatBool(exhaustive),
			strings.Join(primes[api.StatusExists], " "), strings.Join(primes[api.StatusImpossible], " "), strings.Join(primes[api.StatusUnknown], " "),
			string(result.Known), strings.Join(jobs, " "), result.Reason))
	}
	return csv.NewWriter(w).WriteAll(lines)
}
