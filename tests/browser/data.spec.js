import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { askWithSwap, choose, downloaded, enter, expect, file, go, reading, settled, test, upload, visit } from "./helpers.js";

const split = (name) => readFileSync(`public/data/cafe/${name}.tsv`, "utf8");
const facts = split("train").trim().split("\n").map((line) => line.split("\t"));
const lines = (write) => facts.map(write).join("\n");
const iris = (fact) => fact.map((label) => `<http://cafe.example/${label.replace(" ", "_")}>`).join(" ");
const count = (page, name) => page.locator(`[data-count="${name}"]`);

const FILES = [
  file("cafe.tsv", split("train")),
  file("cafe.csv", Buffer.from(`\ufeffSource;Target;Relation\r\n${lines(([s, p, o]) => `${s};${o};${p}`)}`, "utf16le")),
  file("cafe.nt", lines((fact) => `${iris(fact)} .`)),
  file("cafe.nq", lines((fact) => `${iris(fact)} <http://cafe.example/menu> .`)),
  file("cafe.ttl", `@prefix : <http://cafe.example/> .\n${lines((fact) => `:${fact.map((label) => label.replace(" ", "_")).join(" :")} .`)}`),
  file("cafe.json", JSON.stringify(facts)),
  file("cafe.jsonl", lines(([head, relation, tail]) => JSON.stringify({ head, relation, tail }))),
  file("cafe.xlsx", readFileSync("tests/files/cafe.xlsx")),
  file("cafe.tsv.gz", gzipSync(split("train"))),
];

for (const sample of FILES) {
  test(`${sample.name} answers, survives a reload, and its export loads back`, async ({ page }) => {
    await visit(page, "data=cafe&subject=cocoa&tau=2");
    const expected = await reading(page, "success_probability");
    await upload(page, sample);
    await askWithSwap(page);
    await enter(page, "subject", "cocoa");
    await enter(page, "tau", 2);
    await page.reload();
    await expect.poll(() => reading(page, "success_probability")).toBeCloseTo(expected, 12);
    const fingerprint = /%3A(\w{8})/.exec(page.url().replace("file%3A", ""))[1];

    await go(page, "Your data");
    await upload(page, await downloaded(page, page.locator("[data-export=splits]").getByRole("button", { name: "CSV" })));
    expect(page.url()).toContain(`splits.csv%3A${fingerprint}`);
  });
}

test("a project keeps graph, splits and settings, and a link asks for a missing file", async ({ page }) => {
  await visit(page);
  await upload(page, ["train", "valid", "test"].map((name) => file(`${name}.txt`, split(name))));
  await askWithSwap(page);
  await enter(page, "clock", 3);
  const link = page.url();
  const expected = await reading(page, "success_probability");
  await go(page, "Your data");
  const project = await downloaded(page, page.getByRole("button", { name: "Save project" }));
  await page.getByRole("button", { name: "Forget" }).click();
  await page.getByRole("button", { name: "Yes, forget" }).click();
  await expect(page.getByRole("button", { name: "Forget" })).toHaveCount(0);

  await page.goto(link);
  await page.reload();
  await expect(page.locator("main")).toContainText("which this browser does not have");
  await upload(page, project);
  await expect(page.locator(".graph-choice")).toContainText("21 known facts, 3 held out");
  expect(await reading(page, "success_probability")).toBe(expected);
});

test("a bad file says why and leaves the graph, and bad rows can be skipped", async ({ page }) => {
  await visit(page, "data=nations");
  await choose(page, file("paper.pdf", "%PDF-1.7\n"));
  await expect(page.getByRole("alert")).toContainText("PDF");
  await choose(page, file("gap.tsv", `${split("train")}tea\tneeds\n`));
  await expect(page.getByRole("alert")).toContainText("line 22");
  expect(page.url()).toContain("data=nations");
  await page.getByRole("button", { name: /Skip/ }).click();
  await expect(count(page, "Facts")).toHaveText("21");
  await enter(page, "holdout", 0.2);
  await expect(count(page, "Held out")).toHaveText("4");
});

test("dropped and pasted text stays text, also where storage is blocked", async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "indexedDB", { get: () => { throw new Error("blocked"); } }));
  await visit(page);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["a,likes,b"], "one.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await expect(count(page, "Facts")).toHaveText("1");
  await page.getByLabel("Paste facts").fill("=1+1\tis\t<b>x</b>\n=1+1\tis\t<img src=x>\nz\tis\t<b>x</b>");
  await page.getByRole("button", { name: "Read pasted text" }).click();
  await expect(count(page, "Facts")).toHaveText("3");
  await page.getByRole("button", { name: "Open this graph" }).click();
  await expect(page.locator("tr[data-strength]").first()).toContainText("z is <img src=x>");
  await settled(page);
  await expect(page.locator("main")).toContainText("would not store the graph");
  await expect(page.locator("main img")).toHaveCount(0);
  await askWithSwap(page);
  await expect(page.locator(".answers")).toContainText("<b>x</b>");
  await expect(page.locator("main img, .answers b")).toHaveCount(0);
  await go(page, "Your data");
  const answers = await downloaded(page, page.locator("[data-export=answers]").getByRole("button", { name: "CSV" }));
  expect(answers.buffer.toString()).toContain(`"'=1+1","is","<b>x</b>"`);
});

test("pasted text outlasts a look at another page", async ({ page }) => {
  await visit(page, "page=data&data=cafe");
  await page.getByLabel("Paste facts").fill("tea, goes with, cake");
  await go(page, "Lessons");
  await expect(page.locator(".lesson-list")).toBeVisible();
  await page.goBack();
  await expect(page.getByLabel("Paste facts")).toHaveValue("tea, goes with, cake");
});

test("an archive is read as its folder, with names for its ids", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, "tests/files/parts.tar.gz");
  await expect(page.locator(".preview")).toContainText("README.md");
  await page.getByRole("button", { name: "Open this graph" }).click();
  await page.waitForURL(/data=file/);
  await go(page, "Ask");
  await enter(page, "subject", "washer");
  await page.waitForURL(/subject=Q3/);
  await page.reload();
  await expect(page.locator(".outcome")).toContainText("washer fits nut");
});

test("a chosen folder is read by its layout", async ({ page }) => {
  await visit(page, "page=data&data=cafe");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.getByRole("button", { name: "Choose a folder" }).click()]);
  await chooser.setFiles("tests/files/tools/openke-folder");
  await expect(count(page, "Facts")).toHaveText("6");
  await expect(page.locator(".preview")).toContainText("test2id_all.txt");
});

test("a dropped folder is read too", async ({ page }) => {
  await visit(page, "data=cafe");
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files: [resolve("tests/files/tools/folder-facts")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"]) await devtools.send("Input.dispatchDragEvent", { type, x: 300, y: 100, data });
  await expect(count(page, "Facts")).toHaveText("6");
});

test("an OWL file shows its labels", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, "tests/files/parts.owl");
  await expect(page.locator(".preview tr", { hasText: "subClassOf" })).toContainText("bolt");
});

test("an ambiguous table is a choice between readings, and a click gives a column its role", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, file("wires.csv", "source,target,colour\na,b,red\nb,c,red\n"));
  await expect(page.getByRole("button", { name: "Open this graph" })).toHaveCount(0);
  await expect(page.locator(".reading")).toHaveText([/aredb/, /alinked tob/]);
  await page.getByRole("button", { name: "Read links without a predicate" }).click();
  const firstFact = page.locator(".preview tbody tr").first();
  await expect(page.locator(".reading")).toHaveCount(0);
  await expect(firstFact).toHaveText("alinked tob");
  await page.getByLabel("Role of column 2").selectOption("subject");
  await expect(firstFact).toHaveText("blinked toa");
  await expect(page.locator(".preview")).toContainText("2 read: 2 kept, 0 skipped, 0 repeated");
});

test("ratings are named from a second file, kept by their weight and given a predicate", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, ["movies.csv", "ratings.csv"].map((name) => `tests/files/reading/user-item-ids-collide/d/${name}`));
  const firstFact = page.locator(".preview tbody tr").first();
  await expect(firstFact).toHaveText("user 1linked toNight Orchard");
  await expect(page.locator('[data-count="Entities"]')).toHaveText("7");
  for (const [key, value] of [["link-name", "likes"], ["least-weight", 5], ["kinds", "viewer,film"]]) await enter(page, key, value);
  await expect(firstFact).toHaveText("viewer 1likesNight Orchard");
  await expect(page.locator(".preview")).toContainText("is below 5");

  const role = page.getByLabel("Role of column 1");
  await role.focus();
  await role.selectOption("ignored");
  await expect(page.locator(".preview")).toContainText("Choose a column for the subject.");
  await role.selectOption("subject");
  await settled(page);
  await expect(role).toBeFocused();
  await page.getByRole("button", { name: "Open this graph" }).click();
  await page.waitForURL(/data=file/);
});

test("a damaged workbook is named as such, and the next file is read", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, "tests/files/damaged.xls");
  await expect(page.getByText("This workbook is damaged")).toBeVisible();
  await choose(page, "tests/files/clean.xls");
  await expect(page.getByRole("button", { name: "Open this graph" })).toBeVisible();
});

test("the preview asks about lists in cells, and takes a network's attributes with one press", async ({ page }) => {
  await visit(page, "data=cafe");
  await choose(page, "tests/files/reading/several-values-in-a-cell/table.csv");
  await page.getByRole("button", { name: "Read a fact for each value" }).click();
  await expect(count(page, "Facts")).toHaveText("62");
  await page.getByLabel("Column 2 has several values").uncheck();
  await expect(count(page, "Facts")).toHaveText("43");

  await page.getByRole("button", { name: "Discard" }).click();
  await choose(page, "tests/files/reading/json-elements-connections/map.json");
  await page.getByRole("button", { name: "Take the nodes' attributes as facts" }).click();
  await expect(count(page, "Facts")).toHaveText("20");
});
