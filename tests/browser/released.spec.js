import { readFileSync } from "node:fs";
import { observe, storeGraph } from "../released/observe.js";
import { enter, expect, file, reading, settled, test, upload, visit } from "./helpers.js";

const recorded = (release, name) => readFileSync(`tests/released/${release}/${name}`, "utf8");
const near = (value) => expect.closeTo(value, 8 - Math.max(0, Math.log10(Math.abs(value))));

for (const release of ["f1fcac5", "ed9805e", "6c38576"]) {
  const records = JSON.parse(recorded(release, "links.json"));
  const storedName = new URLSearchParams(records.at(-1).link).get("data");

  for (const { link, numbers, answers, figures, hiddenPanels, locked } of records) {
    test(`the link ${link} shows what it did in ${release}`, async ({ page }) => {
      if (link.includes(storedName)) {
        await page.goto("./worker_loader.js");
        await storeGraph(page, release, storedName);
        // That release's project file has verdicts, which its page stored beside the graph.
        if (release === "6c38576") {
          await page.evaluate(([key, verdicts]) => localStorage.setItem(key, verdicts), [`ketgraph verdicts 1 ${storedName.split(":")[2]}`, recorded(release, "verdicts.json")]);
        }
      }
      await visit(page, link);
      await expect.poll(() => observe(page)).toMatchObject({
        numbers: Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, near(value)])),
        answers: answers.map(([name, probability]) => [name, near(probability)]),
        figures: expect.arrayContaining(figures),
        hiddenPanels: expect.arrayContaining(hiddenPanels),
        locked: expect.arrayContaining(locked),
      });
    });
  }

  test(`a project file of ${release} opens with its settings and its fingerprint`, async ({ page }) => {
    const commands = JSON.parse(recorded(release, "commands.json"));
    const { printed } = commands.find((record) => record.command === "query project.ketgraph.json --json");
    await visit(page);
    await upload(page, file("menu.ketgraph.json", recorded(release, "project.ketgraph.json")));
    await settled(page);
    expect(page.url()).toContain(encodeURIComponent(storedName));
    expect(await reading(page, "success_probability")).toBeCloseTo(printed.success_probability, 9);
  });
}

test("a student's progress and a teacher's lesson, as ed9805e stored them, open whole", async ({ page }) => {
  await page.goto("./worker_loader.js");
  const store = (lesson) => {
    localStorage.setItem(`ketgraph progress ${location.pathname.replace("worker_loader.js", "")}`, "1 qram:A+ swaps:b+");
    localStorage.setItem("ketgraph lesson own-1", lesson);
  };
  await page.evaluate(store, recorded("ed9805e", "lesson.md"));
  await visit(page, "page=lessons");
  await expect(page.locator("a[href*='lesson=qram']")).toContainText("done");
  await expect(page.locator("a[href*='lesson=swaps']")).toContainText("1 of 2");
  await visit(page, "page=teach&lesson=own-1");
  await expect(page.locator("article h1")).toHaveText("Tea and jam");
  await expect(page.locator("[data-figure=neighbourhood]")).toContainText("tea");
  await enter(page, "tau", 1);
  expect(await reading(page, "kept_values")).toBe(1);
});

test("verdicts, progress and a circuit of blocks, as 6c38576 stored them, open whole", async ({ page }) => {
  const storedName = new URLSearchParams(JSON.parse(recorded("6c38576", "links.json")).at(-1).link).get("data");
  await page.goto("./worker_loader.js");
  await storeGraph(page, "6c38576", storedName);
  const store = ([fingerprint, verdicts]) => {
    localStorage.setItem(`ketgraph verdicts 1 ${fingerprint}`, verdicts);
    localStorage.setItem(`ketgraph progress ${location.pathname.replace("worker_loader.js", "")}`, "2 name=A+B seed=7 qram:A+:11 graded/swaps:b+:21");
  };
  await page.evaluate(store, [storedName.split(":")[2], recorded("6c38576", "verdicts.json")]);
  await visit(page, `page=missing&task=reviewed&data=${storedName}`);
  await expect(page.locator("[data-accepted=true] .fact-words")).toHaveText(["p5 works in town2"]);
  await expect(page.locator("[data-accepted=false] .fact-words")).toHaveText(["p3 works in town1"]);
  await visit(page, "page=lessons");
  await expect(page.locator("a[href*='lesson=qram']")).toContainText("done");
  await expect(page.getByLabel("Your name")).toHaveValue("A B");
  await visit(page, "page=lessons&graded=yes");
  await expect(page.locator("a[href*='lesson=swaps']")).toContainText("1 of 2");
  await visit(page, "page=bench&qubits=2&blocks=v1,h.0,x.1.if0,phase.0.90.off,swap.0.1.30,measure.0");
  await expect(page.locator("[data-control=choose]")).toHaveCount(6);
});
