// Records what a released build gives. node tests/released/record.js RELEASE COMMAND SITE

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { chromium } from "@playwright/test";
import { observe } from "./observe.js";

const release = process.argv[2];
const [command, site] = process.argv.slice(3).map((path) => resolve(path));
const here = (name) => join("tests/released", release, name);
const lines = (name) => readFileSync(here(name), "utf8").trim().split("\n");
const write = (name, records) => writeFileSync(here(name), `[\n${records.map((record) => JSON.stringify(record)).join(",\n")}\n]\n`);
const FIRST_ITEMS = 12;

function shortened(value) {
  if (Array.isArray(value)) {
    const first = value.slice(0, FIRST_ITEMS).map(shortened);
    return value.length > FIRST_ITEMS ? { list_length: value.length, first } : first;
  }
  if (typeof value === "number") return Number(value.toPrecision(11));
  return value && typeof value === "object" ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, shortened(inner)])) : value;
}

/** Too many subjects for the whole spectrum. tests/command/released.rs writes the same. */
function largeGraph() {
  const fact = (_, index) => `e${index % 1300}\tp${index % 3}\te${(index * index * 7 + 13 * (index >> 3)) % (100 + (index % 1901))}\n`;
  return Array.from({ length: 6000 }, fact).join("");
}

function recordCommands() {
  const cwd = mkdtempSync(join(tmpdir(), "ketgraph-"));
  const run = (line) => spawnSync(command, line.split(" "), { cwd, encoding: "utf8", maxBuffer: 1e9 });
  cpSync(here(""), cwd, { recursive: true });
  const project = run(lines("project.txt")[0]).stdout;
  for (const folder of [here(""), cwd]) writeFileSync(join(folder, "project.ketgraph.json"), project);
  writeFileSync(join(cwd, "large.tsv"), largeGraph());
  const record = (line) => {
    const { status, stdout } = run(line);
    const printed = stdout.startsWith("{") || stdout.startsWith("[") ? JSON.parse(stdout) : stdout.split("\n");
    // Messages are for people, and may be reworded.
    delete printed.warnings;
    return { command: line, status, printed: shortened(printed) };
  };
  write("commands.json", lines("commands.txt").map(record));
}

async function idle(page) {
  for (let check = 0; check < 3; check++) {
    await page.locator("main[data-busy=false]").waitFor();
    await page.waitForTimeout(300);
  }
}

async function recordLinks(page, url) {
  await page.goto(`${url}#page=data`);
  const buffer = readFileSync(here("project.ketgraph.json"));
  await page.locator("input[type=file]").setInputFiles({ name: "menu.ketgraph.json", mimeType: "", buffer });
  await page.getByRole("button", { name: "Open this graph" }).click();
  await page.waitForURL(/data=file/);
  const fingerprint = new URLSearchParams(page.url().split("#")[1]).get("data").split(":")[2];
  const stored = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const [blob] = await done((await done(indexedDB.open("ketgraph"))).transaction("graphs").objectStore("graphs").getAll());
    return [...new Uint8Array(await blob.arrayBuffer())];
  });
  writeFileSync(here("stored-graph.bin"), new Uint8Array(stored));
  const records = [];
  for (const link of lines("links.txt").map((link) => link.replace("FINGERPRINT", fingerprint))) {
    await page.goto("about:blank");
    await page.goto(`${url}#${link}`);
    await idle(page);
    records.push({ link, ...(await observe(page)) });
  }
  write("links.json", records);
}

recordCommands();
const server = spawn(process.execPath, ["scripts/serve.js", site], { stdio: ["ignore", "pipe", "inherit"] });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
try {
  const url = /http\S+/.exec(String(await once(server.stdout, "data")))[0];
  await recordLinks(await browser.newPage({ serviceWorkers: "block", viewport: { width: 1440, height: 900 } }), url);
} finally {
  await browser.close();
  server.kill();
}
