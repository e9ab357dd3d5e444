// What is shown, saved or shared belongs to the settings that it came from.

import { downloaded, enter, expect, go, link, press, settled, test, visit } from "./helpers.js";

test("scores say when the settings have moved on, and their ranks are saved under their own method", async ({ page }) => {
  await visit(page, "page=evaluate&data=cafe&method=smooth");
  const ranks = () => downloaded(page, page.getByRole("button", { name: "Save each fact's rank" }));
  const scored = await ranks();
  expect(scored.name).toBe("ranks_method=smooth.csv");
  await page.locator("#knob-method").selectOption("counts");
  await expect(page.locator("main")).toContainText("Method was smooth");
  expect(await ranks()).toEqual(scored);
  await press(page, "Score counts");
  await settled(page);
  await expect(page.locator("main")).not.toContainText("earlier settings");
  expect((await ranks()).buffer).not.toEqual(scored.buffer);
});

test("a link to a trained model says why counting is shown, and an engine's link scores that engine", async ({ page }) => {
  await visit(page, "page=evaluate&data=cafe&method=distmult");
  await expect(page.locator("main")).toContainText("Scoring distmult takes a while");
  await visit(page, "data=world&engine=smooth");
  await expect(page.getByRole("link", { name: "All scores" })).toHaveAttribute("href", /method=smooth/);
});

test("an automatic target stands on its slider", async ({ page }) => {
  await visit(page, "page=costs&data=nations");
  expect(Number(await page.getByLabel("Target MRR slider").inputValue())).toBeGreaterThan(0.1);
});

test("Share copies only a link whose names are right, and closes on a click elsewhere", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page, "data=cafe");
  await press(page, "Share");
  await press(page, "Copy link");
  await expect(page.getByText("Copied.")).toBeVisible();
  await page.getByLabel("Locked").fill("tua");
  await expect(page.getByText("Copied.")).toHaveCount(0);
  await press(page, "Copy link");
  await expect(page.getByText("Not copied")).toBeVisible();
  await page.getByLabel("Locked").fill("tau");
  await press(page, "Copy link");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain("lock=tau");
  await page.mouse.click(5, 500);
  await expect(page.locator(".share-form")).toHaveCount(0);
});

test("a refusal goes with its graph, and a locked link invites nothing", async ({ page }) => {
  await visit(page, "page=steps&data=world");
  await press(page, "Save as OpenQASM 3");
  await expect(page.getByRole("button", { name: "Open the tiny circuit" })).toBeVisible();
  await page.getByLabel("Graph", { exact: true }).selectOption("cafe");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await visit(page, "page=steps&data=world&lock=all");
  await press(page, "Save as OpenQASM 3");
  await expect(page.getByRole("alert")).toBeVisible();
  await settled(page);
  await expect(page.getByText("These fit")).toHaveCount(0);
  await visit(page, "data=world&lock=all");
  await expect(page.locator("main")).not.toContainText("Choose one to hide it");
});

test("a warning is shown once, and closing Why hands the focus back", async ({ page }) => {
  await visit(page, "page=steps&data=kinship&stage=projection&tau=100&clock=30&range=0.01");
  const notes = await page.locator(".notes .message").allInnerTexts();
  expect(notes.length).toBeGreaterThan(0);
  expect(notes).toEqual([...new Set(notes)]);
  await visit(page, "data=cafe");
  await go(page, "Ask");
  await enter(page, "tau", 1);
  await page.locator("tr[data-probability] button").first().press("Enter");
  await page.getByRole("button", { name: "Close" }).press("Enter");
  await expect.poll(() => link(page).object).toBeUndefined();
  await settled(page);
  await expect(page.locator("tr[data-probability] button").first()).toBeFocused();
});

test("an embedded link with an opened answer leaves its host where it is", async ({ page, serve }) => {
  const host = '<!doctype html><title>Course</title><div style="height: 4000px"></div><iframe title="Ketgraph" src="./#data=cafe&subject=cocoa&predicate=needs&object=cup"></iframe>';
  await page.goto(`${(await serve({ files: { "host.html": host } })).url}host.html`);
  await expect(page.locator("iframe").contentFrame().locator(".why figure").first()).toBeAttached();
  expect(await page.evaluate(() => [scrollY, document.activeElement.tagName])).toEqual([0, "BODY"]);
});
