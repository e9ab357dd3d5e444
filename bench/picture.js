// The story's changes of beat; dragging τ and editing a fact on Ask. Also how soon the other pages show a result.

import { follow, opened } from "./feel.js";
import { freshPage, median, time } from "./report.js";

/** @typedef {import("./report.js").Bench} Bench */
/** @typedef {import("@playwright/test").Locator} Locator */

const WORKBENCH = "data=world&subject=El+Salvador&predicate=speaks";

/** Counting the costs goes on in the workers meanwhile. */
export async function story(/** @type {Bench} */ bench) {
  const page = await opened(bench, "");
  const changes = await page.evaluate(async () => {
    const all = /** @type {number[][]} */ ([]);
    for (let beat = 1; beat < 11; beat++) {
      const stamps = /** @type {number[]} */ ([await new Promise(requestAnimationFrame)]);
      /** @type {HTMLElement} */ (document.querySelector(".story-turns .primary")).click();
      while (stamps[stamps.length - 1] - stamps[0] < 800) stamps.push(await new Promise(requestAnimationFrame));
      all.push(stamps.slice(1).map((stamp, frame) => stamp - stamps[frame]));
      await new Promise((resolve) => setTimeout(resolve, 1500));
    }
    return all;
  });
  const rates = changes.map((gaps) => (1000 * gaps.length) / gaps.reduce((sum, gap) => sum + gap));
  const worst = `slowest change: ${Math.min(...rates).toFixed(0)}; longest frame: ${time(Math.max(...changes.flat()))}`;
  bench.row("a change of beat in the story: frames a second", median(rates).toFixed(0), worst, "60", Math.round(median(rates)) >= 60);
  await page.close();
}

/** Moves τ by a pixel a frame, and counts the frames in which its label is new. */
function drag(/** @type {Locator} */ picture, /** @type {string} */ handle, /** @type {number[]} */ step) {
  return picture.evaluate(
    async (picture, { handle, step }) => {
      const frames = 120;
      const main = document.getElementsByTagName("main")[0];
      const held = picture.querySelector(handle) ?? picture;
      const box = held.getBoundingClientRect();
      const point = (/** @type {Element} */ target, /** @type {string} */ type, /** @type {number} */ frame) => {
        const moved = frames / 4 - Math.abs(((frame + frames / 4) % frames) - frames / 2);
        const clientX = box.x + box.width / 2 + moved * step[0];
        const clientY = box.y + box.height / 2 + moved * step[1];
        target.dispatchEvent(new PointerEvent(type, { bubbles: true, pointerId: 1, clientX, clientY }));
      };
      point(held, "pointerdown", 0);
      let [pictures, shown, start] = [0, "", performance.now()];
      for (let frame = 1; frame <= frames; frame++) {
        point(picture, "pointermove", frame);
        await new Promise(requestAnimationFrame);
        const label = picture.querySelector(handle)?.textContent ?? "";
        [pictures, shown] = [pictures + Number(label !== shown), label];
      }
      const rate = (1000 * pictures) / (performance.now() - start);
      start = performance.now();
      point(picture, "pointerup", frames);
      do await new Promise((resolve) => setTimeout(resolve, 2));
      while (main.dataset.busy === "true");
      return { rate, settling: performance.now() - start };
    },
    { handle, step },
  );
}

export async function dragging(/** @type {Bench} */ bench) {
  const places = [
    { name: "in the picture, on World", link: WORKBENCH, frame: '[data-part="3"]', handle: ".on-handle", step: [1, 0] },
    { name: "on Kinship's spectrum", link: "data=kinship", frame: "[data-figure=spectrum]", handle: "text.rule", step: [0, 1] },
  ];
  for (const { name, link, frame, handle, step } of places) {
    const page = await opened(bench, link);
    const picture = page.locator(`${frame} .picture`);
    await picture.evaluate((picture) => picture.scrollIntoView({ block: "center" }));
    const drags = [await drag(picture, handle, step), await drag(picture, handle, step), await drag(picture, handle, step)];
    const rate = median(drags.map((drag) => drag.rate));
    const settling = median(drags.map((drag) => drag.settling));
    bench.row(`dragging τ ${name}: new pictures a second`, rate.toFixed(0), "", "60", Math.round(rate) >= 60);
    bench.row("`swap` settles after that drag", time(settling), "", "250 ms", settling <= 250);
    await page.close();
  }
}

export async function editing(/** @type {Bench} */ bench) {
  const page = await opened(bench, WORKBENCH);
  const waits = /** @type {number[]} */ ([]);
  for (const language of ["French", "English", "Arabic", "Russian", "Dutch", "German", "Swahili"]) {
    await page.waitForTimeout(250);
    waits.push(await follow(page, `data=world&subject=El+Salvador&predicate=speaks&tau=3.6&edits=add*Panama*speaks*${language}`));
  }
  bench.row("an edit on World", time(median(waits)), `worst: ${time(Math.max(...waits))}`, "300 ms", median(waits) <= 300);
  await page.close();
}

export async function firstResults(/** @type {Bench} */ bench) {
  const shown = { "page=evaluate": "figure", "page=costs": "[data-figure=first-look]", "engine=two-sided": "tr[data-probability]" };
  for (const [link, selector] of Object.entries(shown)) {
    const waits = [];
    for (const data of ["world", "kinship"]) {
      const page = await freshPage(bench);
      await page.goto(`${bench.url}#data=${data}&page=lessons`);
      await page.waitForTimeout(4000);
      const start = Number(await page.evaluate((link) => (location.hash = link) && performance.now(), `data=${data}&${link}`));
      const isShown = (/** @type {string} */ selector) => document.querySelector("main[data-busy=true]") && !document.querySelector(selector) ? 0 : performance.now();
      await page.locator("main[data-busy=true]").waitFor();
      waits.push(Number(await (await page.waitForFunction(isShown, selector)).jsonValue()) - start);
      await page.close();
    }
    const most = link === "page=costs" ? 3000 : 1000;
    bench.row(`first result of \`${link}\` on World`, time(waits[0]), `Kinship: ${time(waits[1])}`, time(most), Math.max(...waits) <= most);
  }
}
