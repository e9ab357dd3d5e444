import { readFileSync } from "node:fs";
import { observe, storeGraph } from "../released/observe.js";
import { expect, file, reading, settled, test, upload, visit } from "./helpers.js";

const records = JSON.parse(readFileSync("tests/released/links.json", "utf8"));
const storedName = new URLSearchParams(records.at(-1).link).get("data");
const near = (value) => expect.closeTo(value, 8 - Math.max(0, Math.log10(Math.abs(value))));

for (const { link, numbers, answers, figures, hiddenPanels, locked } of records) {
  test(`the released link ${link} shows what it did`, async ({ page }) => {
    if (link.includes(storedName)) {
      await page.goto("./worker_loader.js");
      await storeGraph(page, storedName);
    }
    await visit(page, link);
    await expect.poll(() => observe(page)).toMatchObject({
      numbers: Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, near(value)])),
      answers: answers.map(([name, probability]) => [name, near(probability)]),
      figures: expect.arrayContaining(figures),
      hiddenPanels: expect.arrayContaining(hiddenPanels),
      locked: expect.arrayContaining(locked),
    });
  });
}

test("a released project file opens with its settings and its fingerprint", async ({ page }) => {
  const commands = JSON.parse(readFileSync("tests/released/commands.json", "utf8"));
  const { printed } = commands.find((record) => record.command === "query project.ketgraph.json --json");
  await visit(page);
  await upload(page, file("menu.ketgraph.json", readFileSync("tests/released/project.ketgraph.json")));
  await settled(page);
  expect(page.url()).toContain(encodeURIComponent(storedName));
  expect(await reading(page, "success_probability")).toBeCloseTo(printed.success_probability, 9);
});
