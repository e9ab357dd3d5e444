import { execFileSync } from "node:child_process";
import { downloaded, enter, expect, reading, settled, test, visit } from "./helpers.js";

const study = (line) => JSON.parse(execFileSync("target/debug/ketgraph", ["study", ...line.split(" "), "--json"], { stdio: "pipe" }));

test("the Costs page opens on a verdict and one chart, and its fold has every method, as the command does", async ({ page }) => {
  await visit(page, "page=costs&data=nations&clock=4");
  const verdict = page.locator(".first-look .finding");
  await expect(verdict).toContainText(/^No circuit in the chart .*An ordinary computer takes [\d,]+ calls/);
  await expect(page.locator("figure")).toHaveCount(1);

  await page.locator(".all-costs > summary").click();
  await expect(page.locator(".all-costs .finding")).toContainText("No circuit is worth it", { timeout: 90_000 });
  await settled(page);
  const inFull = async (key) => Number(await page.locator(`.all-costs [data-reading=${key}]`).getAttribute("data-value"));
  // Rounding differs between the two builds, and with it the draws, so they may be a step of the budgets apart.
  const { readings } = study("nations costs");
  expect(await inFull("target")).toBe(readings.target);
  expect(Math.abs(Math.log10((await inFull("cheapest_calls")) / readings.cheapest_calls))).toBeLessThan(0.71);
  await expect(page.locator("[data-figure=counts] tr", { hasText: "qsvt" })).toContainText("801");
  const classical = ["counts", "whole graph", "sparse solve", "local filter", "random walks", "tree probes"];
  for (const method of ["swap", "circuit", "two-sided", "qsvt", "smooth", "sampled", ...classical]) {
    await expect(page.locator("[data-figure=frontier] svg")).toContainText(method);
  }
  await enter(page, "target", 1);
  await expect(verdict).toContainText("reaches an MRR of 1");
});

test("a circuit that is too long to save is offered at settings that fit", async ({ page }) => {
  await visit(page, "page=steps&data=cafe");
  await page.getByRole("button", { name: "OpenQASM 2" }).click();
  await expect(page.getByRole("alert")).toContainText("gates");
  const { buffer } = await downloaded(page, page.getByRole("button", { name: /^Save swap with clock/ }));
  expect(String(buffer)).toMatch(/^OPENQASM 2\.0;[^]*creg failed\[1\]/);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("the tiny circuit is drawn gate by gate, and sinks under a machine's errors", async ({ page }) => {
  await visit(page, "page=steps&data=world&stage=device");
  await expect(page.locator(".report .notes")).toContainText("on the Tiny graph");
  await page.getByRole("button", { name: "Use the tiny circuit" }).click();
  await page.locator("#knob-frame").fill("0");
  await expect(page.locator("[data-figure=state] [data-tip^='|000000⟩']")).toHaveAttribute("data-tip", /length 1,/);
  await page.getByLabel("Other stages").selectOption("noise");
  await page.locator("#knob-machine").selectOption("torino");
  await settled(page);
  const { readings } = study("tiny noise --engine qsvt --degree 2 --machine torino");
  expect(await reading(page, "shots_needed")).toBeCloseTo(readings.shots_needed, 6);
  await page.getByLabel("Other stages").selectOption("brigade");
  await expect(page.locator("[data-figure=routers] .title")).toContainText("every angle is in the word");
  expect(await reading(page, "loading_error")).toBeLessThan(1e-8);
});

test("the paper's running time is measured for both swaps", async ({ page }) => {
  await visit(page, "page=theory&data=tiny");
  await page.getByRole("button", { name: "Measure the copies" }).click();
  await expect(page.locator("[data-figure=accuracy] svg")).toContainText("weighted swaps");
});
