package handlers_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"strings"
	"testing"

	"dsrgd/api"
)

const (
	sixRows = "0 0 1 1 0 0\n0 0 0 0 1 1\n1 1 0 0 0 0\n0 0 0 0 1 1\n1 1 0 0 0 0\n0 0 1 1 0 0\n"
	// twelve is an orbit matrix of DSRG(12,3,1,0,1) under Z3.
	twelveParams = `"params":{"v":12,"k":3,"t":1,"lambda":0,"mu":1}`
	twelveRows   = `3 & 0 & 3 & 0 & 0 \\` + "\n" + `3 & 1 & 0 & 1 & 1 \\` + "\n" + `3 & 1 & 0 & 1 & 1 \\` + "\n" + `3 & 1 & 0 & 1 & 1 \\` + "\n"
)

func gzipped(text string) string {
	var out bytes.Buffer
	packer := must(gzip.NewWriterLevel(&out, gzip.BestSpeed))
	must(packer.Write([]byte(text)))
	must(0, packer.Close())
	return out.String()
}

func TestAPostedFileIsAnsweredAsItsRequestIs(t *testing.T) {
	c := serve(t, options{idle: true})
	for _, route := range []struct{ path, query, fields string }{
		{"/v1/graphs/verify", "", ""},
		{"/v1/graphs/verify", "?params=6,2,1,1,1", `,"params":{"v":6,"k":2,"t":1,"lambda":1,"mu":1}`},
		{"/v1/graphs/analyze", "", ""},
		{"/v1/orbit-matrices/derive", "?primes=3", `,"primes":[3]`},
	} {
		want := c.post(route.path, `{"graph":`+sixGraph+route.fields+`}`)
		for _, file := range []string{sixRows, gzipped(sixRows), sixGraph} {
			if got := c.post(route.path+route.query, file); got.status != 200 || got.body != want.body {
				t.Errorf("%s%s with %.20q: %d %s, want %s", route.path, route.query, file, got.status, got.body, want.body)
			}
		}
	}
	c.post("/v1/graphs/verify", sixRows+"\n"+sixRows).wantProblem(api.CodeInvalidField, "2 graphs")
	c.post("/v1/graphs/verify", sixRows[2:]).wantProblem(api.CodeUnreadable, "line ")
	c.post("/v1/graphs/verify?params=6,2", sixRows).wantProblem(api.CodeBadQuery, "five integers")
	c.post("/v1/graphs/verify?params=6,2,1,1,1", `{"graph":`+sixGraph+`}`).wantProblem(api.CodeBadQuery, "goes with a file")
	c.post("/v1/graphs/verify", `{`+sixParams+`,`+sixGraph[1:]).wantProblem(api.CodeUnknownField, "adjacency")
	c.post("/v1/orbit-matrices/derive?primes=x", sixRows).wantProblem(api.CodeBadQuery, "primes")
	c.post("/v1/graphs/classify", strings.Repeat(gzipped(strings.Repeat("\n", 1<<20)), 65)).wantProblem(api.CodeTooLarge, "unpacks to more than 64 MiB")
}

func TestAPastedOrbitMatrixIsTypesetAgain(t *testing.T) {
	c := serve(t, options{})
	pasted := toJSON(`\begin{array}{c|cccc} & 3 & 3 & 3 & 3 \\ \hline ` + twelveRows + `\end{array}`)
	body := func(matrix string) string { return `{` + twelveParams + `,"orbit_matrix":` + matrix + `}` }
	for _, matrix := range []string{pasted, `{"matrix":` + pasted + `}`, `{"orbit_lengths":[3,3,3,3],"matrix":"0 3 0 0\n1 0 1 1\n1 0 1 1\n1 0 1 1"}`} {
		if answer := as[api.Validation](c.post("/v1/orbit-matrices/validate", body(matrix))); !answer.Searchable || answer.RowMatrix[0][1] != 3 {
			t.Errorf("%s: %+v", matrix, answer)
		}
	}
	c.post("/v1/jobs", body(`{"orbit_lengths":[1,1,5,5],"matrix":`+pasted+`}`)).wantProblem(api.CodeInvalidField, "a border gives")
	c.post("/v1/jobs", body(`{"knid":"row","matrix":`+pasted+`}`)).wantProblem(api.CodeUnknownField, "knid")

	job := c.finish(body(pasted))
	graphs := c.get("/v1/jobs/" + job.ID + "/graphs?format=latex").body
	table := fmt.Sprintf("%s & $", job.Groups[0].Order)
	for _, c := range []struct {
		got  response
		want string
	}{
		{c.post("/v1/orbit-matrices/validate?to=latex", body(pasted)), twelveRows},
		{c.get("/v1/jobs/" + job.ID + "/orbit-matrices?format=latex"), twelveRows},
		{c.post("/v1/orbit-matrices/derive?to=latex&primes=3", graphs), "% Z3: 4 orbits"},
		{c.get("/v1/jobs/" + job.ID + "?format=latex"), table},
		{c.post("/v1/graphs/classify?to=latex", graphs), table},
	} {
		if c.got.status != 200 || !strings.Contains(c.got.body, c.want) {
			t.Errorf("%d %s\nlacks %s", c.got.status, c.got.body, c.want)
		}
	}
	c.get("/v1/jobs/"+job.ID+"?format=pdf").wantProblem(api.CodeBadQuery, "latex")
	c.get("/v1/jobs/none/orbit-matrices?format=latex").wantProblem(api.CodeNotFound, "no job")
}
