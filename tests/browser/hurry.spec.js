// The page under presses that do not wait for it.

import { swipe } from "./finger.js";
import { expect, link, press, settled, test, visit } from "./helpers.js";

const STARTS = [
  "",
  "data=world",
  "data=cafe&page=steps",
  "data=cafe&page=bench",
  "data=world&page=missing",
  "data=cafe&page=missing&task=mistakes",
  "data=messy&page=missing&task=duplicates",
  "data=cafe&page=missing&task=facts",
  "data=cafe&page=data",
  "data=cafe&page=evaluate",
  "data=cafe&page=costs",
  "data=cafe&page=theory",
  "page=lessons&lesson=qram&graded=yes",
  "data=cafe&page=teach",
];
const PRESSES = 80;
const LONGEST_HANG = 20_000;

/** Runs in the page. Each of the three numbers is from 0 to 1. */
function operateAControl([which, how, far]) {
  // These would leave the page, open a dialog of the browser, or take minutes.
  const avoided = /Save|Download|SVG|PNG|CSV|JSON|QASM|folder|Present|Compare|Learning curves/;
  const isUsable = (control) => control.checkVisibility() && !control.matches(":disabled") && !(control.matches("button") && avoided.test(control.textContent));
  const scope = far < 0.03 ? "body" : "main";
  const kinds = "button, summary, select, a[href^='#'], input:is([type=checkbox], [type=radio], [type=range])";
  const controls = [...document.querySelectorAll(`${scope} :is(${kinds})`)].filter(isUsable);
  const control = controls[Math.floor(which * controls.length)];
  if (!control) return false;
  control.focus();
  if (control.matches("select")) control.selectedIndex = Math.floor(how * control.options.length);
  else if (control.matches("[type=range]")) control.value = Number(control.min) + 0.5 * how * (control.max - control.min);
  else control.click();
  if (control.matches("select, [type=range]")) ["input", "change"].forEach((name) => control.dispatchEvent(new Event(name, { bubbles: true })));
  return true;
}

function randomFrom(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

for (const [place, start] of STARTS.entries()) {
  test(`a seeded walk from ${start} meets no hang and no error`, async ({ page }) => {
    const errors = [];
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    const random = randomFrom(1e6 * (place + 1) + 7919 * Number(process.env.WALK_SEED ?? 0));
    const answered = (action) => {
      const hang = new Promise((_, reject) => setTimeout(reject, LONGEST_HANG, new Error(`The tab hangs at ${page.url()}`)).unref());
      return Promise.race([action, hang]);
    };
    await visit(page, start);
    for (let pressed = 0; pressed < PRESSES; ) {
      pressed += Number(await answered(page.evaluate(operateAControl, [random(), random(), random()])));
      if (random() < 0.3) await answered(page.keyboard.press(["a", "r", "u", "Escape", "ArrowDown"][Math.floor(random() * 5)]));
      expect(errors, page.url()).toEqual([]);
    }
    // The walk may have changed any built-in graph, so the last question is about one in a link.
    await page.evaluate(() => (location.hash = "data=link:1:0.2.1__*cocoa*cup*needs&subject=cocoa&predicate=needs&engine=ideal&tau=0.5"));
    await expect(page.locator("tr[data-probability]").first()).toContainText("cup");
    expect(errors).toEqual([]);
  });
}

test("two presses on the bench within one redraw both count, and so does one that ends the typing of an angle", async ({ page }) => {
  await visit(page, "page=bench&data=tiny&qubits=2&blocks=v1,h.0");
  await page.evaluate(() => ["x.0", "phase.0.90"].forEach((block) => document.getElementById(`bench-add-${block}`).click()));
  await expect.poll(() => link(page).blocks).toBe("v1,h.0,x.0,phase.0.90");
  await page.getByLabel("degrees").fill("45");
  await page.getByRole("button", { name: "Z on 0" }).click({ delay: 400 });
  await expect.poll(() => link(page).blocks).toBe("v1,h.0,x.0,phase.0.45,z.0");
  await press(page, "The whole circuit");
  await press(page, "Undo");
  await expect.poll(() => link(page).blocks).toBe("v1,h.0,x.0,phase.0.45,z.0");
  await page.reload();
  await expect(page.locator("#bench-undo")).toHaveAttribute("aria-disabled", "true");
});

test("Share holds the new question while that is computed, and after Cancel", async ({ page }) => {
  await visit(page, "data=kinship&subject=person0&predicate=term0");
  await page.evaluate(() => (location.hash = "data=kinship&subject=person7&predicate=term0&engine=circuit&clock=10"));
  const shared = async () => {
    await press(page, "Share");
    await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/subject=person7/, { timeout: 1000 });
    await page.keyboard.press("Escape");
  };
  await shared();
  await page.evaluate(() => [...document.querySelectorAll(".activity button")].forEach((cancel) => cancel.click()));
  await shared();
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("on a phone a finger scrolls across the chart of singular values, and drags τ only by its handle", async ({ page }) => {
    await visit(page, "data=kinship&engine=ideal&tau=10");
    const chart = page.locator("[data-drag=upward]").first();
    const middleOf = async (element) => {
      await chart.evaluate((chart) => chart.scrollIntoView({ block: "center" }));
      const { x, y, width, height } = await element.boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    };
    const middle = await middleOf(chart);
    const scrolled = () => page.evaluate(() => scrollY);
    const before = await scrolled();
    await swipe(page, middle, { down: -80 });
    await settled(page);
    expect(link(page).tau).toBe("10");
    expect(await scrolled()).toBeGreaterThan(before);
    await swipe(page, await middleOf(chart.locator(".handle")), { down: -40 });
    await settled(page);
    await expect.poll(() => Number(link(page).tau)).toBeGreaterThan(10);
  });

  test("on a phone the menu of Save fits, and a lesson's simulation stands below its task", async ({ page }) => {
    await visit(page, "page=missing&data=cafe");
    await page.getByLabel("Save", { exact: true }).tap();
    await expect(page.locator(".tasks .menu > div")).toBeInViewport({ ratio: 1 });
    await visit(page, "page=lessons");
    await page.getByRole("link", { name: "Amplitudes are arrows" }).tap();
    await page.locator(".prediction input").first().check();
    const task = await page.locator(".task").boundingBox();
    expect((await page.locator(".bench").boundingBox()).y - task.y - task.height).toBeLessThan(100);
  });
});
