// Hosts and devices with habits of their own.

import { unzipSync } from "fflate";
import { downloaded, enter, expect, file, go, settled, test, upload, visit } from "./helpers.js";

async function packOneLesson(page, site) {
  await page.goto(`${site.url}#page=teach&data=cafe`);
  await page.getByRole("checkbox", { name: "Loading by qRAM" }).check();
  return page.getByRole("button", { name: "Download the package" });
}

test("a package is made on a host that knows only the types of stock nginx", async ({ page, serve }) => {
  const typeOf = (path) => (/\.(html|js|wasm|svg|woff2|zip|txt)$/.test(path) ? undefined : "application/octet-stream");
  const { buffer } = await downloaded(page, await packOneLesson(page, await serve({ typeOf })));
  expect(Object.keys(unzipSync(buffer))).toEqual(["imsmanifest.xml", "index.html"]);
});

test("a worker's binary is fetched once, however many workers run it", async ({ page }) => {
  const fetched = [];
  page.context().on("request", (request) => request.url().includes("analysis_bg.wasm") && fetched.push(request.url()));
  let workers = 0;
  page.on("worker", () => workers++);
  for (const data of ["cafe", "tiny", "cafe"]) {
    await page.goto(`./#page=steps&stage=rho&data=${data}`);
    await expect(page.getByLabel("Graph", { exact: true })).toHaveValue(data);
    await settled(page);
  }
  expect(workers).toBeGreaterThan(5);
  expect(fetched).toHaveLength(1);
});

test("a worker that could not be fetched is fetched again, and its media type may be wrong", async ({ page, serve }) => {
  const typeOf = (path) => (path.startsWith("story_bg") ? "application/octet-stream" : undefined);
  const site = await serve({ files: { "story_bg.wasm": null }, typeOf });
  await page.goto(site.url);
  await expect(page.getByRole("alert")).toContainText("The worker could not be loaded");
  delete site.files["story_bg.wasm"];
  await page.getByRole("button", { name: "Run again" }).click();
  await expect(page.locator(".marks")).toContainText("Honduras");
});

test("a host that lacks the single file is blamed, and not the connection", async ({ page, serve }) => {
  await (await packOneLesson(page, await serve({ files: { "ketgraph.html": null } }))).click();
  await expect(page.getByRole("alert")).toContainText("this host does not serve (status 404)");
});

test("the single file works under a policy that allows no data: scripts, as Canvas's", async ({ page, serve }) => {
  const site = await serve({ headers: { "Content-Security-Policy": "script-src 'self' 'unsafe-eval' 'unsafe-inline'; object-src 'self'" } });
  await page.goto(`${site.url}ketgraph.html#data=cafe`);
  await expect(page.locator("tr[data-probability]").first()).toBeVisible();
  await expect(page.locator("#workers-notice")).toContainText("pauses while it computes");
  await upload(page, file("own.tsv", "a\tp\tx\na\tp\ty\nb\tp\tx\n"));
  await go(page, "Lessons");
  await page.getByRole("link", { name: "Loading by qRAM" }).click();
  await page.locator(".prediction input").first().check();
  await enter(page, "vector", "1 0 -1.73 0");
  await expect(page.locator(".task .verdict")).toContainText("Done.");
});

test("under a policy that allows no WebAssembly, the single file does not recommend itself", async ({ context, serve }) => {
  const site = await serve({ headers: { "Content-Security-Policy": "script-src 'unsafe-inline'" } });
  // Not the usual page, as this one has a script error by design.
  const page = await context.newPage();
  await page.goto(`${site.url}ketgraph.html`);
  await expect(page.locator("#loading")).toContainText("content security policy");
});

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("stored lessons are used while the host answers 503", async ({ page, serve }) => {
    const site = await serve();
    await page.goto(`${site.url}#data=cafe`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.status = 503;
    await page.reload();
    await go(page, "Lessons");
    await page.getByRole("link", { name: "Loading by qRAM" }).click();
    await expect(page.locator("article h1")).toHaveText("Loading by qRAM");
  });
});

test("a device with many cores and little memory gets a small pool, and is asked sooner", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperties(navigator, { hardwareConcurrency: { value: 8 }, deviceMemory: { value: 2 } }));
  let most = 0;
  page.on("worker", () => (most = Math.max(most, page.workers().length)));
  await visit(page, "data=umls&page=evaluate&method=smooth");
  await settled(page);
  // One each for answers, scores and postponed work, and one in the pool.
  expect(most).toBeLessThanOrEqual(4);
  await visit(page, "data=kinship&engine=circuit&clock=10");
  await expect(page.getByRole("alert")).toContainText("needs about");
});
