// What the benchmarks have in common.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/**
 * @typedef {object} Bench
 * @property {import("@playwright/test").Browser} browser
 * @property {import("@playwright/test").Page} page A page of the site, for talking to workers.
 * @property {string} url
 * @property {string} [fb15k] The folder of FB15k-237.
 * @property {string} [wn18rr] The folder of WN18RR.
 * @property {string} [smooth] A SciPy implementation of the smooth engine.
 * @property {string} [blend] The same of the blend engine.
 * @property {string} [shots] A NumPy implementation of a performed swap.
 * @property {string} [oracle] A NumPy implementation of the swap engine's closed form.
 * @property {(work: string, own: string, against: string, target: string, met: boolean | null) => void} row
 */

export const inProject = (/** @type {string} */ path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** A benchmark's training, validation and test files. */
export const splitFiles = (/** @type {string} */ folder) =>
  ["train", "valid", "test"].map((split) => join(folder, readdirSync(folder).find((name) => name.startsWith(split)) ?? split));

export const median = (/** @type {number[]} */ values) => values.toSorted((left, right) => left - right)[values.length >> 1];

const digits = (/** @type {number} */ value) => Number(value.toPrecision(3)).toLocaleString("en");
export const time = (/** @type {number} */ milliseconds) => (milliseconds < 1000 ? `${digits(milliseconds)} ms` : `${digits(milliseconds / 1000)} s`);
export const memory = (/** @type {number} */ bytes) => `${digits(bytes / 1e6)} MB`;
export const times = (/** @type {number} */ ratio) => `${digits(ratio)}×`;

/** A time means nothing if the results differ. */
export function agree(/** @type {string} */ work, /** @type {number[]} */ own, /** @type {number[]} */ peer, tolerance = 1e-9) {
  const worst = Math.max(...peer.map((value, index) => Math.abs(value - own[index])));
  if (!(worst <= tolerance) || peer.length === 0) throw new Error(`${work}: the results differ by ${worst}.`);
}

export async function idle(/** @type {import("@playwright/test").Page} */ page) {
  for (let check = 0; check < 2; check++) {
    await page.locator("main[data-busy=false]").waitFor({ timeout: 900_000 });
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

/** A first visit, with nothing cached. */
export async function freshPage(/** @type {Bench} */ bench) {
  const context = await bench.browser.newContext({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const page = await context.newPage();
  page.on("close", () => context.close());
  return page;
}
