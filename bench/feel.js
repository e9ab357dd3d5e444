// What a user feels, measured on the page itself.

import { gzipSync } from "node:zlib";
import { range } from "./circuits.js";
import { freshPage, idle, median, memory, time, times } from "./report.js";
import { converse, settings } from "./worker.js";

/** @typedef {import("./report.js").Bench} Bench */
/** @typedef {import("@playwright/test").Page} Page */

const workerMemory = async (/** @type {Page} */ page) => Number(await page.locator("main").getAttribute("data-answer-memory"));

export async function opened(/** @type {Bench} */ bench, link = "data=kinship") {
  const page = await freshPage(bench);
  await page.goto(`${bench.url}#${link}`);
  await idle(page);
  // For some seconds Chromium is still loading the new window's own interface, on the same cores.
  await page.waitForTimeout(4000);
  return page;
}

/** Milliseconds until the page is laid out with its answer, from following a link or from choosing the picker's first match. */
export function follow(/** @type {Page} */ page, /** @type {string | null} */ link) {
  return page.evaluate(
    (link) =>
      /** @type {Promise<number>} */ (
        new Promise((resolve) => {
          const main = document.getElementsByTagName("main")[0];
          const start = performance.now();
          const observer = new MutationObserver(() => {
            if (main.dataset.busy === "true") return;
            observer.disconnect();
            setTimeout(() => resolve(main.offsetHeight && performance.now() - start));
          });
          observer.observe(main, { attributeFilter: ["data-busy"] });
          if (link === null) document.getElementById("subject-option-0")?.click();
          else location.hash = link;
        })
      ),
    link,
  );
}

export async function firstAnswer(/** @type {Bench} */ bench) {
  const waits = /** @type {number[]} */ ([]);
  const sizes = /** @type {number[]} */ ([]);
  for (let visit = 0; visit < 5; visit++) {
    const page = await freshPage(bench);
    const bodies = /** @type {Promise<Buffer>[]} */ ([]);
    page.context().on("response", (response) => bodies.push(response.body()));
    await page.goto(bench.url, { waitUntil: "commit" });
    waits.push(Number(await (await page.waitForFunction(() => document.querySelector(".marks > div") && performance.now())).jsonValue()));
    await idle(page);
    sizes.push((await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0));
    await page.close();
  }
  bench.row("the front page's picture is up, from localhost", time(median(waits)), "", "1 s", median(waits) < 1000);
  bench.row("download until then, gzipped, with fonts", `${Math.round(median(sizes) / 1000)} kB`, "", "1.1 MB", median(sizes) <= 1_100_000);
}

export async function newSubject(/** @type {Bench} */ bench) {
  const page = await opened(bench);
  const waits = /** @type {number[]} */ ([]);
  const tasks = await page.evaluateHandle(() => {
    const durations = /** @type {number[]} */ ([]);
    new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return durations;
  });
  const linked = [];
  for (const subject of range(31)) {
    await page.locator("#knob-subject").fill(`person${subject + 1}`);
    // As a person would, let the page finish with one step before the next.
    await page.waitForTimeout(250);
    waits.push(await follow(page, null));
    await page.waitForTimeout(250);
    linked.push(await follow(page, `subject=person${subject + 41}`));
  }
  for (const link of ["engine=circuit", "engine=ideal", "clock=8"]) await follow(page, link);
  const long = await tasks.jsonValue();
  const used = await workerMemory(page);
  bench.row("a new subject on Kinship, from the picker", time(median(waits)), `from a link: ${time(median(linked))}`, "50 ms", median(waits) <= 50);
  bench.row("main-thread tasks over 50 ms meanwhile", String(long.length), "", "0", long.length === 0);
  bench.row("worker memory meanwhile", memory(used), "", "128 MB", used < 128e6);
  await page.close();
}

export async function largestCircuit(/** @type {Bench} */ bench) {
  const page = await opened(bench);
  await page.goto(`${bench.url}#engine=circuit&clock=13`);
  const start = performance.now();
  await page.getByRole("button", { name: "Run it" }).click();
  await page.locator("[data-reading=qubits]", { hasText: "26" }).waitFor({ state: "attached", timeout: 600_000 });
  const wait = performance.now() - start;
  const qubits = await page.locator("[data-reading=qubits]").textContent();
  const ratio = (await workerMemory(page)) / (16 * 2 ** 26);
  bench.row(`\`circuit\` with ${qubits} qubits`, `${time(wait)}, ${times(ratio)} the state's memory`, "", "1.25×", qubits === "26" && ratio <= 1.25);
  await page.close();
}

export async function longUse(/** @type {Bench} */ bench) {
  const page = await opened(bench);
  const devtools = await page.context().newCDPSession(page);
  const used = [];
  for (const change of range(20)) {
    for (const question of range(10)) await follow(page, change % 2 ? `subject=person${change + question}` : `data=umls&seed=${question}`);
    if (change !== 3 && change !== 19) continue;
    await devtools.send("HeapProfiler.collectGarbage");
    const heap = await devtools.send("Runtime.getHeapUsage");
    const pageModule = await page.evaluate("wasmBindings.default().then((module) => module.memory.buffer.byteLength)");
    used.push(heap.usedSize + Number(pageModule) + (await workerMemory(page)));
  }
  bench.row("memory of page and worker after 200 questions and 20 graphs", memory(used[1]), `after 40 and 4: ${memory(used[0])}`, "level", used[1] < 1.1 * used[0]);
  await page.close();
}

export async function training(/** @type {Bench} */ bench) {
  const methods = ["ideal", "tensor-svd", "distmult", "complex", "rescal", "tucker", "complex-n3"];
  const requests = methods.map((method) => ({ graph: { data: "kinship" }, request: { Study: ["Score", settings(`method=${method}`)] } }));
  const [ideal, ...models] = (await converse(bench.page, "analysis", requests)).map((reply) => reply.milliseconds);
  bench.row("scoring `ideal` on Kinship, from cold", time(ideal), "", "1 s", ideal < 1000);
  const each = models.map((wait, index) => `${methods[index + 1]} ${time(wait)}`).join(", ");
  bench.row("training and scoring on Kinship", each, "", "10 s each", Math.max(...models) < 10_000);
}
