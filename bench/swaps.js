// Runs in which every swap is performed: in the worker, natively, and beside NumPy and Qulacs.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { against, kernel, peer } from "./kernels.js";
import { inProject, median, memory, splitFiles, time, times } from "./report.js";
import { settings } from "./worker.js";

/** @typedef {import("./report.js").Bench} Bench */

const COPIES = 100_000;
const SWAPS = 14 * COPIES;
const REPEATS = 5;

function run(/** @type {Bench} */ bench, /** @type {string} */ data, /** @type {string[]} */ paths = []) {
  // A wide range keeps exchanges out of the large graphs' times, so that these are of the swaps alone.
  const range = paths.length ? "&range=1" : "";
  return kernel(bench, { Swaps: settings(`engine=swap&runs=1&clock=3&copies=${COPIES}&tau=3${range}`) }, REPEATS, paths, data);
}

/** The command's time for ten times the swaps, less its time for those of one run, so that starting up drops out. */
function natively(/** @type {string} */ data, /** @type {string} */ subject) {
  const once = (/** @type {number} */ copies) => {
    const start = performance.now();
    const flags = ["--subject", subject, "--runs", "1", "--clock", "3", "--copies", String(copies), "--tau", "3"];
    execFileSync(inProject("target/release/ketgraph"), ["query", data, ...flags], { stdio: "ignore" });
    return performance.now() - start;
  };
  return { milliseconds: median(Array.from({ length: REPEATS }, () => (once(10 * COPIES) - once(COPIES)) / 9)) };
}

const aSwap = (/** @type {{ milliseconds: number }} */ run) => `${((1e6 * run.milliseconds) / SWAPS).toFixed(0)} ns`;

/** Each subject has ten facts, whatever the number of subjects. */
function generated(/** @type {string} */ scratch, /** @type {number} */ facts) {
  const subjects = facts / 10;
  const line = (/** @type {unknown} */ _, /** @type {number} */ fact) => `e${Math.floor(fact / 10)}\tp${fact % 5}\te${((fact * 2654435761) % 4294967291) % subjects}\n`;
  const path = join(scratch, `${facts}.tsv`);
  writeFileSync(path, Array.from({ length: facts }, line).join(""));
  return path;
}

export async function swaps(/** @type {Bench} */ bench) {
  for (const [data, subject, limit] of /** @type {const} */ ([["kinship", "person0", 1000], ["world", "Peru", 200]])) {
    const own = await run(bench, data);
    const native = natively(data, subject);
    const beside = `${against("natively", native, own.milliseconds)}; the page foretells ${time(own.values[1])}`;
    const isMet = own.milliseconds < limit && own.milliseconds < 1.5 * native.milliseconds;
    bench.row(`one run on \`${data}\`, 1.4 million swaps`, `${time(own.milliseconds)}, ${aSwap(own)} a swap`, beside, `${time(limit)}, 1.5× native`, isMet);
    if (data !== "kinship" || !bench.shots) continue;
    const numpy = peer("shots", { reference: bench.shots, train: inProject("public/data/kinship/train.tsv") });
    bench.row("a swap on Kinship", aSwap(own), `NumPy ${time(numpy.milliseconds)} (${times((SWAPS * numpy.milliseconds) / own.milliseconds)})`, "", null);
  }

  const cafe = await run(bench, "cafe");
  const qulacs = peer("qulacs-swap", { clock: 3, input: 4 });
  bench.row("a swap on Café", aSwap(cafe), `Qulacs on 11 qubits ${time(qulacs.milliseconds)} (${times((SWAPS * qulacs.milliseconds) / cafe.milliseconds)})`, "", null);

  const scratch = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const folders = /** @type {const} */ ([["WN18RR", bench.wn18rr], ["FB15k-237", bench.fb15k]]);
  const real = folders.flatMap(([name, folder]) => (folder ? [[name, splitFiles(folder)[0]]] : []));
  for (const [name, path] of [...[1e4, 1e5].map((facts) => [`${facts.toLocaleString("en")} generated facts`, generated(scratch, facts)]), ...real]) {
    const own = await run(bench, "", [path]);
    const about = `${own.values[2].toFixed(0)} facts in a copy; the page foretells ${aSwap({ milliseconds: own.values[1] })}`;
    bench.row(`a swap on ${name}`, `${aSwap(own)}, ${memory(own.memory)}`, about, "", null);
  }
  rmSync(scratch, { recursive: true });
}
