// The tables of answer quality: those of docs/results.md and docs/paper.md, and the README's.

import { code, ketgraph, percent, rounded, table } from "./tables.js";

const ENGINES = ["ideal", "circuit", "swap", "qsvt", "sampled", "smooth", "blend"];
const TWO_SIDED = ["two-sided --passes 2", "two-sided --exclusion 0", "two-sided"];
const ORTHONORMAL = ["tensor-svd --rank 25", "orthonormal-svd"];
const MODELS = ["tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];

const PAPERS_MODELS = MODELS.slice(0, 5);
const FEW = ["ideal", "smooth", "blend", "two-sided", "counts", "mirror", "complex-n3"];
const RANKS = [2, 4, 16, 64, 128, 256, 512, 1024, 2048];
const RATES = [0.03, 0.1, 0.3];
const SHOTS = 10_000;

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
  const methods = ["blend --facts all", "smooth", `smooth ${plainKnees}`, "circuit", "ideal", "counts", "mirror", "complex-n3"];
  const facts = { facts: (/** @type {any} */ { object }) => object.questions.toLocaleString("en") };
  return `${byMethod(data, methods, { ...bothSides, ...facts })}\n\n${byMethod(data, [methods[0], "smooth", "circuit", "ideal"], settings)}`;
}

/** The method with the learning rate that does best on validation. */
function atItsBestRate(/** @type {string} */ data, /** @type {string} */ model) {
  const methods = RATES.map((rate) => `${model} --rate ${rate}`);
  const quality = (/** @type {string} */ method) => evaluation(data, `${method} --split valid --facts 3000`).object.mrr;
  return methods.reduce((best, method) => (quality(method) > quality(best) ? method : best));
}

function byRank() {
  const row = (/** @type {string} */ model) => [code(model), ...RANKS.map((rank) => evaluation("kinship", `${model} --rank ${rank}`).object.mrr.toFixed(2))];
  return table(["rank", ...RANKS.map(rounded)], ["complex", "distmult"].map(row));
}

/** Each engine's exact score, and under it the score from shots with its calls. */
function headlineScores(/** @type {string} */ fb15k, /** @type {string} */ wn18rr) {
  const graphs = ["kinship", fb15k, wn18rr];
  const exact = (/** @type {string} */ method) => (/** @type {string} */ data) => {
    const isWhole = method === "blend" && data !== "kinship";
    return evaluation(data, isWhole ? `${method} --facts all` : method).both.mrr.toFixed(2);
  };
  const fromShots = (/** @type {string} */ method) => (/** @type {string} */ data) => {
    const { both, calls } = evaluation(data, `${method} --shots ${SHOTS}`);
    return `${both.mrr.toFixed(2)} ± ${both.standard_error.toFixed(2)}, for ${rounded(calls)} calls`;
  };
  const ofEngine = (/** @type {string} */ name, /** @type {string} */ engine) => [
    [`${name}, ${code(engine)}`, ...graphs.map(exact(engine))],
    [`the same from ${rounded(SHOTS)} shots`, ...graphs.map(fromShots(engine))],
  ];
  const rows = [
    ...ofEngine("the paper's circuit", "circuit"),
    ...ofEngine("three smooth filters", "smooth"),
    ...ofEngine("a fitted sum of branches", "blend"),
    ["classical: the commonest answers", ...graphs.map(exact("counts"))],
    ["classical: the mirror of a known fact", ...graphs.map(exact("mirror"))],
    ["classical: ComplEx-N3, briefly trained", ...graphs.map(exact("complex-n3"))],
  ];
  return table(["method", "Kinship", "FB15k-237", "WN18RR"], rows);
}

/** Those that need a missing folder are left out. @returns {Record<string, () => string>} */
export function qualityTables(/** @type {string | undefined} */ fb15k, /** @type {string | undefined} */ wn18rr) {
  return {
    kinship: () => byMethod("kinship", [...ENGINES, ...TWO_SIDED, "counts", "mirror", ...MODELS, ...ORTHONORMAL], bothSides),
    "kinship paper": () => besideThePaper("kinship", PAPERS_MODELS, [10, 50]),
    "kinship settings": () => byMethod("kinship", [...ENGINES, ...TWO_SIDED, ...MODELS, "orthonormal-svd"], settings),
    ranks: byRank,
    world: () => byMethod("world", FEW, bothSides),
    umls: () => byMethod("umls", FEW, bothSides),
    nations: () => byMethod("nations", FEW, bothSides),
    ...(fb15k && {
      fb15k: () => benchmark(fb15k, "--knee 7 --predicate-knee 30"),
      "fb15k paper": () => besideThePaper(fb15k, PAPERS_MODELS.map((model) => atItsBestRate(fb15k, model)), [100, 200]),
    }),
    ...(wn18rr && { wn18rr: () => benchmark(wn18rr, "--knee 1.7 --predicate-knee 300") }),
    ...(fb15k && wn18rr && { "headline scores": () => headlineScores(fb15k, wn18rr) }),
  };
}
