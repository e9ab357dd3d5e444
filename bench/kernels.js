// The worker against native peers: one thread each, the same precision, the same results.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { filling, fourier, randomCircuit, range, rotationLayer } from "./circuits.js";
import { agree, inProject, median, splitFiles, time, times } from "./report.js";
import { converse, settings } from "./worker.js";

/** @typedef {import("./report.js").Bench} Bench */

const QUBITS = 20;
const REPEATS = 7;

/** @returns {{ milliseconds: number, values: number[] }} */
export function peer(/** @type {string} */ name, /** @type {object} */ job) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", MKL_NUM_THREADS: "1", QULACS_NUM_THREADS: "1" };
  return JSON.parse(execFileSync("python", [inProject("bench/peers.py"), name], { input: JSON.stringify(job), env, stdio: "pipe" }).toString());
}

/** The median time of a kernel in a worker, on a built-in graph unless `paths` name the files of a graph. */
export async function kernel(/** @type {Bench} */ bench, /** @type {object} */ request, repeats = REPEATS, /** @type {string[]} */ paths = [], data = "kinship") {
  const files = paths.map((path) => ({ name: basename(path), base64: readFileSync(path, "base64") }));
  const requests = Array(repeats).fill({ request, graph: { data } });
  const replies = await converse(bench.page, "kernels", requests, files.length ? files : undefined);
  return { milliseconds: median(replies.map(({ reply }) => reply.milliseconds)), values: replies[0].reply.values, memory: replies[0].memory };
}

export const against = (/** @type {string} */ name, /** @type {{ milliseconds: number }} */ theirs, /** @type {number} */ own) =>
  `${name} ${time(theirs.milliseconds)} (${times(theirs.milliseconds / own)})`;

export async function gates(/** @type {Bench} */ bench) {
  const read = range(64).map((index) => (index * 2654435761) % 2 ** QUBITS);
  const circuits = { "a rotation layer": rotationLayer(QUBITS), "a Fourier transform": fourier(QUBITS), "a random circuit": randomCircuit(QUBITS, 10) };
  for (const [name, gates] of Object.entries(circuits)) {
    const job = { qubits: QUBITS, gates, read };
    const own = await kernel(bench, { Gates: job });
    const [qulacs, aer] = ["qulacs", "aer"].map((name) => peer(name, { ...job, filling: filling(QUBITS) }));
    for (const theirs of [qulacs, aer]) agree(name, own.values, theirs.values, 1e-12);
    const peers = `${against("Qulacs", qulacs, own.milliseconds)}, ${against("Aer", aer, own.milliseconds)}`;
    bench.row(`20 qubits, ${name}, ${gates.length} gates`, time(own.milliseconds), peers, "1.5×", Math.min(qulacs.milliseconds, aer.milliseconds) >= 1.5 * own.milliseconds);
  }

  // This peer takes seconds for each gate, so it gets only one.
  const circuit = new (createRequire(inProject(".tools/peers/"))("quantum-circuit"))(QUBITS);
  circuit.initState();
  for (const [, qubit, , theta] of filling(QUBITS)) circuit.applyGate("ry", 0, [qubit], { params: { theta } });
  const start = performance.now();
  circuit.applyGate("ry", 0, [7], { params: { theta: 1 } });
  const theirs = { milliseconds: performance.now() - start };
  const own = await kernel(bench, { Gates: { qubits: QUBITS, gates: [["ry", 7, [], 1]], read } });
  agree("one rotation", own.values, read.flatMap((index) => [circuit.state[index]?.re ?? 0, 0]), 1e-12);
  bench.row("20 qubits, one rotation", time(own.milliseconds), against("npm quantum-circuit", theirs, own.milliseconds), "", null);
}

/** One gate reads and writes the state once, as does moving it by a few bytes. */
export async function bandwidth(/** @type {Bench} */ bench) {
  const qubits = 24;
  const traffic = 2 * 16 * 2 ** 24;
  const own = await kernel(bench, { Gates: { qubits, gates: [["ry", 7, [], 1]], read: [] } }, 5);
  const moves = await bench.page.evaluate((qubits) => {
    const state = new Float64Array(2 << qubits).fill(1);
    return Array.from({ length: 7 }, () => {
      const start = performance.now();
      state.copyWithin(0, 8);
      return performance.now() - start;
    });
  }, qubits);
  const rate = (/** @type {number} */ milliseconds) => `${(traffic / milliseconds / 1e6).toFixed(1)} GB/s`;
  bench.row("24 qubits, one rotation", rate(own.milliseconds), `moving the same memory ${rate(median(moves))} (${times(median(moves) / own.milliseconds)})`, "", null);
}

export async function kinship(/** @type {Bench} */ bench) {
  const ask = (/** @type {string} */ link) => ({
    graph: { data: "kinship" },
    request: { Ask: { settings: settings(`subject=person0&tau=10&${link}`), with_chances: false } },
  });
  /** The median over new workers of the last request's time; loading the graph counts only in the first request. */
  const measure = async (/** @type {string[]} */ links) => {
    const runs = [];
    for (let run = 0; run < 5; run++) runs.push((await converse(bench.page, "answers", links.map(ask)))[links.length - 1]);
    return { milliseconds: median(runs.map((run) => run.milliseconds)), values: [runs[0].reply.Answer.statistics[0].value] };
  };
  const train = inProject("public/data/kinship/train.tsv");

  const circuit = await measure(["engine=circuit&seed=2", "engine=circuit"]);
  const qulacs = peer("qulacs-kinship", { train });
  agree("circuit", circuit.values, qulacs.values);
  const dense = against("Qulacs with dense matrices", qulacs, circuit.milliseconds);
  bench.row("a Kinship question, `circuit`, 6 clock qubits", time(circuit.milliseconds), dense, "200×", qulacs.milliseconds >= 200 * circuit.milliseconds);

  const swap = await measure(["engine=swap"]);
  const numpy = bench.oracle ? peer("oracle", { train, oracle: bench.oracle }) : null;
  if (numpy) agree("swap", swap.values, numpy.values);
  const closed = numpy ? against("NumPy closed form", numpy, swap.milliseconds) : "no --oracle given";
  bench.row("Kinship, `swap`, 6 clock qubits, from cold", time(swap.milliseconds), closed, "5×", numpy && numpy.milliseconds >= 5 * swap.milliseconds);
  const eight = await measure(["engine=swap&clock=8"]);
  bench.row("the same with 8 clock qubits", time(eight.milliseconds), "", "5 s", eight.milliseconds < 5000);
  const qsvt = await measure(["engine=qsvt"]);
  bench.row("Kinship, `qsvt`, degree 400, from cold", time(qsvt.milliseconds), "", "2 s", qsvt.milliseconds < 2000);
}

export async function complex(/** @type {Bench} */ bench) {
  const epochs = 30;
  const chosen = settings(`method=complex-n3&rank=128&batch=256&relation-weight=0&epochs=${epochs}`);
  const epoch = (await kernel(bench, { Train: chosen }, 3)).milliseconds / epochs;
  const [{ reply }] = await converse(bench.page, "analysis", [{ graph: { data: "kinship" }, request: { Study: ["Score", chosen] } }]);
  const mrr = reply.Report.statistics[2].value;
  const pykeen = peer("pykeen", { epochs });
  const theirs = `${against("PyKEEN", pykeen, epoch)}, MRR ${pykeen.values[0].toFixed(3)}`;
  bench.row("ComplEx on Kinship, rank 128, an epoch", `${time(epoch)}, MRR ${mrr.toFixed(3)}`, theirs, "5×, no lower MRR", pykeen.milliseconds >= 5 * epoch && mrr >= pykeen.values[0]);
}

export async function spectrum(/** @type {Bench} */ bench) {
  if (!bench.fb15k) return;
  const [train] = splitFiles(bench.fb15k);
  const own = await kernel(bench, { Spectrum: 256 }, 3, [train]);
  const scipy = peer("scipy", { train, count: 256 });
  agree("singular values", own.values, scipy.values, 1e-6);
  bench.row("FB15k-237, 256 singular values", time(own.milliseconds), against("SciPy svds", scipy, own.milliseconds), "0.67×", own.milliseconds <= 1.5 * scipy.milliseconds);
}

/** Both sides of a sample of the test facts, in one worker. The peer draws another sample, so only its time counts. */
export async function scoring(/** @type {Bench} */ bench) {
  const facts = 160;
  for (const [name, folder, knees] of /** @type {const} */ ([["FB15k-237", bench.fb15k, [7, 30]], ["WN18RR", bench.wn18rr, [1.7, 300]]])) {
    if (!folder) continue;
    const chosen = settings(`engine=smooth&knee=${knees[0]}&predicate-knee=${knees[1]}`);
    const own = (await kernel(bench, { Score: [facts, chosen] }, 3, splitFiles(folder))).milliseconds / (2 * facts);
    const scipy = bench.smooth ? peer("smooth", { reference: bench.smooth, files: splitFiles(folder), facts, knees }) : null;
    const theirs = scipy ? against("SciPy", scipy, own) : "no --smooth given";
    bench.row(`${name}: \`smooth\` scores a question`, time(own), theirs, "4×", scipy && scipy.milliseconds >= 4 * own);
  }
}

/** From the facts to the weights, in one worker. The peer is fitted on as many facts. */
export async function fitting(/** @type {Bench} */ bench) {
  for (const [name, folder, knees] of /** @type {const} */ ([["WN18RR", bench.wn18rr, [3.1, 36]], ["FB15k-237", bench.fb15k, [9.2, 14]]])) {
    if (!folder) continue;
    const own = await kernel(bench, { Fit: settings(`engine=blend&knee=${knees[0]}&predicate-knee=${knees[1]}`) }, 1, splitFiles(folder));
    const [facts] = own.values;
    const scipy = bench.blend ? peer("blend", { reference: bench.blend, files: splitFiles(folder), facts, knees }) : null;
    const theirs = scipy ? against("SciPy", scipy, own.milliseconds) : "no --blend given";
    const isAhead = scipy && scipy.milliseconds > own.milliseconds;
    bench.row(`${name}: \`blend\` is fitted on ${facts.toLocaleString("en")} facts`, time(own.milliseconds), theirs, "ahead", isAhead);
  }
}
