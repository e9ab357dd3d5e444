import { readFileSync } from "node:fs";
import { engine, enter, expect, reading, settled, test, visit } from "./helpers.js";

for (const run of JSON.parse(readFileSync("tests/oracle/kinship.json", "utf8"))) {
  test(`the ${run.settings.engine} engine shows NumPy's numbers`, async ({ page }) => {
    await visit(page, new URLSearchParams({ data: "kinship", predicate: "term6", ...run.settings }));
    expect(await reading(page, "success_probability")).toBeCloseTo(run.success_probability, 9);
    const total = run.outcomes.reduce((sum, outcome) => sum + outcome[2], 0);
    const best = run.outcomes.toSorted((left, right) => right[2] - left[2]).slice(0, 5);
    for (const [place, [, object, probability]] of best.entries()) {
      const row = page.locator("tr[data-probability]").nth(place);
      await expect(row.locator(".name")).toHaveText(object);
      expect(Number(await row.getAttribute("data-probability"))).toBeCloseTo(probability / total, 9);
      expect(Number(await row.locator("td").nth(3).innerText())).toBeCloseTo(probability / total, 3);
    }
  });
}

test("the first visit is already answered, and back and forward work", async ({ page }) => {
  await visit(page);
  await expect(engine(page)).toHaveValue("swap");
  await expect(page.locator("figure svg")).toHaveCount(5);
  await expect(page.locator(".answers")).toContainText("held-out truth");
  const first = await reading(page, "success_probability");
  await enter(page, "subject", "person42");
  const second = await reading(page, "success_probability");
  expect(second).not.toBe(first);
  await page.goBack();
  await expect.poll(() => reading(page, "success_probability")).toBe(first);
  await page.goForward();
  await expect.poll(() => reading(page, "success_probability")).toBe(second);
  await page.getByLabel("Hide known facts").check();
  await expect(page.locator(".answers tbody")).not.toContainText("known");
});

test("dragging the line changes τ", async ({ page }) => {
  await visit(page, "tau=10");
  await page.locator("[data-figure=spectrum]").scrollIntoViewIfNeeded();
  const box = await page.locator("[data-figure=spectrum] .picture").boundingBox();
  await page.mouse.move(box.x + 200, box.y + 150);
  await page.mouse.down();
  await page.mouse.move(box.x + 200, box.y + 90, { steps: 5 });
  await page.mouse.up();
  await settled(page);
  expect(Number(await page.locator("#knob-tau").inputValue())).toBeGreaterThan(15);
  const kept = await reading(page, "kept_values");
  expect(kept).toBeLessThan(17);
  // The chart was patched shape by shape, and must be what drawing it afresh gives.
  const chart = page.locator("[data-figure=spectrum] svg");
  await expect(chart.locator('[data-tip^="kept"]')).toHaveCount(kept);
  const patched = await chart.evaluate((svg) => svg.outerHTML);
  await page.reload();
  await expect.poll(() => chart.evaluate((svg) => svg.outerHTML)).toBe(patched);
});

test("bad links and impossible settings are explained", async ({ page }) => {
  for (const [link, explanation] of [
    ["clock=many", "Part of the link was ignored"],
    ["data=atlantis", "There is no graph called"],
    ["subject=<b>nobody</b>", "no entity called “<b>nobody</b>”"],
    ["tau=1000", "above every singular value"],
    ["engine=circuit&clock=30", "43 qubits"],
  ]) {
    await visit(page, link);
    await expect(page.locator("main")).toContainText(explanation);
    await expect(page.locator("main")).not.toContainText("NaN");
  }
});

test("a long run can be cancelled or superseded", async ({ page }) => {
  await page.goto("./#engine=swap&clock=10&tau=22");
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("button", { name: "Run again" }).click();
  await enter(page, "clock", 4);
  expect(await reading(page, "qubits")).toBe(36);
});

test("a crashed worker is replaced and the settings stay", async ({ page }) => {
  await visit(page, "subject=person3&tau=10");
  const before = await reading(page, "success_probability");
  await page.workers()[0].evaluate(() => reportError(new RangeError("out of memory")));
  await enter(page, "seed", 2);
  expect(await reading(page, "success_probability")).toBe(before);
  await page.workers().at(-1).evaluate(() => (self.onmessage = () => reportError(new RangeError("out of memory"))));
  await enter(page, "seed", 3);
  await expect(page.getByRole("alert")).toContainText("crashed or ran out of memory");
  await page.getByRole("button", { name: "Run again" }).click();
  await settled(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
  expect(page.url()).toContain("subject=person3&tau=10&seed=3");
});
