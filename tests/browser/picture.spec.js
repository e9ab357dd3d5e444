import { execFileSync } from "node:child_process";
import { engine, enter, expect, file, go, reading, settled, test, upload, visit } from "./helpers.js";

const SALVADOR = { subject: "El Salvador", predicate: "speaks" };
const WORKBENCH = new URLSearchParams({ data: "world", ...SALVADOR });
const part = (page, number) => page.locator(`[data-part="${number}"]`);
const mark = (page, number, fact) => part(page, number).locator(`[data-tip^="${fact}:"]`);
const button = (page, name) => page.getByRole("button", { name });
const marks = (page, number, selector) => part(page, number).locator(selector).evaluateAll((all) => all.map((one) => ({ ...one.dataset })));
const factOf = ({ tip }) => tip.slice(0, tip.lastIndexOf(":"));

function command(data, settings) {
  const flags = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]);
  return JSON.parse(execFileSync("target/debug/ketgraph", ["query", data, "--json", ...flags], { encoding: "utf8", stdio: "pipe" }));
}

test.describe("with reduced motion", () => {
  test.use({ contextOptions: { reducedMotion: "reduce" } });

  const questions = [
    ["world", SALVADOR],
    ["world", { subject: "Haiti", predicate: "speaks", engine: "ideal", tau: 3 }],
    ["kinship", { subject: "person3", predicate: "term6", engine: "circuit" }],
    ["nations", { subject: "usa", predicate: "embassy", engine: "qsvt", tau: 6 }],
    ["cafe", { subject: "cocoa", predicate: "goes with", tau: 2, edits: "hide*tea*goes with*cake" }],
  ];
  for (const [data, settings] of questions) {
    test(`the marks are the command's numbers for ${data}, ${settings.subject}`, async ({ page }) => {
      const expected = command(data, settings);
      await visit(page, new URLSearchParams({ data, ...settings }));
      await expect(part(page, 5).locator("[data-lost]")).toHaveCount(2);
      const lost = await marks(page, 5, "[data-lost]");
      expect(lost.map((gate) => Number(gate.lost))).toEqual([expected.shots_lost_at_flag, expected.shots_lost_at_predicate]);
      const answers = new Map(expected.answers.map((answer) => [`${answer.predicate} ${answer.object}`, answer]));
      for (const bar of await marks(page, 5, "[data-status]")) {
        expect([Number(bar.value), bar.status]).toEqual([answers.get(factOf(bar)).shots, answers.get(factOf(bar)).status]);
      }
      const outcomes = new Map(expected.outcomes.map((outcome) => [`${outcome.predicate} ${outcome.object}`, outcome.probability]));
      const cells = await marks(page, 4, "[data-status]");
      expect(cells.length).toBeGreaterThan(3);
      for (const cell of cells) expect(cell.value ** 2).toBeCloseTo(outcomes.get(factOf(cell)), 9);
      for (const { sigma } of await marks(page, 3, "[data-sigma]")) {
        expect(Math.min(...expected.singular_values.map((value) => Math.abs(value - sigma)))).toBeLessThan(1e-9);
      }
      expect(Number(await part(page, 3).locator(".cut").getAttribute("data-value"))).toBeCloseTo(expected.tau, 9);
      await expect(page.locator(".guess b")).toHaveText(expected.answers.find((answer) => answer.status !== "known").object);
    });
  }

  test("the picture is whole in the first screen, with how often the engine is right; a link without a graph means Kinship", async ({ page }) => {
    await page.goto(`./#${WORKBENCH}`);
    await expect(page.locator(".outcome")).toContainText(/El Salvador speaks Spanish.*True.*Panama/);
    await expect(page.locator(".hit-rate")).toContainText(/“swap” is right \d+ times in 100. Always guessing the commonest/);
    await expect(engine(page)).toBeHidden();
    await settled(page);
    const { y, height } = await page.locator(".parts").boundingBox();
    expect(y + height).toBeLessThanOrEqual(900);
    // The three of its facts that public/data/world/train.tsv lists.
    const loaded = await marks(page, 2, "[data-status]");
    expect(loaded.map(factOf).sort()).toEqual(["borders Honduras", "is part of Central America", "pays in United States dollar"]);
    for (const cell of loaded) expect(cell.value ** 2).toBeCloseTo(1 / 3, 12);
    await button(page, "Haiti speaks ?").click();
    await expect(page.locator(".outcome")).toContainText(/English.*Wrong.*hidden answer is French/);
    await visit(page, "clock=5");
    await expect(page.locator("#knob-subject")).toHaveValue("person0");
  });

  test("how often the engine is right is what the command says, and never that of earlier settings", async ({ page }) => {
    const said = (tau) => {
      const words = ["study", "kinship", "hit-rate", "--json", "--engine", "ideal", "--tau", tau];
      return JSON.parse(execFileSync("target/debug/ketgraph", words, { encoding: "utf8", stdio: "pipe" })).verdict;
    };
    const [low, high] = [said("10"), said("25")];
    expect(low).not.toBe(high);
    await visit(page, "data=kinship&engine=ideal&tau=10");
    await expect(page.locator(".hit-rate")).toContainText(low);
    await enter(page, "tau", 25);
    expect(await page.locator(".hit-rate").textContent()).not.toContain(low);
    await expect(page.locator(".hit-rate")).toContainText(high);
  });

  test("pointing at a fact lights it in all five parts, and so do the arrow keys", async ({ page }) => {
    await visit(page, "data=world&subject=Haiti&predicate=speaks");
    await mark(page, 5, "speaks Haitian Creole").hover();
    for (const number of [1, 2, 3, 4, 5]) await expect(part(page, number).locator("[data-lit]").first()).toBeAttached();
    await expect(mark(page, 5, "speaks English")).not.toHaveAttribute("data-lit");
    await page.mouse.move(0, 0);
    await expect(page.locator("[data-lit]")).toHaveCount(0);
    await part(page, 2).locator(".picture").press("ArrowRight");
    await expect(part(page, 1).locator("[data-lit]").first()).toBeAttached();
  });

  test("dragging τ changes the run, unless it is locked", async ({ page }) => {
    const drag = async () => {
      await part(page, 3).locator(".on-handle").hover();
      await page.mouse.down();
      await page.mouse.move(800, 600, { steps: 4 });
      await page.mouse.up();
      await settled(page);
    };
    await visit(page, WORKBENCH);
    await drag();
    const tau = Number(new URLSearchParams(page.url().split("#")[1]).get("tau"));
    expect(tau).toBeGreaterThan(4);
    expect(await reading(page, "success_probability")).toBeCloseTo(command("world", { ...SALVADOR, tau }).success_probability, 9);
    await visit(page, "data=world&lock=all");
    await drag();
    await part(page, 2).locator("[data-status]").first().click();
    expect(page.url()).toMatch(/lock=all$/);
    await expect(page.locator(".editor")).toHaveCount(0);
  });

  test("facts are hidden, restored and added, in the link and with undo", async ({ page }) => {
    const agrees = async (edits) => {
      const expected = command("world", { ...SALVADOR, tau: 3.6, ...(edits && { edits }) });
      await expect.poll(() => reading(page, "success_probability")).toBeCloseTo(expected.success_probability, 9);
    };
    const hidden = "hide*El Salvador*pays in*United States dollar";
    const restored = "add*El Salvador*is in*Americas";
    await visit(page, WORKBENCH);
    await mark(page, 2, "pays in United States dollar").click();
    await button(page, "Hide this fact").click();
    await agrees(hidden);
    await mark(page, 1, "is in Americas").getByText("Americas").click();
    await button(page, "Restore this fact").click();
    await agrees(`${hidden}*${restored}`);
    await button(page, "Add a fact").click();
    await page.locator("#knob-new-entity").fill("French");
    await page.keyboard.press("Enter");
    await page.reload();
    await agrees(`${hidden}*${restored}*add*El Salvador*speaks*French`);
    for (const left of [`${hidden}*${restored}`, hidden, ""]) {
      await button(page, "Undo edit").click();
      await agrees(left);
    }
  });

  test("the keyboard alone hides a fact", async ({ page }) => {
    await visit(page, WORKBENCH);
    await part(page, 2).locator(".picture").focus();
    for (const key of ["ArrowRight", "Enter", "Tab", "Enter"]) await page.keyboard.press(key, { delay: 50 });
    await expect(part(page, 2).locator("[data-status]")).toHaveCount(2);
    await expect(part(page, 2).locator(".picture")).toBeFocused();
  });

  test("a small graph travels in the link only when asked to, and its labels stay text", async ({ page, browser }) => {
    await visit(page, "data=cafe");
    await upload(page, file("pets.csv", "<b>cat*,eats,fish\n<b>cat*,eats,meat\ndog,eats,meat\nfox,eats,meat\nfox,eats,fish"));
    await go(page, "Ask");
    await settled(page);
    await enter(page, "subject", "dog");
    await button(page, "Share").click();
    const link = page.getByRole("textbox", { name: "Link", exact: true });
    await expect(link).not.toHaveValue(/fox/);
    await page.getByLabel("Put the facts in the link").check();
    const stranger = await browser.newPage({ reducedMotion: "reduce" });
    await stranger.goto(await link.inputValue());
    await expect(stranger.locator(".outcome")).toContainText(/dog eats fish.*<b>cat\*/);
    await stranger.close();
  });

  test("a part opens its stage in place", async ({ page }) => {
    await visit(page, WORKBENCH);
    await button(page, "Load them into qubits").click();
    await expect(page.locator(".parts [data-figure=tree]")).toBeVisible();
    await button(page, "Back to the whole picture").click();
    await expect(page.locator(".part:visible")).toHaveCount(5);
  });
});

test("Evaluate opens on a result, and a dropped graph can be opened without scrolling", async ({ page }) => {
  await visit(page, "page=evaluate&data=world");
  await expect(page.locator(".finding").first()).toContainText("Always guessing the commonest answer");
  await page.setViewportSize({ width: 390, height: 700 });
  await visit(page, "page=data&data=cafe");
  await page.locator("input[type=file]").setInputFiles("public/data/world/train.tsv");
  await expect(button(page, "Open this graph")).toBeInViewport();
});
