// Joins the parts. The address's fragment is the id of the open job, or "table" and perhaps "/" and a set,
// or "surveys" and perhaps "/" and an id.
import { byId } from "./dom.js";
import { searchSet, setUpForm } from "./form.js";
import { setUpGallery } from "./gallery.js";
import { openJob, setUpJob } from "./job.js";
import { markOpenJob, watchJobs, watchNewestJobs } from "./joblist.js";
import { setUpSurveys, showSurveys } from "./surveys.js";
import { setUpTable, showTable } from "./table.js";
import { onTokenEntered } from "./token.js";

function route({ focus }) {
  const table = location.hash.match(/^#table(?:\/(.*))?$/);
  const surveys = location.hash.match(/^#surveys(?:\/(.*))?$/);
  const id = table || surveys ? "" : location.hash.slice(1);
  markOpenJob(id);
  openJob(id, { focus });
  showTable(table && (table[1] ?? ""));
  showSurveys(surveys && (surveys[1] ?? ""));
  if (table || surveys) byId("welcome").hidden = true;
}

function load() {
  watchJobs();
  route({ focus: false });
}

setUpForm((job) => {
  location.hash = job.id;
  watchNewestJobs();
});
setUpJob(() => {
  history.replaceState(null, "", location.pathname);
  load();
  byId("jobs-title").focus();
});
setUpGallery();
setUpTable(searchSet);
setUpSurveys();
onTokenEntered(load);
addEventListener("hashchange", () => route({ focus: true }));
load();
