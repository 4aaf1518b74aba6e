package e2e

import (
	"fmt"
	"net/http"

	"github.com/chromedp/chromedp"

	"dsrgd/api"
	"dsrgd/internal/testenv/servertest"
)

func (p pageVisit) browseTable() {
	listed := func(query string) int {
		return len(servertest.Decode[api.ParameterTable](p.T, p.server.Do(http.MethodGet, "/v1/parameters"+query, nil), http.StatusOK).Parameters)
	}
	awaitSets := func(n int) { p.await(fmt.Sprintf(`$("#table-rows").querySelectorAll("a").length === %d`, n)) }
	p.click("#table-link")
	awaitSets(listed(""))

	p.click(`#table-rows a[href$="/22,9,6,3,4"]`)
	known := servertest.Decode[api.KnownGraph](p.T, p.server.Do(http.MethodGet, "/v1/parameters/22,9,6,3,4/graph", nil), http.StatusOK)
	p.awaitText("#set-reason", known.Origin)
	p.await(`$("#set-picture").naturalWidth > 0`)
	if ids := p.classIDs(p.download("#set-download", ".d6")); len(ids) != 1 || ids[0] != known.ID {
		p.Errorf("the download has %v", ids)
	}
	for _, width := range []int64{340, 1360} {
		p.do(chromedp.EmulateViewport(width, 1000))
		p.expect(`document.documentElement.scrollWidth <= innerWidth`, "true")
		p.screenshot(fmt.Sprint("table-", width))
	}

	p.click(`#table-filters label:has([value=unknown])`)
	awaitSets(listed("?status=unknown"))
	p.set("#table-to", "40")
	awaitSets(listed("?status=unknown&v_max=40"))
	p.click(`#table-rows a[href$="/27,7,4,1,2"]`)
	p.awaitText("#set-literature", "Open")
	p.expect(`$("#set-graph").hidden`, "true")
	p.click("#set-search")
	p.awaitText("#job-title", "DSRG(27, 7, 4, 1, 2)")
	p.expect(`$("#table").hidden`, "true")
	p.click("#cancel")
	p.awaitText("#delete", "Delete")
}
