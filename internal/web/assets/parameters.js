// A request from typed parameters, with a word on their feasibility.
import { json } from "./api.js";
import { byId, numberIn, setActive, setText } from "./dom.js";
import { Latest } from "./latest.js";
import { paramList } from "./words.js";

const inputs = [...byId("parameters").querySelectorAll("input")];
const check = new Latest((error) => tell(error.message, true));
const typedParams = () => Object.fromEntries(inputs.map((input) => [input.name, numberIn(input)]));

export function typedRequest() {
  const request = { params: typedParams() };
  if (byId("symmetry").value === "automorphism") {
    request.automorphism = { order: numberIn(byId("order")), fixed_points: numberIn(byId("fixed-points")) };
  } else if (byId("symmetry").value === "group") {
    request.group = { cycles: byId("cycles").value };
  }
  return request;
}

export function enterParams(params) {
  for (const input of inputs) input.value = params[input.name];
  byId("symmetry").value = "none";
  showSymmetry();
}

const standing = {
  exists: "Feasible, and a graph exists.",
  impossible: "Feasible, but proved impossible.",
  unknown: "Feasible, though a graph need not exist.",
};

export function checkFeasibility() {
  check.run(async (signal) => {
    if (!inputs.every((input) => input.validity.valid)) return tell("Give five whole numbers.", false);
    const answer = await json(`v1/parameters/${paramList(typedParams())}`, { signal });
    if (!answer.feasible) return tell(["Not feasible:", ...answer.failed_conditions.map((c) => `• ${c.message}`)].join("\n"), true);
    const spectrum = answer.eigenvalues.map(eigenvalue).join(", ");
    tell(`${standing[answer.existence.status]}${spectrum && `\nSpectrum: ${spectrum}`}`, false);
  });
}

function tell(text, bad) {
  setText(byId("feasibility"), text);
  byId("feasibility").classList.toggle("bad", bad);
}

function eigenvalue({ value, imaginary, multiplicity }) {
  const short = (x) => Number(x.toFixed(3));
  const number = imaginary ? `${short(value)} ${imaginary < 0 ? "-" : "+"} ${short(Math.abs(imaginary))}i` : `${short(value)}`;
  const power = [...String(multiplicity)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[digit]).join("");
  return (imaginary || value < 0 ? `(${number.replaceAll("-", "−")})` : number) + power;
}

function showSymmetry() {
  for (const kind of ["automorphism", "group"]) setActive(byId(`symmetry-${kind}`), byId("symmetry").value === kind);
}

export function setUpParameters() {
  byId("parameters").addEventListener("input", checkFeasibility);
  byId("symmetry").addEventListener("change", showSymmetry);
  showSymmetry();
}
