package handlers_test

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/testenv"
	"dsrgd/internal/wire"
)

func TestDescribedExamplesWork(t *testing.T) {
	c := serve(t, options{})
	document, _ := description()
	for path, item := range document.Paths.Map() {
		if item.Post == nil || item.Post.RequestBody == nil {
			continue
		}
		var bodies []string
		for _, content := range item.Post.RequestBody.Value.Content {
			for _, example := range content.Examples {
				text, isText := example.Value.Value.(string)
				if !isText {
					text = toJSON(example.Value.Value)
				}
				bodies = append(bodies, text)
			}
		}
		if len(bodies) == 0 {
			t.Errorf("%s has no example", path)
		}
		for _, body := range bodies {
			if path == "/v1/jobs" {
				if job := c.finish(body); job.Progress.Graphs == 0 {
					t.Errorf("%s finds nothing", body)
				}
			} else if path == "/v1/surveys" {
				if survey := c.finishSurvey(body); survey.Progress.Exists == 0 {
					t.Errorf("%s finds nothing", body)
				}
			} else if r := c.post(strings.Replace(path, "convert", "convert?to=json", 1), body); r.status != http.StatusOK || strings.Contains(r.body, `"valid":false`) {
				t.Errorf("%s answers %s with %s", path, body, r.body)
			}
		}
	}
}

func TestDocumentationNeedsNoOtherHost(t *testing.T) {
	c := serve(t, options{idle: true})
	links := regexp.MustCompile(`(?:src=|stylesheet" href=|url: )"([^"]+)"`).FindAllStringSubmatch(c.get("/docs").body, -1)
	if len(links) != 3 {
		t.Fatalf("links: %q", links)
	}
	for _, link := range append(links, []string{"", "./swagger.json"}) {
		if !strings.HasPrefix(link[1], "./") || len(c.get(link[1][1:]).body) < 10_000 {
			t.Errorf("%s is not served from here", link[1])
		}
	}
}

func TestVerify(t *testing.T) {
	c := serve(t, options{idle: true})
	fromNumPy := "\ufeff" + `{"graph":{"matrix":[[0.0,1.0,false],[0,0,true],[1e0,0,0]]}}`
	const cycle = `{"valid":true,"params":{"v":3,"k":1,"t":0,"lambda":0,"mu":1},"fitness":3,"max_fitness":3,"violations":[],"violation_count":0}`
	if got := toJSON(as[api.Verification](c.post("/v1/graphs/verify", fromNumPy))); got != cycle {
		t.Errorf("got %s", got)
	}
	looped := as[api.Verification](c.post("/v1/graphs/verify", `{`+sixParams+`,"graph":`+strings.Replace(sixGraph, "[4,5]", "[1,5]", 1)+`}`))
	if first := looped.Violations[0]; looped.Valid || first.Rule != "loop" || *first.Row != 1 || looped.ViolationCount != len(looped.Violations) {
		t.Errorf("got %s", toJSON(looped))
	}
}

func TestValidate(t *testing.T) {
	c := serve(t, options{idle: true})
	validate := func(matrix string) api.Validation {
		return as[api.Validation](c.post("/v1/orbit-matrices/validate", `{`+sixParams+`,"orbit_matrix":`+matrix+`}`))
	}
	if v := validate(`{"orbit_lengths":[3.0,3],"matrix":[[1,1.0],[1,1]],"kind":"column"}`); !v.Searchable || *v.Prime != 3 || *v.FreeBits != 4 || fmt.Sprintf("%.3f", *v.Log10SearchSpace) != "1.556" {
		t.Errorf("a matrix with 2·3·3·2 fillings: %s", toJSON(v))
	}
	if v := validate(`{"orbit_lengths":[6],"matrix":[[2]]}`); !v.Valid || v.Searchable || v.Reason == "" || v.Prime != nil {
		t.Errorf("a matrix of no prime: %s", toJSON(v))
	}
	if v := validate(`{"orbit_lengths":[3,3],"matrix":[[2,0],[0,2]]}`); v.Valid || v.Searchable || v.ViolationCount != 4 {
		t.Errorf("a matrix that fails the equation: %s", toJSON(v))
	}
}

func TestAnalyzeThenDeriveThenSearch(t *testing.T) {
	c := serve(t, options{})
	analysis := as[api.Analysis](c.post("/v1/graphs/analyze", `{"graph":`+sixGraph+`}`))
	canonical := as[api.Analysis](c.post("/v1/graphs/analyze", toJSON(api.AnalyzeRequest{Graph: api.Graph{Digraph6: analysis.CanonicalDigraph6}})))
	if group := analysis.AutomorphismGroup; *group.Structure != "S3" || len(group.Orbits) != 1 || canonical.ID != analysis.ID || analysis.Params.V != 6 {
		t.Errorf("got %s", toJSON(analysis))
	}
	if path := as[api.Analysis](c.post("/v1/graphs/analyze", `{"graph":{"adjacency":[[1],[]]}}`)); path.Params != nil || path.AutomorphismGroup.Order != "1" {
		t.Errorf("got %s", toJSON(path))
	}
	derivation := as[api.Derivation](c.post("/v1/orbit-matrices/derive", `{"graph":`+sixGraph+`}`))
	if len(derivation.OrbitMatrices) != 2 || derivation.Partial {
		t.Fatalf("got %s", toJSON(derivation))
	}
	for _, m := range derivation.OrbitMatrices {
		job := c.finish(toJSON(api.JobRequest{Params: &derivation.Params, OrbitMatrix: &m}))
		if graphs := as[api.GraphList](c.get("/v1/jobs/" + job.ID + "/graphs")).Graphs; len(graphs) != 1 || graphs[0].ID != analysis.ID {
			t.Errorf("%s gives %s", toJSON(m), toJSON(graphs))
		}
	}
}

func TestMultipartUpload(t *testing.T) {
	c := serve(t, options{idle: true})
	upload := func(files int) response {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		for range files {
			must(must(form.CreateFormFile("file", "<b>.d6")).Write([]byte("&EKBoBoK\n&AO\n&EKBoBoK\n")))
		}
		if err := form.Close(); err != nil {
			t.Fatal(err)
		}
		return c.post("/v1/graphs/classify", body.String(), "Content-Type", form.FormDataContentType())
	}
	if got := as[api.Classification](upload(1)); got.Count != 3 || got.Classes != 2 || got.Graphs[1].Valid || !got.Graphs[2].Valid || got.Groups[0].Count != 1 {
		t.Errorf("got %s", toJSON(got))
	}
	upload(0).wantProblem(api.CodeUnreadable, "no file")
	upload(2).wantProblem(api.CodeUnreadable, "one file")
}

func TestPublishedFilesGiveThePapersTables(t *testing.T) {
	c := serve(t, options{idle: true})
	for name, want := range map[string]string{
		"36-10-5-2-3": "72 (S3 x S3) : C2 2; 36 S3 x S3 6; 18 (C3 x C3) : C2 4; 18 C3 x S3 16; 12 D12 58; 9 C3 x C3 16; 8 D8 7; " +
			"6 C6 158; 6 S3 70; 4 C2 x C2 109; 4 C4 12; 3 C3 191; 2 C2 180",
		"52-12-3-2-3":    "5616 PSL(3,3) 2; 4 C2 x C2 11; 4 C4 1; 3 C3 41; 2 C2 336",
		"52-15-6-5-4":    "5616 PSL(3,3) 1; 3 C3 164",
		"55-20-8-6-8":    "660 PSL(2,11) 2; 8 D8 7; 2 C2 56",
		"55-24-12-11-10": "660 PSL(2,11) 1; 3 C3 20; 2 C2 1",
	} {
		var rows []string
		for _, row := range as[api.Classification](c.post("/v1/graphs/classify", string(testenv.ReadShared(t, "published/DSRG-"+name+".txt")))).Groups {
			rows = append(rows, fmt.Sprint(row.Order, " ", wire.Structure(row.AutomorphismGroup), " ", row.Count))
		}
		if got := strings.Join(rows, "; "); got != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, got, want)
		}
	}
}

func TestEveryInputFormGivesOneID(t *testing.T) {
	c := serve(t, options{idle: true})
	var answers []string
	for _, path := range must(filepath.Glob(filepath.Join(testenv.Shared(t, "inputs"), "*"))) {
		answers = append(answers, c.post("/v1/graphs/classify", string(must(os.ReadFile(path)))).body)
	}
	if distinct := slices.Compact(answers); len(distinct) != 1 || !strings.Contains(distinct[0], `{"order":"24","structure":"C2 x (C3 : C4)","count":1}`) {
		t.Errorf("got %q", distinct)
	}
}

func TestParameters(t *testing.T) {
	c := serve(t, options{idle: true})
	const want = `{"params":{"v":36,"k":10,"t":5,"lambda":2,"mu":3},"feasible":true,"failed_conditions":[],"eigenvalues":[{"value":10,"multiplicity":1},` +
		`{"value":1,"multiplicity":20},{"value":-2,"multiplicity":15}],"complement":{"v":36,"k":25,"t":20,"lambda":17,"mu":18},`
	if got := toJSON(as[api.Feasibility](c.get("/v1/parameters/36%2C10,5,2,3"))); !strings.HasPrefix(got, want) {
		t.Errorf("got %s", got)
	}
	if misprint := as[api.Feasibility](c.get("/v1/parameters/52,15,6,5,6")); misprint.Feasible || len(misprint.FailedConditions) == 0 {
		t.Errorf("got %s", toJSON(misprint))
	}
	all := as[api.ParameterList](c.get("/v1/parameters?v_max=110"))
	first := as[api.ParameterList](c.get("/v1/parameters?limit=1000"))
	rest := as[api.ParameterList](c.get("/v1/parameters?limit=1000&cursor=" + *first.NextCursor))
	if len(all.Parameters) != 1187 || !slices.Equal(all.Parameters, append(first.Parameters, rest.Parameters...)) || rest.NextCursor != nil {
		t.Errorf("%d sets at once, and %d + %d in pages", len(all.Parameters), len(first.Parameters), len(rest.Parameters))
	}
}
