// The orbit matrix or the group that a graph came from.
import { element } from "./dom.js";
import { groupName, several } from "./words.js";

const note = (text) => element("p", { class: "note" }, text);
const scrolling = (label, content) => element("div", { "class": "scroll", "tabindex": 0, "role": "region", "aria-label": label }, content);

export function describeOrigin({ orbit_matrix: matrix, group, origin }, request) {
  if (matrix) {
    return [
      element("h4", {}, `From this orbit matrix of ${group ? groupName(group) : `a group of order ${matrix.prime}`}`),
      scrolling("Orbit matrix", orbitTable(matrix)),
      note(`The entries are the ${matrix.kind ?? "row"} sums of the blocks, bordered by the orbit lengths.`),
    ];
  }
  if (group) {
    return [
      element("h4", {}, `${origin.startsWith("Found") ? "From" : "It has"} ${groupName(group)}, with ${several(group.orbits.length, "orbit")}`),
      note(`${origin}.`),
      scrolling("Generators", element("code", {}, group.cycles)),
      note("The generators count vertices from 1. The large picture lists the vertices orbit by orbit."),
    ];
  }
  return [note(request.from_graphs ? "This is one of the given graphs." : "Found with no prescribed symmetry.")];
}

function orbitTable({ orbit_lengths: lengths, matrix }) {
  const heading = (scope, length) => element("th", { scope }, length);
  const cell = (entry) => element("td", entry === 0 ? { class: "zero" } : {}, entry);
  return element("table", {},
    element("thead", {}, element("tr", {}, heading("col", ""), ...lengths.map((length) => heading("col", length)))),
    element("tbody", {}, ...matrix.map((row, i) => element("tr", {}, heading("row", lengths[i]), ...row.map(cell)))));
}
