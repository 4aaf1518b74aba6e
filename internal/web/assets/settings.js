// The method, the limits and the other settings that go with any start.
import { byId, numberIn, setActive } from "./dom.js";

export function showSettings(request) {
  const values = {
    "method": request.method ?? (request.genetic ? "genetic" : "auto"),
    "seed": request.random_seed,
    "max-graphs": request.stop?.max_graphs,
    "max-seconds": request.stop?.max_seconds,
    "primes": request.from_graphs?.primes,
    "rounds": request.from_graphs?.rounds,
    "switching": request.from_graphs?.switching || "",
  };
  for (const [id, value] of Object.entries(values)) byId(id).value = value ?? "";
  setActive(byId("rounds-settings"), Boolean(request.from_graphs));
}

// withSettings keeps whatever the form has no field for, and leaves it to the server to judge.
export function withSettings(start) {
  const request = {
    ...start,
    method: byId("method").value || start.method,
    random_seed: numberIn(byId("seed")),
    stop: { ...start.stop, max_graphs: numberIn(byId("max-graphs")), max_seconds: numberIn(byId("max-seconds")) },
  };
  if (request.method !== "genetic") delete request.genetic;
  if (start.from_graphs) {
    const primes = byId("primes").value.match(/\d+/g)?.map(Number);
    request.from_graphs = { ...start.from_graphs, primes, rounds: numberIn(byId("rounds")), switching: Boolean(byId("switching").value) };
  }
  return request;
}
