import { execFileSync } from "node:child_process";
import { familyTree } from "../../bench/graphs.js";
import { drop, expect, file, go, link, press, save, settled, test, upload, visit } from "./helpers.js";

const facts = (page) => page.locator("tr[data-strength] .fact-words");
const nodes = (page) => page.locator(".map-plane button");

/** The triples that rdflib finds, each as its three local names. */
function inRdflib(text, format) {
  const script = `import rdflib, sys
for triple in rdflib.Graph().parse(data=sys.stdin.read(), format="${format}"): print(*(term.split("/")[-1] for term in triple))`;
  return execFileSync("python", ["-c", script], { input: text }).toString().trim().split("\n").sort();
}

test("a Turtle file is narrowed, reviewed, reloaded and saved with exactly the accepted facts", async ({ page }) => {
  const kept = familyTree(6).filter((_, place) => place % 17 !== 0);
  const turtle = `@prefix : <http://example.org/> .\n${kept.map((fact) => `:${fact.join(" :")} .`).join("\n")}`;
  await visit(page, "data=cafe");
  await drop(page, "family.ttl", turtle);
  await press(page, "Open this graph");
  await expect(page.locator(".chance[data-chance]").first()).toBeVisible();
  const chip = page.locator(".chips button", { hasText: /missing/ }).first();
  const [predicate] = (await chip.innerText()).split(" ");
  await chip.click();
  await settled(page);
  const listed = await facts(page).allInnerTexts();
  expect(new Set(listed.map((fact) => fact.split(" ")[1]))).toEqual(new Set([predicate]));

  const [first, second, third] = listed;
  await press(page, `Accept ${first}`);
  await settled(page);
  await page.getByRole("button", { name: new RegExp(`^${second}\\b`) }).click();
  await page.keyboard.press("r");
  await page.keyboard.press("u");
  await page.getByRole("button", { name: new RegExp(`^${second}\\b`) }).click();
  await page.keyboard.press("a");
  await press(page, `Reject ${third}`);

  await page.reload();
  await expect(page.getByRole("link", { name: "History (3)" })).toBeVisible();
  await expect(page.locator(".chance[data-chance]").first()).toBeVisible();
  await settled(page);
  expect((await facts(page).allInnerTexts()).filter((fact) => [first, second, third].includes(fact))).toEqual([]);
  const whole = await save(page, "The whole graph");
  expect(whole.name).toBe("completed.nt");
  expect(inRdflib(whole.buffer, "nt")).toEqual([...inRdflib(turtle, "turtle"), first, second].sort());

  const project = await save(page, "The project");
  await go(page, "Your data");
  await press(page, "Forget");
  await press(page, "Yes, forget");
  await upload(page, project);
  await page.getByRole("link", { name: "History (3)" }).click();
  await expect(page.locator(".graph-choice")).toContainText(`${kept.length.toLocaleString("en")} known facts`);
  await expect(page.locator("[data-accepted=true] .fact-words")).toHaveText([second, first]);
});

test("verdicts stored in their first format are facts for a question, but not in a lesson", async ({ page }) => {
  await page.goto("./worker_loader.js");
  const stored = '[{"fact":["cocoa","needs","cup"],"accepted":true,"reason":"","engine":"blend","strength":0.3}]';
  await page.evaluate((stored) => localStorage.setItem("ketgraph verdicts 1 cafe", stored), stored);
  await visit(page, "data=cafe&subject=cocoa&predicate=needs");
  await expect(page.locator("tr[data-probability]", { hasText: "cup" })).toContainText("known");
  await go(page, "Lessons");
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (message[0].request?.Study) window.verdictsSent = message[0].verdicts;
      post.call(this, message);
    };
  });
  await page.getByRole("link", { name: "Facts as a tensor" }).click();
  await expect.poll(() => page.evaluate(() => window.verdictsSent)).toEqual([]);
});

test("statements are checked, mistakes are found, and two things are asked about", async ({ page }) => {
  await visit(page, "page=missing&data=world&edits=add*Peru*borders*Norway");
  await page.getByRole("link", { name: "Check", exact: true }).click();
  await page.getByRole("link", { name: "Check statements" }).click();
  await page.getByLabel("Statements to check").fill("Peru, borders, Chile\nPeru, speaks, Finnish\nAtlantis, borders, Peru");
  await press(page, "Check");
  await expect(facts(page)).toHaveText(["Peru speaks Finnish", "Peru borders Chile"]);
  await expect(page.locator(".missing .notes")).toContainText("lacks “Atlantis”");
  await drop(page, "more.json", '[["Chile", "borders", "Peru"]]');
  await expect(facts(page)).toHaveText(["Chile borders Peru"]);

  await page.getByRole("link", { name: "Find mistakes" }).click();
  await page.locator(".chips").getByRole("button", { name: "borders" }).click();
  await expect(facts(page).filter({ hasText: "Peru borders Norway" })).toHaveCount(1, { timeout: 90_000 });

  await visit(page, "data=world&ask=predicate&subject=Peru&object=Chile");
  await expect(page.locator(".verdict")).toContainText("Known: Peru borders Chile");
});

test("a list is dropped with its graph, and an emptied filter is no filter", async ({ page }) => {
  await visit(page, "page=missing&data=world&only-subject=Peru");
  await page.getByRole("button", { name: "More filters" }).click();
  await page.locator("#knob-only-subject").fill("");
  await page.keyboard.press("Enter");
  await settled(page);
  expect(link(page)).not.toHaveProperty("only-subject");
  await page.getByLabel("Graph", { exact: true }).selectOption("cafe");
  await expect(page.locator(".search-state")).toContainText(/all \d\d? entities/);
  await expect(facts(page).first()).not.toContainText("borders");
});

test("a file's links without direction stay so, and predicates are left out and taken back", async ({ page }) => {
  const rows = ["a,b,knows", "b,c,knows", "c,d,knows", "a,c,knows", "a,d,hates", "b,d,hates"].map((row) => `${row},Undirected`);
  await visit(page, "data=cafe");
  await upload(page, file("people.csv", `Source,Target,Relation,Type\n${rows.join("\n")}`));
  await expect(page.getByLabel("No link has a direction")).toBeChecked();
  await page.getByLabel("Graph", { exact: true }).selectOption("cafe");
  await page.getByLabel("Graph", { exact: true }).selectOption({ label: "people.csv" });
  await expect(page.locator(".graph-choice")).toContainText("12 known facts");
  await page.getByLabel("What is done with hates").selectOption("left out");
  await expect(page.locator(".graph-choice")).toContainText("8 known facts");
  await page.getByLabel("What is done with hates").selectOption("used, not guessed");
  await page.getByLabel("Plausible only").uncheck();
  await expect(page.locator(".graph-choice")).toContainText("12 known facts");
  await settled(page);
  expect(link(page)).toMatchObject({ symmetric: "all", "never-guess": "hates" });
  await expect(facts(page).first()).toContainText("knows");
  await expect(facts(page).filter({ hasText: "hates" })).toHaveCount(0);
});

test("the list, the reason and the map share one screen, and the map is worked by keyboard", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await visit(page, "page=missing&data=world");
  await expect(nodes(page).first()).toContainText("within: borders");
  await facts(page).first().click();
  const [subject, object] = await facts(page).first().locator("b").allInnerTexts();
  await expect(page.locator(".map-plane button.lit span").first()).toHaveText(subject);
  await expect(page.locator(".map-plane .guess.lit")).toHaveCount(1);
  await expect(page.locator(".map-plane .known.lit").first()).toBeAttached();
  for (const part of [".rows-of-facts", ".chosen", ".map-frame"]) await expect(page.locator(part)).toBeInViewport({ ratio: 1 });
  await expect(page.locator(".chosen")).toContainText(object);

  await page.getByLabel("Find on the map").first().fill("Europe");
  await page.keyboard.press("Enter");
  await expect(nodes(page).first()).toContainText("Europe");
  await settled(page);
  const count = await nodes(page).count();
  await nodes(page).first().focus();
  await page.keyboard.press("ArrowRight");
  await expect(nodes(page).first()).not.toBeFocused();
  await page.keyboard.press("Enter");
  await expect.poll(() => nodes(page).count()).toBeGreaterThan(count);
  await expect(page.locator(".map-plane button:focus")).toHaveCount(1);
});
