// Every table of docs/costs.md, and the README's headline one.

import { code, ketgraph, rounded, table } from "./tables.js";

/** @typedef {(string | number)[]} Row */

const TINY = "--engine qsvt --degree 2";
const cell = (/** @type {string | number} */ value) => (typeof value === "number" ? rounded(value) : value);
const study = (/** @type {string} */ data, /** @type {string} */ rest) => ketgraph("study", data, rest);

/** One of a study's own tables. */
function copied(/** @type {{ columns: string[], rows: Row[] }} */ { columns, rows }) {
  return table(columns, rows.map((row) => row.map(cell)));
}

function headline() {
  /** @type {Record<string, string>} */
  const names = {
    "whole graph": "read the whole graph, then filter it classically",
    "sparse solve": "a classical sparse solve that keeps no copy",
    qsvt: "the cheapest circuit, `qsvt`; not from the paper",
    circuit: "the paper's circuit with perfect evolution, `circuit`",
    sampled: "a classical sampler on the qRAM's tree, `sampled`",
    swap: "the paper's circuit with swaps, `swap`",
  };
  /** @type {[string, string, number, number][]} */
  const rows = study("kinship", "costs").figures["to-target"].rows;
  const shown = rows.filter((row) => row[0] in names).sort((left, right) => left[2] - right[2]);
  return table(["method", "memory calls", "MRR"], shown.map(([method, , calls, mrr]) => [names[method], rounded(calls), mrr.toFixed(2)]));
}

function byBudget() {
  /** @type {[string, number, number][]} */
  const points = study("kinship", "costs").figures.frontier.rows;
  const budgets = [1e3, 1e4, 1e5, 1e6, 1e7, 1e9];
  const row = (/** @type {string} */ method) => [
    method,
    ...budgets.map((budget) => points.findLast((point) => point[0] === method && point[1] <= budget)?.[2].toFixed(2) ?? "–"),
  ];
  return table(["method", ...budgets.map(rounded)], [...new Set(points.map((point) => point[0]))].map(row));
}

function otherGraphs() {
  const graphs = ["world", "umls", "nations"];
  /** @type {Row[][]} */
  const tables = graphs.map((graph) => study(graph, "costs").figures["to-target"].rows);
  const entry = (/** @type {Row} */ [, reaches, calls, mrr]) => `${reaches === "yes" ? cell(calls) : "never"} (${Number(mrr).toFixed(2)})`;
  const columns = graphs.map((graph) => `${graph}, target ${study(graph, "costs").readings.target}`);
  const row = (/** @type {Row} */ [method]) => [String(method), ...tables.map((rows) => entry(rows.find((other) => other[0] === method) ?? []))];
  return table(["method", ...columns], tables[0].map(row));
}

function crossings() {
  const growths = [0, 0.2, 0.5];
  /** @type {Row[][]} */
  const tables = growths.map((growth) => study("kinship", `costs --growth ${growth}`).figures.larger.rows.filter((/** @type {Row} */ row) => row.at(-1)));
  const rows = tables[0].map(([method], place) => [String(method), ...tables.map((rows) => cell(rows[place].at(-1) ?? ""))]);
  return table(["method", ...growths.map((growth) => `growth ${growth}`)], rows);
}

function distances() {
  const runs = ["swap --clock 2 --copies 3e4", "swap --clock 6 --copies 1e7", "qsvt --degree 24", "qsvt --degree 400", "sampled --samples 1e4"];
  const rows = runs.map((run) => {
    const ofSubject = (/** @type {unknown} */ _, /** @type {number} */ person) =>
      ketgraph("query", "kinship", `--subject person${person} --tau 10 --engine ${run}`).distance_from_ideal;
    const sorted = Array.from({ length: 104 }, ofSubject).sort((left, right) => left - right);
    return [code(run), ...[(sorted[51] + sorted[52]) / 2, sorted[103]].map((distance) => distance.toFixed(3))];
  });
  return table(["engine", "median", "worst"], rows);
}

function accuracy() {
  const { figures, readings } = study("kinship", "accuracy");
  const [resolution, distance] = [readings.plain_resolution_power, readings.plain_distance_power].map((power) => power.toFixed(1));
  const powers = `The copies grow as 1 / resolution to the power ${resolution}, and as 1 / distance to the power ${distance}.`;
  return `${copied(figures["accuracy-table"])}\n\n${powers}`;
}

function machines() {
  const row = (/** @type {string} */ machine) => {
    const { answers } = ketgraph("query", "tiny", `--subject fox --predicate chases ${TINY} --machine ${machine}`);
    const share = (/** @type {string} */ object) => answers.find((/** @type {any} */ answer) => answer.object === object)?.probability ?? 0;
    const shots = study("tiny", `noise ${TINY} --machine ${machine}`).readings.shots_needed;
    return [code(machine), ...["cat", "mouse", "fox", "dog"].map((object) => share(object).toFixed(3)), rounded(shots)];
  };
  return table(["machine", "cat (known)", "mouse (held out)", "fox", "dog", "shots to see the lead"], ["perfect", "boston", "torino"].map(row));
}

function failingErrors() {
  const runs = [`tiny ${TINY}`, "tiny --engine qsvt --degree 8", "kinship --engine qsvt --degree 24", "kinship --engine swap --clock 2 --copies 3e4"];
  const rows = runs.map((run) => {
    const [data, ...flags] = run.split(" ");
    const { cnots, failing_error: exact, failing_error_estimate: estimate } = study(data, `noise ${flags.join(" ")}`).readings;
    return [code(run), `${exact ? "" : "about "}${rounded(cnots)}`, exact?.toPrecision(2) ?? "–", estimate.toPrecision(2)];
  });
  return table(["run", "CNOTs", "failing gate error, exact", "estimated"], rows);
}

function fidelities() {
  const cells = [4, 16, 64, 256];
  const rows = ["0.00001", "0.0001"].flatMap((error) => {
    /** @type {[string, number, number][]} */
    const points = study("kinship", `brigade --router-error ${error}`).figures.fidelity.rows.filter((/** @type {any} */ point) => cells.includes(point[1]));
    const row = (/** @type {string} */ memory) => [memory, error, ...points.filter((point) => point[0] === memory).map((point) => point[2].toFixed(2))];
    return ["bucket brigade", "look-up circuit"].map(row);
  });
  return table(["memory", "router error", ...cells.map((count) => `${count} cells`)], rows);
}

export function costTables() {
  const { verdict, figures } = study("kinship", "costs");
  return {
    verdict,
    headline: headline(),
    "to target": copied(figures["to-target"]),
    "by budget": byBudget(),
    "other graphs": otherGraphs(),
    crossings: crossings(),
    "one shot": copied(figures.counts),
    distances: distances(),
    accuracy: accuracy(),
    "both swaps": copied(study("tiny", "accuracy").figures["accuracy-table"]),
    machines: machines(),
    "failing errors": failingErrors(),
    fidelities: fidelities(),
    "memory size": copied(study("kinship", "brigade --router-error 0.0001").figures["memory-size"]),
  };
}
