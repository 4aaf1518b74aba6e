// The form that starts a job from an example, from parameters or from a file.
import { json } from "./api.js";
import { byId, perform, setActive, setText } from "./dom.js";
import { onFile, requestInFile } from "./file.js";
import { Latest } from "./latest.js";
import { checkFeasibility, enterParams, setUpParameters, typedRequest } from "./parameters.js";
import { showSettings, withSettings } from "./settings.js";
import { graphName, startName } from "./words.js";

const exampleSeconds = 10;
const form = byId("search");
const errorBox = byId("search-error");
const loader = new Latest((error) => setText(errorBox, error.message));
const loaded = { example: null, file: null };
let loading = null;

const source = () => form.elements.source.value;
const describe = (request) => `${request.params ? graphName(request.params) : "A search"} from ${startName(request)}.`;

function showSource() {
  loader.stop();
  setText(errorBox, "");
  for (const { value } of form.elements.source) setActive(byId(`source-${value}`), value === source());
  showSettings(loaded[source()] ?? {});
  if (source() === "parameters") checkFeasibility();
  if (source() === "example" && !loaded.example) loadExample();
}

// load reads the request of the source on show, and puts its settings into the form.
function load(label, read) {
  const name = source();
  const note = byId(`${name}-note`);
  loaded[name] = null;
  setText(note, "");
  setText(errorBox, "");
  loading = loader.run(async (signal) => {
    const request = await read(signal).catch((error) => {
      throw new Error(label + error.message);
    });
    signal.throwIfAborted();
    loaded[name] = request;
    setText(note, label + describe(request));
    showSettings(request);
  });
}

function loadExample() {
  const { value, dataset } = byId("example").selectedOptions[0];
  const stop = { max_graphs: Number(dataset.maxGraphs), max_seconds: exampleSeconds };
  load("", async (signal) => ({ ...(await json(`examples/${value}`, { signal })), stop }));
}

function loadFile(files) {
  form.elements.source.value = "file";
  showSource();
  if (files.length === 1) load(`${files[0].name}: `, (signal) => requestInFile(files[0], signal));
  else setText(errorBox, "Drop one file at a time. It may hold many graphs.");
}

async function submit() {
  if (source() === "example" && !loaded.example) loadExample();
  await loading;
  const start = source() === "parameters" ? typedRequest() : loaded[source()];
  if (!start) throw new Error(errorBox.textContent || "Choose a file that holds a job or graphs.");
  return json("v1/jobs", { method: "POST", body: JSON.stringify(withSettings(start)) });
}

// searchSet starts a search for one graph, and leaves its settings in the form.
export function searchSet(params) {
  enterParams(params);
  form.elements.source.value = "parameters";
  showSource();
  showSettings({ stop: { max_graphs: 1 } });
  form.requestSubmit();
}

export function setUpForm(onStarted) {
  for (const radio of form.elements.source) radio.addEventListener("change", showSource);
  byId("example").addEventListener("change", loadExample);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    perform(byId("start"), errorBox, async () => onStarted(await submit()));
  });
  onFile(loadFile);
  setUpParameters();
  showSource();
}
