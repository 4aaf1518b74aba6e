package e2e

import "strings"

func (p pageVisit) runSurveys() {
	p.click("#surveys-link")
	p.set("#survey-to", "12")
	p.set("#survey-status", "")
	p.set("#survey-aim", "primes")
	p.set("#survey-method", "exact")
	p.click("#survey-start")
	p.awaitText("#survey-title", "6 parameter sets: done")
	p.awaitText("#survey-list", "6 settled")
	p.expect(`[...$("#survey-rows").rows[2].querySelectorAll("th, a")].map(cell => cell.textContent)`, "(10, 4, 2, 1, 2),2 ✓,3 ✗,5 ✓,7 ✗")
	p.screenshot("survey")
	if table := string(p.download("#survey-table", ".csv")); !strings.Contains(table, ",2 5,3 7,") {
		p.Errorf("the table is\n%s", table)
	}
	if classes := p.classIDs(p.download("#survey-graphs", ".d6")); len(classes) < 6 {
		p.Errorf("the file has %d graphs", len(classes))
	}
	p.click("#survey-rows a")
	p.awaitText("#job-title", "DSRG(6, 2, 1, 0, 1)")

	p.click("#surveys-link")
	p.set("#survey-from", "100")
	p.set("#survey-to", "104")
	p.click("#survey-start")
	p.click("#survey-cancel")
	p.awaitText("#survey-title", "cancelled")
	for _, left := range []string{"1", "0"} {
		p.click("#survey-list a")
		p.click("#survey-delete")
		p.click("#survey-dialog .danger")
		p.await(`$("#survey-list").children.length == ` + left)
	}
}
