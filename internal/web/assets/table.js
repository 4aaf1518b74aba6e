// The table of feasible parameter sets, with one of them in full.
import { json, send } from "./api.js";
import { byId, element, onPress, setText } from "./dom.js";
import { saveAnswer } from "./download.js";
import { Latest } from "./latest.js";
import { count, graphName, paramList, several } from "./words.js";

const statuses = {
  exists: { tone: "proved", mark: "✓", word: "Exists", reported: "Reported to exist" },
  impossible: { tone: "failed", mark: "✗", word: "Impossible", reported: "Reported impossible" },
  unknown: { tone: "open", mark: "?", word: "Unknown", reported: "Open" },
};
const filters = byId("table-filters");
const listLoader = new Latest((error) => setText(byId("table-error"), error.message));
const setLoader = new Latest((error) => setText(byId("set-error"), error.message));
const keyOf = (params) => paramList(params).join(",");

let rows = null;
let chosenKey = "";
let chosen = null;

// showTable opens the table at the set with this key, which may be empty, or closes it for null.
export function showTable(key) {
  byId("table").hidden = key === null;
  if (key === null) return setLoader.stop();
  if (!rows) loadRows();
  chosenKey = key;
  markChosen();
  loadSet();
}

function loadRows() {
  if (!filters.reportValidity()) return;
  listLoader.poll(async (signal) => {
    const query = { v_min: byId("table-from").value, v_max: byId("table-to").value };
    rows = (await json("v1/parameters", { query, signal })).parameters;
    setText(byId("table-error"), "");
    showRows();
  });
}

function showRows() {
  const reported = byId("table-literature").value;
  const inRange = rows.filter((row) => !reported || row.literature?.status === reported);
  const withStatus = (status) => inRange.filter((row) => !status || row.existence.status === status);
  for (const radio of filters.elements.status) setText(radio.nextElementSibling, count(withStatus(radio.value).length));
  const shown = withStatus(filters.elements.status.value);
  setText(byId("table-note"), `${several(shown.length, "set")} with 0 < t < k < v/2, each as k, t, λ, μ. A complement has the same status.`);
  byId("table-rows").replaceChildren(...[...Map.groupBy(shown, (row) => row.v)].map(([v, sets]) =>
    element("tr", {}, element("th", { scope: "row" }, v), element("td", {}, ...sets.map(link)))));
  markChosen();
}

function link(row) {
  const { tone, mark, word } = statuses[row.existence.status];
  const attributes = { "href": `#table/${keyOf(row)}`, "data-tone": tone, "aria-label": `${graphName(row)}: ${word}` };
  return element("a", attributes, `${mark} ${paramList(row).slice(1).join(", ")}`);
}

function markChosen() {
  for (const a of byId("table-rows").querySelectorAll("a")) a.setAttribute("aria-current", a.hash === `#table/${chosenKey}`);
}

const setPath = () => `v1/parameters/${encodeURIComponent(chosenKey)}`;

function loadSet() {
  byId("set").hidden = true;
  byId("set-hint").hidden = Boolean(chosenKey);
  setText(byId("set-error"), "");
  if (!chosenKey) return setLoader.stop();
  setLoader.poll(async (signal) => {
    const { params, existence, literature } = await json(setPath(), { signal });
    const exists = existence.status === "exists";
    const svg = exists && (await send(`${setPath()}/graph`, { query: { format: "svg" }, signal }));
    signal.throwIfAborted();
    chosen = params;
    const { tone, word } = statuses[existence.status];
    setText(byId("set-title"), graphName(params));
    byId("set-verdict").dataset.tone = tone;
    setText(byId("set-status"), `${word}.`);
    setText(byId("set-reason"), `${existence.reason}.`);
    setText(byId("set-literature"), literature ? `${statuses[literature.status].reported} (${literature.as_of}): ${literature.source}.` : "");
    const picture = byId("set-picture");
    URL.revokeObjectURL(picture.src);
    if (exists) picture.src = URL.createObjectURL(svg.blob);
    picture.alt = `The adjacency matrix of a ${graphName(params)}`;
    byId("set-graph").hidden = !exists;
    byId("set-search").hidden = existence.status !== "unknown";
    byId("set").hidden = false;
    byId("set").scrollIntoView({ block: "nearest" });
  });
}

export function setUpTable(search) {
  filters.addEventListener("change", ({ target }) => (target.type === "number" || !rows ? loadRows() : showRows()));
  filters.addEventListener("submit", (event) => event.preventDefault());
  byId("set-format").append(...[...byId("format").options].map((option) => option.cloneNode(true)), element("option", { value: "svg" }, "Picture (SVG)"));
  onPress("set-download", byId("set-error"), () => saveAnswer(`${setPath()}/graph`, byId("set-format").value, `dsrg-${paramList(chosen).join("-")}`));
  onPress("set-search", byId("set-error"), () => search(chosen));
}
