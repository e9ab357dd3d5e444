import { generated } from "../../bench/graphs.js";
import { choose, enter, expect, file, reading, settled, showSettings, test, upload, visit } from "./helpers.js";

const CAPITALS = `Oslo,capital of,Norway\nLima,capital of,Peru\nQuito,capital of,Ecuador\nOslo,is a,city\nLima,is a,city
Norway,is a,country\nPeru,is a,country\nEcuador,is a,country\nChile,is a,country\nChile,speaks,Spanish\nPeru,speaks,Spanish`;
const link = (page) => new URLSearchParams(page.url().split("#")[1]);
const facts = (page) => page.locator("tr[data-strength] .fact");

test("a new file opens on plausible missing facts, each a click from its reasons", async ({ page }) => {
  await visit(page, "data=cafe");
  await upload(page, file("capitals.csv", CAPITALS));
  expect(Object.fromEntries(link(page))).toMatchObject({ page: "missing", engine: "smooth", plausible: "yes" });
  await expect(facts(page)).toHaveText([/(Ecuador|Norway) speaks Spanish/, /(Ecuador|Norway) speaks Spanish/]);
  await expect(page.locator("main")).toContainText("too few facts to hold some out");
  await page.getByLabel("Plausible only").uncheck();
  await expect(facts(page).filter({ hasText: "Oslo capital of Peru" })).toHaveCount(1);

  await page.getByRole("link", { name: "Ecuador speaks Spanish" }).click();
  await expect(page.locator(".why h2")).toHaveText("Why “Spanish”?");
  await expect(page.locator("[data-figure=by-fact] svg")).toContainText("Peru · speaks · Spanish");
});

test("subjects can be asked for, and implausible ones are set aside with the reason", async ({ page }) => {
  await visit(page, "data=cafe&subject=tea&predicate=needs");
  await page.getByRole("button", { name: "Ask for the subject instead" }).click();
  await expect(page.locator("#knob-object")).toHaveValue("cup");
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(/tea|coffee|cocoa/);
  await enter(page, "object", "plate");
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(/cake|scone|waffle/);
  await page.getByLabel("Plausible only").check();
  await expect(page.locator("tr[data-set-aside]").first()).toContainText("no subject has a second object");
  await page.locator("tr[data-probability] button").first().click();
  await expect(page.locator("[data-figure=by-subject] svg")).toBeVisible();
  expect(link(page).get("object")).toBe("plate");
});

test("a generated graph of 5,000 subjects gets real answers from smooth and from circuit", async ({ page }) => {
  test.setTimeout(400_000);
  // The generator leads from group g by predicate p to group g + 7p.
  const fitsThePattern = (text) => {
    const [subject, predicate, object] = text.match(/\d+/g).map(Number);
    return (subject + 7 * predicate) % 40 === object % 40;
  };
  await visit(page, "data=cafe");
  await choose(page, file("large.tsv", generated(60_000, 5000)));
  await page.getByRole("button", { name: "Open this graph" }).click();
  await expect(page.locator(".search-state")).toContainText("first guess");
  await expect(facts(page)).toHaveCount(20);
  await page.waitForURL(/engine=smooth/, { timeout: 200_000 });
  await expect(page.locator(".track-record").first()).toContainText("%", { timeout: 200_000 });
  await settled(page);
  await expect(page.locator(".search-state")).toContainText("all 5,000 entities");
  expect((await facts(page).allInnerTexts()).filter(fitsThePattern)).toHaveLength(20);

  const [subject, predicate, object] = (await facts(page).first().innerText()).trim().split(/\s+/);
  await facts(page).first().getByRole("link").click();
  await expect(page.locator("#knob-subject")).toHaveValue(subject);
  await page.getByLabel("Hide known facts").check();
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(object);
  expect(await reading(page, "qram_calls")).toBeGreaterThan(1000);

  await showSettings(page);
  await page.getByRole("radio", { name: "circuit" }).check();
  await expect(page.locator("[data-figure=clock] svg")).toBeAttached();
  await expect(page.locator(".notes").first()).toContainText("Krylov space");
  await expect(page.locator(".notes").first()).toContainText("not of low rank");
  expect(fitsThePattern(`${subject} ${predicate} ${await page.locator("tr[data-probability] .name").first().innerText()}`)).toBe(true);
  await page.getByRole("button", { name: "Use the smooth engine" }).click();
  await expect(page.getByRole("radio", { name: "smooth" })).toBeChecked();
});

test("a long score is shared by the pool, holds up no other page, and can be cancelled", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, file("large.tsv", generated(60_000, 5000)));
  await page.getByRole("button", { name: "Open this graph" }).click();
  await page.waitForURL(/data=file/);
  const data = encodeURIComponent(link(page).get("data"));
  await page.goto(`./#data=${data}&page=evaluate&method=circuit&tau=6&facts=all`);
  await page.getByRole("button", { name: "Score circuit" }).click();
  const ranking = page.locator(".activity", { hasText: "Ranking the held-out facts" });
  await expect(ranking).toBeVisible();
  await page.getByRole("link", { name: "Step through" }).click();
  await expect(page.locator("[data-figure=neighbourhood] svg")).toBeVisible();
  await ranking.getByRole("button", { name: "Cancel" }).click();
  await page.getByRole("link", { name: "Evaluate" }).click();
  await expect(page.getByRole("alert").first()).toHaveText("Cancelled.");

  await enter(page, "facts", 40);
  await page.getByRole("button", { name: "Score circuit" }).click();
  await expect(page.locator("[data-figure=scores]")).toContainText("Filtered ranks of 40 facts", { timeout: 100_000 });
  await expect(page.locator("[data-figure=scores]")).toContainText("both sides, by counts");
});

test("the page says when an engine does no better than counting", async ({ page }) => {
  await visit(page, "page=evaluate&data=nations&tau=1000");
  await page.getByRole("button", { name: "Score ideal" }).click();
  await expect(page.locator(".report .notes").first()).toContainText("ideal does no better than counting");
});
