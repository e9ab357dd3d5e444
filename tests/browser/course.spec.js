import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, file, reading, settled, test, upload, visit } from "./helpers.js";

/** Serves a folder on an origin of its own. */
async function serve(folder) {
  const server = spawn(process.execPath, ["scripts/serve.js", folder]);
  const url = /http\S+/.exec(String(await once(server.stdout, "data")))[0];
  return { url, stop: () => server.kill() && once(server, "exit") };
}

test("two frames from the Share button run in another origin's page, with the same shots", async ({ page }, { outputDir }) => {
  await visit(page, "subject=person7&seed=5");
  const shots = await page.locator(".answers tbody").innerText();
  await page.getByRole("button", { name: "Share" }).click();
  for (const [name, value] of [["Panels", "answers, settings"], ["Locked", "tau"]]) {
    await page.getByLabel(name).fill(value);
    await page.getByLabel(name).press("Enter");
  }
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(`${outputDir}/index.html`, (await page.getByLabel("Embed code").inputValue()).repeat(2));
  const course = await serve(outputDir);
  try {
    await page.goto(course.url.replace("localhost", "127.0.0.1"));
    const frames = [0, 1].map((index) => page.locator("iframe").nth(index).contentFrame());
    for (const frame of frames) {
      await expect(frame.locator(".answers tbody")).toHaveText(shots, { useInnerText: true });
      await expect(frame.locator("#knob-tau")).toBeDisabled();
      await expect(frame.locator(".masthead")).toBeHidden();
      await expect(frame.locator("[data-figure=spectrum]")).toBeHidden();
    }
    await frames[0].getByRole("radio", { name: "ideal" }).check();
    await expect(frames[0].locator(".answers tbody")).not.toHaveText(shots, { useInnerText: true });
    await expect(frames[1].getByRole("radio", { name: "swap" })).toBeChecked();
  } finally {
    await course.stop();
  }
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("an update comes whole or not at all, and the site then works with the server gone", async ({ page }, { outputDir }) => {
    cpSync("dist", outputDir, { recursive: true });
    const site = await serve(outputDir);
    const updated = () =>
      page.evaluate(async () => {
        const registration = await (await navigator.serviceWorker.ready).update();
        while (registration.installing) await new Promise((resolve) => setTimeout(resolve, 50));
        return Boolean(registration.waiting);
      });
    try {
      await page.goto(`${site.url}#data=cafe`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      writeFileSync(`${outputDir}/index.html`, readFileSync("dist/index.html", "utf8").replace("<body>", "<body data-edition=2>"));
      execFileSync(process.execPath, ["scripts/package-site.js", outputDir]);
      // As if the upload were half done.
      appendFileSync(`${outputDir}/answers.js`, "\n");
      expect(await updated()).toBe(false);
      await page.reload();
      await expect(page.locator("body")).not.toHaveAttribute("data-edition");
      cpSync("dist/answers.js", `${outputDir}/answers.js`);
      await expect.poll(updated).toBe(true);
      await page.reload();
      await expect(page.locator("body")).toHaveAttribute("data-edition", "2");
      await settled(page);
    } finally {
      await site.stop();
    }
    await page.reload();
    await expect(page.locator("tr[data-probability]").first()).toBeVisible();
    await page.getByRole("link", { name: "Lessons" }).click();
    await page.getByRole("link", { name: "Loading by qRAM" }).click();
    await expect(page.locator("[data-figure=tree] svg")).toBeVisible();
  });
});

test("the single file runs from disk, alone", async ({ page }, { outputDir }) => {
  cpSync("dist/ketgraph.html", `${outputDir}/alone.html`);
  await page.goto(`${pathToFileURL(outputDir)}/alone.html#subject=person0&tau=10&engine=ideal`);
  expect(await reading(page, "success_probability")).toBeCloseTo(0.67281, 5);
  await upload(page, file("own.tsv", "a\tp\tx\na\tp\ty\nb\tp\tx\n"));
  await expect(page.locator(".graph-choice")).toContainText("3 known facts");
  await page.getByRole("link", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "Facts as a tensor" }).click();
  await expect(page.locator(".task .verdict")).toContainText("Not yet.");
});

test("a browser without SIMD is told so", async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.route("**/app-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "export default () => {}" }));
  await page.goto("./");
  await expect(page.locator("body")).toContainText("needs WebAssembly SIMD");
});
