// Regenerates the tables in docs/results.md with the release command. node scripts/results.js [FB15K-237 FOLDER]

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const DOC = "docs/results.md";
const ENGINES = ["ideal", "circuit", "swap", "qsvt", "sampled", "two-sided --passes 2", "two-sided --exclusion 0", "two-sided"];
const MODELS = ["tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];

/** @returns {any} */
function ketgraph(/** @type {string} */ command, /** @type {string} */ data, /** @type {string} */ rest) {
  console.error(`ketgraph ${command} ${data} ${rest}`);
  return JSON.parse(execFileSync("target/release/ketgraph", [command, data, ...rest.split(" "), "--json"], { stdio: "pipe" }).toString());
}

const table = (/** @type {string[]} */ columns, /** @type {string[][]} */ rows) =>
  [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const percent = (/** @type {number} */ share) => (100 * share).toFixed(1);
const rounded = (/** @type {number} */ value) => (value < 1e6 ? Number(value.toPrecision(3)).toLocaleString("en") : value.toExponential(1).replace("+", ""));

function scores(/** @type {string} */ data, /** @type {string[]} */ methods, pairHits = ["10", "50"]) {
  const rows = methods.map((method) => {
    const { object, both, pair, settings, printed } = ketgraph("eval", data, `--method ${method}`);
    const objects = [object.mr.toFixed(2), object.mrr.toFixed(3), percent(object.hits[3]), percent(object.hits[10])];
    const used = Object.entries(settings).map((setting) => setting.join(" "));
    const others = [`${both.mr.toFixed(2)}, ${both.mrr.toFixed(3)}, ${percent(both.hits[10])}`, pairHits.map((most) => percent(pair.hits[most])).join(", ")];
    return [`\`${method.split(" ")[0]}\``, ...objects, ...others, printed ?? "", used.join(", ")];
  });
  return table(["method", "MR", "MRR", "@3", "@10", "both: MR, MRR, @10", `(p, o): @${pairHits.join(", @")}`, "as printed in the paper", "settings"], rows);
}

/** @returns {string} For each engine, MRR at each number of calls. */
function frontier() {
  /** @type {[string, number, number][]} */
  const points = ketgraph("study", "kinship", "frontier").figures.frontier.rows;
  const line = (/** @type {string} */ engine) => points.filter((point) => point[0] === engine).map((point) => `${rounded(point[1])}: ${point[2].toFixed(2)}`);
  return table(["engine", "calls for one shot: MRR"], [...new Set(points.map((point) => point[0]))].map((engine) => [`\`${engine}\``, line(engine).join("; ")]));
}

function distances() {
  const runs = ["swap --clock 6 --copies 1e7", "swap --clock 6 --copies 1e8", "swap --clock 7 --copies 2e7", "qsvt --degree 200", "qsvt --degree 400"];
  const rows = [...runs, "sampled --samples 1e4", "sampled --samples 1e6"].map((run) => {
    const report = ketgraph("query", "kinship", `--subject person0 --tau 10 --engine ${run}`);
    return [`\`${run}\``, report.distance_from_ideal.toFixed(4), rounded(report.qram_calls ?? report.total_copies)];
  });
  return table(["engine", "distance from `ideal`", "qRAM calls"], rows);
}

function counts() {
  /** @type {{ columns: string[], rows: [string, ...number[]][] }} */
  const { columns, rows } = ketgraph("study", "kinship", "costs").figures.counts;
  return table(columns, rows.map(([engine, ...numbers]) => [`\`${engine}\``, ...numbers.map(rounded)]));
}

const fb15k = process.argv[2];
const tables = {
  kinship: scores("kinship", [...ENGINES, ...MODELS]),
  umls: scores("umls", ["ideal", "two-sided", "complex-n3"]),
  nations: scores("nations", ["ideal", "two-sided", "complex-n3"]),
  frontier: frontier(),
  distances: distances(),
  counts: counts(),
  ...(fb15k && { fb15k: scores(fb15k, ["ideal", "tensor-svd"], ["100", "200"]) }),
};
let doc = readFileSync(DOC, "utf8");
for (const [name, text] of Object.entries(tables)) {
  doc = doc.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`), () => `\n\n${text}\n\n`);
}
writeFileSync(DOC, doc);
