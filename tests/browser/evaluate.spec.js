import { downloaded, enter, expect, go, reading, settled, test, visit } from "./helpers.js";

test("an engine is scored, a model is trained and scored, and a sweep runs", async ({ page }) => {
  await visit(page, "page=evaluate&tau=10");
  await page.getByRole("button", { name: "Score ideal" }).click();
  await settled(page);
  expect(await reading(page, "object_mrr")).toBeCloseTo(0.722, 3);

  await page.locator("#knob-method").selectOption("tensor-svd");
  await enter(page, "rank", 32);
  await page.getByRole("button", { name: "Train and score tensor-svd" }).click();
  await settled(page);
  expect(await reading(page, "object_hits_10")).toBeGreaterThan(0.9);
  for (const figure of ["validation", "loss", "penalty", "spectra"]) await expect(page.locator(`[data-figure=${figure}] svg`)).toBeVisible();
  const ranks = await downloaded(page, page.getByRole("button", { name: "Save each fact's rank" }));
  expect(ranks.buffer.toString().trim().split("\n")).toHaveLength(1 + 1074);

  await page.getByRole("button", { name: "Threshold τ" }).click();
  await settled(page);
  await expect(page.locator('[data-figure=sweep] [data-tip^="ideal: MRR"]')).toHaveCount(16);
});

test("training shows live curves and can be cancelled", async ({ page }) => {
  await visit(page, "page=evaluate&method=complex-n3&epochs=90");
  await page.getByRole("button", { name: "Train and score" }).click();
  await expect(page.locator("[data-figure=loss] svg")).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("alert")).toHaveText("Cancelled.");
  await expect(page.locator("[data-figure=scores]")).toHaveCount(0);
});

test("the theorems promise nothing on Kinship, and the blocks are rebuilt exactly", async ({ page }) => {
  await visit(page, "page=theory");
  await expect(page.locator("main")).toContainText("p ≥ 30.22");
  await expect(page.locator("main")).toContainText("they promise nothing");
  await page.getByRole("button", { name: "exactly orthogonal" }).click();
  await expect.poll(() => reading(page, "low_rank_error")).toBeLessThan(1e-6);
});

test("the button follows the method, and scores outlast a look at another page", async ({ page }) => {
  await visit(page, "page=evaluate&data=nations");
  await page.locator("#knob-method").selectOption("qsvt");
  await page.getByRole("button", { name: "Score qsvt" }).click();
  await expect(page.locator("[data-figure=scores]")).toContainText("qsvt on the test split");
  const score = await reading(page, "object_mrr");
  await go(page, "Lessons");
  await expect(page.locator(".lesson-list")).toBeVisible();
  await page.goBack();
  expect(await reading(page, "object_mrr")).toBe(score);
});
