// Regenerates the tables in docs/results.md with the release command.
// node scripts/results.js [FB15K-237 FOLDER] [WN18RR FOLDER]

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const DOC = "docs/results.md";
const ENGINES = ["ideal", "circuit", "swap", "qsvt", "sampled", "smooth"];
const TWO_SIDED = ["two-sided --passes 2", "two-sided --exclusion 0", "two-sided"];
const MODELS = ["tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];

/** @type {Map<string, any>} */
const printed = new Map();

/** Each command runs once. @returns {any} */
function ketgraph(/** @type {string} */ command, /** @type {string} */ data, /** @type {string} */ rest) {
  const line = `ketgraph ${command} ${data} ${rest}`;
  if (!printed.has(line)) {
    console.error(line);
    const output = execFileSync("target/release/ketgraph", [command, data, ...rest.split(" "), "--json"], { stdio: "pipe" });
    printed.set(line, JSON.parse(output.toString()));
  }
  return printed.get(line);
}

const evaluation = (/** @type {string} */ data, /** @type {string} */ method) => ketgraph("eval", data, `--method ${method}`);
const table = (/** @type {string[]} */ columns, /** @type {string[][]} */ rows) =>
  [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
const code = (/** @type {string} */ text) => `\`${text}\``;
const percent = (/** @type {number} */ share) => (100 * share).toFixed(1);
const rounded = (/** @type {number} */ value) =>
  value < 1e6 ? Number(value.toPrecision(3)).toLocaleString("en") : value.toExponential(1).replace("+", "");

/** A row for each method. */
function byMethod(
  /** @type {string} */ data,
  /** @type {string[]} */ methods,
  /** @type {Record<string, (report: any) => string>} */ columns,
) {
  const row = (/** @type {string} */ method) => [code(method), ...Object.values(columns).map((cell) => cell(evaluation(data, method)))];
  return table(["method", ...Object.keys(columns)], methods.map(row));
}

const bothSides = {
  "MRR, both sides": (/** @type {any} */ { both }) => both.mrr.toFixed(3),
  "± error": (/** @type {any} */ { both }) => both.standard_error.toFixed(3),
  "Hits@10, both sides": (/** @type {any} */ { both }) => percent(both.hits[10]),
  "MRR, objects": (/** @type {any} */ { object }) => object.mrr.toFixed(3),
};

const settings = {
  settings: (/** @type {any} */ report) => Object.entries(report.settings).map((setting) => setting.join(" ")).join(", "),
};

/** Each of our figures with the paper's after it. `printed` holds those, each after its name. */
function besideThePaper(/** @type {string} */ data, /** @type {string[]} */ methods, /** @type {number[]} */ pairHits) {
  const rows = methods.flatMap((method) => {
    const { object, pair, printed } = evaluation(data, method);
    const ours = [rounded(object.mr), percent(object.hits[3]), percent(object.hits[10]), ...pairHits.map((most) => percent(pair.hits[most]))];
    return [
      [code(method), ...ours],
      ["*the paper's*", ...printed.match(/(?<= )[\d.]+/g).map((/** @type {string} */ figure) => `*${figure}*`)],
    ];
  });
  return table(["method", "MR", "Hits@3", "Hits@10", ...pairHits.map((most) => `(p, o) @${most}`)], rows);
}

function benchmark(/** @type {string} */ data, /** @type {string} */ plainKnees) {
  const methods = ["smooth", `smooth ${plainKnees}`, "circuit", "ideal", "counts", "complex-n3"];
  const facts = { facts: (/** @type {any} */ { object }) => object.questions.toLocaleString("en") };
  return `${byMethod(data, methods, { ...bothSides, ...facts })}\n\n${byMethod(data, ["smooth", "circuit", "ideal"], settings)}`;
}

function frontier() {
  /** @type {[string, number, number][]} */
  const points = ketgraph("study", "kinship", "frontier").figures.frontier.rows;
  const rows = [...new Set(points.map((point) => point[0]))].map((engine) => {
    const line = points.filter((point) => point[0] === engine);
    const best = line.reduce((best, point) => (point[2] > best[2] ? point : best));
    return [code(engine), ...[line[0], best].flatMap(([, calls, mrr]) => [rounded(calls), mrr.toFixed(2)])];
  });
  return table(["engine", "fewest calls tried", "their MRR", "calls at the best MRR", "that MRR"], rows);
}

function distances() {
  const runs = ["swap --clock 6 --copies 1e7", "swap --clock 6 --copies 1e8", "swap --clock 7 --copies 2e7", "qsvt --degree 200", "qsvt --degree 400"];
  const rows = [...runs, "sampled --samples 1e4", "sampled --samples 1e6"].map((run) => {
    const report = ketgraph("query", "kinship", `--subject person0 --tau 10 --engine ${run}`);
    return [code(run), report.distance_from_ideal.toFixed(4), rounded(report.qram_calls ?? report.total_copies)];
  });
  return table(["engine", "distance from `ideal`", "qRAM calls"], rows);
}

function counts() {
  /** @type {{ columns: string[], rows: [string, ...number[]][] }} */
  const { columns, rows } = ketgraph("study", "kinship", "costs").figures.counts;
  return table(columns, rows.map(([engine, ...numbers]) => [code(engine), ...numbers.map(rounded)]));
}

const [fb15k, wn18rr] = process.argv.slice(2);
const FEW = ["ideal", "smooth", "two-sided", "counts", "complex-n3"];
const tables = {
  kinship: byMethod("kinship", [...ENGINES, ...TWO_SIDED, "counts", ...MODELS], bothSides),
  "kinship paper": besideThePaper("kinship", MODELS.slice(0, 5), [10, 50]),
  "kinship settings": byMethod("kinship", [...ENGINES, ...TWO_SIDED, ...MODELS], settings),
  umls: byMethod("umls", FEW, bothSides),
  nations: byMethod("nations", FEW, bothSides),
  frontier: frontier(),
  distances: distances(),
  counts: counts(),
  ...(fb15k && {
    fb15k: benchmark(fb15k, "--knee 7 --predicate-knee 30"),
    "fb15k paper": besideThePaper(fb15k, ["tensor-svd"], [100, 200]),
  }),
  ...(wn18rr && { wn18rr: benchmark(wn18rr, "--knee 1.7 --predicate-knee 300") }),
};
let doc = readFileSync(DOC, "utf8");
for (const [name, text] of Object.entries(tables)) {
  doc = doc.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`), () => `\n\n${text}\n\n`);
}
writeFileSync(DOC, doc);
