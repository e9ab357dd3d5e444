// Every table of docs/costs.md, and the README's headline one.

import { cell, code, copied, ketgraph, rounded, study, table } from "./tables.js";

/** @typedef {import("./tables.js").Row} Row */

function headline() {
  /** @type {Record<string, string>} */
  const names = {
    "random walks": "classical: random walks to similar subjects",
    "local filter": "classical: read only the subject's neighbours",
    "whole graph": "classical: read the whole graph, then filter it",
    qsvt: "the cheapest circuit, `qsvt`; not from the paper",
    circuit: "the paper's circuit with perfect evolution, `circuit`",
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
  const budgets = [100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e9];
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
  const rivals = ["solve", "local filter", "best"];
  /** @type {{ columns: string[], rows: Row[] }[]} */
  const tables = growths.map((growth) => study("kinship", `costs --growth ${growth}`).figures.larger);
  const engines = tables[0].rows.filter((row) => row.at(-1)).map(([engine]) => String(engine));
  const rows = rivals.flatMap((rival) =>
    tables.map(({ columns, rows }, place) => {
      const column = columns.indexOf(`vs ${rival}`);
      return [`the ${rival}`, String(growths[place]), ...engines.map((_, engine) => cell(rows[engine][column]))];
    }),
  );
  return table(["rival", "growth", ...engines], rows);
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

const onKinship = () => study("kinship", "costs");

export const costTables = {
  verdict: () => onKinship().verdict,
  headline,
  "to target": () => copied(onKinship().figures["to-target"]),
  "by budget": byBudget,
  "other graphs": otherGraphs,
  crossings,
  "one shot": () => copied(onKinship().figures.counts),
  distances,
  accuracy,
  "both swaps": () => copied(study("tiny", "accuracy").figures["accuracy-table"]),
};
