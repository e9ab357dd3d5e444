import AxeBuilder from "@axe-core/playwright";
import { choose, expect, file, reading, settled, test, visit } from "./helpers.js";

const press = (name) => (page) => page.getByRole("button", { name }).click();
const PAGES = [
  ["beat=6&page=story"],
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

for (const [link, act] of PAGES) {
  test(`#${link} meets WCAG 2.2 AA and fits a phone`, async ({ page }) => {
    await visit(page, link);
    await act?.(page);
    for (const [colorScheme, width] of [["light", 1440], ["dark", 390]]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      await settled(page);
      const { violations } = await new AxeBuilder({ page }).withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]).analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`))).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  });
}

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
