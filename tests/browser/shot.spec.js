import { execFileSync } from "node:child_process";
import { downloaded, enter, expect, go, link, press, reading, settled, test, upload, file, askWithSwap, visit } from "./helpers.js";

const told = (page) => page.locator(".report .finding");

async function next(page, number) {
  await press(page, "Next");
  await expect(page.locator(".stage-text h2")).toContainText(`Step ${number}:`);
  await settled(page);
  await expect(page.locator(".stage-text math[display=block]")).toBeVisible();
}

async function showFrame(page, frame) {
  await page.locator("#knob-frame").fill(String(frame));
  await settled(page);
}

test("one shot on Kinship goes from the first rotation to its measured bits, with every swap performed", async ({ page }) => {
  await visit(page, "data=kinship");
  await go(page, "Step through");
  await expect(told(page)).toContainText("1,400,000");
  await expect(page.locator("#knob-clock")).toHaveValue("3");
  const firstCopy = await page.locator("[data-figure=shot-copies] tbody tr").first().locator("> *").nth(1).innerText();

  await next(page, 2);
  await showFrame(page, 1);
  await expect(told(page)).toContainText("Layer 1 of 12");
  await expect(page.locator("[data-figure=tree] .made-by")).toHaveText("gates");

  await next(page, 3);
  expect(await reading(page, "swaps_performed")).toBe(700_000);
  await showFrame(page, 2);
  await expect(told(page)).toContainText(`Swap 1 of 700,000. The copy is ${firstCopy}.`);
  await expect(page.locator("[data-figure=shot-patterns] .made-by")).toHaveText("performed swaps");

  for (const number of [4, 5, 6, 7]) await next(page, number);
  await expect(told(page)).toContainText("The flag read 0");
  await next(page, 8);
  expect(await reading(page, "clock_at_zero")).toBeGreaterThan(0.5);
  await next(page, 9);
  expect(await reading(page, "swaps_performed")).toBe(1_400_000);
  const [, predicateBits, objectBits, predicate, object] = /read ([01]{5}) ([01]{7})\. That is the fact \(\w+, (\w+), (\w+)\)/.exec(await told(page).innerText());
  const { triples } = JSON.parse(execFileSync("target/debug/ketgraph", ["inspect", "kinship", "--triples", "--json"], { maxBuffer: 1e8 }));
  expect(JSON.stringify(triples)).toContain(`"${predicate}","${object}"`);
  await expect(page.locator("[data-figure=shot-bits]")).toContainText(new RegExp(`${predicateBits}\\s*${parseInt(predicateBits, 2)}\\s*${predicate}`));
  await expect(page.locator("[data-figure=shot-bits]")).toContainText(new RegExp(`${objectBits}\\s*${parseInt(objectBits, 2)}\\s*${object}`));

  await next(page, 10);
  await expect(told(page)).toContainText(`${predicate}, ${object})`);
  const shots = await reading(page, "runs");
  await page.getByRole("button", { name: /^Go on to/ }).click();
  await settled(page);
  expect(await reading(page, "swaps_performed")).toBe(4 * shots * 1_400_000);
});

test("too few copies bring an exchange, and a slow shot is not begun", async ({ page }) => {
  await visit(page, "page=steps&data=world&stage=step-3&copies=300");
  await press(page, "Go to the exchange");
  await expect(told(page)).toContainText("is an exchange!");
  await enter(page, "copies", "1e9");
  await expect(page.locator(".report .notes")).toContainText("would take about");
  await page.getByRole("button", { name: /^Take a quick shot/ }).click();
  await expect(page.locator("[data-figure=shot-patterns] svg")).toBeVisible();
});

test("thirty shots in a hurry end on the last one, which a reload gives again", async ({ page }) => {
  await visit(page, "page=steps&data=cafe&stage=step-10&frame=5&shot=1");
  for (let shot = 0; shot < 30; shot++) await press(page, "Another shot");
  await expect(told(page)).toContainText("Shot 31 ");
  const before = await told(page).innerText();
  await page.waitForURL(/shot=31/);
  await page.reload();
  await expect(told(page)).toHaveText(before);
});

test("the front page offers runs, which the pool shares and Cancel stops", async ({ page }) => {
  await visit(page, "data=kinship&subject=person0&tau=10");
  await page.getByRole("button", { name: /^Perform \d+ runs/ }).click();
  await settled(page);
  const { runs, copies } = link(page);
  const flags = `query kinship --subject person0 --tau 10 --clock 3 --copies ${copies} --runs ${runs} --json`;
  const native = JSON.parse(execFileSync("target/debug/ketgraph", flags.split(" ")));
  expect(await reading(page, "swaps_performed")).toBe(native.swaps_performed);
  expect(await reading(page, "success_probability")).toBeCloseTo(native.success_probability, 9);
  await page.locator("#knob-runs").fill("5000");
  await page.locator("#knob-runs").press("Enter");
  await page.locator(".activity", { hasText: "minutes" }).getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("alert")).toContainText("Cancelled");
});

test("a graph that is too large for the closed form is offered runs", async ({ page }) => {
  await visit(page, "data=cafe");
  const facts = Array.from({ length: 1200 }, (_, subject) => `s${subject}\tp\to${subject % 7}\ns${subject}\tq\to${subject % 11}\ns${subject}\tr\to${subject}\n`);
  await upload(page, file("large.tsv", facts.join("")));
  await askWithSwap(page);
  await page.locator(".question").getByRole("button", { name: /^Perform 1 run/ }).click();
  await settled(page);
  expect(await reading(page, "runs")).toBe(1);
});

test("a state, the singular vectors, a chart's whole data and its picture can be taken away", async ({ page }) => {
  await visit(page, "page=bench&data=world&clock=3&blocks=v1,load,spread,evolve.20000");
  await expect(page.locator(".bench-state")).toContainText("The state after evolve");
  const state = await downloaded(page, page.getByRole("button", { name: "Save this state" }));
  expect([state.name, state.buffer.includes("amplitudes.npy")]).toEqual(["state.npz", true]);

  await visit(page, "page=steps&data=kinship&stage=rho&tau=10");
  expect((await downloaded(page, page.getByRole("button", { name: "Singular vectors" }))).buffer.includes("vt.npy")).toBe(true);
  const chart = page.locator("[data-figure=pairs]");
  const save = async (name) => {
    await chart.getByLabel("Table and downloads").click();
    return String((await downloaded(page, chart.getByRole("button", { name }))).buffer);
  };
  const entries = (await save("CSV")).trim().split("\n").slice(1).map((row) => Number(row.split(",")[1]));
  expect(entries).toHaveLength(1442);
  expect(Math.hypot(...entries)).toBeCloseTo(1, 9);
  expect(await save("SVG")).toMatch(/>What they have in common \(classical\)<[^]*>Ketgraph: kinship/);
});
