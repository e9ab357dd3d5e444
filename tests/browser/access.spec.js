import AxeBuilder from "@axe-core/playwright";
import { choose, expect, file, reading, settled, test, visit } from "./helpers.js";

const press = (name) => (page) => page.getByRole("button", { name }).click();
const PAGES = [
  ["", press("Next")],
  ["data=world&subject=Haiti&predicate=speaks"],
  ["data=world&open=qram"],
  ["data=cafe&present=yes"],
  ["data=cafe&engine=smooth", press("Add a fact")],
  ["data=cafe&object=waffle", press("Share")],
  ["page=steps&data=cafe&stage=qram"],
  ["page=steps&data=cafe&stage=step-3"],
  ["page=missing&data=nations&engine=smooth&plausible=yes"],
  ["page=missing&data=world", (page) => page.locator(".fact-words").first().click()],
  ["page=missing&data=cafe&only-subject=tea", press("More filters")],
  ["page=missing&data=cafe&task=check"],
  ["data=nations&engine=smooth&plausible=yes&ask=subject&object=usa&predicate=embassy&subject=uk"],
  ["page=lessons&data=cafe"],
  ["page=lessons&lesson=swaps", (page) => page.locator(".prediction input").first().check()],
  ["page=lessons&lesson=turning&after=4&graded=yes"],
  ["page=bench&data=cafe&clock=3&after=4", press("Gates")],
  ["page=evaluate&data=nations&method=tensor-svd&epochs=5", press("Train and score")],
  ["page=theory&data=cafe"],
  ["page=costs&data=cafe"],
  ["page=teach&data=cafe"],
  ["page=teach&data=tiny", press("Write a lesson")],
  ["page=steps&data=tiny&stage=device"],
  ["page=data&data=nations", (page) => choose(page, file("wires.csv", "source,target,colour\na,b,red\nb,c,red"))],
  ["page=data&data=cafe", (page) => choose(page, file("gap.csv", "a,p,b\nc,p\nd,p,e"))],
];

const WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Every rule runs, but the elements that pass are not described. The legacy mode opens no second tab, which only frames need. */
async function violationsOn(page) {
  const axe = new AxeBuilder({ page }).options({ resultTypes: ["violations"] }).withTags(WCAG).setLegacyMode();
  return (await axe.analyze()).violations;
}

async function expectAccessible(page, untilDrawn) {
  for (const [colorScheme, width] of [["light", 1440], ["dark", 390]]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await untilDrawn(page);
    const violations = await violationsOn(page);
    expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
  }
}

for (const [link, act] of PAGES) {
  test(`#${link} meets WCAG 2.2 AA and fits a phone`, async ({ page }) => {
    await visit(page, link);
    await act?.(page);
    await expectAccessible(page, settled);
  });
}

test("a beat of the story with a slider meets WCAG 2.2 AA and fits a phone", async ({ page }) => {
  await page.goto("./#beat=6&page=story");
  // The workers go on counting the costs for a later beat, so this waits only for the picture to come to rest.
  await expectAccessible(page, async () => {
    await expect(page.locator(".marks .value").first()).toBeAttached();
    await page.waitForFunction(() => document.getAnimations().length === 0);
  });
});

test("the check of accessibility finds a planted fault", async ({ page }) => {
  await visit(page, "page=lessons&data=cafe");
  await page.locator("main").evaluate((main) => main.append(document.createElement("button")));
  expect((await violationsOn(page)).map((violation) => violation.id)).toContain("button-name");
});

test("the keyboard alone asks a question and reads a chart", async ({ page }) => {
  await visit(page, "data=cafe");
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 90 && !(await page.locator(`${selector}:focus`).count()); presses++) await page.keyboard.press("Tab");
  };
  const before = await reading(page, "success_probability");
  await tabTo("#knob-subject");
  await page.keyboard.type("te");
  await page.keyboard.press("Enter");
  await expect.poll(() => reading(page, "success_probability")).not.toBe(before);
  await tabTo("[data-figure=spectrum] .picture");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator(".picture:focus .tip")).toContainText("singular value σ");
});
