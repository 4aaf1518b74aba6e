package existence

import (
	_ "embed" // for the reports
	"fmt"
	"strings"
	"sync"

	"dsrgd/api"
	"dsrgd/internal/digraph"
	"dsrgd/internal/verify"
)

// TableVertices is where Brouwer and Hobart's table ends.
const TableVertices = 110

//go:embed literature.txt
var literatureText string

var reports = sync.OnceValue(func() map[digraph.Params]api.Literature {
	reports := map[digraph.Params]api.Literature{}
	var report api.Literature
	for line := range strings.Lines(literatureText) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		if heading := strings.Split(strings.TrimSpace(line), " | "); len(heading) == 3 {
			report = api.Literature{Status: api.Status(heading[0]), AsOf: heading[1], Source: heading[2]}
			if strings.Contains(report.Source, "rStation") {
				report.Source += " (rStation's papers are written by models, and not refereed)"
			}
			continue
		}
		for set := range strings.FieldsSeq(line) {
			var p digraph.Params
			if _, err := fmt.Sscanf(set, "%d,%d,%d,%d,%d", &p.V, &p.K, &p.T, &p.Lambda, &p.Mu); err != nil {
				panic(fmt.Sprintf("literature.txt has %q for a parameter set: %v", set, err))
			}
			reports[p] = report
		}
	}
	return reports
})

// Literature gives what others report of a set or its complement. It is nil beyond
// their table, which has the feasible sets with v ≤ 110 and 0 < t < k.
func Literature(p digraph.Params) *api.Literature {
	if p.V > TableVertices || p.T <= 0 || p.T >= p.K || !verify.Parameters(p).Feasible() {
		return nil
	}
	if 2*p.K >= p.V {
		p = p.Complement()
	}
	if report, ok := reports()[p]; ok {
		return &report
	}
	return &api.Literature{
		Status: api.StatusUnknown, AsOf: "2026-11",
		Source: "Open in Brouwer and Hobart's table in July 2026, and we know of no later claim",
	}
}
