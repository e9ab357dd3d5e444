// Measures the built site in Chromium beside its peers, and prints a Markdown table and the targets that were missed.
// Started by ./run bench.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { firstAnswer, largestCircuit, longUse, newSubject, training } from "./feel.js";
import { bandwidth, complex, fitting, gates, kinship, scoring, spectrum } from "./kernels.js";
import { dragging, editing, firstResults, story } from "./picture.js";
import { idle, inProject } from "./report.js";
import { benchmarks, growth, wholeSearch } from "./size.js";
import { shapes } from "./shapes.js";
import { cleaning } from "./cleaning.js";
import { python } from "./python.js";
import { swaps } from "./swaps.js";
import { arranging } from "./blocks.js";
import { mapMoving, reviewing } from "./workspace.js";

const SUITES = { gates, bandwidth, kinship, swaps, complex, spectrum, scoring, fitting, firstAnswer, story, dragging, editing, firstResults, newSubject, largestCircuit, longUse, training, arranging, reviewing, cleaning, mapMoving, wholeSearch, benchmarks, growth, shapes, python };
const path = /** @type {const} */ ({ type: "string" });
const { values, positionals } = parseArgs({ allowPositionals: true, options: { fb15k: path, wn18rr: path, oracle: path, shots: path, smooth: path, blend: path } });
const unknown = positionals.find((name) => !(name in SUITES));
if (unknown) {
  console.error(`There is no benchmark called ${unknown}. They are: ${Object.keys(SUITES).join(", ")}.`);
  process.exit(2);
}

const server = spawn(process.execPath, [inProject("scripts/serve.js"), inProject("dist")], { stdio: ["ignore", "pipe", "inherit"] });
const url = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  await page.goto(`${url}#data=cafe`);
  await idle(page);
  console.log(`${cpus()[0].model.trim()}, ${cpus().length} cores; Chromium ${browser.version()}.\n`);
  console.log("| work | Ketgraph | against |\n| --- | --- | --- |");
  /** @type {string[]} */
  const missed = [];
  /** @type {import("./report.js").Bench["row"]} */
  const row = (work, own, against, target, met) => {
    console.log(`| ${work} | ${own} | ${against} |`);
    if (met === false) missed.push(`Missed: ${work}. It gave ${own}, and its target is ${target}.`);
  };
  for (const [name, suite] of Object.entries(SUITES)) {
    if (positionals.length === 0 || positionals.includes(name)) await suite({ browser, page, url, row, ...values });
  }
  console.log(`\n${missed.join("\n") || "Every target is met."}`);
} finally {
  await browser.close();
  server.kill();
}
