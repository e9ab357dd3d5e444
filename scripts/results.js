// Regenerates the tables in docs/results.md, docs/costs.md and the README with the release command.
// node scripts/results.js [FB15K-237 FOLDER] [WN18RR FOLDER]

import { readFileSync, writeFileSync } from "node:fs";
import { costTables } from "./results/costs.js";
import { code, ketgraph, percent, rounded, table } from "./results/tables.js";

const DOCS = ["docs/results.md", "docs/costs.md", "README.md"];
const ENGINES = ["ideal", "circuit", "swap", "qsvt", "sampled", "smooth", "blend"];
const TWO_SIDED = ["two-sided --passes 2", "two-sided --exclusion 0", "two-sided"];
const ORTHONORMAL = ["tensor-svd --rank 25", "orthonormal-svd"];
const MODELS = ["tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];

const evaluation = (/** @type {string} */ data, /** @type {string} */ method) => ketgraph("eval", data, `--method ${method}`);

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
  const methods = ["blend --facts all", "smooth", `smooth ${plainKnees}`, "circuit", "ideal", "counts", "complex-n3"];
  const facts = { facts: (/** @type {any} */ { object }) => object.questions.toLocaleString("en") };
  return `${byMethod(data, methods, { ...bothSides, ...facts })}\n\n${byMethod(data, [methods[0], "smooth", "circuit", "ideal"], settings)}`;
}

const [fb15k, wn18rr] = process.argv.slice(2);
const FEW = ["ideal", "smooth", "blend", "two-sided", "counts", "complex-n3"];
const tables = {
  kinship: byMethod("kinship", [...ENGINES, ...TWO_SIDED, "counts", ...MODELS, ...ORTHONORMAL], bothSides),
  "kinship paper": besideThePaper("kinship", MODELS.slice(0, 5), [10, 50]),
  "kinship settings": byMethod("kinship", [...ENGINES, ...TWO_SIDED, ...MODELS, "orthonormal-svd"], settings),
  world: byMethod("world", FEW, bothSides),
  umls: byMethod("umls", FEW, bothSides),
  nations: byMethod("nations", FEW, bothSides),
  ...costTables(),
  ...(fb15k && {
    fb15k: benchmark(fb15k, "--knee 7 --predicate-knee 30"),
    "fb15k paper": besideThePaper(fb15k, ["tensor-svd"], [100, 200]),
  }),
  ...(wn18rr && { wn18rr: benchmark(wn18rr, "--knee 1.7 --predicate-knee 300") }),
};
for (const path of DOCS) {
  let doc = readFileSync(path, "utf8");
  for (const [name, text] of Object.entries(tables)) {
    doc = doc.replace(new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`), () => `\n\n${text}\n\n`);
  }
  writeFileSync(path, doc);
}
