// Ketgraph in a frame of somebody else's page.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { engine, expect, go, test, visit } from "./helpers.js";

/** Opens a page of another origin than the site's, and gives its frame. */
async function embed(page, serve, html) {
  await page.goto((await serve({ folder: null, files: { "index.html": `<!doctype html><title>Course</title>${html}` } })).url);
  return page.locator("iframe").first().contentFrame();
}

test("two frames from the Share button run in another origin's page, with the same shots", async ({ page, serve }) => {
  await visit(page, "subject=person7&seed=5");
  const shots = await page.locator(".answers tbody").innerText();
  await page.getByRole("button", { name: "Share" }).click();
  for (const [name, value] of [["Panels", "answers, settings"], ["Locked", "tau"]]) {
    await page.getByLabel(name).fill(value);
    await page.getByLabel(name).press("Enter");
  }
  await embed(page, serve, (await page.getByLabel("Embed code").inputValue()).repeat(2));
  const frames = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
  for (const frame of frames) {
    await expect(frame.locator(".answers tbody")).toHaveText(shots, { useInnerText: true });
    await expect(frame.locator("#knob-tau")).toBeDisabled();
    await expect(frame.locator(".masthead")).toBeHidden();
    await expect(frame.locator("[data-figure=spectrum]")).toBeHidden();
    expect(await frame.locator("body").evaluate(() => document.featurePolicy.allowsFeature("clipboard-write"))).toBe(true);
  }
  await engine(frames[0]).selectOption("ideal");
  await expect(frames[0].locator(".answers tbody")).not.toHaveText(shots, { useInnerText: true });
  await expect(engine(frames[1])).toHaveValue("swap");
});

test("a frame tells its height both ways, comes to rest, and leaves the host's Back button alone", async ({ page, serve, baseURL }) => {
  const resizer = `addEventListener("message", ({ data }) => {
    if (data.subject === "lti.frameResize") window.canvasHeight = data.height;
    if (data.context === "h5p" && data.action === "resize") document.querySelector("iframe").style.height = data.scrollHeight + "px";
  })`;
  const frame = await embed(page, serve, `<script>${resizer}</script><iframe src="${baseURL}#data=cafe" width="100%" style="border:0"></iframe>`);
  const entries = await page.evaluate(() => history.length);
  const heights = [];
  for (const [tab, shown] of [["Ask", "[data-figure=shots] svg"], ["Theory", "[data-figure=errors] svg"], ["Your data", "input[type=file]"]]) {
    await go(frame, tab);
    await expect(frame.locator(shown)).toBeAttached();
    await expect.poll(() => frame.locator("html").evaluate((html) => [html.scrollHeight - innerHeight, Math.ceil(html.getBoundingClientRect().height) - innerHeight])).toEqual([0, 0]);
    heights.push(await page.evaluate(() => window.canvasHeight));
  }
  expect(heights[2]).toBeLessThan(heights[0]);
  expect(await page.evaluate(() => [history.length, document.querySelector("iframe").clientHeight])).toEqual([entries, heights[2]]);
});

test("saving in a sandbox says what stands in the way", async ({ page, serve, baseURL }) => {
  const sandboxed = (site) => `<iframe src="${site}#page=lessons" sandbox="allow-scripts allow-same-origin" width="100%" height="900"></iframe>`;
  await (await embed(page, serve, sandboxed(baseURL))).getByRole("button", { name: "Save my results" }).click();
  await expect(page.frameLocator("iframe").locator("#saving-notice")).toContainText("If no file was saved");
  const site = await serve({ files: { "course.html": sandboxed("./") } });
  await page.goto(`${site.url}course.html`);
  await page.frameLocator("iframe").getByRole("button", { name: "Save my results" }).click();
  await expect(page.frameLocator("iframe").locator("#saving-notice")).toContainText("Nothing was saved");
});

test("a list of panels that leaves the page blank gets a notice", async ({ page }) => {
  await visit(page, "data=cafe&panels=header,pictures");
  await expect(page.locator(".notices")).toContainText("names nothing on this page");
  await go(page, "Step through");
  await expect(page.locator(".notices")).toBeEmpty();
});

test("where a host keeps scripts on another origin, the site names the single file, which works", async ({ page, serve }) => {
  const store = await serve();
  const site = await serve({ redirect: (path) => (path.endsWith(".html") ? undefined : store.url + path) });
  const tab = await page.context().newPage();
  await tab.goto(site.url);
  await expect(tab.locator("#loading")).toContainText("use ketgraph.html instead");
  await tab.goto(`${site.url}ketgraph.html#data=cafe`);
  await expect(tab.locator("tr[data-probability]").first()).toBeVisible();
});

const python = (program, input) => String(execFileSync("python", ["-c", `import sys\n${program}`], { input }));
const RENDERERS = {
  "A plain page": (snippet) => snippet,
  "A notebook": (snippet) => python("from IPython import InteractiveShell\nprint(InteractiveShell().run_cell(sys.stdin.read()).result._repr_html_())", snippet),
  Quarto: (snippet) => python("import pypandoc\nprint(pypandoc.convert_text(sys.stdin.read(), 'html', 'markdown'))", snippet),
};

for (const [heading, render] of Object.entries(RENDERERS)) {
  test(`the snippet under “${heading}” shows answers`, async ({ page, serve, baseURL }) => {
    const snippet = new RegExp(`^### ${heading}\\n[^]*?^(\`{3,})\\w+\\n([^]*?)^\\1$`, "m").exec(readFileSync("docs/teaching.md", "utf8"))[2];
    const frame = await embed(page, serve, render(snippet.replace("https://example.org/ketgraph/", baseURL)));
    await expect(frame.locator("tr[data-probability]").first()).toBeVisible();
    await expect(frame.locator(".masthead")).toBeHidden();
    if (heading === "A plain page") await expect.poll(() => frame.locator("html").evaluate((html) => Math.ceil(html.getBoundingClientRect().height) - innerHeight)).toBe(0);
  });
}
