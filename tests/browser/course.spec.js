// Assignments: progress, results, a teacher's own lesson and package, and working offline.

import { readFileSync } from "node:fs";
import { downloaded, drop, enter, expect, file, go, press, settled, test, upload, visit } from "./helpers.js";
import { platformWith } from "./platform.js";

test("the list shows progress, and a student saves it as a file", async ({ page }) => {
  await visit(page, "page=lessons&lesson=qram");
  await page.locator(".prediction input").first().check();
  await page.locator(".prediction input").last().check();
  await page.getByRole("link", { name: "All lessons" }).click();
  await page.reload();
  await expect(page.getByRole("link", { name: "Loading by qRAM" })).toContainText("1 of 2");
  await page.getByLabel("Your name").fill("=Student 7");
  const results = String((await downloaded(page, page.getByRole("button", { name: "Save my results" }))).buffer);
  expect(results).toContain(`"Loading by qRAM",1,2,50,"1; 0","'=Student 7","practice"\n`);
});

test("for a grade only first attempts count, the solution comes last, and the numbers are the student's own", async ({ page }) => {
  await visit(page, "page=lessons&graded=yes");
  await page.getByRole("link", { name: "Amplitudes are arrows" }).click();
  const submit = (exercise) => page.locator(exercise).getByRole("button", { name: "Submit" }).click();
  for (const option of [0, 2]) {
    await page.locator(".prediction input").nth(option).check();
    await submit(".prediction");
  }
  await expect(page.locator(".prediction")).toContainText("This does not count");
  for (const block of ["H on 1", "phase 90° on 0"]) {
    await page.locator(".bench-palette").getByRole("button", { name: block }).click();
    await settled(page);
  }
  const [, real, imaginary] = /amplitude (\S+) \+ ([\d.]+)i/.exec(await page.locator(".task").innerText());
  await page.getByLabel("degrees").fill(((Math.atan2(imaginary, real.replace("−", "-")) * 180) / Math.PI).toFixed(0));
  await page.getByLabel("degrees").press("Enter");
  await settled(page);
  await submit(".task");
  await expect(page.locator(".solution")).toHaveCount(0);
  const question = await page.locator(".worked-out .prose").innerText();
  await page.reload();
  await expect(page.locator(".worked-out .prose")).toHaveText(question);
  await page.getByLabel("Your answer").fill(String(100 * /length ([\d.]+)/.exec(question)[1] ** 2));
  await submit(".worked-out");
  await expect(page.locator(".solution")).toBeVisible();
  await page.getByRole("link", { name: "All lessons" }).click();
  const results = String((await downloaded(page, page.getByRole("button", { name: "Save my results" }))).buffer);
  expect(results).toContain('"Amplitudes are arrows",2,3,66,"2; 1; 1","","graded"');
});

test("a lesson is copied and imported, Share says that it cannot carry it, and a graded package completes below 100", async ({ page, serve }) => {
  await visit(page, "page=teach&data=cafe");
  await page.getByLabel("Copy a lesson").selectOption("qram");
  await expect(page.locator("article h1")).toHaveText("Loading by qRAM (copy)");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("A link cannot carry your own lesson")).toBeVisible();
  await page.keyboard.press("Escape");
  await page.getByRole("link", { name: "Done" }).click();
  await page.getByLabel("Import a saved one").setInputFiles(file("picture.md", [0x89, 0, 0xff]));
  await expect(page.getByRole("alert")).toContainText("A lesson is a Markdown text");
  await page.getByLabel("Import a saved one").setInputFiles(file("quiz.md", "# Quiz\n```number\n2 + 2?\nanswer: 4\n```"));
  await page.getByRole("link", { name: "Done" }).click();
  for (const box of ["Quiz", /^Graded/]) await page.getByRole("checkbox", { name: box }).check();
  const { buffer } = await downloaded(page, page.getByRole("button", { name: "Download the package" }));

  await page.goto((await serve(platformWith(buffer))).url);
  const course = page.locator("iframe").contentFrame();
  await course.getByRole("link", { name: "Quiz" }).click();
  for (const answer of ["5", "4"]) {
    await course.getByLabel("Your answer").fill(answer);
    await course.getByLabel("Your answer").press("Enter");
  }
  await expect(course.locator(".verdict")).toHaveText("Right.");
  const record = await page.evaluate(() => JSON.parse(localStorage.record).cmi.core);
  expect(record).toMatchObject({ lesson_status: "completed", score: { raw: "0" } });
});

for (const edition of ["", "ketgraph.html"]) {
  test(`a teacher on ./${edition} writes a lesson on their own graph, and a platform scores its package`, async ({ page, serve }) => {
    await page.goto(`./${edition}#data=cafe`);
    await upload(page, file("own.tsv", "oak\thas\tleaves\noak\thas\tacorns\nelm\thas\tleaves\n"));
    await go(page, "Lessons");
    await go(page, "For teachers");
    await page.getByRole("button", { name: "Write a lesson" }).click();
    await expect(page.locator("[data-figure=neighbourhood]")).toContainText("leaves");
    const text = page.getByLabel("Markdown");
    const title = "Trees </script> & </head>";
    const written = (await text.inputValue()).replace("My lesson", title);
    await text.fill(written.replace("kept_values", "kept"));
    await expect(page.getByRole("alert")).toContainText("no reading called “kept”");
    await text.fill(written.replace("[x]", "[ ]"));
    await expect(page.getByRole("alert")).toContainText("needs a right answer");
    await page.getByRole("link", { name: "Done" }).click();
    await page.getByLabel(title).check();
    await page.getByRole("button", { name: "Download the package" }).click();
    await expect(page.getByRole("alert")).toContainText("cannot be packed");
    await page.getByRole("link", { name: title }).click();
    await text.fill(written);
    await page.reload();
    await expect(page.locator("article h1")).toHaveText(title);
    await page.getByRole("link", { name: "Done" }).click();
    for (const lesson of ["Loading by qRAM", title]) await page.getByLabel(lesson).check();
    const { buffer } = await downloaded(page, page.getByRole("button", { name: "Download the package" }));

    await page.goto((await serve(platformWith(buffer))).url);
    const course = page.locator("iframe").contentFrame();
    const record = () => page.evaluate(() => JSON.parse(localStorage.record).cmi.core);
    await expect(course.locator(".lesson-list a")).toHaveText(["Loading by qRAM", title]);
    await course.getByRole("link", { name: "Loading by qRAM" }).click();
    for (const [key, value, score] of [["vector", "1 0 -1.73 0", "50"], ["tau", "1", "100"]]) {
      await course.locator(".prediction input").first().check();
      await course.locator(`#knob-${key}`).fill(value);
      await course.locator(`#knob-${key}`).press("Enter");
      await expect.poll(async () => (await record()).score.raw).toBe(score);
      await course.locator(".onward a").last().click();
      if (score === "50") await expect(course.locator("[data-figure=neighbourhood]")).toContainText("leaves");
    }
    expect((await record()).lesson_status).toBe("completed");
  });
}

test("only a package reports, and one without a platform says so", async ({ page, serve }) => {
  const platform = await serve(platformWith(readFileSync("dist/ketgraph-scorm.zip")));
  await page.goto(`${platform.url}course/index.html`);
  await expect(page.locator("#platform-notice")).toContainText("No course platform was found");
  platform.files["course/index.html"] = readFileSync("dist/ketgraph.html");
  await page.goto(platform.url);
  const course = page.locator("iframe").contentFrame();
  await go(course, "Lessons");
  await course.getByRole("link", { name: "Loading by qRAM" }).click();
  await course.locator(".prediction input").first().check();
  expect(await page.evaluate(() => [window.API.isInitialized(), window.refused])).toEqual([false, []]);
});

test("a link that needs hundreds of megabytes asks at every load, and a setting chosen by hand does not", async ({ page }) => {
  await visit(page, "data=kinship&engine=circuit&clock=11");
  await expect(page.getByRole("alert")).toContainText("needs about 280 MB");
  expect(Number(await page.locator("main").getAttribute("data-answer-memory"))).toBeLessThan(5e7);
  await page.getByRole("button", { name: "Run it" }).click();
  await expect(page.locator("[data-reading=qubits]")).toHaveText("24");
  await page.reload();
  await page.getByRole("link", { name: "Go to the front page" }).click();
  await visit(page, "data=cafe&engine=circuit");
  await page.getByLabel("Graph", { exact: true }).selectOption("kinship");
  await enter(page, "clock", 11);
  await go(page, "Lessons");
  await expect(page.locator(".lesson-list")).toBeVisible();
});

for (const isGranted of [true, false]) {
  test(`a graph is promised to last only if the browser agrees: ${isGranted}`, async ({ page }) => {
    await page.addInitScript((isGranted) => (navigator.storage.persist = async () => isGranted), isGranted);
    await visit(page, "data=cafe");
    await upload(page, file("own.tsv", "a\tp\tx\nb\tp\tx\n"));
    await go(page, "Your data");
    await expect(page.locator("main")).toContainText(isGranted ? "has agreed to keep them" : "may clear them without asking");
  });
}

test.describe(() => {
  test.use({ serviceWorkers: "allow" });

  test("the site works with its host gone", async ({ page, serve }) => {
    const site = await serve();
    await page.goto(`${site.url}#data=cafe`);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await settled(page);
    site.stop();
    await page.reload();
    await expect(page.locator("tr[data-probability]").first()).toBeVisible();
    await go(page, "Lessons");
    await page.getByRole("link", { name: "Loading by qRAM" }).click();
    await expect(page.locator("[data-figure=tree] svg")).toBeVisible();
  });
});

test("a browser without SIMD is told so", async ({ page }) => {
  await page.addInitScript(() => (WebAssembly.validate = () => false));
  await page.route("**/app-*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "export default async () => {}" }));
  await page.goto("./");
  await expect(page.locator("body")).toContainText("needs WebAssembly SIMD");
});

test("an older tab erases no graded mark, and the verdict stands only under the option that was submitted", async ({ page, other }) => {
  for (const tab of [page, other]) await visit(tab, "page=lessons&graded=yes");
  await expect(page.getByRole("link", { name: /For teachers/ })).toHaveCount(0);
  await page.getByRole("link", { name: "Loading by qRAM" }).click();
  await page.locator(".prediction input").last().check();
  await page.locator(".prediction").getByRole("button", { name: "Submit" }).click();
  await page.locator(".prediction input").first().check();
  await expect(page.locator(".prediction .verdict")).toBeEmpty();
  await other.getByRole("link", { name: "Loading by qRAM" }).click();
  await expect(other.locator(".prediction")).toContainText("This does not count");

  await page.locator(".masthead a").first().click();
  await expect(page.locator(".story")).toBeVisible();
  await go(page, "Lessons");
  await expect(page.getByText("These lessons are graded")).toBeVisible();
  await press(page, "Erase progress");
  await press(page, "Yes, erase progress");
  await expect(other.locator(".prediction")).toContainText("Only your first attempt counts");
});

test("a teacher's text follows the other tab, is saved under its title, and opens when it is dropped", async ({ page, other }) => {
  await visit(page, "page=teach&data=cafe");
  await press(page, "Write a lesson");
  const text = (tab) => tab.getByLabel("Markdown");
  await expect(text(page)).toHaveValue(/My lesson/);
  await expect.poll(() => page.url()).toContain("lesson=own");
  await other.goto(page.url());
  await text(other).fill((await text(page).inputValue()).replace("My lesson", "Tea and jam"));
  await expect(text(page)).toHaveValue(/Tea and jam/);
  const saved = await downloaded(page, page.getByRole("button", { name: "Save as Markdown" }));
  expect(saved.name).toBe("tea-and-jam.md");

  await visit(page, "data=cafe");
  await drop(page, saved.name, String(saved.buffer).replace("Tea and jam", "Misspelt").replace("kept_values", "kept"));
  await page.getByRole("link", { name: "Done" }).click();
  await page.getByLabel("Misspelt").check();
  await press(page, "Download the package");
  await expect(page.getByRole("alert")).toContainText("no reading called “kept”");
  await page.locator(".rows li", { hasText: "Misspelt" }).getByRole("button", { name: "Delete" }).click();
  await press(page, "Yes, delete");
  await expect(page.locator(".teach .rows a")).toHaveText(["Tea and jam"]);
});

test("a package resumes with its half-built circuit, which can be started again", async ({ page, serve }) => {
  await page.goto((await serve(platformWith(readFileSync("dist/ketgraph-scorm.zip")))).url);
  const course = page.locator("iframe").contentFrame();
  await course.getByRole("link", { name: "Amplitudes are arrows" }).click();
  await course.locator(".prediction input").first().check();
  const blocks = course.locator("[data-control=choose]");
  await expect(blocks.first()).toBeVisible();
  const atFirst = await blocks.count();
  await course.locator(".bench-palette").getByRole("button", { name: "H on 1" }).click();
  await expect.poll(() => page.evaluate(() => localStorage.record)).toContain("h.1");
  await page.reload();
  await expect(blocks).toHaveCount(atFirst + 1);
  await press(course, "Start the circuit again");
  await expect(blocks).toHaveCount(atFirst);
});
