// Finding duplicates among many labels, and searching as many facts.

import { seeded } from "./circuits.js";
import { freshPage, idle, median, time } from "./report.js";

const random = seeded(2);
const below = (/** @type {number} */ limit) => Math.floor(limit * random());
const syllable = () => "bdfghklmnprstvz"[below(15)] + "aeiou"[below(5)];
const word = (/** @type {number} */ syllables) => Array.from({ length: syllables }, syllable).join("").replace(/^./, (first) => first.toUpperCase());

/** People who share first names and surnames, each with one fact. One in a hundred comes again with an initial. */
function people(/** @type {number} */ count) {
  const firstNames = Array.from({ length: 1000 }, () => word(3));
  const surnames = Array.from({ length: count / 4 }, () => word(4));
  const names = Array.from({ length: count }, () => `${firstNames[below(1000)]} ${surnames[below(count / 4)]}`);
  const spelt = (/** @type {number} */ place) => (place % 100 === 1 ? names[place - 1].replace(/\B\w+/, ".") : names[place]);
  return { surnames, table: names.map((_, place) => `${spelt(place)}\tlink ${place % 7}\t${names[below(count)]}\n`).join("") };
}

export async function cleaning(/** @type {import("./report.js").Bench} */ bench) {
  for (const count of [10_000, 100_000]) {
    const { surnames, table } = people(count);
    const page = await freshPage(bench);
    await page.goto(`${bench.url}#page=data&data=cafe`);
    await page.locator("input[type=file]").setInputFiles({ name: "people.tsv", mimeType: "", buffer: Buffer.from(table) });
    await page.getByRole("button", { name: "Open this graph" }).click();
    await page.getByRole("link", { name: "Tidy", exact: true }).click();
    await page.waitForURL(/task=duplicates/);
    await idle(page);
    const start = performance.now();
    await page.reload();
    await page.locator(".sheet li").first().waitFor({ timeout: 120_000 });
    const wait = performance.now() - start;
    const size = count.toLocaleString("en");
    bench.row(`${size} labels: from a reload to the list of duplicates`, time(wait), "", "10 s", wait < 10_000);

    await page.getByRole("link", { name: "All facts" }).click();
    await idle(page);
    const waits = [];
    for (const surname of surnames.slice(0, 9)) {
      const typed = performance.now();
      await page.getByLabel("Search the facts").fill(surname);
      await idle(page);
      waits.push(performance.now() - typed);
    }
    bench.row(`${size} facts: the table follows a search`, `${time(median(waits))}, at worst ${time(Math.max(...waits))}`, "", "0.5 s", median(waits) < 500);
    await page.close();
  }
}
