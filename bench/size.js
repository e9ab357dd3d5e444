// Large graphs, brought in through the page as a user would.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generated } from "./graphs.js";
import { freshPage, idle, median, memory, splitFiles, time } from "./report.js";

/** @typedef {import("./report.js").Bench} Bench */
/** @typedef {import("@playwright/test").Page} Page */

const LONG = { timeout: 1_800_000 };

/** Milliseconds from an action until something is on the page. */
async function until(/** @type {Page} */ page, /** @type {() => Promise<unknown>} */ action, /** @type {string} */ selector) {
  const start = performance.now();
  await action();
  await page.locator(selector).first().waitFor(LONG);
  return performance.now() - start;
}

/** Changes parameters of the link; null drops one. */
function change(/** @type {Page} */ page, /** @type {Record<string, string | null>} */ values) {
  return page.evaluate((values) => {
    const link = new URLSearchParams(location.hash.slice(1));
    for (const [key, value] of Object.entries(values)) value === null ? link.delete(key) : link.set(key, value);
    location.hash = String(link);
  }, values);
}

/** Milliseconds until the answers on the page are about this subject. */
function nextQuestion(/** @type {Page} */ page, /** @type {string} */ subject) {
  return page.evaluate(
    (subject) =>
      /** @type {Promise<number>} */ (
        new Promise((resolve) => {
          const link = new URLSearchParams(location.hash.slice(1));
          const start = performance.now();
          const shown = () => /** @type {HTMLInputElement} */ (document.getElementById("knob-subject")).title;
          const check = () => (shown() === subject ? resolve(document.body.offsetHeight && performance.now() - start) : setTimeout(check, 2));
          link.set("subject", subject);
          link.delete("predicate");
          location.hash = String(link);
          check();
        })
      ),
    subject,
  );
}

/** The median and the longest wait for new subjects. */
async function questions(/** @type {Page} */ page, /** @type {string[]} */ subjects) {
  const waits = [];
  for (const subject of subjects) {
    await idle(page);
    waits.push(await nextQuestion(page, subject));
  }
  await idle(page);
  return { typical: median(waits), worst: Math.max(...waits) };
}

/** Gives a function that tells the most memory that all workers have held at once since it was last called. */
async function watchMemory(/** @type {Page} */ page) {
  const peak = await page.evaluateHandle(() => {
    const main = document.getElementsByTagName("main")[0];
    const peak = { bytes: 0 };
    const look = () => (peak.bytes = Math.max(peak.bytes, Number(main.dataset.answerMemory) + Number(main.dataset.analysisMemory)));
    new MutationObserver(look).observe(main, { attributes: true });
    return peak;
  });
  return () => peak.evaluate((peak) => [peak.bytes, (peak.bytes = 0)][0]);
}

/** Opens files, and waits until the list has its chances. Times count from the press of the button. */
async function opening(/** @type {Bench} */ bench, /** @type {string[]} */ files) {
  const page = await freshPage(bench);
  await page.goto(`${bench.url}#page=data&data=cafe`);
  await idle(page);
  const peakMemory = await watchMemory(page);
  const reading = await until(page, () => page.locator("input[type=file]").setInputFiles(files), "[data-count=Facts]");
  const opened = performance.now();
  const firstFacts = await until(page, () => page.getByRole("button", { name: "Open this graph" }).click(), "tr[data-strength]");
  await page.locator(".chance[data-chance]").first().waitFor(LONG);
  const fitting = performance.now() - opened;
  return { page, peakMemory, opened, reading, firstFacts, fitting, fittingMemory: await peakMemory() };
}

/** Opens files, and uses the graph with each engine that serves its size. */
async function session(/** @type {Bench} */ bench, /** @type {string[]} */ files) {
  const { page, peakMemory, ...times } = await opening(bench, files);
  const facts = await page.locator("tr[data-strength] .fact button").evaluateAll((facts) => facts.map((fact) => fact.getAttribute("title") ?? ""));
  const subjects = [...new Set(facts.map((fact) => fact.split(" · ")[0]))];
  await until(page, () => change(page, { page: "ask" }), "tr[data-probability]");
  const blend = { ...(await questions(page, subjects.slice(0, 9))), memory: await peakMemory() };

  const firstCircuit = await until(page, () => change(page, { engine: "circuit", subject: null }), "[data-figure=clock]");
  // Its chances are measured in the background for minutes, which is not what is timed here.
  await page.waitForTimeout(500);
  const cancel = page.getByRole("button", { name: "Cancel" });
  await page.getByText("Hiding known facts").waitFor(LONG);
  await cancel.last().click();
  await page.locator("#knob-subject").click();
  const others = await page.locator("#subject-options li").evaluateAll((options) => options.map((option) => option.getAttribute("title") ?? ""));
  await page.keyboard.press("Escape");
  const circuit = { ...(await questions(page, others.slice(20, 27))), first: firstCircuit, memory: await peakMemory() };
  return { page, ...times, blend, circuit };
}

const spread = (/** @type {{ typical: number, worst: number }} */ waits) => `${time(waits.typical)}, at worst ${time(waits.worst)}`;

export async function benchmarks(/** @type {Bench} */ bench) {
  for (const [name, folder] of [["FB15k-237", bench.fb15k], ["WN18RR", bench.wn18rr]]) {
    if (!folder) continue;
    const { page, reading, firstFacts, fitting, fittingMemory, blend, circuit } = await session(bench, splitFiles(folder));
    await page.close();
    bench.row(`${name}: read, then its first missing facts`, `${time(reading)} + ${time(firstFacts)}`, "", "5 s", reading + firstFacts < 5000);
    bench.row(`${name}: \`blend\` fitted and its chances measured`, `${time(fitting)}, ${memory(fittingMemory)}`, "", "4 min, 600 MB", fitting < 240_000 && fittingMemory < 6e8);
    bench.row(`${name}: a further \`blend\` question`, spread(blend), "", "300 ms", blend.worst < 300);
    bench.row(`${name}: the first \`circuit\` question, 6 clock qubits`, time(circuit.first), "", "3 s", circuit.first < 3000);
    bench.row(`${name}: a further one`, spread(circuit), "", "3 s", circuit.worst < 3000);
    const peaks = `${memory(blend.memory)}; with \`circuit\` ${memory(circuit.memory)}`;
    bench.row(`${name}: memory while questions are asked`, peaks, "", "", null);
  }
}

export async function wholeSearch(/** @type {Bench} */ bench) {
  const folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  writeFileSync(join(folder, "graph.tsv"), generated(30_000, 3000));
  const { page, opened, fitting, fittingMemory } = await opening(bench, [join(folder, "graph.tsv")]);
  await page.locator(".search-state", { hasText: "all 3,000 entities" }).waitFor(LONG);
  const whole = performance.now() - opened;
  const parts = `fitted after ${time(fitting)}; ${memory(fittingMemory)}`;
  bench.row("3,000 entities and 30,000 facts: fitted and wholly searched", time(whole), parts, "10 s", whole < 10_000);
  await page.close();
  rmSync(folder, { recursive: true });
}

export async function growth(/** @type {Bench} */ bench) {
  const folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const runs = [];
  for (const [facts, entities] of [[107_904, 12_318], [1_079_040, 123_182]]) {
    writeFileSync(join(folder, "graph.tsv"), generated(facts, entities));
    const run = await session(bench, [join(folder, "graph.tsv")]);
    const searching = await until(run.page, () => run.page.locator("#knob-subject").fill("99"), "#subject-options li");
    await run.page.close();
    runs.push({ ...run, searching });
  }
  rmSync(folder, { recursive: true });
  const [tenth, whole] = runs;
  const compared = (/** @type {string} */ work, /** @type {(run: typeof whole) => string} */ show, target = "", /** @type {boolean | null} */ met = null) =>
    bench.row(work, show(whole), `a tenth of it: ${show(tenth)}`, target, met);
  compared("a generated graph of YAGO3's size, 1.08 million facts: read", (run) => time(run.reading), "3 s", whole.reading < 3000);
  compared("its first missing facts", (run) => time(run.firstFacts));
  compared("`blend` fitted and its chances measured", (run) => `${time(run.fitting)}, ${memory(run.fittingMemory)}`);
  compared("a further `blend` question", (run) => `${time(run.blend.typical)}, ${memory(run.blend.memory)}`);
  compared("the first `circuit` question", (run) => time(run.circuit.first));
  compared("a further one", (run) => `${time(run.circuit.typical)}, ${memory(run.circuit.memory)}`);
  compared("searching its 123,182 entities by label in the picker", (run) => time(run.searching));
}
