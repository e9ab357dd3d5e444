// Regenerates the tables in the docs and the README with the release command.
// node scripts/results.js [--only TABLE]... [FB15K-237 FOLDER] [WN18RR FOLDER]

import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { costTables } from "./results/costs.js";
import { hardwareTables } from "./results/hardware.js";
import { qualityTables } from "./results/quality.js";

const DOCS = ["docs/results.md", "docs/paper.md", "docs/costs.md", "docs/hardware.md", "README.md"];

const { values, positionals } = parseArgs({ allowPositionals: true, options: { only: { type: "string", multiple: true } } });
const [fb15k, wn18rr] = positionals;
const tables = { ...qualityTables(fb15k, wn18rr), ...costTables, ...hardwareTables };

for (const [name, make] of Object.entries(tables)) {
  if (values.only && !values.only.includes(name)) continue;
  const text = make();
  const place = new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
  for (const path of DOCS) {
    writeFileSync(path, readFileSync(path, "utf8").replace(place, () => `\n\n${text}\n\n`));
  }
}
