import { seeded } from "../../bench/circuits.js";
import { familyTree, generated } from "../../bench/graphs.js";
import { choose, engine, enter, expect, file, go, reading, settled, showSettings, test, upload, visit } from "./helpers.js";

const CAPITALS = `Oslo,capital of,Norway\nLima,capital of,Peru\nQuito,capital of,Ecuador\nOslo,is a,city\nLima,is a,city
Norway,is a,country\nPeru,is a,country\nEcuador,is a,country\nChile,is a,country\nChile,speaks,Spanish\nPeru,speaks,Spanish`;
const link = (page) => new URLSearchParams(page.url().split("#")[1]);
const facts = (page) => page.locator("tr[data-strength] .fact-words");

test("a new file opens on plausible missing facts, each a click from its reasons", async ({ page }) => {
  await visit(page, "data=cafe");
  await upload(page, file("capitals.csv", CAPITALS));
  expect(Object.fromEntries(link(page))).toMatchObject({ page: "missing", engine: "blend", plausible: "yes" });
  await expect(facts(page)).toHaveText([/(Ecuador|Norway) speaks Spanish/, /(Ecuador|Norway) speaks Spanish/]);
  await expect(page.locator("main")).toContainText("too few facts to measure chances");
  await page.getByLabel("Plausible only").uncheck();
  await expect(facts(page).filter({ hasText: "Oslo capital of Peru" })).toHaveCount(1);

  await facts(page).filter({ hasText: "Ecuador speaks Spanish" }).click();
  await page.getByRole("link", { name: "Watch its run" }).click();
  await expect(page.locator(".why h2")).toHaveText("Why “Spanish”?");
  await expect(page.locator("[data-figure=by-fact] svg")).toContainText("Peru · speaks · Spanish");
});

test("links removed from a family tree come first with true reasons, and the fit is paid for once", async ({ page }) => {
  const whole = familyTree(8).map((fact) => fact.join(" "));
  const isRemoved = (fact, place) => / (father|mother|husband|wife) /.test(fact) && place % 23 === 0;
  const removed = whole.filter(isRemoved);
  const kept = whole.filter((fact) => !removed.includes(fact));
  await visit(page, "data=cafe");
  await upload(page, file("family.csv", kept.join("\n").replaceAll(" ", ",")));
  await expect(page.locator(".search-state")).toContainText("Its weights were fitted on");
  // The order is by the cautious end of each range, by which the weakest true guess is level with the first false one.
  const listed = await facts(page).allInnerTexts();
  expect(listed.slice(0, removed.length + 1)).toEqual(expect.arrayContaining(removed));

  const reasons = (await page.locator(".reason").allInnerTexts()).filter((_, place) => removed.includes(listed[place]));
  for (const reason of reasons) {
    const cited = reason.match(/(Man|Woman)\d+ [a-z]+ (Man|Woman)\d+/g);
    expect(kept).toEqual(expect.arrayContaining(cited));
    if (reason.includes("several signs")) continue;
    const [held, cases] = /held in ([\d,]+) of ([\d,]+)/.exec(reason).slice(1).map(Number);
    expect(held / cases, reason).toBeGreaterThan(0.4);
  }

  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      window.wasFitted ||= Boolean(message[0].request?.Finish);
      post.call(this, message);
    };
  });
  await page.reload();
  await expect(page.locator(".chance[data-chance]").first()).toBeVisible();
  expect(await page.evaluate(() => window.wasFitted)).toBe(false);
});

test("the bare address leads to a sensible list, whose owner can set the missing share or see the paper's own", async ({ page }) => {
  const selfLinks = async () => (await facts(page).allInnerTexts()).filter((fact) => /^(.+) borders \1$/.test(fact));
  await visit(page, "");
  await go(page, "Missing facts");
  await expect(page.locator(".verdict")).toContainText("seems to be missing");
  await settled(page);
  expect(await selfLinks()).toEqual([]);
  expect(await page.locator("tr[data-strength]:nth-child(-n + 20)", { hasText: "held-out truth" }).count()).toBeGreaterThanOrEqual(18);

  await enter(page, "missing-share", 0);
  await expect(page.locator(".verdict")).toContainText("probably none is true");
  await enter(page, "missing-share", "");
  await engine(page).selectOption("swap");
  await page.getByLabel("Plausible only").uncheck();
  await expect.poll(selfLinks).toContain("Serbia borders Serbia");
});

test("subjects can be asked for, and implausible ones are set aside with the reason", async ({ page }) => {
  await visit(page, "data=cafe&subject=tea&predicate=needs");
  await page.getByRole("button", { name: "Ask for the subject instead" }).click();
  await expect(page.locator("#knob-object")).toHaveValue("cup");
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(/tea|coffee|cocoa/);
  await enter(page, "object", "plate");
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(/cake|scone|waffle/);
  await page.getByLabel("Plausible only").check();
  await expect(page.locator("tr[data-set-aside]").first()).toContainText("the subject already has one");
  await page.locator("tr[data-probability] button").first().click();
  await expect(page.locator("[data-figure=by-subject] svg")).toBeVisible();
  expect(link(page).get("object")).toBe("plate");
});

test("a generated graph of 5,000 subjects gets real answers from blend and from circuit", async ({ page }) => {
  test.setTimeout(400_000);
  // The generator leads from group g by predicate p to group g + 7p.
  const fitsThePattern = (text) => {
    const [subject, predicate, object] = text.match(/\d+/g).map(Number);
    return (subject + 7 * predicate) % 40 === object % 40;
  };
  await visit(page, "data=cafe");
  await choose(page, file("large.tsv", generated(60_000, 5000)));
  await page.getByRole("button", { name: "Open this graph" }).click();
  await expect(page.locator(".search-state")).toContainText("usual weights");
  await expect(facts(page)).toHaveCount(20);
  await expect(page.locator(".chance[data-chance]").first()).toContainText("%", { timeout: 200_000 });
  await settled(page);
  await expect(page.locator(".search-state")).toContainText("blend engine has asked about all 5,000 entities");
  expect((await facts(page).allInnerTexts()).slice(0, 20).filter(fitsThePattern)).toHaveLength(20);

  const [subject, predicate, object] = (await facts(page).first().innerText()).trim().split(/\s+/);
  await facts(page).first().click();
  await page.getByRole("link", { name: "Watch its run" }).click();
  await expect(page.locator("#knob-subject")).toHaveValue(subject);
  await page.getByLabel("Hide known facts").check();
  await expect(page.locator("tr[data-probability] .name").first()).toHaveText(object);
  expect(await reading(page, "qram_calls")).toBeGreaterThan(1000);

  await showSettings(page);
  await engine(page).selectOption("circuit");
  await expect(page.locator("[data-figure=clock] svg")).toBeAttached();
  await expect(page.locator(".notes").first()).toContainText("Krylov space");
  await expect(page.locator(".notes").first()).toContainText("not of low rank");
  expect(fitsThePattern(`${subject} ${predicate} ${await page.locator("tr[data-probability] .name").first().innerText()}`)).toBe(true);
  await page.getByRole("button", { name: "Use the smooth engine" }).click();
  await expect(engine(page)).toHaveValue("smooth");
});

test("a long score is shared by the pool, holds up no other page, and can be cancelled", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, file("large.tsv", generated(60_000, 5000)));
  await page.getByRole("button", { name: "Open this graph" }).click();
  await page.waitForURL(/data=file/);
  const data = encodeURIComponent(link(page).get("data"));
  await page.goto(`./#data=${data}&page=evaluate&method=circuit&tau=6&facts=all&stage=qram`);
  await page.getByRole("button", { name: "Score circuit" }).click();
  const ranking = page.locator(".activity", { hasText: "Ranking the held-out facts" });
  await expect(ranking).toBeVisible();
  await go(page, "Step through");
  await expect(page.locator("[data-figure=tree] svg")).toBeVisible();
  await ranking.getByRole("button", { name: "Cancel" }).click();
  await go(page, "Evaluate");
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

test("where chances are only a range, judging ten chosen guesses narrows it", async ({ page }) => {
  const random = seeded(5);
  const popular = () => Math.floor(300 ** random());
  const lines = Array.from({ length: 1500 }, () => `e${popular()},p${Math.floor(3 * random())},e${popular()}`);
  await visit(page, "data=cafe");
  await upload(page, file("noise.csv", [...new Set(lines)].join("\n")));
  await expect(page.locator(".verdict")).toContainText("At most");
  await settled(page);
  const highEnd = async () => Number(/(\d+)% of this graph/.exec(await page.locator(".verdict").innerText())[1]);
  const before = await highEnd();
  await expect(page.locator(".chance small").first()).toContainText("to");

  await page.getByRole("button", { name: "Judge them" }).click();
  await expect(facts(page)).toHaveCount(10);
  await page.locator("tr[data-chosen] .fact button").first().focus();
  for (let press = 0; press < 10; press++) await page.keyboard.press("r");
  await settled(page);
  await expect(page.locator(".invitation")).toBeHidden();
  await expect(page.locator(".verdict")).toContainText("Going by your verdicts");
  expect(await highEnd()).toBeLessThan(before);
});
