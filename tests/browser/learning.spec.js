import { readFileSync } from "node:fs";
import { downloaded, enter, expect, file, go, reading, settled, test, upload, visit } from "./helpers.js";

const lessons = [...readFileSync("www/lessons/index.txt", "utf8").matchAll(/^(.+?): (.+)$/gm)];

function firstVariant(markdown) {
  const [names, cells] = (/^```vary\n(.*)\n(.*)/m.exec(markdown) ?? ["", "", ""]).slice(1).map((line) => line.split(/\s*,\s*/));
  return markdown.replaceAll(/\{\{(.+?)\}\}/g, (_, name) => cells[names.indexOf(name)]);
}

for (const [, name, title] of lessons) {
  test(`the lesson “${title}” can be completed`, async ({ page }) => {
    const markdown = firstVariant(readFileSync(`www/lessons/${name}.md`, "utf8"));
    await visit(page, "page=lessons&data=cafe");
    await page.getByRole("link", { name: title }).click();
    const task = (place) => page.locator(".task .verdict").nth(place);
    await expect(task(0)).toContainText("Not yet.");
    await expect(task(0)).toBeHidden();
    for (const [index, [, mark]] of [...markdown.matchAll(/^- \[(.)\]/gm)].entries()) {
      await page.locator(".prediction input").nth(index).check();
      await expect(page.locator(".prediction")).toHaveAttribute("data-passed", String(mark === "x"));
    }
    await expect(page.locator(".simulation :is(svg, table)").first()).toBeVisible();
    await page.getByText("Worked solution").click();
    for (const [place, [, solution]] of [...markdown.matchAll(/^solution: (.*)$/gm)].entries()) {
      const values = new URLSearchParams(solution);
      if (values.has("blocks")) await page.locator(".solution button").nth(place).click();
      for (const [key, value] of values.has("blocks") ? [] : values) {
        if (await page.locator(`select#knob-${key}`).count()) await page.locator(`#knob-${key}`).selectOption(value);
        else await enter(page, key, value);
      }
      await expect(task(place)).toContainText("Done.");
    }
  });
}

for (const [width, height] of [[1366, 768], [390, 844]]) {
  test(`a control and its picture are in view together at ${width} pixels`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    for (const [link, control, picture] of [
      ["page=steps&data=cafe&stage=phase", "#knob-clock", "[data-figure=clock] svg"],
      ["page=lessons&lesson=qram", "#knob-vector", "[data-figure=spreading] svg"],
      ["page=lessons&lesson=peak", ".bench-palette", ".arrows"],
    ]) {
      await visit(page, link);
      await page.locator(picture).evaluate((element) => element.scrollIntoView({ block: "end" }));
      for (const part of [control, picture]) await expect(page.locator(part)).toBeInViewport({ ratio: 0.95 });
    }
  });
}

for (const data of ["kinship", "an upload"]) {
  test(`every stage has its formula and pictures on ${data}`, async ({ page }) => {
    await visit(page, "data=kinship");
    if (data === "an upload") await upload(page, file("own.tsv", "a\tp\tx\na\tp\ty\nb\tp\tx\nc\tq\ta\n"));
    await go(page, "Step through");
    const shows = async (figure) => {
      await expect(page.locator(`[data-figure=${figure}] svg`)).toBeVisible();
      await expect(page.locator(`[data-figure=${figure}] .made-by`)).toBeVisible();
      await expect(page.locator(".stage-text math[display=block]")).toBeVisible();
    };
    for (const [step, look, figure] of [
      ["1 Copy", "The graph as a matrix", "neighbourhood"],
      ["1 Copy", "ρ and its patterns", "rho"],
      ["2 Load", "A vector of your own", "tree"],
      ["3 Evolve", "How many copies?", "swap-quality"],
      ["4 Fourier", "A finer clock", "dials"],
      ["6 Flag", "The filter it makes", "filter"],
      ["10 Select", "Thousands of shots", "funnel"],
    ]) {
      await page.getByRole("button", { name: step }).click();
      await page.getByRole("button", { name: look }).click();
      await shows(figure);
    }
    const others = { "two-sided": "spectrum", qsvt: "polynomial", smooth: "first-filter", blend: "branches", sampled: "sketch", amplify: "amplified", device: "circuit" };
    for (const [stage, figure] of Object.entries(others)) {
      await page.getByLabel("Other stages").selectOption(stage);
      await shows(figure);
    }
  });
}

test("Play moves through the frames and on to the next stage", async ({ page }) => {
  await visit(page, "page=steps&data=cafe&stage=qram");
  // A frame may come and go between two looks, so the page notes each one.
  const seen = await page.locator("main").evaluateHandle((main) => {
    const texts = new Set();
    const note = () => main.querySelectorAll("[data-figure=spreading] figcaption, [aria-current=step]").forEach((part) => texts.add(part.textContent));
    new MutationObserver(note).observe(main, { subtree: true, childList: true, characterData: true, attributes: true });
    return texts;
  });
  await page.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => seen.evaluate((texts) => [...texts].join("\n")), { intervals: [100] }).toMatch(/After 1 of 4 layers[^]*Evolve/);
  await page.getByRole("button", { name: "Pause" }).click();
});

test("an answer opens to show the subjects that it came from", async ({ page }) => {
  await visit(page, "data=cafe&subject=cocoa&predicate=goes+with&engine=ideal&tau=2");
  const probability = Number(await page.locator("tr", { hasText: "waffle" }).getAttribute("data-probability"));
  await page.getByRole("button", { name: "waffle" }).press("Enter");
  await expect(page.locator("[data-figure=by-subject] svg")).toContainText("coffee");
  const waffle = await reading(page, "amplitude");
  await page.getByRole("button", { name: "cake" }).click();
  await settled(page);
  // Cake and scone, the two known answers, have equal amplitudes.
  expect(waffle ** 2 / (waffle ** 2 + 2 * (await reading(page, "amplitude")) ** 2)).toBeCloseTo(probability, 9);
});

test("charts save as SVG, PNG and CSV, and a small circuit as OpenQASM", async ({ page }) => {
  await visit(page, "page=steps&stage=rho&data=cafe&clock=2&copies=3");
  const chart = page.locator("[data-figure=spectrum]");
  const save = async (name) => {
    await chart.getByLabel("Table and downloads").click();
    return (await downloaded(page, chart.getByRole("button", { name }))).buffer;
  };
  const faults = (svg) => new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("parsererror").length;
  expect(await page.evaluate(faults, String(await save("SVG")))).toBe(0);
  expect((await save("PNG")).subarray(1, 4).toString()).toBe("PNG");
  const squares = String(await save("CSV")).trim().split("\n").slice(1).map((row) => Number(row.split(",")[2]) ** 2);
  expect(squares.reduce((sum, square) => sum + square)).toBeCloseTo(21, 9);
  const qasm = await downloaded(page, page.getByRole("button", { name: "Save as OpenQASM 3" }));
  expect(String(qasm.buffer).match(/^reset /gm)).toHaveLength(2 * 3 * 3 * 7);
});

test("leaving a lesson brings back the earlier settings and their lock", async ({ page }) => {
  await visit(page, "data=nations&tau=5&lock=tau");
  await go(page, "Lessons");
  await page.getByRole("link", { name: "Facts as a tensor" }).click();
  await expect(page.locator("#knob-tau")).toHaveValue("0.1");
  await go(page, "Ask");
  await expect(page.getByLabel("Graph", { exact: true })).toHaveValue("nations");
  await expect(page.locator("#knob-tau")).toHaveValue("5");
  await expect(page.locator("#knob-tau")).toBeDisabled();
  await expect(page.locator("[data-figure=spectrum] figcaption")).toHaveText(/^τ keeps (?!.*Drag)/);
});
