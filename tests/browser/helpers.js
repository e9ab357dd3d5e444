import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { startHost } from "./host.js";

/** Every test also fails on a script error, or on a request to another host. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  serve: async ({}, use) => {
    const hosts = [];
    await use(async (habits) => hosts[hosts.push(await startHost(habits)) - 1]);
    hosts.forEach((host) => host.stop());
  },
  /** A second tab of the same browser. */
  other: async ({ context }, use) => {
    const tab = await context.newPage();
    const faults = [];
    tab.on("pageerror", (error) => faults.push(error.message));
    await use(tab);
    expect(faults).toEqual([]);
  },
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!/^(http:\/\/(localhost|127\.0\.0\.1):|data:|blob:|file:)/.test(request.url())) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export { expect };

/** One job may start the next, so the page must be idle twice running. */
export async function settled(page) {
  const main = page.locator("main");
  do {
    await expect(main).toHaveAttribute("data-busy", "false", { timeout: 100_000 });
    await new Promise((resolve) => setTimeout(resolve, 60));
  } while ((await main.getAttribute("data-busy")) !== "false");
}

/** Opens the disclosure that holds the front page's settings and readings, if that page is shown. */
export function showSettings(page) {
  return page.evaluate(() => document.querySelector("details.workings:not(.all-costs)")?.setAttribute("open", ""));
}

export async function visit(page, fragment = "data=kinship") {
  await page.goto(`./#${fragment}`);
  await settled(page);
  await showSettings(page);
}

const SECTIONS = {
  Watch: ["The idea", "Ask", "Step through"],
  Learn: ["Lessons", "Bench", "For teachers"],
  "My graph": ["Missing facts", "Your data"],
  "The evidence": ["Evaluate", "Costs", "Theory"],
};

/** By the tabs, as a visitor would. A section's tab leads to its first page. */
export async function go(page, title) {
  const [section, [first]] = Object.entries(SECTIONS).find(([, titles]) => titles.includes(title));
  const tab = (name) => page.locator(".masthead").getByRole("link", { name, exact: true });
  if (!(await tab(title).count())) {
    await tab(section).click();
    if (title === first) return;
  }
  await tab(title).click();
}

export const engine = (page) => page.getByLabel("Engine", { exact: true });

export async function reading(page, key) {
  return Number(await page.locator(`[data-reading="${key}"]`).first().getAttribute("data-value"));
}

export async function enter(page, key, value) {
  await showSettings(page);
  await page.locator(`#knob-${key}`).fill(String(value));
  await page.locator(`#knob-${key}`).press("Enter");
  await settled(page);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), mimeType: "", buffer: await readFile(await download.path()) };
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** The settings in the address. */
export const link = (page) => Object.fromEntries(new URLSearchParams(page.url().split("#")[1]));

/** From the menu of My graph. */
export async function save(page, item) {
  await page.getByLabel("Save", { exact: true }).click();
  return downloaded(page, page.getByRole("button", { name: item }));
}

export function drop(page, name, text) {
  const send = ([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  };
  return page.evaluate(send, [name, text]);
}

export const file = (name, content) => ({ name, mimeType: "", buffer: Buffer.from(content) });

export async function choose(page, files) {
  await go(page, "Your data");
  await page.locator("input[type=file]").setInputFiles(files);
  await settled(page);
}

export async function upload(page, files) {
  await choose(page, files);
  await page.getByRole("button", { name: "Open this graph" }).click();
  await expect(page.locator(".preview")).toHaveCount(0);
  await settled(page);
  await page.evaluate(() => document.querySelector(".workspace .workings")?.setAttribute("open", ""));
}

/** Goes from a newly opened graph's missing facts to Ask, with the paper's engine. */
export async function askWithSwap(page) {
  await go(page, "Ask");
  await page.getByText("Engine, settings and readings").click();
  await engine(page).selectOption("swap");
  await settled(page);
}
