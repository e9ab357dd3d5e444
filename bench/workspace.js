// Reviewing guesses, and moving the map.

import { generated } from "./graphs.js";
import { freshPage, idle, median, time } from "./report.js";

/** @typedef {import("./report.js").Bench} Bench */

async function opened(/** @type {Bench} */ bench, /** @type {string} */ facts) {
  const page = await freshPage(bench);
  await page.goto(`${bench.url}#page=data&data=cafe`);
  await page.locator("input[type=file]").setInputFiles({ name: "graph.tsv", mimeType: "", buffer: Buffer.from(facts) });
  await page.getByRole("button", { name: "Open this graph" }).click();
  // A sparse graph gets no list, unless its owner says how much is missing.
  await page.waitForURL(/data=file/);
  await page.evaluate(() => (location.hash += "&missing-share=0.2"));
  await page.locator(".chance[data-chance]").first().waitFor({ timeout: 120_000 });
  await idle(page);
  return page;
}

/** Accepts the first guess. Gives the milliseconds until the list has been worked out again, and until the search has ended. */
function accept(/** @type {import("@playwright/test").Page} */ page) {
  return page.evaluate(async () => {
    const until = async (/** @type {string} */ selector) => {
      while (!document.querySelector(selector)) await new Promise((resolve) => setTimeout(resolve, 2));
      return performance.now();
    };
    const start = performance.now();
    /** @type {HTMLElement} */ (document.querySelector(".accept")).click();
    await until("[data-stale=true]");
    const renewed = await until("[data-stale=false]");
    return { renewed: renewed - start, whole: (await until("main[data-busy=false]")) - start };
  });
}

export async function reviewing(/** @type {Bench} */ bench) {
  for (const entities of [1000, 4000]) {
    const page = await opened(bench, generated(10_000, entities));
    const runs = [];
    for (let run = 0; run < 7; run++) {
      runs.push(await accept(page));
      await idle(page);
    }
    await page.close();
    const waits = runs.map((run) => run.renewed);
    const work = `10,000 facts, ${entities.toLocaleString("en")} entities: the list follows an accepted guess`;
    const whole = `all entities searched again: ${time(median(runs.map((run) => run.whole)))}`;
    bench.row(work, `${time(median(waits))}, at worst ${time(Math.max(...waits))}`, whole, "1 s", Math.max(...waits) < 1000);
  }
}

export async function mapMoving(/** @type {Bench} */ bench) {
  const spokes = Array.from({ length: 3000 }, (_, spoke) => `spoke_${spoke}\tlink_${spoke % 5}\thub\n`);
  const page = await opened(bench, generated(2000, 200) + spokes.join(""));
  await page.locator("#knob-map").fill("hub");
  await page.keyboard.press("Enter");
  const nodes = page.locator(".map-plane button");
  await nodes.filter({ hasText: /^hub \+/ }).waitFor();
  while ((await nodes.count()) < 300) {
    await nodes.first().dispatchEvent("click");
    await idle(page);
  }
  await page.getByRole("button", { name: "Fit", exact: true }).click();
  const box = await page.locator(".map-frame").boundingBox();
  if (!box) throw new Error("The map is not shown.");
  await page.mouse.move(box.x + 5, box.y + 5);
  await page.mouse.down();
  const gaps = await page.evaluate(async ({ x, y }) => {
    const frame = /** @type {HTMLElement} */ (document.querySelector(".map-frame"));
    /** @type {number[]} */
    const times = [];
    for (let step = 0; step <= 180; step++) {
      const at = { clientX: x + 150 * Math.sin(step / 10), clientY: y + 80 * Math.cos(step / 10) };
      frame.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, bubbles: true, ...at }));
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((now, place) => now - times[place]);
  }, box);
  const rate = (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap);
  const work = `dragging a map of ${await nodes.count()} nodes: frames a second`;
  bench.row(work, rate.toFixed(0), `longest frame: ${time(Math.max(...gaps))}`, "60", rate > 59.5);
  await page.close();
}
