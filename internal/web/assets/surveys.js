// The form that starts a survey, and the list of surveys.
import { hasEnded, json } from "./api.js";
import { byId, element, numberIn, perform, setText, syncChildren } from "./dom.js";
import { Latest } from "./latest.js";
import { Pager } from "./pager.js";
import { openSurvey, setUpSurvey, surveyState } from "./survey.js";
import { count, several } from "./words.js";

const pageSize = 4;
const busyPause = 1500;
const idlePause = 10000;
const poller = new Latest((error) => setText(byId("surveys-error"), error.message));
const pager = new Pager(byId("surveys-pager"), watchSurveys);
let openId = null;

// showSurveys shows the list, with one survey unless the id is empty. For null it hides both.
export function showSurveys(id) {
  openId = id;
  byId("surveys").hidden = id === null;
  openSurvey(id);
  if (id === null) poller.stop();
  else watchSurveys();
}

function watchSurveys() {
  poller.poll(async (signal) => {
    const { surveys, next_cursor: next } = await json("v1/surveys", { query: { limit: pageSize, cursor: pager.cursor }, signal });
    syncChildren(byId("survey-list"), surveys, { key: ({ id }) => id, create: createRow, update: updateRow });
    pager.setNext(next);
    setText(byId("surveys-error"), "");
    return surveys.every(hasEnded) ? idlePause : busyPause;
  });
}

function createRow({ id, progress, created_at: created }) {
  return element("li", {}, element("a", { href: `#surveys/${id}` },
    element("span", {}, several(progress.sets, "parameter set")),
    element("span"),
    element("span", { class: "note" }, new Date(created).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })),
    element("span")));
}

function updateRow(row, survey) {
  const [, settled, , state] = row.firstChild.children;
  const { word, tone } = surveyState(survey);
  row.firstChild.setAttribute("aria-current", survey.id === openId);
  setText(settled, `${count(survey.progress.exists + survey.progress.impossible)} settled`);
  setText(state, word);
  state.dataset.tone = tone;
}

function typedRequest() {
  return {
    filter: { v_min: numberIn(byId("survey-from")), v_max: numberIn(byId("survey-to")), status: byId("survey-status").value || undefined },
    job: { method: byId("survey-method").value, automorphism: byId("survey-aim").value === "primes" ? {} : undefined },
    budget: { max_seconds: numberIn(byId("survey-budget")) },
  };
}

export function setUpSurveys() {
  byId("survey-form").addEventListener("submit", (event) => {
    event.preventDefault();
    perform(byId("survey-start"), byId("survey-form-error"), async () => {
      const { id } = await json("v1/surveys", { method: "POST", body: JSON.stringify(typedRequest()) });
      pager.reset();
      location.hash = `surveys/${id}`;
    });
  });
  setUpSurvey(watchSurveys);
}
