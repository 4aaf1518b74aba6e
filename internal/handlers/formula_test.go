package handlers_test

import (
	"net/http"
	"strings"
	"testing"

	"dsrgd/api"
)

func TestFormula(t *testing.T) {
	t.Parallel()
	c := serve(t, options{idle: true})
	// The arcs have a variable for each of their orbits.
	for start, last := range map[string]string{
		`"method":"exact"`:                            "c arc 5 4 30\n",
		`"group":{"cycles":"(1,2,3)(4,5,6)"}`:         "c arc 3 5 10\n",
		`"automorphism":{"order":3,"fixed_points":0}`: "c arc 3 5 10\n",
	} {
		if r := c.post("/v1/cnf", "{"+sixParams+","+start+"}"); r.status != http.StatusOK || !strings.Contains(r.body, last) || !strings.Contains(r.body, "\np cnf ") {
			t.Errorf("%s: %d %.700s", start, r.status, r.body)
		}
	}
	for query, want := range map[string]bool{"": false, "?break_symmetry=false": false, "?break_symmetry=true": true} {
		if r := c.post("/v1/cnf"+query, "{"+sixParams+"}"); r.status != http.StatusOK || strings.Contains(r.body, "c Symmetry is broken") != want {
			t.Errorf("%q: %d %.400s", query, r.status, r.body)
		}
	}
	c.post("/v1/cnf?break_symmetry=maybe", "{"+sixParams+"}").wantProblem(api.CodeBadQuery, "true or false")
	c.post("/v1/cnf", `{`+sixParams+`,"automorphism":{"order":3}}`).wantProblem(api.CodeInvalidField, "fixed_points")
	c.post("/v1/cnf", `{"from_graphs":{"graphs":[`+sixGraph+`]}}`).wantProblem(api.CodeInvalidField, "derive")
	c.post("/v1/cnf", `{"params":{"v":254,"k":126,"t":63,"lambda":62,"mu":63}}`).wantProblem(api.CodeTooLarge, "20000000 clauses")
}
