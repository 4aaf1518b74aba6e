// Downloads. They are fetched and then saved, because a link cannot send the token.
import { graphPath, jobPath, json, send } from "./api.js";
import { element } from "./dom.js";
import { paramList } from "./words.js";

// Time for the browser to start on a blob before it is freed.
const blobLifetime = 60000;

const stem = (job, id) => `dsrg-${paramList(job.request.params).join("-")}-${id}`;

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), blobLifetime);
}

export async function saveAnswer(path, format, fallbackStem) {
  const { blob, headers } = await send(path, { query: { format } });
  const name = headers.get("Content-Disposition")?.match(/filename="?([^";]+)/)?.[1];
  save(blob, name ?? `${fallbackStem}.${format}`);
}

export function saveGraph(job, graphId, format) {
  return saveAnswer(graphPath(job.id, graphId), format, stem(job, graphId));
}

export async function saveGraphs(job, format) {
  const path = `${jobPath(job.id)}/graphs`;
  if (format !== "json") return saveAnswer(path, format, stem(job, job.id));
  // JSON comes in pages, which are joined here.
  const parts = [];
  let cursor;
  do {
    const page = await json(path, { query: { cursor, include: "matrix" } });
    const lines = page.graphs.map((graph) => JSON.stringify(graph));
    if (lines.length > 0) parts.push(new Blob([parts.length > 0 ? ",\n" : "", lines.join(",\n")]));
    cursor = page.next_cursor;
  } while (cursor);
  save(new Blob(['{"graphs":[\n', ...parts, "\n]}\n"], { type: "application/json" }), `${stem(job, job.id)}.json`);
}

export function saveRequest(job) {
  save(new Blob([JSON.stringify(job.request), "\n"], { type: "application/json" }), `${stem(job, job.id)}-request.json`);
}
