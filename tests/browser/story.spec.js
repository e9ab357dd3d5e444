import { swipe } from "./finger.js";
import { expect, link, press, test, visit } from "./helpers.js";

const BEATS = 11;
const story = (page) => page.locator(".story");
const atBeat = (page, beat) => expect(story(page)).toHaveAttribute("data-beat", String(beat));
/** From the fourth beat on, `settled` would also wait for the costs that the story ends on. */
const drawn = (page) => expect(page.locator(".marks > div").first()).toBeAttached();
const controls = (page) => page.locator("main").locator("a, button, input, select, summary").filter({ visible: true });

for (const [width, height] of [[1366, 768], [390, 844]]) {
  test(`at ${width} pixels each beat has its picture and its words in view, and they end on a measured verdict`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.goto("./");
    await expect(page.locator(".marks")).toContainText("Honduras");
    expect(await controls(page).count()).toBeLessThanOrEqual(8);
    const firstMark = await page.locator(".marks > div").nth(1).elementHandle();
    for (let beat = 1; beat <= BEATS; beat++) {
      await atBeat(page, beat);
      if (beat === 8) await expect(page.locator("h1")).toHaveText("The guess: El Salvador speaks Spanish");
      if (beat === 10) await expect(page.locator(".story-words")).toContainText(/Not yet[^]*times as many reads/);
      for (const part of [".story-picture", ".story-words", ".story-turns"]) await expect(page.locator(part)).toBeInViewport({ ratio: 0.99 });
      // The last beat gives its room to the three doors.
      if (beat < BEATS) expect((await page.locator(".story-picture").boundingBox()).height).toBeGreaterThan(0.4 * height);
      expect(await page.locator("main input").count()).toBeLessThanOrEqual(1);
      if (beat < BEATS) await press(page, "Next");
    }
    expect(await firstMark.evaluate((mark) => mark.isConnected)).toBe(true);
    await page.getByRole("link", { name: "Ask your own question" }).click();
    await expect(page.locator(".outcome")).toContainText("El Salvador speaks Spanish");
  });
}

test("scrolling, keys and thirty hurried presses move through it, and a reload keeps the place", async ({ page }) => {
  await visit(page, "");
  await page.mouse.move(700, 400);
  await page.mouse.wheel(0, 300);
  await atBeat(page, 2);
  for (const key of ["ArrowRight", " ", "PageDown", "ArrowLeft"]) await page.keyboard.press(key);
  await atBeat(page, 4);
  for (let turn = 0; turn < 30; turn++) await page.keyboard.press(turn % 5 < 3 ? "ArrowDown" : "ArrowUp");
  await atBeat(page, 9);
  await expect.poll(() => link(page).beat).toBe("9");
  await page.reload();
  await drawn(page);
  await atBeat(page, 9);
});

test("a control answers while it is dragged: with every pattern kept, there is no guess", async ({ page }) => {
  await page.goto("./#page=story&beat=6");
  const values = page.locator(".marks .value").filter({ hasText: /^[\d.]+$/ });
  await expect(values.nth(2)).toHaveText(/^0\.[45]/);
  await page.getByRole("slider").evaluate((slider) => {
    slider.value = 0;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  });
  await expect(values).toHaveText(["0.71", "0.71", "0", "0", "0", "0", "0", "0"]);
});

test("the presenter view has the same beats, and leaves to the link's own question", async ({ page }) => {
  await visit(page, "data=cafe&subject=cocoa&present=yes&lock=all");
  await expect(page.locator(".masthead")).toBeHidden();
  await page.keyboard.press("ArrowRight");
  await atBeat(page, 2);
  await page.keyboard.press("Escape");
  await expect(page.locator("#knob-subject")).toHaveValue("cocoa");
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, contextOptions: { reducedMotion: "reduce" } });

  test("on a phone a swipe turns the beat, and reduced motion moves nothing", async ({ page }) => {
    await visit(page, "");
    await swipe(page, { x: 200, y: 500 }, { down: -320 });
    await atBeat(page, 2);
    // While the page still glides into place, a touch only stops it.
    await expect.poll(() => story(page).evaluate((own) => Math.abs(own.scrollTop - own.querySelector(".story-step").offsetHeight))).toBeLessThan(2);
    await swipe(page, { x: 300, y: 300 }, { across: -200 });
    await atBeat(page, 3);
    expect(await page.evaluate(() => document.getAnimations().length)).toBe(0);
  });
});
