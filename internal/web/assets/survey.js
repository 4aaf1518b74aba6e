// The open survey: its counts and table, and what can be done with it.
import { hasEnded, json, send } from "./api.js";
import { ask, byId, element, onPress, setText, syncChildren } from "./dom.js";
import { saveAnswer } from "./download.js";
import { Latest } from "./latest.js";
import { count, duration, paramList, several } from "./words.js";

// A longer table is asked for less often.
const pauseFor = ({ progress }) => 1000 + progress.sets;
const poller = new Latest((error) => setText(byId("survey-error"), error.message));
const marks = { exists: ["✓", "proved"], impossible: ["✗", "failed"], unknown: ["?", "open"] };
const surveyPath = (id) => `v1/surveys/${encodeURIComponent(id)}`;
let shown = null;
let onEnded;

export function surveyState({ state, stop_reason: reason }) {
  if (state === "running") return { word: "running", tone: "active" };
  if (state === "cancelled") return { word: "cancelled", tone: "open" };
  return reason === "done" ? { word: "done", tone: "proved" } : { word: "budget spent", tone: "open" };
}

// openSurvey shows a survey until another is opened, or none if there is no id.
export function openSurvey(id) {
  poller.stop();
  shown = null;
  byId("survey").hidden = true;
  byId("survey-rows").replaceChildren();
  setText(byId("survey-error"), "");
  if (!id) return;
  poller.poll(async (signal) => {
    show(await json(surveyPath(id), { signal }));
    if (!hasEnded(shown)) return pauseFor(shown);
    onEnded();
    return 0;
  });
}

function show(survey) {
  shown = survey;
  const { progress, request: { job } } = survey;
  const symmetry = job.automorphism ? `automorphisms of ${job.automorphism.order ? `order ${job.automorphism.order}` : "every prime order"} · ` : "";
  const texts = {
    "survey-error": survey.error ?? "",
    "survey-title": `${several(progress.sets, "parameter set")}: ${surveyState(survey).word}`,
    "survey-subtitle": `${symmetry}method ${job.method} · seed ${job.random_seed}`,
    "survey-exists": count(progress.exists),
    "survey-impossible": count(progress.impossible),
    "survey-unknown": count(progress.unknown),
    "survey-pass": count(progress.pass),
    "survey-time": `${duration(progress.spent_seconds)} of ${duration(progress.max_seconds)}`,
  };
  for (const [id, text] of Object.entries(texts)) setText(byId(id), text);
  byId("survey").hidden = false;
  if (hasEnded(survey) && document.activeElement === byId("survey-cancel")) byId("survey-title").focus();
  byId("survey-cancel").hidden = hasEnded(survey);
  byId("survey-delete").hidden = !hasEnded(survey);
  syncChildren(byId("survey-rows"), survey.results, {
    key: ({ params }) => paramList(params).join(),
    create: ({ params }) => element("tr", {}, element("th", { scope: "row" }, `(${paramList(params).join(", ")})`),
      element("td"), element("td"), element("td"), element("td", { class: "note" })),
    update: updateRow,
  });
}

function updateRow(row, { status, seconds, searches, reason }) {
  const [, verdict, time, jobs, why] = row.children;
  setText(verdict, `${marks[status][0]} ${status}`);
  verdict.dataset.tone = marks[status][1];
  setText(time, duration(seconds));
  setText(why, searches.find(({ error }) => error)?.error ?? reason);
  syncChildren(jobs, searches, { key: ({ order }) => String(order), create: () => element("a"), update: updateSearch });
}

function updateSearch(link, { order, status, graphs, job }) {
  setText(link, order ? `${order} ${marks[status][0]}` : several(graphs, "graph"));
  link.dataset.tone = marks[status][1];
  if (job) link.setAttribute("href", `#${job}`);
}

// setUpSurvey calls back when the open survey is seen to have ended.
export function setUpSurvey(ended) {
  onEnded = ended;
  const errorBox = byId("survey-error");
  byId("survey-format").append(...[...byId("format").options].map((option) => option.cloneNode(true)));
  onPress("survey-table", errorBox, () => saveAnswer(surveyPath(shown.id), "csv", `survey-${shown.id}`));
  onPress("survey-graphs", errorBox, () => saveAnswer(`${surveyPath(shown.id)}/graphs`, byId("survey-format").value, `survey-${shown.id}`));
  onPress("survey-cancel", errorBox, () => send(`${surveyPath(shown.id)}/cancel`, { method: "POST" }));
  onPress("survey-delete", errorBox, async () => {
    const { id } = shown;
    if (!(await ask(byId("survey-dialog")))) return;
    await send(surveyPath(id), { method: "DELETE" });
    location.hash = "surveys";
  });
}
