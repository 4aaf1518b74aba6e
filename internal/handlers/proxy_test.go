package handlers_test

import (
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"dsrgd/api"
	"dsrgd/internal/handlers"
	"dsrgd/internal/testenv/nginxtest"
)

const prefix = "/user/ada@example.org/proxy/8080"

func TestUnderAPrefix(t *testing.T) {
	told, untold := serve(t, options{idle: true, basePath: prefix}), serve(t, options{idle: true})
	for name, directives := range map[string]string{
		"flag, stripped":   "proxy_pass " + told.url + "/;",
		"flag, passed on":  "proxy_pass " + told.url + ";",
		"header, stripped": "proxy_pass " + untold.url + "/; proxy_set_header X-Forwarded-Prefix " + prefix + "/;",
	} {
		t.Run(name, func(t *testing.T) {
			c := client{t: t, url: nginxtest.Start(t, "location "+prefix+"/ { "+directives+" }")}
			for _, page := range []string{"/", "/docs", "/docs/"} {
				links := regexp.MustCompile(`(?:href=|src=|url: )"([^"#]+\.\w+)"`).FindAllStringSubmatch(c.get(prefix+page).body, -1)
				if len(links) < 3 {
					t.Fatalf("%s has the links %q", page, links)
				}
				for _, link := range links {
					if path := must(must(url.Parse(prefix + page)).Parse(link[1])).Path; c.get(path).status != http.StatusOK {
						t.Errorf("%s cannot load %s", page, path)
					}
				}
			}
			created := c.post(prefix+"/v1/jobs", "{"+sixParams+"}")
			if got := as[api.Job](c.get(created.header.Get("Location"))); got.ID != as[api.Job](created).ID {
				t.Errorf("Location leads to %+v", got)
			}
			v3 := as[struct{ Servers []struct{ URL string } }](c.get(prefix + "/openapi.json"))
			if v2 := as[struct{ BasePath string }](c.get(prefix + "/swagger.json")); v2.BasePath != prefix || v3.Servers[0].URL != prefix {
				t.Errorf("the descriptions point to %+v and %+v", v2, v3)
			}
		})
	}
	if page := told.get(prefix); page.body != told.get("/").body {
		t.Errorf("the prefix alone gives %d", page.status)
	}
	for _, foreign := range []string{"//evil.example", "https://evil.example", `/a"b`, `/\evil.example`} {
		if location := untold.post("/v1/jobs", "{"+sixParams+"}", "X-Forwarded-Prefix", foreign).header.Get("Location"); !strings.HasPrefix(location, "/v1/jobs/") {
			t.Errorf("the prefix %s gave %s", foreign, location)
		}
	}
}

func TestProxyThatRewritesHost(t *testing.T) {
	c := serve(t, options{idle: true, access: handlers.Access{Hosts: []string{"hub.example:8000", "any.example"}}})
	as[api.JobList](c.get("/v1/jobs", "Host", "hub.example:8000"))
	as[api.JobList](c.get("/v1/jobs", "Host", "hub.example")) // Debian's proxy_params drops the port
	body := "{" + sixParams + "}"
	as[api.Job](c.post("/v1/jobs", body, "Origin", "http://hub.example:8000"))
	as[api.Job](c.post("/v1/jobs", body, "Origin", "http://any.example:1234"))
	as[api.Job](c.post("/v1/jobs", body, "Origin", "http://other.example:81", "X-Forwarded-Host", "other.example:81"))
	for _, headers := range [][]string{
		{"Origin", "http://hub.example:8001"}, {"Origin", "null"},
		{"Origin", "http://evil.example", "X-Forwarded-Host", "hub.example:8000"},
		{"Origin", "http://any.example:1234", "Sec-Fetch-Site", "same-site"},
	} {
		c.post("/v1/jobs", body, headers...).wantProblem(api.CodeForbidden, "another site")
	}
}

func TestHeadIsGetWithoutTheBody(t *testing.T) {
	c := serve(t, options{})
	job := "/v1/jobs/" + c.finish("{"+sixParams+"}").ID
	for _, path := range []string{"/", "/docs", "/docs/swagger-ui.css", "/openapi.json", "/v1/jobs", job, job + "/graphs?format=digraph6", job + "/graphs?format=csv", "/v1/jobs/absent"} {
		head, err := http.Head(c.url + path)
		if err != nil {
			t.Fatal(err)
		}
		_ = head.Body.Close()
		get := c.get(path)
		if head.StatusCode != get.status || head.Header.Get("Content-Length") != strconv.Itoa(len(get.body)) {
			t.Errorf("%s: HEAD gives %d and %v, and GET %d with %d bytes", path, head.StatusCode, head.Header, get.status, len(get.body))
		}
	}
}
