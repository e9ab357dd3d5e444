// Large graphs, brought in through the page as a user would.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seeded } from "./circuits.js";
import { freshPage, idle, memory, time } from "./report.js";

/** @typedef {import("./report.js").Bench} Bench */

/** Reads files, opens the graph, and trains Tensor SVD on it. Gives the times, and the memory of the two workers. */
async function session(/** @type {Bench} */ bench, /** @type {string[]} */ files, /** @type {string} */ training) {
  const page = await freshPage(bench);
  const timed = async (/** @type {() => Promise<unknown>} */ action, /** @type {string} */ result) => {
    const start = performance.now();
    await action();
    await page.locator(result).first().waitFor({ timeout: 1_800_000 });
    const wait = performance.now() - start;
    await idle(page);
    return wait;
  };
  const press = (/** @type {string} */ name) => page.getByRole("button", { name }).click();
  await page.goto(`${bench.url}#page=data&data=cafe`);
  await idle(page);
  const reading = await timed(() => page.locator("input[type=file]").setInputFiles(files), "[data-count=Facts]");
  const answering = await timed(() => press("Open this graph"), "tr[data-probability]");
  const searching = await timed(() => page.locator("#knob-subject").fill("99"), "#subject-options li");
  const answeringMemory = Number(await page.locator("main").getAttribute("data-worker-memory"));
  await page.evaluate((training) => (location.hash += `&page=evaluate&method=tensor-svd&${training}`), training);
  const trained = await timed(() => press("Train and score"), "[data-figure=scores]");
  const bothMemory = answeringMemory + Number(await page.locator("main").getAttribute("data-workshop-memory"));
  await page.close();
  return { reading, answering, searching, answeringMemory, trained, bothMemory };
}

export async function fb15k(/** @type {Bench} */ bench) {
  const folder = bench.fb15k;
  if (!folder) return;
  const files = readdirSync(folder).filter((name) => /^(train|valid|test)/.test(name));
  const { reading, answering, trained, bothMemory } = await session(bench, files.map((name) => join(folder, name)), "");
  bench.row("FB15k-237: read, then answered with `ideal`", `${time(reading)} + ${time(answering)}`, "", "10 s", reading + answering < 10_000);
  bench.row("FB15k-237: Tensor SVD trained and scored", `${time(trained)}, ${memory(bothMemory)}`, "", "1 GB", bothMemory < 1e9);
}

/** Entities fall into groups, and a predicate leads from each group to the popular members of another. */
function generated(/** @type {number} */ facts, /** @type {number} */ entities) {
  const [random, groups, predicates, lines] = [seeded(1), 40, 37, new Set()];
  while (lines.size < facts) {
    const [subject, predicate] = [lines.size % entities, Math.floor(predicates * random() ** 2)];
    const object = groups * Math.floor(Math.floor(entities / groups) * random() ** 4) + ((subject + 7 * predicate) % groups);
    lines.add(`entity_${subject}\tpredicate_${predicate}\tentity_${object}\n`);
  }
  return [...lines].join("");
}

export async function growth(/** @type {Bench} */ bench) {
  const folder = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const runs = [];
  for (const [facts, entities] of [[107_904, 12_318], [1_079_040, 123_182]]) {
    writeFileSync(join(folder, "graph.tsv"), generated(facts, entities));
    runs.push(await session(bench, [join(folder, "graph.tsv")], "rank=32&epochs=2"));
  }
  rmSync(folder, { recursive: true });
  const [tenth, whole] = runs;
  const compared = (/** @type {string} */ work, /** @type {(run: typeof whole) => string} */ show, target = "", /** @type {boolean | null} */ met = null) =>
    bench.row(work, show(whole), `a tenth of it: ${show(tenth)}`, target, met);
  compared("a generated graph of YAGO3's size, 1.08 million facts: read", (run) => time(run.reading), "3 s", whole.reading < 3000);
  compared("its first answer with `ideal`", (run) => `${time(run.answering)}, ${memory(run.answeringMemory)}`);
  compared("searching its 123,182 entities", (run) => time(run.searching));
  compared("split, trained at rank 32 for 2 epochs, and scored", (run) => `${time(run.trained)}, ${memory(run.bothMemory)}`, "2 GB", whole.bothMemory < 2e9);
}
